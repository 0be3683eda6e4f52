"""Cut a text into the days, years, centuries and words of which dates are made."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from coteja.analyzers.text.folding import fold_character
from coteja.analyzers.text.numerals import read_roman
from coteja.analyzers.wordlists import read_rows

_KINDS = {word: kind for kind, *words in read_rows("date_words.txt") for word in words}
_MONTHS = {word: int(kind) for word, kind in _KINDS.items() if kind.isdigit()}

_MONTH = rf"(?:{'|'.join(_MONTHS)})\b\.?"
_GAP = r"(?: del? | d'| of |, ?|[-/. ] ?)"
_DAY = r"\d\d?(?:st|nd|rd|th|er|o)?"
_TIME = r"(?:[t ]\d\d?:\d\d[\d:.]{0,13}(?: ?[ap]m)?(?:z|[-+]\d\d:?\d\d)?)?"
_NTH = r"(?:[ivx]{1,5}(?:e|eme)?|[12]?\d(?:st|nd|rd|th|e|eme|o)?)\b"
_TO = r"(?: ?[-/] ?| (?:y|a|al|to|and|or|o) )"
_HALF = (
    r"(?:1\.?a|2\.?a|primera|segunda|first|second|1st|2nd) (?:mitad|half) (?:del |of (?:the )?)?"
)
_TWO_CENTURIES = "|".join(f"{n}[-/]{n + 1}" for n in range(10, 21))  # `17/18`
_ERA_FOLLOWS = r" ?(?:[ad]\.? ?(?:de )?[cdj]|b\.? ?c)"
_PATTERNS = {
    # EDTF's `1950-21`, where it cannot be a range.
    "season": r"(?<![-\d])\d\d(?:[3-9]\d|2[5-9])-2[1-4](?![-\d])",
    "ymd": rf"\d{{3,4}}(?P<mark>[-/.])\d\d?(?P=mark)\d\d?(?!\d){_TIME}"
    rf"|\d{{4}}{_GAP}{_MONTH}(?:{_GAP}\d\d?(?!\d))?"
    r"|(?:\d{4}-(?:0\d|1[0-2])|\d{4}/(?:0\d|1[0-2]))(?!\d)",
    "dmy": rf"\d\d?(?P<sign>[-/.])(?:\d\d?|[ivx]{{1,4}})(?P=sign)\d{{2,4}}(?!\d){_TIME}"
    rf"|{_DAY}{_GAP}{_MONTH}{_GAP}?\d{{2,4}}(?!\d)|\d\d? (?:\d\d?|[ivx]{{1,4}}) \d{{4}}(?!\d)",
    "mdy": rf"{_MONTH}{_GAP}?(?:{_DAY}{_GAP})?\d{{3,4}}(?!\d)|(?:0\d|1[0-2])[-/]\d{{4}}(?!\d)",
    "packed": r"[012]\d{3}(?:0\d|1[0-2])(?:[0-3]\d)?(?!\d)",
    "century": rf"(?:{_HALF})?(?:(?:ss?\.? ?(?=[ivx]{{2}}|x\b)|ss?\. ?(?=[iv]\b)"
    rf"|(?:siglos?|segles?|seculos?|secolo|saec|sec)\.? ?){_NTH}(?:\??{_TO}{_NTH})?"
    rf"|(?:{_NTH}{_TO})?{_NTH}\.? ?(?:century|centuries|cent|siecles?|jhd?t?|jahrhundert|se?c)\b"
    rf"|[12]?\d(?:th|e|eme) ?[cs]\b|(?<![-/.\d])(?:{_TWO_CENTURIES})(?![-/.]?\d|{_ERA_FOLLOWS}))",
    "masked": r"\d\d(?:\d[ux]|uu|xx)\b|\d\d(?:--|\?\?)(?!\d)|1\d\d(?:-\?|0'?s\b)"
    r"|[12]\d(?:\.\.|__|\*\*)(?!\d)|[12]\d\d(?:_|\.(?=-))|(?<=\d{4}-)[12]\d\d\.(?!\d)",
    "hijri": r"(?:a\.? ?h|h|heg|hegira|hijri|de la hegira)\b(?!\.? ?(?:\d|sh?\b))|هـ?",  # not solar
    "era": r"(?:a\.? ?(?:de |d\. ?)?(?:j\.? ?)?c|b\.? ?c(?:\.? ?e)?|av\.? j\.?-?c|v\. ?chr"
    r"|a\. ?n\. ?e"
    r"|antes de cristo|(?P<ad>d\.? ?(?:de )?(?:j\.? ?)?c|a\. ?d|ad(?! quem)|c\.? ?e))\b(?!\.? ?\d)",
    # A second candidate for one date: `1836 o 7`, and EDTF's `[1912-07-14,1912-07-19]`.
    "other": r"(?:or|o|ou) \d{1,4}(?!\d)|,\d{4}[-\d]{0,6}\]",
    "year": r"\d{1,4}(?:\.0\b)?(?![\da-z])",
    "word": r"[a-z]+|\d+[a-z]*",
}
_DIED = r"[†✝]|\+(?=\d{3,4}(?![-/\d]))|(?<=\d{3})\+(?!\d)"
_TOKEN = re.compile(
    "(?! )(?:"
    + rf"(?P<dash>[-/]|\.\.+)|(?P<hedge>[?~%])|(?P<start>\*)|(?P<end>{_DIED})|"
    + "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items())
    + ")",
    re.ASCII,
)
_PIECE = re.compile(r"\d+|[a-z]+", re.ASCII)
_NUMERAL = re.compile(r"\d+|(?:\b|(?<=s))[ivx]+(?=e?\b|eme\b)", re.ASCII)
_LAST_SHORT_YEAR = 30  # 15-03-30 is read as 2030, and 15-03-31 as 1931


class Token(NamedTuple):
    """Its `kind` is from `date_words.txt` or `_PATTERNS`; `years` are its first and last."""

    kind: str
    text: str
    position: int
    years: tuple[int, int] | None = None


def scan(text: str) -> Iterator[Token]:
    plain = text.lower() if text.isascii() else "".join(map(_plain, text))
    for match in _TOKEN.finditer(plain):
        kind, found = match.lastgroup or "", match[0]
        if kind == "word":
            yield Token(_KINDS.get(found, kind), found, match.start())
        elif kind == "era":
            yield Token("ad" if match["ad"] else "bc", found, match.start())
        else:
            yield Token(kind, found, match.start(), _years(kind, found))


def calendar_parts(kind: str, text: str) -> tuple[str, int, int]:
    """The year as written, the month and the day, with 0 for what the date does not give."""
    if kind == "packed":
        return text[:4], int(text[4:6]), int(text[6:] or 0)
    pieces = [p for p in _PIECE.findall(text) if p.isdigit() or p in _MONTHS or read_roman(p)][:3]
    if kind == "ymd":
        year, month, day = [*pieces, "0"][:3]
    elif kind == "dmy":
        day, month, year = pieces
    else:
        month, day, year = pieces if len(pieces) == 3 else (pieces[0], "0", pieces[1])
    return year, _MONTHS.get(month) or read_roman(month) or int(month), int(day)


@lru_cache(maxsize=1 << 12)
def _plain(character: str) -> str:
    """One character for one, so that positions hold in the text as written."""
    if character in "‐‑‒–—―−":
        return "-"
    folded = fold_character(character)
    return folded if len(folded) == 1 and folded != " " else character


def _years(kind: str, text: str) -> tuple[int, int] | None:
    if kind == "century":
        return _century(text)
    if kind == "masked":
        known = text[:3] if text[2].isdigit() else text[:2]
        return int(known.ljust(4, "0")), int(known.ljust(4, "9"))
    if kind == "year":
        year = int(float(text))
    elif kind == "season":
        year = int(text[:4])
    elif kind in ("ymd", "dmy", "mdy", "packed"):
        written = text[:4] if kind == "packed" else _written_year(kind, text)
        year = int(written)
        if len(written) == 2:
            year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    else:
        return None
    return year, year


def _written_year(kind: str, text: str) -> str:
    pieces: list[str] = [piece for piece in _PIECE.findall(text) if piece.isdigit()]
    return pieces[0] if kind == "ymd" else pieces[:3][-1]


def _century(text: str) -> tuple[int, int] | None:
    half = re.match(_HALF, text)
    numerals = _NUMERAL.findall(text, half.end() if half else 0)
    numbers = [int(n) if n.isdigit() else read_roman(n) or 0 for n in numerals]
    if not numbers or not all(numbers):
        return None
    first, last = numbers[0] * 100 - 99, numbers[-1] * 100
    if not half:
        return first, last
    return (first + 50, last) if text[0] in "2s" else (first, last - 50)
