"""An invariant's verdict, from its proof attempt and its property test."""

from epiaudit.auditing.finding import witness_text
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.sampling import Values
from epiaudit.results import Invariant


def concluded(
    name: str, proof: Outcome, witness: Values | None, fault: str, tested: int, where: str
) -> Invariant:
    """`witness` is Hypothesis's, and `fault` says what goes wrong there."""
    if witness is not None:
        proof = Outcome(
            "refuted", fault, "Shrunk to round numbers and checked exactly.", witness=witness
        )
    elif proof.verdict == "supported" and not tested and not proof.method:
        proof = Outcome("undecided", "No proof was found, and no draw met its conditions.")
    return Invariant(
        name=name,
        verdict=proof.verdict,
        summary=proof.summary,
        method=f"{proof.method} Hypothesis tested {tested} draws, {where}.".strip(),
        examples=tested,
        witness=witness_text(proof.witness),
        assumptions=proof.assumptions,
    )
