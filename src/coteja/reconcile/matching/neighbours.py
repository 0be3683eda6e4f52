"""Find the words that are spelt much like one, in the same time however many there are."""

import re
from bisect import bisect_left
from collections.abc import Iterable

from rapidfuzz import process
from rapidfuzz.distance import OSA

from coteja.analyzers.text.stems import loose, loosened
from coteja.reconcile.matching.words import blended

# Words that are spelt much alike share their start, their end or their consonants, so they lie
# close in one of a few orders. So many are read on each side.
REACH = 60
LEAST_STRICT = 0.5
_VOWELS = re.compile("[aeiou]")
_AFTER_LETTERS = "{"


class _Order:
    """Sounds, sorted by a key of each."""

    def __init__(self, sounds: list[str], keys: list[str], shared: int) -> None:
        positions = sorted(range(len(keys)), key=keys.__getitem__)
        self._sounds, self._keys = ([each[at] for at in positions] for each in (sounds, keys))
        self._shared = shared

    def around(self, key: str) -> list[str]:
        """The nearest to a key, of those that begin with its first few letters."""
        keys, start = self._keys, key[: self._shared]
        at = bisect_left(keys, key)
        first = bisect_left(keys, start, max(at - REACH, 0), at)
        last = bisect_left(keys, start + _AFTER_LETTERS, at, min(at + REACH, len(keys)))
        return self._sounds[first:last]


class Neighbours:
    def __init__(self, sounds: Iterable[str]) -> None:
        self._sounds = ordered = sorted(sounds)
        keys = loosened(ordered)
        self._loose = dict(zip(ordered, keys, strict=True))
        self._by_start, self._by_loose_start = _Order(ordered, ordered, 2), _Order(ordered, keys, 2)
        self._by_end = _Order(ordered, [key[::-1] for key in keys], 3)
        self._by_consonants = _Order(ordered, list(map(_consonants, keys)), 3)

    def similar(self, sound: str, least: float, most: int) -> dict[str, float]:
        """The closest words, each with its similarity, from `least` to 1."""
        key, measure, loose_of = loose(sound), OSA.normalized_similarity, self._loose
        near = {
            *self._by_start.around(sound),
            *self._by_loose_start.around(key),
            *self._by_end.around(key[::-1]),
            *self._by_consonants.around(_consonants(key)),
        }
        cutoff = max(LEAST_STRICT, least - 0.2)
        hits = process.extract(sound, list(near), scorer=measure, score_cutoff=cutoff, limit=None)
        ranked = sorted(
            [(-blended(strict, measure(key, loose_of[word])), word) for word, strict, _ in hits]
        )
        return {word: -distance for distance, word in ranked[:most] if -distance >= least}

    def beginning_with(self, start: str) -> list[str]:
        first = bisect_left(self._sounds, start)
        last = bisect_left(self._sounds, start + _AFTER_LETTERS, first)
        return self._sounds[first : min(last, first + 2 * REACH)]


def _consonants(key: str) -> str:
    return _VOWELS.sub("", key)
