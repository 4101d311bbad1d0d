import datetime
import json

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from epiaudit import audit
from epiaudit.auditing.load import load_paper
from epiaudit.cli import main
from epiaudit.errors import InputError
from epiaudit.report.pages import render_page

EQUATIONS = "equations: {S: -beta*S*I, I: beta*S*I - g*I}\n"


def model(folder, table, name="values.csv", rest=""):
    if table is not None:
        (folder / name).write_text(table, encoding="utf-8")
    (folder / "m.yaml").write_text(f"{EQUATIONS}parameters: {name}\n{rest}")
    return load_paper(folder / "m.yaml").models["m"]


def texts(found):
    return {p.name: [v.text for v in p.values] for p in found.parameters.values()}


@pytest.mark.parametrize(
    "table",
    [
        "parameter,value\nbeta,0.90\ng,\n",
        "Table 2;;\n\nSymbol;Description;Value\nβ;contact;0,90\n;;\ng;;\n",
        "name\tvalue\nbeta\t0,90\ng\n",
        "Parameter,Symbol,Baseline value,Range\nContact rate,$\\beta$,0.90 [3],0-1\nRecovery,g,Assumed,\n",
        "Parameter,Min value,Mean (SD),Source\nbeta,0.1,0.90 (0.1),[1]\ng,0.1,Fitted,\nTotal,,2,\n",
        "Parameter,Value (95% CI)\nHuman parameters,\nContact rate (β),0.90 (0.8-1)\ng (day^-1),–\n",
        "Parameter,Value,Parameter,Value\nbeta,0.90,g,\n",
        "Symbol,Value\nbeta,0.90\n\nValue,Symbol\n,g\n* Assumed in this study,\n",
        "| Symbol | Value |\n|---|---:|\n| β | 0.90 |\n| g | varies |\n",
        "Symbol & Value \\\\ \\hline\n$\\beta$ & $0.90$ \\cite{a} \\\\\n$g$ & -- \\\\\n",
        "Parameter,Initial value,Optimal,Estimate (95 % CI) t value\nbeta [10],0.90,0.90,3\ng,,,\n",
        "Parameter\tValue\t\t\n\tMin\tBaseline\tMax\nbeta\t0.1\t0.90\t1\ng\t\t\t\n",
        "# Parameters, values and units\n| Symbol | Value (N=1000) |\n|--|--|\n| β | 0.90 |\n| g | |\n",
        "Symbol & \\multicolumn{2}{c}{Range} & Meaning & Value \\\\ "
        "$\\beta$ & 0 & 1 & 1 \\& 2 &\n0.90 % fitted\n\\\\ g \\\\",
        'Symbol\tValue\tSource\nbeta\t0.90\t"\ng\t\t"\n',
        'Symbol,Description,Value (%)\nbeta,"two\nlines",90\ng,,\n',
    ],
)
def test_a_table_as_papers_print_it_and_spreadsheets_save_it(tmp_path, table):
    assert texts(model(tmp_path, table)) == {"beta": ["0.90"], "g": []}


