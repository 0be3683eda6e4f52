"""The word lists of the name grammar, and what they say of each written word."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter

from msgspec import Struct

from coteja.analyzers.grammar.name import PARTICLE
from coteja.analyzers.memo import by_word
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.numerals import read_ordinal
from coteja.analyzers.text.phonetics import sound
from coteja.analyzers.wordlists import read_rows

LINKS = frozenset({"particle", "article", "conjunction", "lineage"})
STOPS = frozenset({"particle", "article", "conjunction", "stop"})
TITLES = frozenset({"rank", "office", "ranks"})
ADDRESSES = frozenset({"address", "honorific", "saint"})
GIVEN = frozenset({"forename", "either"})

_NO_KINDS: frozenset[str] = frozenset()
_parts, _shape_of_word = attrgetter("parts"), attrgetter("shape")
_ELISION = re.compile(r"(?<![^ ])d['’](?=\w)")
_PSEUDO = re.compile(r"^(p?seudo|ps\.?)(?:-|(?<=\.))(?=\w)", re.IGNORECASE)
_GEMINATE = re.compile(r"(?<=[aeiouAEIOU])[lL]\.[lL](?=[^\W\d])")  # col.legi, for col·legi
_PSEUDO_OPENINGS = ("Ps", "ps", "PS", "Seu", "seu", "SEU")
_SHAPES = (
    ({"short_forename"}, "B"),
    ({"lineage"}, "b"),
    ({"epithet_article"}, "r"),
    ({"article"}, "a"),
    ({"particle"}, "p"),
    ({"prefix"}, "x"),
    ({"saint"}, "X"),
    (ADDRESSES | TITLES | {"relation", "alias", "mark", "grade"}, "N"),
    ({"medieval"}, "G"),
    ({"forename"}, "F"),
    ({"either"}, "E"),
    ({"surname"}, "S"),
)
_ORDINALS = {word: int(number) for number, *words in read_rows("ordinals.txt") for word in words}


def _read_marks() -> dict[str, dict[tuple[str, ...], str]]:
    marks: dict[str, dict[tuple[str, ...], str]] = defaultdict(dict)
    for mark, where, *phrases in read_rows("marks.txt"):
        marks[where] |= {tuple(phrase.split()): mark for phrase in phrases}
    return dict(marks)


MARKS = _read_marks()  # by where they stand, then by their words


def _read_kinds() -> dict[str, frozenset[str]]:
    kinds = defaultdict(set)
    for kind, *words in (*read_rows("name_words.txt"), *read_rows("forenames.txt")):
        for word in words:
            kinds[word].add(kind)
    for phrase in (phrase for phrases in MARKS.values() for phrase in phrases):
        first = next((w for w in phrase if len(w) > 1 and kinds[w].isdisjoint(STOPS)), "")
        if first and kinds[first].isdisjoint(GIVEN):
            kinds[first].add("mark")
    return {word: frozenset(found) for word, found in kinds.items()}


_KINDS = _read_kinds()
_EXPANSIONS = {
    (scope, short): full
    for scope, full, *shorts in read_rows("abbreviations.txt")
    for short in shorts
}


class Word(Struct, frozen=True, gc=False):
    """What stands between two spaces. `Pérez-Matas` and `al-Din` fold to two `parts` each."""

    text: str
    parts: tuple[str, ...]
    kinds: frozenset[str]  # from the word lists, or `initial`
    number: int | None  # if it can be read as an ordinal
    mask: str  # a letter a part: the particle's role, or * for the role that the word is given
    shape: str = ""  # in a personal name, its letter as `word_roles` describes them


def kinds_of(folded: str) -> frozenset[str]:
    return _KINDS.get(folded, _NO_KINDS)


def is_feminine(forename: str) -> bool:
    kinds = kinds_of(forename)
    by_ending = len(forename) > 2 and forename.endswith("a") and "masculine" not in kinds
    return by_ending or "feminine" in kinds


def words_of_kind(kind: str) -> frozenset[str]:
    return frozenset(word for word, kinds in _KINDS.items() if kind in kinds)


def personal_words(text: str) -> list[Word]:
    if "'" in text or "’" in text:
        text = _ELISION.sub(r"\g<0> ", text)
    if text.startswith(_PSEUDO_OPENINGS):
        text = _PSEUDO.sub(r"\1 ", text)
    return list(filter(_parts, map(_personal_word, text.split())))


def plain_words(text: str) -> list[Word]:
    return list(filter(_parts, map(_plain_word, text.split())))


def written(words: Sequence[Word]) -> str:
    text = " ".join([word.text for word in words])
    return text.replace(" d' ", " d'").replace(" d’ ", " d’")


def shape_of(words: Sequence[Word]) -> str:
    return "".join(map(_shape_of_word, words))


def squeezed(text: str) -> str:
    """`S. A. de C.V.` as the word lists have it: `sadecv`."""
    return fold(text).replace(" ", "")


@by_word
def _personal_word(text: str) -> Word:
    parts = _expanded(text, "person")
    kinds = _personal_kinds(text, parts)
    number = _number(text, parts)
    mask = "*" * len(parts) if "initial" in kinds else _mask(parts, LINKS)
    return Word(text, parts, kinds, number, mask, _shape(text, kinds, number))


@by_word
def _plain_word(text: str) -> Word:
    parts = _expanded(text, "other")
    if len(parts) > 1 and text.count(".") >= len(parts) - 1 and max(map(len, parts)) == 1:
        parts = ("".join(parts),)  # U.G.T. is UGT
    kinds = kinds_of(parts[0]) if len(parts) == 1 else _NO_KINDS
    return Word(text, parts, kinds, _number(text, parts), _mask(parts, STOPS))


def _personal_kinds(text: str, parts: tuple[str, ...]) -> frozenset[str]:
    if not parts:
        return _NO_KINDS
    kinds = _KINDS.get(text.lower()) or kinds_of(parts[0])  # père is not Pere
    if max(map(len, parts)) == 1 and _is_initial(text, kinds if len(parts) == 1 else _NO_KINDS):
        return frozenset({"initial"})
    if len(parts) > 1:  # Jean-Pierre is a forename, but García-Caballero is not
        return kinds & kinds_of(parts[-1]) & GIVEN
    if not kinds and len(parts[0]) > 3:
        kinds = _forename_sounds().get(sound(parts[0]), _NO_KINDS)
    return kinds | {"surname"} if parts[0].endswith("ez") and not kinds else kinds


def _number(text: str, parts: tuple[str, ...]) -> int | None:
    return read_ordinal(text) or (_ORDINALS.get(parts[0]) if len(parts) == 1 else None)


def _mask(parts: tuple[str, ...], links: frozenset[str]) -> str:
    return "".join(PARTICLE if kinds_of(part) & links else "*" for part in parts[:-1]) + "*"


def _shape(text: str, kinds: frozenset[str], number: int | None) -> str:
    if "initial" in kinds:
        return "J" if number or text == "D." else "I"
    if "conjunction" in kinds:
        return "j" if number else "y"
    shape = next((shape for wanted, shape in _SHAPES if kinds & wanted), "W")
    if "devotion" in kinds:
        return "V" if shape == "F" else "U"
    if shape == "r" and text.istitle() and text not in ("El", "The"):
        return "a"  # La Torre, Le Beau
    return "N" if number or text.isdigit() else shape


def _is_initial(text: str, kinds: frozenset[str]) -> bool:
    """A lone `y` or `d'` is a link, but `Y.` and `D` are initials."""
    if kinds.isdisjoint(LINKS) or "." in text:
        return not text[0].isdigit()
    return text in ("D", "L", "E", "d", "l")


def _expanded(text: str, scope: str) -> tuple[str, ...]:
    text = _GEMINATE.sub("ll", text)
    parts = fold(text.replace(".ª", "ª").replace(".º", "º").replace("&", " y ")).split()
    raised = "ª" in text or "º" in text
    marks = ("", ".", "^") if raised else ("", ".") if "." in text else ("",)
    return tuple(_expansion(part, scope, marks) for part in parts)


def _expansion(part: str, scope: str, marks: tuple[str, ...]) -> str:
    for mark in marks:
        if full := _EXPANSIONS.get(("any", part + mark)) or _EXPANSIONS.get((scope, part + mark)):
            return full
    return part


@lru_cache(maxsize=1)
def _forename_sounds() -> dict[str, frozenset[str]]:
    """Old spellings of a forename are forenames too: Ysabel, Christóval."""
    return {sound(word): kinds & GIVEN for word, kinds in _KINDS.items() if kinds & GIVEN}
