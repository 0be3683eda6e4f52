"""The words of one type of record: how rare each is, and which others it could be meant for."""

import math
from functools import cached_property

from coteja.analyzers.entity import EntityType
from coteja.analyzers.equivalents import Equivalents, shares_of_common_names
from coteja.analyzers.memo import cached_method
from coteja.analyzers.text.stems import ENDINGS, stem
from coteja.indexing.search.keys import SCOPES
from coteja.indexing.search.vocabulary import AS_FORENAME, AS_SURNAME, Vocabulary
from coteja.reconcile.matching.neighbours import Neighbours

# A file's counts are blended with those of this many imagined records, in which the common names
# and words are common: twenty records cannot tell García from Zumalacárregui.
PRIOR_RECORDS = 1_000
PRIOR_SHARE_LISTED, PRIOR_SHARE_UNLISTED = 3e-3, 1e-4
# The fewer records hold a word, the likelier it is misspelt. Up to each number of holders: how
# similar its neighbours must be, and how many of them are tried.
DOUBT = ((0, 0.6, 12), (4, 0.65, 8), (40, 0.74, 5), (math.inf, 0.8, 3))
MAX_COMPLETIONS = 4
SURE_SHARE, LEAST_WITNESSES = 0.9, 3  # of the inverted headings that have a word
_CACHED_WORDS = 1 << 16

Options = tuple[tuple[str, float], ...]


class Lexicon:
    """A town competes with towns: however many persons are called Soria, it stays a rare word."""

    def __init__(
        self, vocabulary: Vocabulary, entity_type: EntityType, equivalents: Equivalents
    ) -> None:
        self.type, self.equivalents = entity_type, equivalents
        self.personal = entity_type in ("person", "family")
        self.scope = SCOPES[entity_type]
        self.counts = vocabulary.counts_of(entity_type)
        self.records = vocabulary.records_of(entity_type)
        self.log_size = math.log(self.records + PRIOR_RECORDS)
        self.weight = cached_method(self._weight, _CACHED_WORDS)
        self.options = cached_method(self._options, _CACHED_WORDS)

    def is_forename(self, sound: str) -> bool | None:
        """What the file's inverted headings say of a word; None if they are few, or disagree."""
        given = self.counts.get(AS_FORENAME + sound, 0)
        total = given + self.counts.get(AS_SURNAME + sound, 0)
        if total < LEAST_WITNESSES or max(given, total - given) < SURE_SHARE * total:
            return None
        return 2 * given > total

    def _weight(self, sound: str) -> float:
        """How much agreeing on this word says: minus the logarithm of its share of the records."""
        if len(sound) == 1 and sound.isalpha():
            return 2.5
        prior = shares_of_common_names().get(sound)
        if prior is None:
            listed = self.equivalents.lines_of(sound, False)
            prior = PRIOR_SHARE_LISTED if listed else PRIOR_SHARE_UNLISTED
        return self.log_size - math.log(max(self.counts.get(sound, 0), 1) + PRIOR_RECORDS * prior)

    def _options(self, sound: str) -> Options:
        """The file's words that this one may stand for, with their closeness, likeliest first."""
        counts, personal = self.counts, self.personal
        found = self._spelt_alike(sound) if sound.isalpha() and len(sound) > 2 else {}
        relatives = self.equivalents.relatives(sound, personal)
        for word in (sound,) if personal else (sound, *relatives):
            root, closeness = stem(word, personal), 0.9 if word == sound else 0.7
            for ending in ("", *ENDINGS[personal]):
                if (inflected := root + ending) in counts and closeness > found.get(inflected, 0):
                    found[inflected] = closeness
        for other, link in relatives.items():
            if other in counts:
                found[other] = 0.6 if link == "synonym" else 0.85
        found.pop(sound, None)
        others = sorted(found.items(), key=lambda one: -one[1] - 0.02 * math.log(counts[one[0]]))
        return ((sound, 1.0), *others) if sound in counts else tuple(others)

    def _spelt_alike(self, sound: str) -> dict[str, float]:
        holders = self.counts.get(sound, 0)
        least, most = next((least, most) for up_to, least, most in DOUBT if holders <= up_to)
        if not self.personal:  # towns and terms are misspelt more freely than forenames
            least, most = least - 0.04 * bool(holders), most + most // 2
        similar = self._neighbours.similar(sound, least, most + 1)
        found = {word: min(similarity, 0.92) for word, similarity in similar.items()}
        if not self.personal or holders <= DOUBT[1][0]:
            # A word cut short, or one root with two suffixes: neonatal, neonatología.
            longer = self._neighbours.beginning_with(sound[:5])
            longer.sort(key=self.counts.__getitem__, reverse=True)
            found = dict.fromkeys(longer[:MAX_COMPLETIONS], 0.6) | found
        return found

    @cached_property
    def _neighbours(self) -> Neighbours:
        return Neighbours(word for word in self.counts if word.isalpha() and word.islower())
