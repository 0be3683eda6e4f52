"""Of all the pairs that meet in a block, choose the few that deserve a full comparison.

Effort follows doubt. A name with a word that few records hold may be misspelt, translated or cut
short, and any resemblance is telling: it looks far and keeps many. A name of common words can only
be told from its namesakes when nearly all of it agrees, and those few are next to it.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from coteja.language import _
from coteja.progress import Progress
from coteja.reconcile.audit.arrays import (
    Floats,
    Integers,
    first_of_each,
    pair_codes,
    places_in_runs,
)
from coteja.reconcile.audit.block_keys import block_keys
from coteja.reconcile.audit.blocks import Blocks, Meetings
from coteja.reconcile.audit.sieve import SIEVE_FEATURES, Sieve, shipped_sieve
from coteja.reconcile.audit.sketches import Sketches

# A name's effort is how far it looks up and down a block, and how many names it hands to the sieve.
MOST_EFFORT, LEAST_EFFORT = 20, 2
HALVING_HOLDERS = 15  # of its rarest word
NEIGHBOURS = 6  # kept for each record,
LAG = 3.5  # unless they are this far behind, in the sieve's log odds,
UNLIKELY = -5.0  # or under this
ALL_BUT_EQUAL = 0.96  # names so alike are never thought unlikely
# An identifier that more records have is that of a collection or a source, or a filler.
MAX_IDENTIFIED = 6
MAX_THREADS = 8
_EFFORT_AT_ONCE = 20_000  # bounds the memory that meetings take


class Neighbourhood:
    """The names of one type of entity, ready to meet."""

    def __init__(self, sieve: Sieve) -> None:
        self._sieve, sketches = sieve, sieve.sketches
        self._record = sketches.record
        self._blocks = Blocks(sketches, block_keys(sketches, sieve.readings))
        rarest = np.minimum.reduceat(sieve.readings.holders[sketches.word], sketches.start)
        effort = MOST_EFFORT * HALVING_HOLDERS / (HALVING_HOLDERS + rarest)
        self._effort = np.maximum(np.ceil(effort), LEAST_EFFORT).astype(np.int64)

    def stretches(self) -> list[range]:
        """Runs of names that take about the same effort, and never part those of one record."""
        spent = np.cumsum(self._effort)
        ends = np.searchsorted(spent, np.arange(0, spent[-1], _EFFORT_AT_ONCE))
        cuts = np.unique(np.searchsorted(self._record, self._record[ends])).tolist()
        return [range(start, stop) for start, stop in pairwise([*cuts, len(spent)])]

    def candidates(self, names: range) -> tuple[Integers, Integers, Floats]:
        """The records whose names share the most keys, with those names' rows for the sieve."""
        met = self._best_by_keys(self._blocks.meetings(names, self._effort))
        return self._record[met.name], self._record[met.other], self._sieve.rows(met)

    def closest(self, names: range) -> Integers:
        """The codes of the pairs of each record with its closest neighbours."""
        record, other, rows = self.candidates(names)
        odds = np.array(shipped_sieve().log_odds(rows), np.float32)
        alike = rows[:, SIEVE_FEATURES.index("likeness")] >= ALL_BUT_EQUAL
        order = np.flatnonzero(alike | (odds > UNLIKELY))
        order = order[np.lexsort((-odds[order], record[order]))]
        order = order[first_of_each((record << 32 | other)[order])]
        record, other, odds = record[order], other[order], odds[order]
        place = places_in_runs(record)
        # The runner-up sets the pace, since the closest may be a mere copy.
        runner_up = odds[np.arange(len(place)) - np.maximum(place - 1, 0)]
        return pair_codes(record, other)[(place < NEIGHBOURS) & (odds >= runner_up - LAG)]

    def _best_by_keys(self, met: Meetings) -> Meetings:
        agree, differ = self._sieve.years(met)
        met = met.where(agree >= differ)  # a year that is far off may be a slip if the other agrees
        place = self._sieve.sketches.place
        ours, theirs = place[met.name], place[met.other]
        elsewhere = (ours != theirs) & (ours != 0) & (theirs != 0)
        merit = np.log(met.shared * met.containment) - 3 * elsewhere
        order = np.argsort(met.name * 100.0 - merit, kind="stable")
        return met.where(order[places_in_runs(met.name) < self._effort[met.name]])


def shortlist(sieve: Sieve, threads: int, progress: Progress) -> Integers:
    """The codes of the pairs of records, sorted."""
    found = list(_sharing_identifiers(sieve.sketches))
    neighbourhood = Neighbourhood(sieve)
    stretches = neighbourhood.stretches()
    with ThreadPoolExecutor(min(threads, MAX_THREADS)) as pool:  # numpy lets them run at once
        found += progress(pool.map(neighbourhood.closest, stretches), _("Pairing"), len(stretches))
    return np.unique(np.concatenate(found))


def common_identifiers(sketches: Sketches) -> frozenset[int]:
    identifiers, holders = np.unique(sketches.identifier, return_counts=True)
    return frozenset(identifiers[holders > MAX_IDENTIFIED].tolist())


def _sharing_identifiers(sketches: Sketches) -> Iterator[Integers]:
    order = np.argsort(sketches.identifier)
    order = order[~np.isin(sketches.identifier[order], list(common_identifiers(sketches)))]
    identifier, record = sketches.identifier[order], sketches.identified[order]
    for gap in range(1, MAX_IDENTIFIED):
        yield pair_codes(record[gap:], record[:-gap])[identifier[gap:] == identifier[:-gap]]
