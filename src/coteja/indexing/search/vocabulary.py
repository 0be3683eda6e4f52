"""What the file says of its own words.

How many records of a type hold each: agreeing on García says little. Which of them its inverted
headings have as forenames, and which as surnames. And how its variants abbreviate them.
"""

import re
from collections import Counter
from collections.abc import Iterator

import msgspec
from rapidfuzz.distance import LCSseq

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import DOUBTFUL, FORENAME
from coteja.analyzers.text.folding import fold
from coteja.indexing.search.entry import Entry, Form
from coteja.indexing.search.keys import SCOPES, type_key

# Before a word's sound, in a tally.
AS_FORENAME, AS_SURNAME = "(", ")"
_SHORT_FOR = ">"
_SCOPE_LETTERS = "".join(SCOPES.values())
_BEFORE_A_STOP = re.compile(r"[^\W\d]{2,}(?=\.)").findall


class Vocabulary(msgspec.Struct):
    """Kept with the index, so that every engine, shard and reader weighs words alike."""

    revision: int  # of the store, when it was counted
    records: int
    words: dict[str, int]  # as `tallied` gives them

    @classmethod
    def of(cls, revision: int, records: int, counts: Counter[str]) -> "Vocabulary":
        return cls(revision, records, {word: count for word, count in counts.items() if count > 0})

    def records_of(self, entity_type: EntityType) -> int:
        return self.words.get(type_key(entity_type), 0)

    def counts_of(self, entity_type: EntityType) -> dict[str, int]:
        """By a word's sound, how many records of this type hold it."""
        if scope := SCOPES[entity_type]:
            return {word[1:]: count for word, count in self.words.items() if word[0] == scope}
        return self.words  # the keys of persons have no scope, and no other looks like one

    def counts_in_all(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for word, count in self.words.items():
            if word[0].isalnum():
                counts[word.lstrip(_SCOPE_LETTERS)] += count
        return counts

    def abbreviations(self) -> tuple[tuple[str, ...], ...]:
        """The sounds of a full word and of its short form."""
        pairs = sorted(word for word in self.words if word[0] == _SHORT_FOR)
        return tuple(tuple(pair[1:].split(_SHORT_FOR)) for pair in pairs)


def tallied(entry: Entry, sounds: set[str]) -> list[str]:
    """All that a live record adds to the vocabulary, given its `sounds_of`."""
    scope, heading = SCOPES[entry.type], entry.forms[0]
    words = [type_key(entry.type), *([scope + sound for sound in sounds] if scope else sounds)]
    if entry.type == "person" and "," in entry.name:
        layout = layout_of(heading.roles)
        if 0 < layout.forenames < len(layout.core) and DOUBTFUL not in heading.roles:
            for at, role in zip(layout.core, layout.core_roles, strict=True):
                words.append((AS_FORENAME if role == FORENAME else AS_SURNAME) + heading.sounds[at])
    for variant in entry.forms[1:]:
        if "." in variant.text:
            words += _abbreviations(variant, heading)
        if "." in heading.text:
            words += _abbreviations(heading, variant)
    return words


def _abbreviations(short: Form, full: Form) -> Iterator[str]:
    """A word before a stop, where the other name has one word of its own with those letters."""
    for word in map(fold, _BEFORE_A_STOP(short.text)):
        if word in short.words and word not in full.words:
            fuller = [
                sound
                for other, sound in zip(full.words, full.sounds, strict=True)
                if other[0] == word[0]
                and other not in short.words
                and LCSseq.similarity(word, other) == len(word) < len(other) - 1
            ]
            if len(fuller) == 1:
                yield _SHORT_FOR.join(("", fuller[0], short.sounds[short.words.index(word)]))


pack_vocabulary = msgspec.msgpack.Encoder().encode
unpack_vocabulary = msgspec.msgpack.Decoder(Vocabulary).decode
