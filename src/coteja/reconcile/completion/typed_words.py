"""The words of a half-typed name, and the ways in which each may go on."""

import re
from dataclasses import dataclass
from functools import lru_cache

from coteja.analyzers.grammar.word_kinds import (
    ADDRESSES,
    STOPS,
    kinds_of,
    personal_words,
    plain_words,
)
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import sound
from coteja.indexing.search.completion_keys import LONGEST, SPELT, heard, start_key, whole_key

MAX_WORDS = 12
# Endings that change how the letter before them sounds: c begins ca, ce and cha.
_ENDINGS = ("a", "e", "ha", "la", "ua", "ue", "ya", "ba", "ta")
_SETTLED = re.compile(r"[aeio]h?$|\d").search
_DOTTED_ACRONYM = re.compile(r"(?:[^\W\d]\.){2,}[^\W\d]?").fullmatch


@dataclass(frozen=True, slots=True)
class TypedWord:
    text: str  # folded
    heard: str
    stems: tuple[str, ...]  # how the words that it begins may sound
    last: bool
    optional: bool  # a particle or a form of address, which the heading may lack
    corrections: tuple[str, ...] = ()  # more stems, should it hold a typo

    @property
    def searchable(self) -> bool:
        """A half-typed year has no key: it is only checked in what the other words find."""
        return not (self.optional or (self.last and self.text.isdigit() and len(self.text) < 4))

    @property
    def whole_key(self) -> str:
        return whole_key(self.heard)

    def keys(self) -> list[str]:
        """Every entry with a word that this one begins holds one of these."""
        if self.text.isdigit():
            return [self.whole_key]
        starts = [stem for stem in (*self.stems, *self.corrections) if len(stem) >= SPELT]
        if len(self.text) <= SPELT or any(len(stem) < SPELT for stem in self.stems):
            starts.append(self.text[:SPELT])
        return list(dict.fromkeys(map(start_key, starts)))


def typed_words(text: str) -> list[TypedWord]:
    words = fold(text.replace(".", "") if _DOTTED_ACRONYM(text) else text).split()[:MAX_WORDS]
    return [_typed(word, last=at == len(words)) for at, word in enumerate(words, 1)]


def written_out(text: str) -> str:
    """`Ayto. de Te` as `ayuntamiento de te`."""
    readings = zip(personal_words(text), plain_words(text), strict=True)
    longer = (
        max(one.parts, other.parts, key=lambda parts: len("".join(parts)))
        for one, other in readings
    )
    return " ".join(part for parts in longer for part in parts)


@lru_cache(maxsize=1 << 12)
def _typed(word: str, last: bool) -> TypedWord:
    optional = not last and not kinds_of(word).isdisjoint(STOPS | ADDRESSES)
    word = word[: 4 * LONGEST]
    return TypedWord(word, heard(word), _stems(word), last, optional)


def _stems(word: str) -> tuple[str, ...]:
    if len(word) < SPELT:
        return ()
    stems = {heard(word)}
    if not _SETTLED(word):
        length = len(sound(word))
        stems.update(sound(word + ending)[:-1][:length] for ending in _ENDINGS)
    return shortest(stems)


def shortest(stems: set[str]) -> tuple[str, ...]:
    """Leave out the stems that only continue another."""
    kept: list[str] = []
    for stem in sorted(stems):
        if stem and not (kept and stem.startswith(kept[-1])):
            kept.append(stem)
    return tuple(kept)
