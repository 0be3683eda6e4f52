"""Cut the name of a person or a family into its pieces, each word as it was written.

The matcher's `Name` and the standards' `Heading` are both made from this outline.
"""

import re
from typing import NamedTuple

from coteja.analyzers.dates.periods import Period
from coteja.analyzers.grammar.name_builder import find_dates
from coteja.analyzers.text.punctuation import WORK_AFTER_DATES, Note, split_brackets, split_commas

_NICKNAME = re.compile(r' ["“«]([^"“”«»]{1,80})["”»]')
_ALIAS_MARK = re.compile(r",? \(a\.?\) ")
_ORDER_GLOSS = re.compile(r"(?<=[A-Z]): ")  # OP: Dominico


class Piece(NamedTuple):
    """What stands between two commas: `words` are all of it but the dates at its end."""

    text: str
    words: str
    dates: Period | None


class Outline(NamedTuple):
    pieces: list[Piece]
    notes: list[Note]
    nicknames: list[str]  # in quotation marks
    work: str  # a title after the dates, with the stop before it


def outline_of(text: str) -> Outline:
    work = ""
    if title := WORK_AFTER_DATES.search(text):
        text, work = text[: title.start()], text[title.start() :]
    nicknames = [nickname.strip() for nickname in _NICKNAME.findall(text)]
    if nicknames:
        text = _NICKNAME.sub("", text)
    text, notes = split_brackets(_ALIAS_MARK.sub(", alias ", text) if "(a" in text else text)
    texts = split_commas(_ORDER_GLOSS.sub(", ", text) if ":" in text else text)
    return Outline([Piece(piece, *find_dates(piece)) for piece in texts], notes, nicknames, work)
