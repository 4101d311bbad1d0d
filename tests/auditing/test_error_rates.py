"""A seeded slice of benchmarks/error_rates.py."""

import pytest
from error_rates import TEXTS, measure
from generated.families import FAMILIES

from epiaudit.auditing.load import paper_from_data


@pytest.mark.parametrize("seed", range(len(FAMILIES)))
def test_true_claims_stand_and_planted_errors_fall(seed):
    rows = measure(seed, in_disguise=False)
    assert len(rows) > 20
    assert [row.claim for row in rows if row.missed] == []


@pytest.mark.parametrize(
    ("sort", "kinds"),
    [
        ("thresholds", "threshold centre_manifold"),
        ("cycles", "hopf"),
        ("simulations", "simulation curve"),
        ("limits", "limit"),
        ("final_sizes", "final_size"),
        ("controls", "adjoint control"),
        ("faces", "equilibrium eigenvalues existence stability"),
    ],
)
def test_the_other_texts_load_with_true_and_planted_claims(sort, kinds):
    text = TEXTS[sort](12001)
    assert len(paper_from_data(text.checks(text.claims)).claims) == 1 + len(text.claims)
    found = {(claim.fields["kind"], bool(claim.error)) for claim in text.claims}
    assert found == {(kind, planted) for kind in kinds.split() for planted in (False, True)}


def test_names_order_and_the_unit_of_time_change_no_verdict():
    rows = measure(11)
    assert all(len(row.disguised) == 4 for row in rows)
    assert [(row.claim, row.changed) for row in rows if row.changed] == []
