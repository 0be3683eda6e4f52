"""The words of this file: how rare each is, and which others it could be meant for."""

import math
import re
from bisect import bisect_right
from collections import defaultdict
from functools import cached_property
from itertools import islice
from operator import itemgetter

from rapidfuzz import process
from rapidfuzz.distance import OSA

from coteja.analyzers.equivalents import Equivalents, shares_of_common_names
from coteja.analyzers.memo import cached_method
from coteja.analyzers.text.stems import ENDINGS, loose, stem
from coteja.indexing.search.vocabulary import Vocabulary

# A file's counts are blended with those of this many imagined records, in which the common names
# and words are common: twenty records cannot tell García from Zumalacárregui.
PRIOR_RECORDS = 1_000
PRIOR_SHARE_LISTED, PRIOR_SHARE_UNLISTED = 3e-3, 1e-4
# Up to this size every word is a possible misspelling, and is compared with every other.
SMALL_FILE = 60_000
MAX_NEIGHBOURS = 10
# In a larger file, a word that one record in so many holds is taken to be spelt right.
COMMON_SHARE = 1_000
# And a rarer one may be a misprint only of a word that so many times as many records hold.
COMMONER = 8
_VOWELS = re.compile("[aeiou]")
_CACHED_WORDS = 1 << 16

Shelf = tuple[list[str], list[int]]  # words, the rarest first, and their counts
_EMPTY_SHELF: Shelf = ([], [])


class Lexicon:
    def __init__(self, vocabulary: Vocabulary, equivalents: Equivalents) -> None:
        self.vocabulary, self.equivalents = vocabulary, equivalents
        self.counts = vocabulary.words
        self.records = vocabulary.records
        self.small = self.records <= SMALL_FILE
        self.log_size = math.log(self.records + PRIOR_RECORDS)
        self.weight = cached_method(self._weight, _CACHED_WORDS)
        self.options = cached_method(self._options, _CACHED_WORDS)

    def _weight(self, sound: str) -> float:
        """How much agreeing on this word says: minus the logarithm of its share of the records."""
        if len(sound) == 1 and sound.isalpha():
            return 2.5
        prior = shares_of_common_names().get(sound)
        if prior is None:
            listed = self.equivalents.lines_of(sound, False)
            prior = PRIOR_SHARE_LISTED if listed else PRIOR_SHARE_UNLISTED
        return self.log_size - math.log(max(self.counts.get(sound, 0), 1) + PRIOR_RECORDS * prior)

    def _options(self, sound: str, personal: bool) -> tuple[tuple[str, float], ...]:
        """The sounds to look under, each with its closeness: this one, then others in the file."""
        found = self._neighbours(sound, personal) if sound.isalpha() and len(sound) > 2 else {}
        relatives = self.equivalents.relatives(sound, personal)
        for word in (sound, *relatives) if self.small and not personal else (sound,):
            for inflected in self._inflections(word, personal):
                found[inflected] = max(found.get(inflected, 0), 0.9 if word == sound else 0.7)
        for other, link in relatives.items():
            if other in self.counts:
                found[other] = 0.6 if link == "synonym" else 0.85
        found.pop(sound, None)
        if not self.small:
            found = self._likelier(sound, found)
        return ((sound, 1.0), *found.items())

    def _likelier(self, sound: str, found: dict[str, float]) -> dict[str, float]:
        """In a large file, only the few alternatives that are far commoner than the word itself."""
        least = COMMONER * self.counts.get(sound, 0)
        commonest = sorted(found, key=lambda other: (-self.counts[other], other))[:3]
        return {other: found[other] for other in commonest if self.counts[other] > least}

    def _inflections(self, sound: str, personal: bool) -> list[str]:
        if personal and not self.small:
            return []
        root = stem(sound, personal)
        return [word for end in ("", *ENDINGS[personal]) if (word := root + end) in self.counts]

    def _neighbours(self, sound: str, personal: bool) -> dict[str, float]:
        if self.small:
            return self._similar(sound, MAX_NEIGHBOURS * (1 if personal else 2))
        if self.counts.get(sound, 0) * COMMON_SHARE > self.records:
            return {}
        least, near = COMMONER * self.counts.get(sound, 0), []
        for length in range(len(sound) - 1, len(sound) + 2):
            for shelf in _ends(sound, length):
                words, counts = self._by_ends.get(shelf, _EMPTY_SHELF)
                near += words[bisect_right(counts, least) :]
        hits = process.extract(sound, near, scorer=OSA.distance, score_cutoff=1, limit=None)
        return {word: 0.85 for word, _, _ in hits}

    def _similar(self, sound: str, most: int) -> dict[str, float]:
        asked = loose(sound)
        words: dict[str, str] = {}
        for shelf in _parts(asked):
            words |= self._by_parts.get(shelf, {})
        hits = process.extract(
            asked, words, scorer=OSA.normalized_similarity, score_cutoff=0.6, limit=most
        )
        found = {word: min(similarity, 0.92) for _, similarity, word in hits}
        # One root with two suffixes: neonatal, neonatología.
        kin = (word for word in self._by_parts.get(asked[:2], ()) if word.startswith(sound[:5]))
        return dict.fromkeys(islice(kin, MAX_NEIGHBOURS if sound[4:] else 0), 0.6) | found

    @cached_property
    def _by_parts(self) -> dict[str, dict[str, str]]:
        """Words that are spelt much alike share their start, their end or their consonants."""
        shelves: dict[str, dict[str, str]] = defaultdict(dict)
        for word in sorted(word for word in self.counts if word.isalpha() and len(word) > 1):
            for shelf in _parts(loose(word)):
                shelves[shelf][word] = loose(word)
        return shelves

    @cached_property
    def _by_ends(self) -> dict[tuple[int, str], Shelf]:
        shelves: dict[tuple[int, str], Shelf] = defaultdict(lambda: ([], []))
        for word, count in sorted(self.counts.items(), key=itemgetter(1)):
            for shelf in _ends(word, len(word)):
                shelves[shelf][0].append(word)
                shelves[shelf][1].append(count)
        return shelves


def _parts(key: str) -> tuple[str, str, str]:
    return key[:2], "$" + key[-3:], "-" + _VOWELS.sub("", key)[:3]


def _ends(word: str, length: int) -> tuple[tuple[int, str], tuple[int, str]]:
    """Of a word of this length, one edit leaves the start or the end as it was."""
    start, end = max(2, (length - 1) // 2), max(2, length // 2)
    return (length, word[:start]), (-length, word[-end:])
