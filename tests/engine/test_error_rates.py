import pytest
from error_rates import measure


@pytest.mark.parametrize("seed", range(4))
def test_a_slice_of_the_benchmark(seed):
    rows = measure(seed)
    assert len(rows) >= 19
    assert all((verdict == "refuted") == bool(edit) for _, edit, verdict, _ in rows)
