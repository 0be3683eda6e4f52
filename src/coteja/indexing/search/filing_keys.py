"""Where each heading and see-reference stands in the A to Z list.

Names file word by word, without regard to case or accents, and Ñ follows N. As in a catalogue,
`García, Juan` comes before `García Abad`, `España. Cortes` before `España Nueva`, and 2 before 10.
"""

import re
import unicodedata
from typing import Literal, NamedTuple

from coteja.analyzers.entity import AGENTS, EntityType
from coteja.analyzers.memo import by_word
from coteja.analyzers.text.folding import fold
from coteja.indexing.search.entry import Entry

Kind = Literal["heading", "undated", "reference"]  # `undated` is a heading that should have dates
# What may follow a word in a key, in the order in which they sort. All sort before any letter.
END, UNIT, QUALIFIER, WORD = " ", "!", ",", "-"
LONGEST_KEY = 400
KEY_PATTERN = "^[ -~]{0,500}$"

_PIECES = re.compile("([ñÑ]|[0-9]+)").split
_ABBREVIATED = re.compile(r"(?:^|\W)[^\W\d]\.$").search  # an initial ends no unit
_UNCEDILLA = str.maketrans("çÇ", "cC")  # `fold` goes by its sound


class Shelf(NamedTuple):
    """Lines that every filter takes or leaves together. Engines count lines by shelf."""

    type: EntityType
    kind: Kind
    source: str

    @classmethod
    def named(cls, name: str) -> "Shelf":
        return cls._make(name.split(" ", 2))


class Line(NamedTuple):
    key: str  # unique, and ASCII
    shelf: str
    id: str
    at: int  # among the record's `filed_names`


def filing_key(text: str) -> str:
    return "".join(map(_word_key, text.split())).replace("-,", ",").strip("!,-")[:LONGEST_KEY]


def filed_names(entry: Entry) -> list[str]:
    return list(dict.fromkeys([form.text for form in entry.forms]))


def lines_of(entry: Entry, number: int, source: str, *, dated: bool) -> list[Line]:
    """The heading first. A variant that would stand next to it needs no reference."""
    kind = "heading" if dated or entry.type not in AGENTS else "undated"
    lines, keys = [], set()
    for at, text in enumerate(filed_names(entry)):
        if (key := filing_key(text)) not in keys:
            keys.add(key)
            shelf = f"{entry.type} {'reference' if at else kind} {source}"
            lines.append(Line(f"{key}{END}{number:07x}{at:02x}", shelf, entry.id, at))
    return lines


@by_word
def _word_key(word: str) -> str:
    pieces = _PIECES(unicodedata.normalize("NFC", word).translate(_UNCEDILLA))
    key = WORD.join("".join(map(_piece_key, pieces)).split())
    if not key:
        return ""
    opens = QUALIFIER if word[0] in "([" else ""
    if word.endswith(".") and not _ABBREVIATED(word):
        return opens + key + UNIT
    return opens + key + (QUALIFIER if word.endswith((",", ";", ":")) else WORD)


def _piece_key(piece: str) -> str:
    if piece in ("ñ", "Ñ"):
        return "n~"
    if piece.isascii() and piece.isdigit():  # its length first
        digits = piece.lstrip("0")
        return f"{min(len(digits), 9)}{digits}"
    return fold(f"a{piece}a")[1:-1]  # keeps the break that a sign at either end makes
