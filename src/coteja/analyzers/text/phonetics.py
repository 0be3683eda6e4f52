"""Keys that words share when they sound alike."""

import re

import jellyfish

from coteja.analyzers.memo import by_word
from coteja.analyzers.text.numerals import read_numeral
from coteja.analyzers.wordlists import read_rows


class Rewriting:
    """A data file of patterns, each with what replaces it, applied in order."""

    def __init__(self, name: str) -> None:
        self.rules = [(pattern, "".join(rest)) for pattern, *rest in read_rows(name)]
        self._steps = [(re.compile(pattern, re.MULTILINE).sub, new) for pattern, new in self.rules]

    def apply(self, word: str) -> str:
        for substitute, replacement in self._steps:
            word = substitute(replacement, word)
        return word


_SOUNDS = Rewriting("sounds.txt")
SOUND_RULES = _SOUNDS.rules
_LONGEST_SOUND = 40


@by_word
def sound(folded_word: str) -> str:
    """The Spanish key. It keeps the vowels, which are all that tells Mario from María."""
    return _SOUNDS.apply(folded_word)


@by_word
def word_sound(folded_word: str) -> str:
    """The sound by which any word is indexed and compared. Figures stay: 11 is not 1."""
    if number := read_numeral(folded_word):  # nor is XVIII the same as XVII
        return str(number)
    return (sound(folded_word) if folded_word.isalpha() else folded_word)[:_LONGEST_SOUND]


@by_word
def foreign_sound(word: str) -> str:
    """A coarser key, Metaphone, for a folded word of another language: Smith, Smyth."""
    return jellyfish.metaphone(word).lower() or word
