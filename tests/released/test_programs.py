"""Programs that were written against format 1's release."""

from importlib import import_module
from pathlib import Path

import pytest
from support import SIR, finding, judged, run_script

from epiaudit import claims
from epiaudit.moved import NEW_NAMES

RIGHT = "1 - mu*(gamma + mu)/(beta*Lambda)"


@pytest.fixture
def released_kind(tmp_path, monkeypatch):
    source = Path(__file__).with_name("herd_immunity.txt").read_text()
    (tmp_path / "released_herd_immunity.py").write_text(source)
    monkeypatch.setattr(claims, "__path__", [*claims.__path__, str(tmp_path)])
    claims.kinds.cache_clear()
    yield "herd_immunity"
    claims.kinds.cache_clear()


def test_the_released_manuals_kind_still_works(released_kind):
    assert finding(SIR, kind=released_kind, printed=RIGHT).verdict == "confirmed"
    wrong = judged(SIR, kind=released_kind, printed=RIGHT.replace("+", "-"))
    assert [diagnosis.edit for diagnosis in wrong.findings[0].diagnoses] == ["sign"]
    assert run_script(wrong.scripts["claim"])[0] == 0


@pytest.mark.parametrize("old", NEW_NAMES)
def test_a_moved_module_keeps_its_old_name(old):
    assert import_module(old) is import_module(NEW_NAMES[old])
