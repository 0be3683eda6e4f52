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
_TION = re.compile(r"(?<=\w\w[cs]i)on$")
_PATRONYMIC = re.compile(r"(?<=\w)[aeiou](?=(?:[^\Waeiouáéíóú]{1,3}|gu|qu)ez$)")  # Gálvez
# The vowel with the accent in ecológico, hidráulica, geología and panadería.
_STRESSED = re.compile(
    r"(?<=\w\w)[aeo](?=[ui]?[^aeiouy]{1,3}ic[oa]s?$)|(?<=\w\w)[iu](?=[^aeiouy]{1,3}ic[oa]s?$)"
    r"|(?:(?<=log|nom)|(?<=graf|metr)|(?<=\w{4}er))i(?=as?$)|i(?=(?:cul|sim)[oa]s?$)"
)
_ACCENTED = str.maketrans("aeiou", "áéíóú")
_UNACCENTED = str.maketrans("áéíóúü", "aeiouu")

folded = lru_cache(maxsize=_CACHED_TEXTS)(fold)


@cache
def listed(kind: str) -> dict[str, str]:
    """The entries of one kind in `words.txt`, in order: each folded, and as it is written."""
    rows = [words for first, *words in read_rows("standards/words.txt") if first == kind]
    return {fold(word): word for words in rows for word in words}


def is_a(text: str, kind: str) -> bool:
    return folded(text) in listed(kind)


def is_territory(text: str) -> bool:
    """A province or a community of Spain, or a country."""
    official = replacement(text, "official") or replacement(text, "country") or text
    return any(is_a(official, kind) for kind in ("province", "community", "country"))


def province_named(text: str) -> str:
    """A province of Spain as the standard writes it: `bizkaia` is Vizcaya. Else nothing."""
    return listed("province").get(folded(replacement(text, "official") or text), "")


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


def may_be_spanish_forename(word: str) -> bool:
    """Also those that the lists have under another form, as Alonso is under Alfonso."""
    latin = is_forename(word) and word.endswith(("o", "a")) and not is_a(word, "foreign_forename")
    return latin or is_spanish_forename(word) or (is_forename(word) and is_a(word, "spelling"))


def spanish_forename(word: str) -> str:
    """`Henry` is `Enrique`; any other word stays as it is."""
    return word if is_spanish_forename(word) else _spanish_forenames().get(folded(word), word)


def accented(word: str) -> str:
    """A common name with the accent that Spanish gives it."""
    return listed("spelling").get(folded(word), word) if word.isalpha() else word


def with_accents(word: str) -> str:
    """As `accented`, for a word whose capitals may have hidden one; so it dares more."""
    if not word.isascii() and not word.replace("ñ", "").isascii():
        return word
    known = accented(word)
    if known == word and not is_a(word, "spelling"):
        known = _accented_words().get(word.lower(), "").capitalize() or _TION.sub("ón", word)
        known = _PATRONYMIC.sub(lambda vowel: vowel[0].translate(_ACCENTED), known)
    return known


def with_stress(word: str) -> str:
    """As `with_accents`, for what may be a common noun: its ending says where the stress falls."""
    known = with_accents(word)
    found = _STRESSED.search(word) if known.isascii() and not is_forename(word) else None
    if not found or is_a(word, "unstressed"):
        return known
    at = found.start()
    return word[:at] + word[at].translate(_ACCENTED) + word[at + 1 :]


@cache
def _accented_words() -> dict[str, str]:
    """The Castilian words of the lists of equivalents, by how they look with no accent."""
    lists = ("forenames", "institutions", "places", "place-words", "synonyms", "titles")
    words = {row[0].lower() for name in lists for row in read_rows(f"equivalents/{name}.txt")}
    bare = {word.translate(_UNACCENTED): word for word in sorted(words) if word.isalpha()}
    return {plain: word for plain, word in bare.items() if plain not in words}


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
