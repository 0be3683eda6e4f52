"""Find a meeting's number, year and place, wherever its name has them."""

import re
from collections.abc import Sequence

from coteja.analyzers.grammar.name_builder import find_dates
from coteja.analyzers.grammar.word_kinds import STOPS, Word, plain_words
from coteja.analyzers.text.numerals import read_ordinal
from coteja.analyzers.text.punctuation import split_commas

_HELD = re.compile(
    r",? (?:celebrad[oa]s?|celebrat|held|tenu|realizad[oa]s?) (?:en|a|in|at|à|em) ", re.IGNORECASE
)
_LAST_YEAR = re.compile(r",?(?: (?:en|del?|el|in))? (1\d{3}|20\d\d)\.?$")
_ITEM_END = re.compile(r"(?:(?<=[\dºª°])|(?<=\w{4})|(?<=[IVX]{2}))\. |(?<=\d)\.(?=\d{4})")
_LONGEST_PLACE = 4


def is_meeting(words: Sequence[Word]) -> bool:
    """The word for it comes early: `XII Jornadas de`, `International Botanical Congress`."""
    for word in words[:5]:
        if "meeting" in word.kinds:
            return True
        if "body" in word.kinds or "particle" in word.kinds:
            break
    return False


def split_meeting(text: str) -> tuple[str, list[str]]:
    """The name, and the items that follow it unbracketed: `Congreso de X, Zamora, 1985`."""
    name, *held = _HELD.split(text, maxsplit=1)
    pieces = split_commas(name) + [piece for rest in held for piece in split_commas(rest)]
    years = []
    if pieces and (year := _LAST_YEAR.search(pieces[-1])) and (held or "de" not in year[0]):
        pieces[-1], years = pieces[-1][: year.start()], [year[1]]
    first = len(split_commas(name))
    dated = next((at for at in range(1, first) if _is_figure(pieces[at])), first)
    has_figure = bool(years) or dated < first
    if has_figure and 1 < dated <= first and not held and _is_place(pieces[dated - 1]):
        dated -= 1
    return ", ".join(pieces[:dated]), pieces[dated:] + years


def with_year_as_date(text: str) -> str:
    """`Constitución de 1978` as a heading has it: `Constitución (1978)`."""
    return _LAST_YEAR.sub(r" (\1)", text)


def meeting_items(item: str) -> list[str]:
    """Spanish rules part the items with stops: `3º. 1985. Zamora`."""
    return [piece for piece in _ITEM_END.split(item) if piece.strip()]


def read_edition(item: str) -> int | None:
    return int(item) if item.isdecimal() and len(item) < 3 else read_ordinal(item)


def _is_figure(piece: str) -> bool:
    return bool(read_edition(piece)) or not find_dates(piece)[0]


def _is_place(piece: str) -> bool:
    words = plain_words(piece)
    named = all(word.text[0].isupper() or word.kinds & STOPS for word in words)
    joined = any("conjunction" in word.kinds for word in words)
    return named and not joined and len(words) <= _LONGEST_PLACE