@pytest.mark.parametrize(
    ("table", "beta", "g"),
    [
        ("Symbol,Value (×10^-3)\nbeta,4\ng,25\n", ["0.004"], ["0.025"]),
        ("Symbol,Value,Unit\nbeta,4,per 1000 per year\ng,25,%\n", ["0.004"], ["0.25"]),
        ("Symbol,Meaning,Value\nbeta (×10⁻³),,4\ng,Recovered (%),25\n", ["0.004"], ["0.25"]),
        ("Symbol,Value,Unit\nbeta,25%,%\ng,0.25,%\n", ["0.25"], ["0.0025", "0.25"]),
        ("Symbol;Value\nbeta;1.200\ng;0,0004\n", ["1200"], ["0.0004"]),
        ("Symbol;Value\nbeta;1.200\ng;4\n", ["1.200", "1200"], ["4"]),
        ('Symbol,Value\nbeta,"1,200"\ng,0.4\n', ["1200"], ["0.4"]),
        ('Symbol,Value\n"β, g","0.1, 0.2"\n', ["0.1"], ["0.2"]),
        ("Symbol,Value,Value (Spain)\nbeta,0.1,0.3\ng,0.2,0.2\n", ["0.1"], ["0.2"]),
        ("Symbol,Value,Source\nbeta,0,9\ng,1,\n", ["0"], ["1"]),
        (
            "Symbol,Meaning,Value\nbeta,Size (millions),6\ng,Births per thousand,1\n",
            ["6000000"],
            ["1"],
        ),
        ("Symbol,Value,Unit\nbeta,4,(1000 people)⁻¹\ng,1,\n", ["0.004"], ["1"]),
        ("Symbol,Meaning,Value,Source\nbeta,Contact, humans,0.3\ng,,1,\n", [], ["1"]),
        ("Symbol,Value\nbeta,1\nVaccine parameters,Value (%)\ng,30\n", ["1"], ["0.30"]),
        ("Symbol,Value\nbeta,1\ng,1\nCompartment,Equilibrium\nbeta,2\n", ["1"], ["1"]),
        ("Symbol,Value\nbeta,0.1–0.5\ng,1\n", [], ["1"]),
    ],
)
def test_what_is_scaled_or_in_doubt_has_a_note_with_its_row(tmp_path, table, beta, g):
    found = model(tmp_path, table)
    assert texts(found) == {"beta": beta, "g": g}
    assert any(note.startswith("values.csv, row ") for note in found.notes)


@pytest.mark.parametrize("symbol", ["1/g", "g^-1", "g⁻¹", "$g^{-1}$", r"$\frac{1}{g}$"])
def test_a_duration_gives_its_rate(tmp_path, symbol):
    assert texts(model(tmp_path, f"Symbol,Value\nbeta,1\n{symbol},5.2 days\n"))["g"] == ["1/5.2"]


def test_a_second_table_has_its_own_columns(tmp_path):
    table = "Symbol,Meaning,Value\nbeta,,1\ng,,1\nI0,,5\nState variable,Initial value,Source\nS,990.0,12\n"
    assert {s.name: v for s, v in model(tmp_path, table).initial.items()} == {"S": 990, "I": 5}


def test_starts_join_those_of_the_model_file(tmp_path):
    table = "Symbol,Value\nbeta,1\ng,1\nS(0),990\n$I(0)$,10\nN(0),1000\nR_0,2.5\n"
    found = model(tmp_path, table, rest="initial: {I: 3}")
    assert {s.name: v for s, v in found.initial.items()} == {"S": 990, "I": 3}
    assert set(texts(found)) == {"beta", "g"}, "a printed R0 must not hide the derived one"
    assert len(found.notes) == 3


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("parameter,value\ng,1\nbeta,0,9\n", "more cells"),
        ("parameter,value,source\ng,1,\nbeta,0,05\n", "a comma has split"),
        ("parameter,value\ng,1\nbeta,#DIV/0!\n", "cannot read"),
        ('parameter,value\ng,1\nbeta,"1,234"\n', "decimal or thousands"),
        ("parameter;value\ng;0,1\nbeta;10,000\n", "decimal or thousands"),
        ("parameter,value\ng,1\n1/g,2\n", "repeated"),
        ("parameter,value (×10^-3)\ng,1\nbeta,2%\n", "two scales"),
    ],
)
def test_an_ambiguous_row_is_refused_with_its_number(tmp_path, table, cause):
    with pytest.raises(InputError, match=f"values.csv:3: .*{cause}"):
        model(tmp_path, table)


def workbook(folder, *cells, layout="General"):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Values")
    for row in (["Table 1"], ["Symbol", "Value"], *zip(("beta", "g"), cells, strict=True)):
        sheet.append(row)
    sheet["B3"].number_format = layout
    book.save(folder / "values.xlsx")
    return model(folder, None, "values.xlsx")


