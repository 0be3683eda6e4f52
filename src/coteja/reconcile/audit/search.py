"""Go through the file for likely duplicates: read, pair, compare and score."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np

from coteja.analyzers.entity import EntityType
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.parallel import map_tasks
from coteja.indexing.store.decisions import current_verdicts
from coteja.indexing.store.pairs import Pair
from coteja.language import _, pgettext
from coteja.progress import Progress, silent
from coteja.reconcile.audit.arrays import Floats, Integers, decoded
from coteja.reconcile.audit.ceilings import told_apart
from coteja.reconcile.audit.details import weight_of_details
from coteja.reconcile.audit.examination import Examiner, Exclusions, Suspect
from coteja.reconcile.audit.readings import Readings, reader
from coteja.reconcile.audit.scoring import Scorer
from coteja.reconcile.audit.shortlist import common_identifiers, shortlist
from coteja.reconcile.audit.sieve import Sieve
from coteja.reconcile.audit.sketches import Sketches, sketcher
from coteja.reconcile.audit.standing import chance

Task = TypeVar("Task")
Result = TypeVar("Result")

BATCH = 2_000  # records to read, or pairs to compare
BATCHES_PER_PROCESS = 4  # fewer do not repay starting one


@dataclass(frozen=True)
class Shortlisted:
    codes: Integers
    twins: Integers  # by a record's position
    exclusions: Exclusions


@dataclass(frozen=True)
class DuplicateSearch:
    authority: AuthorityFile
    entity_type: EntityType | None = None
    processes: int = 1
    progress: Progress = silent

    def pairs(self, min_score: float, touching: Collection[int] | None = None) -> list[Pair]:
        """The best first: all of them, or those with a record at one of some positions."""
        found = [
            scored
            for sieve in self.sieves()
            for scored in self._scored(self.shortlisted(sieve), min_score, touching)
        ]
        return [pair for _, pair in sorted(found, key=lambda scored: -scored[0])]

    def _scored(
        self, listed: Shortlisted, min_score: float, touching: Collection[int] | None
    ) -> list[tuple[float, Pair]]:
        """Pairs of one type, each after its log odds."""
        codes = listed.codes if touching is None else _around(listed.codes, touching)
        batches = [codes[at : at + BATCH] for at in range(0, len(codes), BATCH)]
        examine = partial(Examiner, exclusions=listed.exclusions)
        results = list(self._spread(examine, batches, _("Comparing")))
        suspects = [suspect for found, _rows in results for suspect in found]
        if not suspects:
            return []
        odds = _log_odds(suspects, np.concatenate([rows for _found, rows in results]), listed.twins)
        scores = (100 * chance(odds).astype(float)).round(1).tolist()
        return [
            (float(odds[at]), suspects[at].pair._replace(score=scores[at]))
            for at in range(len(suspects))
            if scores[at] >= min_score
            and (touching is None or any(number in touching for number in suspects[at].numbers))
        ]

    def sieves(self) -> Iterator[Sieve]:
        """The names of each type of entity, which meet no other type's."""
        end = self.authority.store.size() + 1
        batches = [range(at, min(at + BATCH, end)) for at in range(0, end, BATCH)]
        parts = defaultdict(list)
        sketch = partial(sketcher, entity_type=self.entity_type)
        for by_type in self._spread(sketch, batches, _("Reading")):
            for entity_type, part in by_type.items():
                parts[entity_type].append(part)
        for entity_type in sorted(parts):
            sketches = Sketches.gathered(parts.pop(entity_type))
            if sketches.sounds:
                yield Sieve(entity_type, sketches, self._readings(sketches, entity_type))

    def shortlisted(self, sieve: Sieve) -> Shortlisted:
        store, sketches = self.authority.store, sieve.sketches
        twins = -np.arange(store.size() + 1)
        twins[sketches.record] = sketches.twin
        verdicts = current_verdicts(store)
        different = frozenset(pair for pair in verdicts if verdicts[pair] == "different")
        years = map(sketches.common_years, (sketches.birth, sketches.death))
        exclusions = Exclusions(different, common_identifiers(sketches), *years)
        return Shortlisted(shortlist(sieve, self.processes, self.progress), twins, exclusions)

    def _readings(self, sketches: Sketches, entity_type: EntityType) -> Readings:
        in_heading = np.zeros(len(sketches.sounds), bool)
        of_variant = np.repeat(sketches.is_variant, sketches.size + sketches.notes)
        in_heading[sketches.word[~of_variant]] = True
        words = list(zip(sketches.sounds, in_heading.tolist(), strict=True))
        batches = [words[at : at + BATCH] for at in range(0, len(words), BATCH)]
        read = partial(reader, entity_type=entity_type)
        return Readings.gathered(
            list(self._spread(read, batches, pgettext("progress", "Spelling")))
        )

    def _spread(
        self,
        prepare: Callable[[AuthorityFile], Callable[[Task], Result]],
        batches: Sequence[Task],
        label: str,
    ) -> Iterable[Result]:
        processes = min(self.processes, len(batches) // BATCHES_PER_PROCESS)
        results = map_tasks(prepare, batches, self.authority, processes)
        return self.progress(results, label, len(batches))


def _around(codes: Integers, numbers: Collection[int]) -> Integers:
    """The pairs of some records, and those of their neighbours, among which they have to stand."""
    ends = np.column_stack(decoded(codes))
    neighbours = ends[np.isin(ends, list(numbers)).any(axis=1)]
    return codes[np.isin(ends, neighbours).any(axis=1)]


def _log_odds(suspects: list[Suspect], rows: Floats, twins: Integers) -> Floats:
    ends = np.array([suspect.numbers for suspect in suspects])
    odds = Scorer.shipped().final_odds(rows, ends, twins)
    weight = weight_of_details([suspect.agreements for suspect in suspects], odds)
    # Brothers shot on one day agree on every column: that must not outweigh their forenames.
    in_conflict = told_apart(rows) | [suspect.in_conflict for suspect in suspects]
    return odds + np.where(in_conflict, np.minimum(weight, 0), weight)
