"""The Jacobian's eigenvalues, its characteristic polynomial and single partial derivatives."""

import re
from itertools import takewhile

from epiaudit.drafting.desk import Desk
from epiaudit.drafting.formulas import (
    Notation,
    NotDrafted,
    Reader,
    before_inequality,
    is_number,
    name_of,
)
from epiaudit.read.draft import names_in
from epiaudit.read.latex.statements import Statement, split_at_commas

APART = 400  # characters between two eigenvalues of one list
NEAR_JACOBIAN = 2500
_LISTED = re.compile(
    r"\beigenvalues\b(?:[\w\s]|\$[^$]{1,20}\$){0,40}?\bare:?\s+(?P<values>(?:\$[^$=]+\$(?:,|\s|and\b)*)+)"
)
_JACOBIAN = r"(?i)jacobian(?!s| matrices)|lineari[sz]|variational|\bJ\s*[_(^]"
_OTHER_MATRIX = r"(?i)next[\s-]generation|spectral radius|dominant|V\s*\}?\^\s*\{\s*-1|adjoint|co-?state|compound"


def _point(desk: Desk, position: int, notation: Notation) -> str:
    """The equilibrium whose Jacobian the text is working on."""
    desk.refuse_at_the_threshold(position)
    text = desk.before(position)
    jacobian_end = max((m.end() for m in re.finditer(_JACOBIAN, text)), default=-1)
    other_end = max((m.end() for m in re.finditer(_OTHER_MATRIX, text)), default=-1)
    if jacobian_end <= other_end and (other_end >= 0 or "characteristic" not in text):
        raise NotDrafted("it is not clear that it is about the Jacobian")
    jacobians = [
        claim.data.get("at")
        for claim in desk.drafted
        if claim.data.get("of") == "jacobian"
        and 0 < position - claim.end < min(NEAR_JACOBIAN, len(text))
    ]
    point = (
        desk.point_of_sentence(position, notation)
        or (jacobians[-1] if jacobians else None)
        or desk.point_before(position, notation)
    )
    if point is None:
        raise NotDrafted("it is not clear which equilibrium it is about")
    return point


def _is_an_eigenvalue(side: str, notation: Notation) -> bool:
    name = name_of(side, notation.subject) or ""
    return (
        bool(re.fullmatch(r"(?:lambda|xi|zeta|chi)_\d+", name))
        and name not in notation.subject.names
    )


def _eigenvalue_names(statement: Statement, notation: Notation) -> list[str]:
    """The two subscripts of lambda_1 = lambda_2 = -mu, or of lambda_{1,2} = -mu."""
    named = takewhile(lambda side: _is_an_eigenvalue(side, notation), statement.sides[:-1])
    return [number for side in named for number in re.findall(r"\d+", side)]


def _draft_eigenvalues(desk: Desk, run: list[Statement], notation: Notation) -> None:
    at = _point(desk, run[0].position, notation)
    if not re.search(r"(?i)eigen|roots|characteristic", desk.before(run[0].position)):
        raise NotDrafted("it is not called an eigenvalue")
    reader, printed, read = Reader(notation, run[-1].position, at), [], []
    for statement in run:
        count = len(_eigenvalue_names(statement, notation))
        with desk.trying(statement.position):
            side = next((s for s in statement.sides if not _is_an_eigenvalue(s, notation)), "")
            value = reader.formula(before_inequality(side))
            if statement.is_garbled or ("." in value and is_number(value)):
                raise NotDrafted(
                    "it is a numerical example, or runs over lines that may be joined wrongly"
                )
            printed += [value] * count
            read.append(statement)
    if printed:
        desk.add_statements(
            f"eigenvalues_{at}", reader, read, kind="eigenvalues", at=at, printed=printed
        )


def _polynomial(statement: Statement, notation: Notation) -> tuple[str, str] | None:
    """The side and the variable of an equation p(x) = 0, or of a definition P(x) = ..."""
    sides = statement.sides
    argument = re.fullmatch(r"\\?\w+(?:_\{?\w+\}?)?\s*\(\s*\\?([A-Za-z]+)\s*\)", sides[0])
    is_determinant = re.match(r"\\det|\\text\w*\{det|\|.*\\lambda", sides[0])
    if sides[-1] != "0" and not (argument or is_determinant):
        return None
    side = sides[-2] if sides[-1] == "0" else sides[-1]
    try:
        plain = notation.plain(side)
    except NotDrafted:
        return None
    unknown = set(names_in(plain)) - notation.subject.names - set(notation.shorthand)
    variables = [argument[1]] if argument else ["lambda", *sorted(unknown & set("xszX"))]
    for variable in variables:
        is_of_degree_two = names_in(plain).count(variable) > 1 or f"{variable}^" in plain
        if (
            is_of_degree_two
            and variable not in ("t", *notation.subject.states)
            and "ddt(" not in plain
        ):
            return side, variable
    return None


def _draft_partial(desk: Desk, statement: Statement, notation: Notation) -> None:
    at = desk.point_before(statement.position, notation)
    desk.refuse_at_the_threshold(statement.position)
    reader = Reader(notation, statement.position, at)
    left = reader.formula(statement.sides[0])
    if re.fullmatch(r"diff\(f_\d+, (\w+)\)", left) and len(statement.sides) == 2:
        printed = f"{left} = {reader.formula(statement.sides[1])}"
        desk.add_statement(
            "partial_derivative", reader, statement, kind="relation", at=at, printed=printed
        )


def _draft_listed(desk: Desk, found: re.Match[str]) -> None:
    """A sentence such as "its eigenvalues are $-mu$ and $-k$"."""
    notation = desk.notation(found.start())
    at = _point(desk, found.start("values"), notation)
    reader = Reader(notation, found.end(), at)
    values = [
        v
        for typed in re.findall(r"\$([^$]+)\$", found["values"])
        for v in split_at_commas(typed)
        if v
    ]
    printed = [reader.formula(before_inequality(value)) for value in values]
    if not any(map(is_number, printed)):
        desk.add(
            f"eigenvalues_{at}", reader, found.span(), kind="eigenvalues", at=at, printed=printed
        )


def draft_spectra(desk: Desk) -> None:
    runs: list[tuple[Notation, list[Statement]]] = []
    for statement, notation in desk.each_statement():
        with desk.trying(statement.position):
            if found := _polynomial(statement, notation):
                side, variable = found
                at = _point(desk, statement.position, notation)
                reader = Reader(notation, statement.position, at, own=(variable,))
                printed = reader.formula(side)
                desk.add_statement(
                    f"polynomial_{at}",
                    reader,
                    statement,
                    kind="polynomial",
                    at=at,
                    variable=variable,
                    printed=printed,
                )
            elif names := _eigenvalue_names(statement, notation):
                last = runs[-1][1] if runs else []
                seen = {name for other in last for name in _eigenvalue_names(other, notation)}
                if (
                    not last
                    or seen & set(names)
                    or statement.position - desk.end_of(last[-1]) > APART
                ):
                    runs.append((notation, []))
                runs[-1][1].append(statement)
            elif re.match(r"\\frac\s*\{\s*\\partial\s*f", statement.text):
                _draft_partial(desk, statement, notation)
    for listed in _LISTED.finditer(desk.text):
        with desk.trying(listed.start()):
            _draft_listed(desk, listed)
    for notation, run in runs:
        with desk.trying(run[0].position):
            _draft_eigenvalues(desk, run, notation)
