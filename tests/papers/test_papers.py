"""Results for the five papers that were derived independently of the engine."""

import pytest
from support import audited, run_script

from epiaudit.report.passage import passage

EXPECTED = {
    "okoye": (
        "r0_4 r0_15 endemic_5 endemic_6 endemic_16 polynomial_13 polynomial_23 theorem_2_3 theorem_2_5",
        "disease_free_14 jacobian_7 jacobian_9 jacobian_18 jacobian_19 coefficient_21 coefficient_22",
    ),
    "okelo": ("disease_free_15", "r0_18 theorem_3_1 boundedness"),
    "ten_compartments": (
        "r0 table_1_beta_eta figure_2_limit",
        "invariant_region eigenvalues_disease_free table_1_delta"
        " total_limit region_attracts figure_3 figure_5",
    ),
    "omoloye": ("r0", "table_3 ranking figure_2a"),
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


@pytest.mark.parametrize("paper", EXPECTED)
def test_known_results(paper):
    found = {finding.id: finding for finding in audited(paper)[0].findings}
    for verdict, names in zip(("confirmed", "refuted"), EXPECTED[paper], strict=True):
        assert {name: found[name].verdict for name in names.split()} == dict.fromkeys(
            names.split(), verdict
        )
    for name, part, figure in FIGURES.get(paper, ()):
        item = {p.name: p for p in found[name].parts}[part] if part else found[name]
        assert figure in item.summary
    assert all(finding.witness for finding in found.values() if finding.verdict == "refuted")
    for name in (name for name, finding in found.items() if finding.verdict == "refuted"):
        code, output = run_script(audited(paper)[1][name])
        assert code == 0, f"{name}: {output}"


def test_the_curves_that_have_their_shapes_are_supported():
    found = {finding.id: finding for finding in audited("ten_compartments")[0].findings}
    assert {found[f"figure_{k}"].verdict for k in (2, 8, 10, 11)} == {"supported"}


FIRST_SCREEN = {
    "okelo": ["One symbol in eq. (4)", "1,400 times too small", "fails with z_H = 1.3"],
    "okoye": [
        "Every theorem that was checked holds",
        "sign slip",
        "eq. (7); eq. (9); eq. (18); eq. (19)",
    ],
    "omoloye": [
        "R₀ is 0.027",
        "does not follow from the paper's own formula",
        "only under a corrected reading",
    ],
    "atokolo": ["Jacobian holds the force of infection α constant"],
    "ten_compartments": [
        "it has ϕ·A where ϕ·H belongs",
        "Theorem 4 (seen to fail only far",
        "Theorem 5 (seen to fail only far",
    ],
}


@pytest.mark.parametrize("paper", FIRST_SCREEN)
def test_the_passage_has_the_point(paper):
    text = passage(audited(paper)[0])
    assert [point for point in FIRST_SCREEN[paper] if point not in text] == []
    assert len(text.split()) < 450


def test_witnesses_stay_near_the_papers_values():
    found = {f.id: f.distance for f in audited("ten_compartments")[0].findings}
    assert (found["invariant_region"].changes, len(found["unique_endemic"].changes)) == ({}, 2)
    assert found["theorem_4"].factor == pytest.approx(100, rel=0.1)
