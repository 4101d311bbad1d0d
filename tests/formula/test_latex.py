"""One formula in LaTeX, as a model or checks file may give it."""

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from support import SIR, finding

from epiaudit.errors import FormulaError
from epiaudit.model import symbol
from epiaudit.read.fields import Scope

NAMES = "S I N S_h S_h_star N_star I_A a b_h d m p u beta beta_hat_S beta_hv gamma mu R_0"
SCOPE = Scope({name: symbol(name) for name in NAMES.split()})
QUICK = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"\beta SI - dS", "beta*S*I - d*S"),
        (r"ab_hS_h\,p(1-u)", "a*b_h*S_h*p*(1 - u)"),
        (r"\frac{SI}N + \frac12 + \frac{dS}{N}", "S*I/N + 1/2 + d*S/N"),
        (r"\beta e^{-mI}", "beta*exp(-m*I)"),
        (r"\hat\beta_S + \hat{\beta}_{S} + \hat{\beta_S}", "3*beta_hat_S"),
        (r"N^\star S_h^* S^{*}_h", "N_star*S_h_star^2"),
        (r"$\left[\gamma+\mu\right]^2{I}_{A}(t)$.", "(gamma + mu)^2*I_A"),
        (r"\sqrt{\mathcal{R}_0} \cdot 1.5\times10^{-3}", "sqrt(R_0)*0.0015"),
        (r"\frac{a}{\frac{m}{p}u}\frac{1}{N}^2", "a/(m/p*u)/N^2"),
        (r"\frac{beta_hv*S}{gamma + \mu}", "beta_hv*S/(gamma + mu)"),
        (r"|S-I|\ln\frac{S}{N}", "abs(S - I)*log(S/N)"),
        (
            r"\begin{cases} aI, & I \le m \\ am, & \text{otherwise} \end{cases}",
            "piecewise(a*I, I <= m, a*m)",
        ),
    ],
)
def test_a_formula_means_what_its_plain_form_does(latex, plain):
    assert SCOPE.formula(latex).expr == SCOPE.formula(plain).expr


@pytest.mark.parametrize(
    ("latex", "cause"),
    [(r"\beta/N S", "ambiguous"), (r"\betta S", "unknown command"), (r"\frac{S", "never closed")],
)
def test_a_doubtful_formula_is_refused(latex, cause):
    with pytest.raises(FormulaError, match=cause):
        SCOPE.formula(latex)


def test_a_claim_may_be_latex():
    printed = r"\frac{d}{dt}(S+I+R) = \Lambda - \mu(S+I+R)"
    assert finding(SIR, kind="relation", printed=printed).verdict == "confirmed"


FORMULAS = st.recursive(
    st.sampled_from([*map(symbol, ("S", "b_h", "beta", "mu")), sp.Integer(2), sp.Rational(1, 3)]),
    lambda parts: st.builds(
        lambda a, b, how: (a + b, a - b, a * b, a / (b**2 + 1), sp.exp(-symbol("S")) * a)[how],
        parts,
        parts,
        st.integers(0, 4),
    ),
    max_leaves=6,
)


@QUICK
@given(FORMULAS)
def test_what_sympy_typesets_reads_back(expr):
    assert sp.cancel(SCOPE.formula(f"${sp.latex(expr)}$").expr - expr) == 0
