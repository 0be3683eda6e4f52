"""Read the dates of a heading with all that the standards say of each end."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from coteja.analyzers.dates.tokens import Token, scan
from coteja.analyzers.standards.lexicon import replacement

_LAST_YEAR = 2200
_SMALLEST_BARE_YEAR = 100
_INITIALS = re.compile(r"(?:[A-Z]\.? ?){1,2}|(?:[A-Z]\. ?)+")  # S.I. is no century
_MASKED = re.compile(r"(?<!\d)\d{2,3}\.[.-]")  # 166.-1742 hides a digit


@dataclass(frozen=True, slots=True)
class Point:
    """A year, or the century or half century that opens with it."""

    year: int
    length: int = 1
    hedge: str = ""  # probable, aproximada, anterior a or posterior a
    meaning: str = "life"  # or activity, or attested
    before_christ: bool = False

    @property
    def century(self) -> int:
        return self.year // 100 + 1

    @property
    def signed(self) -> int:
        return -self.year if self.before_christ else self.year


@dataclass(frozen=True, slots=True)
class Span:
    """An open end is None. A `lone` date is neither a start nor an end, and stands in `start`."""

    start: Point | None
    end: Point | None
    lone: bool = False

    @property
    def points(self) -> list[Point]:
        return [point for point in (self.start, self.end) if point]


@lru_cache(maxsize=1 << 12)
def read_span(text: str) -> Span | None:
    """The dates in a text that holds nothing else, in any convention."""
    if _INITIALS.fullmatch(text) or _MASKED.search(text):
        return None
    tokens = list(scan(text))
    places = [i for i, token in enumerate(tokens) if token.years]
    if not 0 < len(places) <= 2 or any(t.kind == "word" or t.kind.isdigit() for t in tokens):
        return None
    years = [year for place in places for year in tokens[place].years or ()]
    if not 0 < min(years) <= max(years) <= _LAST_YEAR:
        return None
    if len(places) == 2:
        return _range(tokens, *places)
    if len(tokens) == 1 and years[1] < _SMALLEST_BARE_YEAR:
        return None
    return _single(tokens, places[0])


def _range(tokens: list[Token], first: int, second: int) -> Span:
    cut = next((i for i in range(first, second) if tokens[i].kind == "dash"), first + 1)
    start, end = _point(tokens[:cut]), _point(tokens[cut:])
    if any(token.text in ("probables", "aproximadas") for token in tokens[:cut]):
        end = replace(end, hedge=start.hedge)
    if end.meaning == "life":
        end = replace(end, meaning=start.meaning)
    if end.before_christ:
        start = replace(start, before_christ=True)
    elif end.year < 100 <= start.year and end.length == 1 and not start.before_christ:
        end = replace(end, year=start.year + (end.year - start.year) % 100)  # 1612-82
    return Span(start, end)


def _single(tokens: list[Token], place: int) -> Span:
    point = _point(tokens)
    before = {token.kind for token in tokens[:place]}
    after = [token.kind for token in tokens[place + 1 :]]
    if "start" in before or ("dash" in after and "end" not in before):
        return Span(_point(tokens[: place + 1 + [*after, "dash"].index("dash")]), None)
    if before & {"end", "dash"}:
        return Span(None, point)
    first, last = tokens[place].years or (0, 0)
    if last - first > 100:  # siglos XVI-XVII
        return Span(point, replace(point, year=last - 99))
    return Span(point, None, lone=True)


def _point(tokens: list[Token]) -> Point:
    first, last = next(token.years for token in tokens if token.years)
    kinds = {token.kind for token in tokens}
    hedges = [_hedge(token.text) for token in tokens if token.kind == "hedge"]
    length = min(last - first + 1, 100)
    if length == 10:  # a decade
        length, hedges = 1, ["aproximada"]
    hedge = hedges[0] if hedges else "probable" if "other" in kinds else ""
    meaning = "activity" if kinds & {"activity", "office"} else "life"
    return Point(
        first, length, hedge, "attested" if "attested" in kinds else meaning, "bc" in kinds
    )


def _hedge(word: str) -> str:
    return "probable" if word == "?" else replacement(word, "hedge") or "aproximada"
