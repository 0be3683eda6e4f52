"""The word lists that the standards' rules consult."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from coteja.analyzers.grammar.word_kinds import GIVEN, kinds_of
from coteja.analyzers.text.folding import fold
from coteja.analyzers.wordlists import read_rows

_CACHED_TEXTS = 1 << 14
_OLD_LETTERS = (
    *(("ç", "z"), ("c(?=[eiéí])", "z"), ("x", "j"), ("v", "b"), ("ss", "s"), ("ph", "f")),
    *(("th", "t"), ("chr", "cr"), ("y(?![aeiouáéíóú])", "i")),
)

folded = lru_cache(maxsize=_CACHED_TEXTS)(fold)


@cache
def listed(kind: str) -> dict[str, str]:
    """The entries of one kind in `words.txt`, in order: each folded, and as it is written."""
    rows = [words for first, *words in read_rows("standards/words.txt") if first == kind]
    return {fold(word): word for words in rows for word in words}


def is_a(text: str, kind: str) -> bool:
    return folded(text) in listed(kind)


def opens_with(text: str, kind: str) -> bool:
    """Whether the first word or words are an entry of this kind."""
    words = folded(text).split()
    return any(" ".join(words[:count]) in listed(kind) for count in (1, 2, 3, 4))


def replacement(text: str, kind: str) -> str:
    """What `replacements.txt` puts for a text, whatever its stops and spaces; or nothing."""
    return _replacements()[kind].get(folded(text).replace(" ", ""), "")


def kinds(word: str) -> frozenset[str]:
    """What the name grammar's own lists say of a word."""
    return kinds_of(folded(word))


def is_forename(word: str) -> bool:
    return bool(kinds(word) & GIVEN)


def is_spanish_forename(word: str) -> bool:
    return folded(_spanish_forenames().get(folded(word), "")) == folded(word) != ""


def spanish_forename(word: str) -> str:
    """`Henry` is `Enrique`; any other word stays as it is."""
    return word if is_spanish_forename(word) else _spanish_forenames().get(folded(word), word)


def is_pet_name(word: str) -> bool:
    return folded(word) in _pet_names()


def accented(word: str) -> str:
    """A common name with the accent that Spanish gives it."""
    return listed("spelling").get(folded(word), word) if word.isalpha() else word


@lru_cache(maxsize=_CACHED_TEXTS)
def modernised(word: str) -> str:
    """`Truxillo` is `Trujillo`; a word that is no listed name in old letters stays as it is."""
    modern = _modern_spellings().get(_spoken(word), word)
    if folded(modern) != folded(word) or ("ç" in word.lower() and modern != word):
        return modern
    return re.sub("ç(?=[eiéí])", "c", word)


def _spoken(word: str) -> str:
    word = word.lower()
    for old, new in _OLD_LETTERS:
        word = re.sub(old, new, word)
    return fold(word)


@cache
def _modern_spellings() -> dict[str, str]:
    return {_spoken(word): word for word in listed("spelling").values()}


@cache
def _replacements() -> dict[str, dict[str, str]]:
    table: dict[str, dict[str, str]] = defaultdict(dict)
    for kind, right, *others in read_rows("standards/replacements.txt"):
        table[kind] |= {fold(text).replace(" ", ""): right for text in (right, *others)}
    return table


@cache
def _spanish_forenames() -> dict[str, str]:
    rows = list(read_rows("equivalents/forenames.txt"))
    foreign = {fold(form): row[0] for row in reversed(rows) for form in row[1:]}
    return foreign | {fold(row[0]): row[0] for row in rows}


@cache
def _pet_names() -> frozenset[str]:
    forms = {fold(form) for _, *pets in read_rows("equivalents/pet-forms.txt") for form in pets}
    return frozenset(form for form in forms if not kinds_of(form) & GIVEN) | set(listed("pet"))
