import jsonschema
import yaml
from support import ROOT

from epiaudit.reference import json_schema, kinds_page


def test_the_schema_takes_the_audited_files_and_refuses_a_typo():
    validator = jsonschema.Draft202012Validator(json_schema())
    for path in (*ROOT.glob("checks/*.yaml"), *ROOT.glob("models/*.yaml")):
        assert validator.is_valid(yaml.safe_load(path.read_text("utf-8"))), path
    assert not validator.is_valid({"equatons": {}})


def test_the_manual_of_kinds_is_current():
    assert (ROOT / "docs/kinds.md").read_text("utf-8") == kinds_page(), (
        "run: epiaudit kinds > docs/kinds.md"
    )
