"""Compare shortlisted pairs in full, and keep those that may be duplicates."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.decisions import ordered
from coteja.indexing.store.pairs import Pair
from coteja.indexing.store.scans import live_at
from coteja.reconcile.audit import dossiers, reasons
from coteja.reconcile.audit.arrays import Floats, Integers, decoded
from coteja.reconcile.audit.dossiers import Dossier
from coteja.reconcile.audit.record_evidence import PAIR_FEATURES, Findings, compare
from coteja.reconcile.audit.scoring import HOPELESS, Scorer
from coteja.reconcile.matching.conflicts import conflicts_in
from coteja.reconcile.matching.knowledge import Knowledge

MAX_DOSSIERS = 70_000  # kept from one batch to the next: all those of a small file


@dataclass(frozen=True)
class Exclusions:
    different: frozenset[tuple[str, str]]  # ordered ids
    common_identifiers: frozenset[int]
    common_births: frozenset[int]
    common_deaths: frozenset[int]


class Compared(NamedTuple):
    numbers: tuple[int, int]
    asked: Dossier
    held: Dossier
    findings: Findings


class Suspect(NamedTuple):
    numbers: tuple[int, int]  # the asked record's position, and the held one's
    pair: Pair  # with no score yet
    in_conflict: bool
    agreements: dict[str, bool]


class Examiner:
    def __init__(self, authority: AuthorityFile, exclusions: Exclusions) -> None:
        self._store, self._exclusions = authority.store, exclusions
        self._comparer = Knowledge(authority).comparer()
        self._dossiers: dict[int, Dossier] = {}

    def __call__(self, codes: Integers) -> tuple[list[Suspect], Floats]:
        """The pairs that are not hopeless, each with its row of evidence."""
        compared, rows = self.evidence(codes)
        kept = np.flatnonzero(Scorer.shipped().first_odds(rows) > HOPELESS)
        return [_suspect(compared[at]) for at in kept], rows[kept]

    def evidence(self, codes: Integers) -> tuple[list[Compared], Floats]:
        compared = list(self._compare(*(numbers.tolist() for numbers in decoded(codes))))
        rows = [one.findings.row() for one in compared]
        return compared, np.array(rows, np.float32).reshape(-1, len(PAIR_FEATURES))

    def _compare(self, lefts: list[int], rights: list[int]) -> Iterator[Compared]:
        known = self._read({*lefts, *rights})
        for left, right in zip(lefts, rights, strict=True):
            if left not in known or right not in known:  # put out of use since it was read
                continue
            if known[left].fullness > known[right].fullness:
                left, right = right, left
            asked, held = known[left], known[right]
            different = ordered(asked.entry.id, held.entry.id) in self._exclusions.different
            if not (different or dossiers.are_related(asked, held)):
                findings = compare(asked, held, self._comparer)
                findings.comparison.evidence.years_agree -= self._common_years(asked, held)
                yield Compared((left, right), asked, held, findings)

    def _common_years(self, one: Dossier, other: Dossier) -> int:
        """How many of the years on which they agree are those of much of the file."""
        ours, theirs = one.entry.life, other.entry.life
        if not (ours and theirs):
            return 0
        born = ours.start == theirs.start and ours.start in self._exclusions.common_births
        return born + (ours.end == theirs.end and ours.end in self._exclusions.common_deaths)

    def _read(self, numbers: set[int]) -> dict[int, Dossier]:
        if len(self._dossiers) > MAX_DOSSIERS:
            self._dossiers.clear()
        common = self._exclusions.common_identifiers
        for number, record in live_at(self._store, numbers.difference(self._dossiers)):
            self._dossiers[number] = dossiers.dossier_of(record, self._comparer, common)
        return self._dossiers


def _suspect(compared: Compared) -> Suspect:
    numbers, asked, held, findings = compared
    conflicts = conflicts_in(findings.comparison)
    agreements = dossiers.agreements(asked, held)
    pair = Pair(
        *ordered(asked.entry.id, held.entry.id),
        held.entry.type,
        0,
        reasons.kind_of(findings),
        reasons.explain(findings, conflicts, agreements, "es"),
        reasons.explain(findings, conflicts, agreements, "en"),
    )
    return Suspect(numbers, pair, bool(conflicts), agreements)
