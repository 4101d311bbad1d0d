import pytest

from epiaudit.auditing.load import load_paper
from epiaudit.cli import main
from epiaudit.errors import InputError
from epiaudit.model import symbol

MODEL = "equations:\n  S: -beta*S*I\n  I: beta*S*I - g*I\nparameters:\n  beta: 0.90\n  g: 1e-3\n"
CHECKS = "paper: {title: T}\nmodel: sir\nclaims:\n  one:\n    "


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings_keep_the_digits(tmp_path, encoding):
    path = tmp_path / "sir.yml"
    path.write_bytes(
        ("title: é\n" + MODEL.replace("  S:", "  dS/dt:")).replace("\n", "\r\n").encode(encoding)
    )
    model = load_paper(path).models["sir"]
    assert (model.title, str(model.parameters[symbol("beta")].values[0].digits)) == ("é", "0.90")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MODEL.replace("- g*I", "- bta*I"), ":3: unknown name 'bta'; did you mean 'beta'?"),
        (MODEL + "  g: 2\n", ":7: the key 'g' is repeated"),
        (MODEL + "infectd: [I]\n", ":7: unknown key 'infectd'; did you mean 'infected'?"),
        (MODEL + "define: {a: b, b: a}\n", ":7: circular definition"),
        (MODEL + "assume: [g > beta, beta > g]\n", ":7: no parameter values satisfy"),
        (MODEL + "initial: {S: 0,5}\n", ":7: a comma inside braces"),
        (MODEL.replace("g*I", "g/beta I"), ":3: a/b c is ambiguous"),
        (MODEL.replace("g*I", "9^9^9"), ":3: an exponent is beyond"),
        (MODEL.replace("g*I", "I(t - g)"), ":3: delay equations are not supported"),
        (MODEL.replace("g*I", "__import__('os')"), ":3: cannot read"),
        ("a: [", ":1: not valid YAML"),
        (CHECKS + "kind: r00\n", ":5: unknown kind 'r00'; did you mean 'r0'?"),
        (CHECKS + "kind: r0\n", ":4: the key 'printed' is missing"),
        (CHECKS + "{kind: matrix, of: jacobian, printed: [[1]]}\n", ":4: jacobian needs 2 rows"),
    ],
)
def test_bad_input_names_file_line_and_cause(tmp_path, capsys, text, message):
    (tmp_path / "sir.yaml").write_text(MODEL)
    (tmp_path / "bad.yaml").write_text(text)
    assert main(["check", str(tmp_path / "bad.yaml")]) == 2
    assert f"bad.yaml{message}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("define:\n  a: bb\n  c: a\nequations:\n  S: -a*S\n  I: c*S\n", 2, "unknown name 'bb'"),
        ("equations:\n  D^a S: -S\n  I: S\n", 2, "fractional"),
        ("equations:\n  I: -I + I*dW\n", 2, "stochastic equations are not supported"),
    ],
)
def test_one_fault_is_reported_once(tmp_path, text, line, cause):
    (path := tmp_path / "model.yaml").write_text(text)
    with pytest.raises(InputError) as raised:
        load_paper(path)
    (problem,) = raised.value.problems
    assert (problem.line, cause in problem.cause) == (line, True)
