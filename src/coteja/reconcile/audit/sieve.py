"""A cheap first opinion of the names that met, worked out over arrays by a small fitted model."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from coteja.analyzers.entity import EntityType
from coteja.reconcile.audit.arrays import Floats, Integers, spans
from coteja.reconcile.audit.blocks import Meetings
from coteja.reconcile.audit.readings import Readings
from coteja.reconcile.audit.sketches import NO_YEAR, Sketches
from coteja.reconcile.matching.model import Model
from coteja.reconcile.matching.weighing.circumstances import APPROXIMATE_SLACK

SIEVE_MODEL = Path(__file__).with_name("sieve_model.json")
# How alike two words are: read as one, an initial and its word, and the least that counts.
READ_ALIKE, INITIAL, LEAST_ALIKE = 0.85, 0.6, 0.55


class Cover(NamedTuple):
    """How much of one name the other has. Weights are the lexicon's."""

    covered: Floats  # the share of its weight
    paired_weight: Floats
    extra: Floats  # words
    extra_weight: Floats
    weakest: Floats  # the likeness of its least alike word that has a partner
    first: Floats  # and that of its first word,
    surname: Floats  # of its first after the forenames
    last: Floats  # and of its last
    words: Floats
    forenames: Floats
    notes: Floats
    variant: Floats
    dated: Floats


SIEVE_FEATURES = (
    *("likeness", "shared", "cosine", "containment", "surprise", "names"),
    *("years_agree", "years_differ", "places", "ordinals", "acronym", "joined"),
    *("personal", "corporate", "place"),
    *(f"{side}_{name}" for side in ("more", "less") for name in Cover._fields),
)


@cache
def shipped_sieve() -> Model:
    return Model.load(SIEVE_MODEL, SIEVE_FEATURES)


@dataclass(frozen=True)
class Sieve:
    entity_type: EntityType
    sketches: Sketches
    readings: Readings

    def years(self, met: Meetings) -> tuple[Integers, Integers]:
        """How many of their years agree, and how many are far apart."""
        agree, differ = np.zeros((2, len(met.name)), np.int64)
        for years in (self.sketches.birth, self.sketches.death):
            ours, theirs = years[met.name], years[met.other]
            known = np.minimum(ours, theirs) != NO_YEAR
            agree += known & (ours == theirs)
            differ += known & (np.abs(ours - theirs) > APPROXIMATE_SLACK)
        return agree, differ

    def rows(self, met: Meetings) -> Floats:
        """The values of `SIEVE_FEATURES`, which are the same whichever name comes first."""
        sketches, count = self.sketches, len(met.name)
        one, other = (np.array(cover, np.float32) for cover in self._covers(met))
        swapped = (one[0] < other[0]) | (one[0] == other[0]) & (one[1:].sum(0) > other[1:].sum(0))
        names = np.log(len(sketches.record) + 1_000)
        types = ("person", "family"), ("corporate",), ("place",)
        columns = (
            _similarity(sketches.text[met.name], sketches.text[met.other]),
            *(np.log(met.shared), np.sqrt(met.cosine), np.sqrt(met.containment)),
            *(np.minimum(one[1], other[1]) - names, np.full(count, names)),
            *self.years(met),
            *(_agreement(known, met) for known in (sketches.place, sketches.ordinal)),
            *(_agreement(known, met) > 0 for known in (sketches.acronym, sketches.joined)),
            *(np.full(count, self.entity_type in kinds) for kinds in types),
            *np.where(swapped, other, one),
            *np.where(swapped, one, other),
        )
        return np.ascontiguousarray(np.array(columns, np.float32).T)

    def _covers(self, met: Meetings) -> tuple[Cover, Cover]:
        """Set each word against each of the other name's, and keep its best likeness."""
        start, size, word = self.sketches.start, self.sketches.size, self.sketches.word
        pair, ours = spans(start[met.name], size[met.name])
        theirs, their_size = spans(start[met.other], size[met.other])[1], size[met.other]
        left, right = spans((np.cumsum(their_size) - their_size)[pair], their_size[pair])
        ours, theirs, root = word[ours], word[theirs], self.readings.roots[:, 0]
        same = root[ours][left] == root[theirs][right]
        our_best, their_best = np.zeros(len(ours), np.float32), np.zeros(len(theirs), np.float32)
        our_best[left[same]] = their_best[right[same]] = 1
        unpaired = (our_best[left] == 0) & (their_best[right] == 0)
        left, right = left[unpaired], right[unpaired]
        likeness = self._likeness(ours[left], theirs[right])
        np.maximum.at(our_best, left, likeness)
        np.maximum.at(their_best, right, likeness)
        return self._cover(met.name, ours, our_best), self._cover(met.other, theirs, their_best)

    def _likeness(self, one: Integers, other: Integers) -> Floats:
        roots, initial, letters = self.readings.roots, self.readings.initial, self.readings.letters
        ours, theirs = roots[one], roots[other]
        spelt = _similarity(letters[one], letters[other])
        read = (ours == theirs[:, :1]).any(axis=1) | (theirs == ours[:, :1]).any(axis=1)
        read |= (ours[:, 1] == theirs[:, 1]) & (ours[:, 1] != 0)
        shortened = (ours[:, 0] == initial[other]) | (theirs[:, 0] == initial[one])
        best = np.maximum(np.where(read, READ_ALIKE, INITIAL * shortened), spelt)
        return np.asarray(best * (best >= LEAST_ALIKE), np.float32)

    def _cover(self, names: Integers, words: Integers, best: Floats) -> Cover:
        sketches, weight = self.sketches, self.readings.weight[words]
        size, forenames = sketches.size[names], sketches.forenames[names]
        first = np.cumsum(size) - size
        paired = np.add.reduceat(weight * best, first)
        columns = (
            paired / np.maximum(np.add.reduceat(weight, first), 1e-3),
            paired,
            np.add.reduceat(best == 0, first),
            np.add.reduceat(weight * (best == 0), first),
            np.minimum.reduceat(np.where(best > 0, best, 1), first),
            *(best[first], best[first + np.minimum(forenames, size - 1)], best[first + size - 1]),
            *(size, forenames, np.minimum(sketches.notes[names], 2), sketches.is_variant[names]),
            np.maximum(sketches.birth[names], sketches.death[names]) != NO_YEAR,
        )
        return Cover._make(columns)


def _similarity(one: np.ndarray, other: np.ndarray) -> Floats:
    similarity = cpdist(one.tolist(), other.tolist(), scorer=Indel.normalized_similarity)
    return np.asarray(similarity, np.float32)


def _agreement(values: Integers, met: Meetings) -> Integers:
    """1 if equal, -1 if not, and 0 if either is missing."""
    ours, theirs = values[met.name], values[met.other]
    return np.asarray(np.where(ours == theirs, 1, -1) * ((ours != 0) & (theirs != 0)))
