import libsbml
import pytest
import sympy as sp
from support import SIR

from epiaudit.auditing.load import load_paper, paper_from_data
from epiaudit.cli import main
from epiaudit.errors import InputError
from epiaudit.export import to_sbml
from epiaudit.model import TIME, symbol

COMP = "http://www.sbml.org/sbml/level3/version1/comp/version1"


def math(formula):
    return libsbml.writeMathMLToString(libsbml.parseL3Formula(formula)).split("?>")[1]


def sbml(law="V*meet(b, S, I)", extra="", rules=""):
    """S is a concentration and I an amount, in a compartment of size 4."""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"><model id="m">
<listOfFunctionDefinitions><functionDefinition id="meet">{math("lambda(k, x, y, k*x*y)")}
</functionDefinition></listOfFunctionDefinitions>
<listOfCompartments><compartment id="V" size="4" constant="true"/></listOfCompartments>
<listOfSpecies>
<species id="S" compartment="V" initialAmount="100" hasOnlySubstanceUnits="false"/>
<species id="I" compartment="V" hasOnlySubstanceUnits="true"/></listOfSpecies>
<listOfParameters><parameter id="b" value="0.5"/><parameter id="C" value="0"/>
<parameter id="N"/></listOfParameters>
<listOfInitialAssignments><initialAssignment symbol="I">{math("S/5")}</initialAssignment>
</listOfInitialAssignments>
<listOfRules><assignmentRule variable="N">{math("S + I")}</assignmentRule>
<rateRule variable="C">{math("I/N")}</rateRule>{rules}</listOfRules>
<listOfReactions><reaction id="r"><listOfReactants><speciesReference species="S" stoichiometry="1"/>
</listOfReactants><listOfProducts><speciesReference species="I" stoichiometry="2"/></listOfProducts>
<kineticLaw>{math(law)}</kineticLaw></reaction></listOfReactions>{extra}</model></sbml>"""


def events(*pairs):
    """Each is a trigger, a variable and its new value."""
    listed = "".join(
        f"""<event useValuesFromTriggerTime="true"><trigger initialValue="false" persistent="true">
        {math(trigger)}</trigger><listOfEventAssignments><eventAssignment variable="{name}">
        {math(value)}</eventAssignment></listOfEventAssignments></event>"""
        for trigger, name, value in pairs
    )
    return f"<listOfEvents>{listed}</listOfEvents>"


def loaded(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "m.xml"
    path.write_text(text, encoding=encoding)
    return load_paper(path).models["m"]


def numbers(model, formulas, time=0):
    at = {s: p.values[0].exact for s, p in model.parameters.items()}
    at |= {symbol("S"): 3, symbol("I"): 7, TIME: time}
    return {state.name: float(formula.subs(at)) for state, formula in formulas.items()}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_reactions_rules_and_starts(tmp_path, encoding):
    model = loaded(tmp_path, sbml(), encoding)
    assert numbers(model, model.equations) == {"S": -10.5, "I": 84, "C": 0.7}
    assert numbers(model, model.initial) == {"S": 25, "I": 5, "C": 0}


@pytest.mark.parametrize(
    ("law", "rates"),
    [
        ("piecewise(1, time > 1 && time < 3, 5)", [5, 1, 5]),
        ("piecewise(1, time < 1 || !(time < 3), 5)", [1, 5, 1]),
        ("piecewise(1, xor(time > 1, time > 3), 5)", [5, 1, 5]),
        ("piecewise(1, b == 0.5, 5) - (time - 2^-1)/(2*b)", [1.5, -0.5, -2.5]),
    ],
)
def test_conditions_and_time(tmp_path, law, rates):
    model = loaded(tmp_path, sbml(law))
    assert [numbers(model, model.equations, t)["I"] / 2 for t in (0, 2, 4)] == rates


@pytest.mark.parametrize(
    ("trigger", "value"), [("time > 4", "0.5"), ("time >= 0", "0.1"), ("time > 0", "0.1")]
)
def test_events_leave_the_values_of_time_zero(tmp_path, trigger, value):
    model = loaded(tmp_path, sbml(extra=events((trigger, "b", "0.1"))))
    assert model.parameters[symbol("b")].values[0].text == value
    assert "time zero" in model.notes[0]


def test_a_flag_that_events_switch_is_no_free_parameter(tmp_path):
    model = loaded(tmp_path, sbml(extra=events(("time >= 0", "b", "1"), ("time > 5", "b", "0"))))
    assert symbol("b") not in model.parameters
    assert model.definitions[symbol("b")] == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sbml("delay(I, 2)"), "delay equations are not supported"),
        (sbml("bb*S"), "unknown name 'bb'"),
        (sbml("r"), "circular"),
        (sbml(rules=f"<algebraicRule>{math('S - 1')}</algebraicRule>"), "algebraic"),
        (sbml("meet(" * 3 + "S" + ", 1)" * 3), "takes 3 arguments"),
        ('<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', "entities"),
        ("<a>" * 5000, "nests"),
        (sbml()[:400], "not valid XML"),
        ("<html/>", "no SBML model"),
        (sbml().replace('id="r"', 'id="b"'), "the id 'b' repeats"),
        (sbml(rules=f'<rateRule variable="C">{math("1")}</rateRule>'), "rule for 'C' repeats"),
        (sbml(rules=f'<rateRule variable="S">{math("1")}</rateRule>'), "a rule and a reaction"),
        (sbml().replace('size="4"', 'size="2,5"'), "is no number"),
        (sbml().replace('stoichiometry="2"', 'stoichiometry="0,5"'), "is no number"),
        (sbml().replace('stoichiometry="2"', 'stoichometry="2"'), "did you mean"),
        (sbml("0.5*S").replace("> 0.5 <", "> 0,5 <"), "is no real number"),
        (sbml().replace("listOfProducts", "listOfProduct"), "not valid SBML"),
        (sbml().replace('id="I" compartment="V"', 'id="I"'), "has no compartment"),
        (sbml(extra=f'<c:listOfSubmodels xmlns:c="{COMP}"/>'), "submodels"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_files_are_refused_with_a_line(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"m.xml:\d+: .*{cause}"):
        loaded(tmp_path, text)


def test_an_exported_model_is_valid_and_reads_back(tmp_path):
    equations = SIR["equations"] | {"R": "pi*min(I, 2)*exp(-t) - piecewise(R, 1 < t < 2, 0)"}
    data = SIR | {"equations": equations, "parameters": SIR["parameters"] | {"pi": "0.3"}}
    model = paper_from_data(data).models["paper"]
    document = libsbml.readSBMLFromString(to_sbml(model))
    document.checkConsistency()
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0
    back = loaded(tmp_path, to_sbml(model))
    assert back.initial == model.initial
    for state, rate in model.equations.items():
        for time in (0, sp.Rational(3, 2), 3):
            assert sp.expand((back.equations[state] - rate).subs(TIME, time)) == 0


def test_the_printed_model_file_is_the_same_model(tmp_path, capsys):
    model = loaded(tmp_path, sbml())
    assert main(["import", str(tmp_path / "m.xml")]) == 0
    (tmp_path / "m.yaml").write_text(capsys.readouterr().out)
    assert load_paper(tmp_path / "m.yaml").models["m"].equations == model.equations


def test_initial_assignments_come_before_events(tmp_path):
    text = sbml(extra=events(("time >= 0", "b", "0.1"), ("b < 0.2", "C", "C + g")))
    text = text.replace(math("S/5"), math("10*b")).replace(
        '<parameter id="N"/>', '<parameter id="N"/><parameter id="g"/>'
    )
    assignment = f'<initialAssignment symbol="g">{math("4*b")}</initialAssignment>'
    model = loaded(tmp_path, text.replace("</listOfInitial", assignment + "</listOfInitial"))
    assert {p.name: p.values[0].text for p in model.parameters.values()} == {
        "b": "0.1",
        "g": "2",
        "V": "4",
    }
    assert numbers(model, model.initial) == {"S": 25, "I": 5, "C": 2}


def test_export_and_import_keep_what_sbml_has_no_place_for(tmp_path):
    values = {
        "p": {"value": "0.30", "range": ["0", "1/2"], "unit": "1"},
        "gamma": ["1/7", "0.2"],
        "mu": None,
    }
    data = SIR | {
        "equations": SIR["equations"] | {"R": "(1 - p)*gamma*I - R/mu"},
        "parameters": SIR["parameters"] | values,
        "infected": ["I"],
        "assume": ["gamma < mu"],
        "invariants": {"falls": "ddt(R) <= gamma*I"},
    }
    model = paper_from_data(data).models["paper"]
    back = loaded(tmp_path, to_sbml(model))
    for key in ("equations", "parameters", "infected", "assume"):
        assert getattr(back, key) == getattr(model, key)
    assert back.invariants["falls"].holds[0].left == model.invariants["falls"].holds[0].left
    assert "(1 - p)" in back.typed_equations["R"]

    edited = loaded(tmp_path, to_sbml(model).replace('value="0.3"', 'value="0.4"'))
    share = edited.parameters[symbol("p")]
    assert (share.values[0].text, share.high) == ("0.4", sp.Rational(1, 2))


def test_a_switch_is_held_at_its_value_after_the_events(tmp_path):
    model = loaded(tmp_path, sbml("piecewise(1, b == 0.5, 5)", events(("time >= 0", "b", "2"))))
    assert model.equations[symbol("I")] == 10


def test_a_caputo_system_is_not_exported_as_an_ordinary_one():
    data = {"paper": {"title": "A test"}, "model": SIR | {"order": "0.9"}, "claims": {}}
    with pytest.raises(InputError, match="no Caputo"):
        to_sbml(paper_from_data(data).models["paper"])
