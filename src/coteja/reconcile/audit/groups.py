"""Gather pairs into groups without chaining: every record of a group must suit every other."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from coteja.indexing.record import Record
from coteja.indexing.search.entry import entry_of
from coteja.indexing.store.decisions import Verdict
from coteja.indexing.store.pairs import Pair
from coteja.reconcile.audit import dossiers
from coteja.reconcile.audit.ceilings import CEILING
from coteja.reconcile.audit.dossiers import Dossier
from coteja.reconcile.audit.record_evidence import compare
from coteja.reconcile.audit.scoring import Scorer
from coteja.reconcile.audit.shortlist import MAX_IDENTIFIED
from coteja.reconcile.audit.sketches import identifier_code
from coteja.reconcile.matching.comparison import Comparer

LIKELY = 50  # the least score that joins two records
MAX_UNLIKE_RECORDS = 30  # in a group; it may have any number of copies of each


@dataclass(eq=False)
class _Group:
    ids: set[str]
    unlike: dict[tuple[object, ...], str]  # one id for each set of copies
    barred: set[str]  # declared different from one of `ids`


class Grouper:
    def __init__(
        self,
        records: Mapping[str, Record],
        verdicts: Mapping[tuple[str, str], Verdict],
        comparer: Comparer,
    ) -> None:
        self._records, self._verdicts, self._comparer = records, verdicts, comparer
        self._dossier = lru_cache(1 << 12)(self._read)
        self._fillers = _common_identifiers(records.values())
        self._groups: dict[str, _Group] = {}
        for (left, right), verdict in verdicts.items():
            if verdict == "different" and left in records and right in records:
                self._group_of(left).barred.add(right)
                self._group_of(right).barred.add(left)

    def groups(self, pairs: Iterable[Pair]) -> list[set[str]]:
        """`pairs` come best first, and so do the groups."""
        ranked = [(self._verdicts.get(pair[:2]) == "same", pair) for pair in pairs]
        joining = [pair for same, pair in ranked if same]
        joining += [pair for same, pair in ranked if not same and pair.score >= LIKELY]
        for pair in joining:
            self._join(pair)
        groups = dict.fromkeys(self._groups[pair.left] for pair in joining)
        return [group.ids for group in groups if len(group.ids) > 1]

    def _join(self, pair: Pair) -> None:
        small, large = sorted(map(self._group_of, pair[:2]), key=lambda group: len(group.ids))
        if small is not large and self._can_join(small, large, pair):
            large.ids |= small.ids
            large.unlike |= small.unlike
            large.barred |= small.barred
            self._groups.update(dict.fromkeys(small.ids, large))

    def _can_join(self, small: _Group, large: _Group, pair: Pair) -> bool:
        if small.barred & large.ids or len(small.unlike | large.unlike) > MAX_UNLIKE_RECORDS:
            return False
        scored = {_likeness(self._records[key]) for key in pair[:2]}
        return all(
            self._suit(small.unlike[ours], large.unlike[theirs])
            for ours, theirs in product(small.unlike, large.unlike)
            if ours != theirs and {ours, theirs} != scored
        )

    def _suit(self, one: str, other: str) -> bool:
        asked, held = sorted(map(self._dossier, (one, other)), key=lambda known: known.fullness)
        findings = compare(asked, held, self._comparer)
        if dossiers.are_related(asked, held) or findings.comparison.evidence.years_differ:
            return False
        odds = Scorer.shipped().first_odds(np.array([findings.row()], np.float32))
        return bool(odds[0] > CEILING)

    def _group_of(self, key: str) -> _Group:
        if key not in self._groups:
            self._groups[key] = _Group({key}, {_likeness(self._records[key]): key}, set())
        return self._groups[key]

    def _read(self, key: str) -> Dossier:
        return dossiers.dossier_of(self._records[key], self._comparer, self._fillers)


def _common_identifiers(records: Iterable[Record]) -> frozenset[int]:
    entries = (entry_of(record) for record in records if record.identifiers)
    holders = Counter(identifier_code(one, known) for one in entries for known in one.identifiers)
    return frozenset(code for code, count in holders.items() if count > MAX_IDENTIFIED)


def _likeness(record: Record) -> tuple[object, ...]:
    """The same for copies, one of which can answer for all."""
    facts = record.name, record.birth, record.death, record.dates, record.place
    return (
        *facts,
        *record.variants,
        record.extra.get("thesaurus"),
        bool(record.relations) and record.id,
    )
