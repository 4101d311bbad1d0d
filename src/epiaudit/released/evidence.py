"""The searches and certificates that released claim kinds were built from."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from epiaudit.derivation.equilibria import refuse_large
from epiaudit.errors import Undecidable
from epiaudit.evidence.attraction import attracts_all, no_endemic_point
from epiaudit.evidence.boundedness import all_bounded  # noqa: F401
from epiaudit.evidence.case import Case
from epiaudit.evidence.comparison import host_region
from epiaudit.evidence.conditions import hosts_present
from epiaudit.evidence.counting import CERTIFIED, counted_points, likely_values, proves_none
from epiaudit.evidence.identity import POINTS, place
from epiaudit.evidence.outcome import UNPROVED, Outcome
from epiaudit.evidence.premises import Nowhere
from epiaudit.evidence.proofs.ceilings import long_run_ceilings
from epiaudit.evidence.proofs.dynamics import dynamics_of
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.sorts import Count
from epiaudit.evidence.spectral import neutral_directions
from epiaudit.evidence.steering import towards_other_stability
from epiaudit.model import Condition
from epiaudit.released.endemic import is_exhaustive


def conditions_of(case: Case) -> tuple[Values, tuple[Condition, ...]]:
    """`with` values and equalities as a substitution, and the conditions that are left."""
    # The engine now puts the claim's equilibrium in for the states, and solves equations in them.
    stated = Nowhere().model_copy(update={"when": case.claim.when, "with_": case.claim.with_})
    free = replace(case, claim=stated)
    left = [*free.conditions, *(Condition(s, "=", value, "") for s, value in free.leaf.items())]
    try:
        hosts = hosts_present(case.analysis) if case.claim.needs_equilibrium else []
    except Undecidable:
        hosts = []
    left += [c.moved(lambda side: side.xreplace(free.fixed)) for c in hosts]
    return free.fixed, tuple(dict.fromkeys(left))


def searched(tried: int, at: str | None) -> Outcome:
    if not tried:
        what = "has an endemic equilibrium and meets" if at == "endemic" else "meets"
        return Outcome("undecided", f"No point was found that {what} the conditions.")
    method = f"Evaluated exactly at {tried} points, drawn over eight orders of magnitude."
    return Outcome("supported", UNPROVED, method)


def count_endemic(case: Case, allowed: Collection[int]) -> Outcome:
    """A search for values at which the count is not allowed. It never confirms."""
    analysis, impossible = case.analysis, proves_none(case)
    if not impossible:
        refuse_large(analysis)
    tried = unseen = 0
    for values in case.parameter_samples(POINTS) if impossible else likely_values(case, "endemic"):
        found = [] if impossible else counted_points(case, "endemic", values, None)
        points = [point for point in found if all(point[s] > 0 for s in analysis.spreading)]
        tried += 1
        if len(points) in allowed:
            continue
        if len(points) < max(allowed) and not (impossible or is_exhaustive(analysis, values)):
            unseen += 1
            continue
        words = {0: "no endemic equilibrium exists", 1: "an endemic equilibrium exists"}
        count = words.get(len(points), f"{len(points)} endemic equilibria exist")
        return Outcome(
            "refuted",
            f"{place(case, values)} the conditions are met, and {count}.",
            CERTIFIED if impossible else "The equilibria were checked against the equations.",
            witness=points[-1] if points else values,
            facts={"equilibria": points},
            evidence=_against(allowed, points) if points == found else (),
        )
    if unseen == tried:
        return Outcome("undecided", "No equilibrium was found, and the search is not exhaustive.")
    method = f"Equilibria were counted at {tried} exact points."
    if unseen:
        method += f" At {unseen} of them a search that may miss some found too few."
    return Outcome("supported", UNPROVED, method)


def _against(allowed: Collection[int], points: list[Values]) -> tuple[Count, ...]:
    """What a script can show. The second opinion knows only counts in one range."""
    least, most = min(allowed), max(allowed)
    if least <= len(points) <= most:
        return ()
    return (Count(least, most, None, at="endemic", guesses=tuple(points)),)


def ceilings(case: Case) -> tuple[Condition, ...]:
    """The bounds of `host_region` that every solution is certified to approach."""
    region, found = host_region(case.analysis), []
    proved = {c.total for c in long_run_ceilings(dynamics_of(case))} if region else set()
    for bound in (bound for bound in region if bound.left in proved):
        hosts = (s for s in bound.left.args if case.analysis.disease_free[s] != 0)
        found += [bound, *(Condition(s, "<=", bound.right, "") for s in hosts)]
    return tuple(found)


def has_neutral_directions(case: Case) -> bool:
    try:
        return bool(case.analysis.counters or neutral_directions(case, "disease_free"))
    except Undecidable:
        return False


def steered(case: Case, at: str, towards_unstable: bool) -> Iterator[Values]:
    """Equilibria reached by walking the leading eigenvalue's real part towards the other sign."""
    return towards_other_stability(case, at, from_stable=towards_unstable)


def refuted_parts(outcome: Outcome) -> dict[str | None, Outcome]:
    return outcome.refuted_parts()


def ends_below_linearisation(case: Case) -> bool:
    return no_endemic_point(case) is not None


def by_comparison(case: Case) -> str | None:
    return proof.method if (proof := attracts_all(case, "disease_free")) else None


def by_volterra(case: Case) -> str | None:
    return proof.method if (proof := attracts_all(case, "endemic")) else None
