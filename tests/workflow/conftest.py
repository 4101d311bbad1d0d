import pytest
from support import epiaudit


@pytest.fixture
def workspace(tmp_path):
    assert epiaudit(tmp_path, "init", "my papers")[0] == 0
    return tmp_path / "my papers"
