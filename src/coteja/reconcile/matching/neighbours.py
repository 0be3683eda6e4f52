"""Find the words that are spelt much like one, in the same time however many there are."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable

from rapidfuzz import process
from rapidfuzz.distance import OSA

from coteja.analyzers.text.stems import loose, loosened

# Words that are spelt much alike share their start, their end or their consonants, so they lie
# close in one of three orders. So many are read on each side.
REACH = 70
_VOWELS = re.compile("[aeiou]")
_AFTER_LETTERS = "{"


class Neighbours:
    def __init__(self, sounds: Iterable[str]) -> None:
        self._sounds = sorted(sounds)
        self._by_key: dict[str, list[str]] = defaultdict(list)
        for key, sound in zip(loosened(self._sounds), self._sounds, strict=True):
            self._by_key[key].append(sound)
        self._by_start = sorted(self._by_key)
        self._by_end = sorted(self._by_start, key=_backwards)
        self._by_consonants = sorted(self._by_start, key=_consonants)
        self._ends = list(map(_backwards, self._by_end))
        self._skeletons = list(map(_consonants, self._by_consonants))

    def similar(self, sound: str, least: float, most: int) -> dict[str, float]:
        """The closest words, each with its similarity, from `least` to 1."""
        key = loose(sound)
        near = {
            *self._by_start[_around(self._by_start, key, 2)],
            *self._by_end[_around(self._ends, _backwards(key), 3)],
            *self._by_consonants[_around(self._skeletons, _consonants(key), 3)],
        }
        hits = process.extract(
            key, list(near), scorer=OSA.normalized_similarity, score_cutoff=least, limit=None
        )
        closest = sorted([(-similarity, other) for other, similarity, _ in hits])[:most]
        return {word: -distance for distance, other in closest for word in self._by_key[other]}

    def beginning_with(self, start: str) -> list[str]:
        first = bisect_left(self._sounds, start)
        last = bisect_left(self._sounds, start + _AFTER_LETTERS, first)
        return self._sounds[first : min(last, first + 2 * REACH)]


def _around(ordered: list[str], key: str, shared: int) -> slice:
    """The nearest to a key, of those that begin with so many of its letters."""
    at = bisect_left(ordered, key)
    first = bisect_left(ordered, key[:shared], max(at - REACH, 0), at)
    end = min(at + REACH, len(ordered))
    return slice(first, bisect_left(ordered, key[:shared] + _AFTER_LETTERS, at, end))


def _backwards(key: str) -> str:
    return key[::-1]


def _consonants(key: str) -> str:
    return _VOWELS.sub("", key)
