"""Results for the five papers that were derived independently of the engine."""

from functools import cache

import pytest
from support import ROOT, run_script

from epiaudit.auditing.load import load_paper
from epiaudit.stages import claims_stage

EXPECTED = {
    "okoye": (
        "r0_4 r0_15 endemic_5 endemic_6 endemic_16 polynomial_13 polynomial_23 theorem_2_3 theorem_2_5",
        "disease_free_14 jacobian_7 jacobian_9 jacobian_18 jacobian_19",
    ),
    "okelo": ("disease_free_15", "r0_18 theorem_3_1 boundedness"),
    "ten_compartments": (
        "r0 table_1_beta_eta",
        "invariant_region eigenvalues_disease_free table_1_delta",
    ),
    "omoloye": ("r0", "table_3 ranking"),
    "atokolo": ("disease_free_2", "r0_14 unconditional_stability table_3"),
}
FIGURES = {
    "okelo": [("r0_18", None, "9.78e-05 and 0.1374 or 0.1461")],
    "omoloye": [
        ("table_3", "eta_U", "0.4218"),
        ("table_3", "delta", "-0.9394"),
        ("table_3", "rho", "gives 0."),
    ],
    "atokolo": [("table_3", "alpha_4", "Whatever the unprinted alpha_2, alpha_3")],
}


@cache
def judgements(paper):
    return claims_stage(load_paper(ROOT / "checks" / f"{paper}.yaml"))


@pytest.mark.parametrize("paper", EXPECTED)
def test_known_results(paper):
    found = {finding.id: finding for finding in judgements(paper).findings}
    for verdict, names in zip(("confirmed", "refuted"), EXPECTED[paper], strict=True):
        assert {name: found[name].verdict for name in names.split()} == dict.fromkeys(
            names.split(), verdict
        )
    for name, part, figure in FIGURES.get(paper, ()):
        item = next((p for p in found[name].parts if p.name == part), found[name])
        assert figure in item.summary
    assert all(finding.witness for finding in found.values() if finding.verdict == "refuted")
    for name in (name for name, finding in found.items() if finding.verdict == "refuted"):
        code, output = run_script(judgements(paper).scripts[name])
        assert code == 0, f"{name}: {output}"
