"""Error rates on models of random structure. Every miss is listed on standard error."""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

from generated.structure_paper import StructurePaper

from epiaudit.auditing.load import paper_from_data
from epiaudit.results import Finding
from epiaudit.stages import claims_stage


@dataclass(frozen=True)
class Measured:
    true: list[Finding]
    planted: list[Finding]
    opposites: list[tuple[Finding, Finding]]

    @property
    def misses(self) -> list[Finding]:
        """False accusations, planted errors that pass for proved, and contradictions."""
        both = [a for a, b in self.opposites if a.verdict == b.verdict == "confirmed"]
        accused = [finding for finding in self.true if finding.verdict == "refuted"]
        return [*accused, *(f for f in self.planted if f.verdict == "confirmed"), *both]


def measure(seed: int) -> Measured:
    paper = StructurePaper(seed)
    fields = [claim.fields for claim in paper.claims]
    fields += [claim for pair in paper.opposites for claim in pair]
    findings = claims_stage(paper_from_data(paper.checks(fields))).findings
    keyed, rest = list(zip(paper.claims, findings, strict=False)), findings[len(paper.claims) :]
    found = Measured(
        [finding for claim, finding in keyed if not claim.error],
        [finding for claim, finding in keyed if claim.error],
        list(zip(rest[::2], rest[1::2], strict=True)),
    )
    doubtful = [f for f in found.true if f.verdict == "undecided"]
    doubtful += [f for f in found.planted if f.verdict in ("supported", "undecided")]
    doubtful += [f for f in rest if f.second_opinion and f.second_opinion.outcome == "disagrees"]
    for finding in found.misses + doubtful:
        print(f"seed {seed}: {finding.id} is {finding.verdict}: {finding.summary}", file=sys.stderr)
    return found


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=120)
    parser.add_argument("--first-seed", type=int, default=50_000)
    args = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        papers = list(pool.map(measure, range(args.first_seed, args.first_seed + args.papers)))
    for name in ("true", "planted"):
        verdicts = Counter(f.verdict for paper in papers for f in getattr(paper, name))
        print(f"{name}: {verdicts.total()} {dict(verdicts)}")
    pairs = [pair for paper in papers for pair in paper.opposites]
    both = sum(a.verdict == b.verdict == "confirmed" for a, b in pairs)
    print(f"a claim and its negation: {len(pairs)} pairs, {both} both confirmed")
    everything = (f for p in papers for f in (*p.true, *p.planted, *sum(p.opposites, ())))
    print(
        "second opinion:",
        dict(Counter(f.second_opinion.outcome for f in everything if f.second_opinion)),
    )
