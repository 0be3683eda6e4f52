"""Cut the name of a body into its levels, at the stops that end no abbreviation."""

import re
from collections.abc import Iterator
from functools import lru_cache

from coteja.analyzers.grammar.legal_forms import find_legal_form
from coteja.analyzers.grammar.word_kinds import ADDRESSES, kinds_of, plain_words, words_of_kind
from coteja.analyzers.memo import by_word
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.numerals import read_roman
from coteja.analyzers.text.punctuation import mask_brackets
from coteja.analyzers.wordlists import read_rows

_LEVEL_END = re.compile(r"(?<![^ ])([^ ]++)(?<=\.) (?=([^ ]+))")
_SHORTENED = ADDRESSES | {"shortened"}
# No word begins as Ctro., Mpal. and Pca. do.
_CONTRACTED = re.compile(r"[^aeiouy]+$|ct|mp|pc|pd|pt|jt|mt|nt|vt|cv|cd|fd|stm|dt|dp|sd")
_NEVER_FIRST = frozenset({"de", "del", "y", "e", "i", "para", "en"})


def split_levels(text: str) -> list[str]:
    """`España. Senado` has two levels, and `Hospital Dr. Negrín` one."""
    if ". " not in text:
        return [text]
    ends = list(_level_ends(text))
    starts = [0, *(end + 2 for end in ends)]
    return [text[start:end] for start, end in zip(starts, [*ends, len(text)], strict=True)]


def _level_ends(text: str) -> Iterator[int]:
    masked = mask_brackets(text)
    for match in _LEVEL_END.finditer(masked):
        following = match[2]
        opens = following[0].isalnum() and (not following[0].islower() or text.islower())
        if not opens or _is_shortened(match[1]):
            continue
        if not following.istitle() and following.lower() in _NEVER_FIRST:
            continue
        form = find_legal_form(masked.rstrip("( "))
        if not (form.written and form.last and len(form.name) <= match.end()):
            yield match.end() - 2


@by_word
def _is_shortened(text: str) -> bool:
    if text.endswith("(.") or (len(text) > 2 and text.isupper() and read_roman(text[:-1])):
        return False
    if len(text) <= 3 or "." in text[:-1]:
        return True
    # A word that was expanded is longer than it was written.
    if any(w.kinds & _SHORTENED or len(w.parts[0]) >= len(text) for w in plain_words(text)):
        return True
    last = (fold(text).split() or ["0"])[-1]
    if not last.isalpha() or kinds_of(last):
        return False
    return last in _clippings() or (not text.isupper() and bool(_CONTRACTED.match(last)))


@lru_cache(maxsize=1)
def _clippings() -> frozenset[str]:
    """Where a clerk may cut the words that names of bodies are made of: after a consonant."""
    words = _words_in("equivalents/institutions.txt") | words_of_kind("often_cut")
    words |= words_of_kind("body")
    cut = {
        word[:end]
        for word in words
        for end in range(3, len(word) - 1)
        if word[end - 1] not in "aeiou"
    }
    return frozenset(cut - words - _words_in("equivalents/places.txt"))


def _words_in(name: str) -> set[str]:
    return {word for row in read_rows(name) for word in fold(" ".join(row)).split()}