def raised(text, above):
    return CellRichText(text, TextBlock(InlineFont(vertAlign="superscript"), above))


@pytest.mark.parametrize(
    ("cell", "layout", "value"),
    [
        (0.9, "0.00", "0.90"),
        (0.123456, "0.00", "0.123456"),
        (0.25, "0%", "0.25"),
        (1.234, "General", "1.234"),
        (3e-15, "0.00E+00", "3e-15"),
        ("=1/7", "General", "1/7"),
        (raised("0.2", "12"), "General", "0.2"),
        (raised("1.2×10", "6"), "General", "1.2e6"),
    ],
)
def test_a_workbook_is_read_as_it_shows(tmp_path, cell, layout, value):
    found = workbook(tmp_path, cell, "0,5", layout=layout)
    assert texts(found) == {"beta": [value], "g": ["0.5"]}


def test_a_date_or_a_damaged_workbook_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"values.xlsx:4: .*a date"):
        workbook(tmp_path, 1, datetime.date(2024, 7, 1))
    with pytest.raises(InputError, match="not a readable xlsx"):
        model(tmp_path, "Symbol,Value\n", "values.xlsx")


def test_the_report_shows_each_cell_beside_its_value(tmp_path, capsys):
    model(tmp_path, "Symbol,Value\nβ,0.5²\ng,0.2 [12]\nS(0),1\nI(0),0\n")
    report = audit(tmp_path / "m.yaml")
    assert report.models["m"].r0_value == 2.5
    assert "<code>0.2 [12]</code>" in render_page(report)
    cell = json.loads(report.model_dump_json())["models"]["m"]["cells"]["g"]
    assert (cell["row"], cell["typed"], cell["taken"]) == (3, "0.2 [12]", ["0.2"])
    main(["check", str(tmp_path / "m.yaml")])
    assert "values.csv, row 2, β = 0.5²: the raised 2" in capsys.readouterr().err


def test_a_replaced_value_loses_its_row(tmp_path):
    model(tmp_path, "Symbol,Value\nbeta,0.1–0.5\ng,1\n")
    (tmp_path / "child.yaml").write_text("extends: m\nparameters: {beta: 2}\n")
    child = load_paper(tmp_path / "child.yaml").models["child"]
    assert (texts(child)["beta"], list(child.cells), child.notes) == (["2"], ["g"], ())


def workbook_with(folder, place, value):
    book = openpyxl.Workbook()
    for row in (["Symbol", "Value"], ["beta", 1], ["g", 2]):
        book.active.append(row)
    book.active[place] = value
    book.active[place].number_format = "0.00"
    book.save(folder / "values.xlsx")
    return model(folder, None, "values.xlsx")


@pytest.mark.parametrize(("place", "value"), [("A10001", "mu"), ("GS2", 0), ("B20000", "=1/7")])
def test_a_workbook_with_content_past_the_limits_is_refused(tmp_path, place, value):
    with pytest.raises(InputError, match="10000 rows and 200 columns, and the sheet Sheet has"):
        workbook_with(tmp_path, place, value)


@pytest.mark.parametrize(("place", "value"), [("A1000000", None), ("XFD2", " "), ("GR2", "x")])
def test_empty_cells_past_the_limits_do_not_count(tmp_path, place, value):
    assert texts(workbook_with(tmp_path, place, value)) == {"beta": ["1"], "g": ["2"]}


def test_a_latex_table_with_content_past_the_limits_is_refused(tmp_path):
    table = r"Symbol & Value \\ beta & 1 \\ g & 2 "
    for more in ("&" * 199, r"\\" * 10_001):
        assert texts(model(tmp_path, table + more, "values.tex")) == {"beta": ["1"], "g": ["2"]}
        with pytest.raises(InputError, match="10000 rows and 200 columns"):
            model(tmp_path, f"{table}{more} 3", "values.tex")
