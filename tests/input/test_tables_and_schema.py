import jsonschema
import pytest
import yaml
from support import ROOT

from epiaudit.auditing.load import load_paper
from epiaudit.errors import InputError
from epiaudit.reference import json_schema, kinds_page


def values(folder, table):
    (folder / "values.csv").write_text(table, encoding="utf-8")
    (folder / "m.yaml").write_text("equations: {I: beta*I - g*I}\nparameters: values.csv\n")
    parameters = load_paper(folder / "m.yaml").models["m"].parameters.values()
    return {p.name: [v.text for v in p.values] for p in parameters}


@pytest.mark.parametrize(
    "table",
    [
        "parameter,value\nbeta,0.90\ng,\n",
        "Table 2;;\n\nSymbol;Description;Value\nβ;contact;0,90\n;;\ng;;\n",
        "name\tvalue\nbeta\t0,90\ng\n",
    ],
)
def test_a_table_as_spreadsheets_save_it(tmp_path, table):
    assert values(tmp_path, table) == {"beta": ["0.90"], "g": []}


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("beta,0,9", "more cells"),
        ("beta,#DIV/0!", "cannot read"),
        ('beta,"1,234"', "decimal or thousands"),
    ],
)
def test_an_ambiguous_number_is_refused(tmp_path, row, cause):
    with pytest.raises(InputError, match=f"values.csv:2: .*{cause}"):
        values(tmp_path, f"parameter,value\n{row}\ng,1\n")


def test_the_schema_takes_the_audited_files_and_refuses_a_typo():
    validator = jsonschema.Draft202012Validator(json_schema())
    for path in (*ROOT.glob("checks/*.yaml"), *ROOT.glob("models/*.yaml")):
        assert validator.is_valid(yaml.safe_load(path.read_text("utf-8"))), path
    assert not validator.is_valid({"equatons": {}})


def test_the_manual_of_kinds_is_current():
    assert (ROOT / "docs/kinds.md").read_text("utf-8") == kinds_page(), (
        "run: epiaudit kinds > docs/kinds.md"
    )
