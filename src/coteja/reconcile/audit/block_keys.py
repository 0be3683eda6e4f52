"""The keys that put a name in blocks with its possible duplicates.

They are the matcher's kinds of key, as numbers, so that a whole file's are made at once: a compound
key is the sum of its parts. A word is a key by itself only if few records hold it, and only a rare
one has many readings, so a name of common words has a few compound keys and no more.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from coteja.reconcile.audit.arrays import Flags, Integers, code, spans
from coteja.reconcile.audit.readings import MAX_READINGS, Readings
from coteja.reconcile.audit.sketches import NO_YEAR, Sketches

MAX_HOLDERS = 80  # of a word that is a key by itself
# What sharing a key is worth, beside how rare the key is.
WHOLE, COMPOUND, WORD, NOTE = 1.0, 0.7, 1.0, 0.5
DOUBTFUL = 0.7  # multiplies it for each word that is read as another
_SPREAD = 0x9E3779B1  # so that years, added up, do not collide


class Keys(NamedTuple):
    name: Integers
    key: Integers
    worth: float


def block_keys(sketches: Sketches, readings: Readings) -> Iterator[Keys]:
    maker = _KeyMaker(sketches, readings)
    yield from maker.whole_names()
    yield from maker.word_pairs()
    yield from maker.circumstances()
    yield from maker.rare_words()


class _KeyMaker:
    """Its arrays have a row for each word of each name."""

    def __init__(self, sketches: Sketches, readings: Readings) -> None:
        self._sketches, self._readings, self._word = sketches, readings, sketches.word
        self._name, at = spans(sketches.start, sketches.size + sketches.notes)
        self._place = at - sketches.start[self._name]  # in its name
        self._core = self._place < sketches.size[self._name]

    def whole_names(self) -> Iterator[Keys]:
        sketches, names = self._sketches, np.arange(len(self._sketches.record))
        roots = self._readings.roots[self._word, 0] * self._core
        yield Keys(names, np.add.reduceat(roots, sketches.start) + code("="), WHOLE)
        yield Keys(names, sketches.joined + code("_"), WORD)
        for column, mark in ((sketches.acronym, 0), (sketches.ordinal, roots[sketches.start])):
            yield Keys(names[column != 0], (column * _SPREAD + mark)[column != 0], WORD)

    def word_pairs(self) -> Iterator[Keys]:
        """Words at most two apart, and the first with any; but never two forenames."""
        place, forenames = self._place, self._sketches.forenames[self._name]
        later = self._core & (place >= forenames)
        for gap in (1, 2):
            at = np.flatnonzero(later & (place >= gap))
            yield from self._pairs(at - gap, at, COMPOUND)
        for flags, worth in ((later & (place > 2), COMPOUND), (~self._core, NOTE)):
            at = np.flatnonzero(flags)
            yield from self._pairs(at - place[at], at, worth)
        at = np.flatnonzero((forenames > 0) & later & (place == forenames))
        initial = self._readings.initial[self._word[at - place[at]]]  # J. García
        yield Keys(self._name[at], initial + self._readings.roots[self._word[at], 0], NOTE)

    def circumstances(self) -> Iterator[Keys]:
        """The start of each word, with a year or with the place."""
        sketches = self._sketches
        year = np.where(sketches.birth == NO_YEAR, sketches.death, sketches.birth)
        starts = self._readings.start[self._word]
        for values, missing in ((year, NO_YEAR), (sketches.place, 0)):
            at = np.flatnonzero(self._core & (values != missing)[self._name])
            yield Keys(self._name[at], values[self._name[at]] * _SPREAD + starts[at], COMPOUND)

    def rare_words(self) -> Iterator[Keys]:
        rare = self._readings.holders[self._word] <= MAX_HOLDERS
        rare |= self._sketches.size[self._name] == 1
        for flags, worth in ((self._core, WORD), (~self._core, NOTE)):
            for rank in range(MAX_READINGS):
                at = self._read_as(np.flatnonzero(rare & flags), rank)
                roots = self._readings.roots[self._word[at], rank]
                yield Keys(self._name[at], roots, worth * DOUBTFUL ** bool(rank))

    def _pairs(self, one: Integers, other: Integers, worth: float) -> Iterator[Keys]:
        roots, ours, theirs = self._readings.roots, self._word[one], self._word[other]
        for left, right in product(range(MAX_READINGS), repeat=2):
            if (left + 1) * (right + 1) <= MAX_READINGS:
                read = self._has(left)[ours] & self._has(right)[theirs]
                keys = roots[ours[read], left] + roots[theirs[read], right]
                doubt = DOUBTFUL ** (bool(left) + bool(right))
                yield Keys(self._name[one[read]], keys, worth * doubt)

    def _read_as(self, at: Integers, rank: int) -> Integers:
        return at[self._has(rank)[self._word[at]]]

    def _has(self, rank: int) -> Flags:
        return np.asarray(self._readings.roots[:, rank] != 0)
