"""Read dates as archives, libraries and spreadsheets write them."""

import re
from calendar import monthrange
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from msgspec import Struct

from coteja.analyzers.dates.tokens import Token, calendar_parts, scan

Meaning = Literal["life", "activity", "office", "attested"]

_PLAIN_RANGE = re.compile(r"([12]\d{3})(?:-| / | - )([12]\d{3})?\.?", re.ASCII)
_SIGNED = re.compile(r"[-+−](?=\d{1,4}(?:\.0)?$|\d{4}-\d\d)", re.ASCII)
# Julio and Abril are names before they are months.
_NAME_AND_YEARS = re.compile(r"[A-Z][A-Za-z]{2,9}\.?(?= \d{4}-(?:\d{4})?\.?$)", re.ASCII)
_VAGUE = frozenset({"hedge", "century", "masked", "other"})
_LAST_YEAR = 2200


class Period(Struct, frozen=True, array_like=True, gc=False):
    """Years, negative before Christ; an unknown or open end is None.

    `life` is the existence of any entity. A lone date that does not say what happened is
    `attested`, and centuries alone are `activity`: neither gives a birth or a death.
    """

    start: int | None
    end: int | None
    approximate: bool = False
    meaning: Meaning = "life"


def parse_dates(text: str) -> Period | None:
    """The period in a text, whatever other words it has; several give their outer limits."""
    return _plain_range(text) or _period(list(scan(" ".join(text.split()))))


def split_dates(text: str) -> tuple[str, Period | None]:
    """Take the dates off the end of a text: `Peter Riga ca. 1140-1209` leaves `Peter Riga`."""
    if period := _plain_range(text):
        return "", period
    tokens = list(scan(text))
    first = len(tokens)
    while first and tokens[first - 1].kind != "word" and not tokens[first - 1].kind.isdigit():
        first -= 1
    while first < len(tokens) and _belongs_to_name(tokens, first, text):
        first += 1
    opens_with_month = first < len(tokens) and tokens[first].kind == "mdy"
    if opens_with_month and (name := _NAME_AND_YEARS.match(text, tokens[first].position)):
        return text[: name.end()], parse_dates(text[name.end() :])
    if period := _period(tokens[first:]):
        # What comes before says what the date is: `nac. Alenquer 1502`.
        if first and tokens[0].kind in ("start", "end", "activity") and text[0].islower():
            return text[len(tokens[0].text) : tokens[first].position].strip(" .,:"), _period(tokens)
        return text[: tokens[first].position].rstrip(" ,:"), period
    return text, None


def iso_date(text: str, day_first: bool = True) -> str | None:
    """One date in ISO 8601, as precise as given; None for a range, a doubt or a two-digit year.

    `day_first` settles `03/04/1834`; `03/24/1834` can only be read one way.
    """
    text = " ".join(text.split())
    sign = _SIGNED.match(text)
    tokens = [token for token in scan(text[1:] if sign else text) if token.kind != "filler"]
    if not tokens or [token.kind for token in tokens[1:]] not in ([], ["bc"], ["ad"]):
        return None
    before_christ = tokens[-1].kind == "bc" or (sign is not None and sign[0] != "+")
    date = _iso(tokens[0], day_first)
    return f"-{date}" if date and before_christ else date


def _iso(token: Token, day_first: bool) -> str | None:
    if not token.years or token.kind in _VAGUE or token.years[0] > _LAST_YEAR:
        return None
    year = token.years[0]
    if token.kind == "year":
        return f"{year:04}" if year else None
    written, month, day = calendar_parts(token.kind, token.text)
    numeric = token.kind == "dmy" and re.match(r"\d+\D\d", token.text)
    if numeric and day <= 12 and (month > 12 or not day_first):
        month, day = day, month
    # Every fourth year has its leap day, as in the Julian calendar.
    if len(written) < 3 or month > 12 or day > (month and monthrange(2000 + year % 4, month)[1]):
        return None
    return "-".join([f"{year:04}", *(f"{part:02}" for part in (month, day) if part)])


def _plain_range(text: str) -> Period | None:
    if not (match := _PLAIN_RANGE.fullmatch(text)):
        return None
    start, end = int(match[1]), int(match[2]) if match[2] else None
    return Period(start, end) if start <= (end or start) <= _LAST_YEAR else None


def _belongs_to_name(tokens: Sequence[Token], place: int, text: str) -> bool:
    """`Juan de 1500-1550` keeps its particle, `M. 1850-1920` its initial; `M. 1920` died."""
    token = tokens[place]
    capital = not token.years and text[token.position].isupper()
    if place:
        return capital or token.kind == "filler"
    return capital and len(token.text) == 1 and any(other.kind == "dash" for other in tokens)


def _period(tokens: Sequence[Token]) -> Period | None:
    places = [i for i, token in enumerate(tokens) if token.years and token.years[1] <= _LAST_YEAR]
    if not places:
        return None
    kinds = {token.kind for token in tokens}
    spans = _spans(tokens, places)
    start, end = min(map(min, spans)), max(map(max, spans))
    before = {token.kind for token in tokens[: places[0]]}
    after = [token.kind for token in tokens[places[-1] + 1 :]]
    approximate = not kinds.isdisjoint(_VAGUE) or after[-2:] == ["dash", "hedge"]
    if len(spans) == 1:
        if "start" in before or ("dash" in after and "end" not in before):
            return Period(start, None, approximate, _meaning(tokens, kinds) or "life")
        if "end" in before or ("dash" in before and start > 0) or before == {"dash"}:
            return Period(None, end, approximate, _meaning(tokens, kinds) or "life")
    if all(tokens[place].kind in ("century", "masked") for place in places):
        return Period(start, end, True, _meaning(tokens, kinds) or "activity")
    usual: Meaning = "attested" if len(spans) == 1 else "life"
    return Period(start, end, approximate, _meaning(tokens, kinds) or usual)


def _spans(tokens: Sequence[Token], places: list[int]) -> list[tuple[int, int]]:
    """The years of each date, with its era applied and `1612-82` completed."""
    eras = [(i, token.kind) for i, token in enumerate(tokens) if token.kind in ("bc", "ad")][:4]
    spans: list[tuple[int, int]] = []
    for place in places:
        token = tokens[place]
        low, high = token.years or (0, 0)
        padded = token.text[0] == "0" and len(token.text) > 3
        signed = padded and place and tokens[place - 1].text == "-"
        if next((era for i, era in eras if i > place), "") == "bc" or (
            signed and (place == 1 or tokens[place - 2].text == "/")
        ):
            low, high = -high, -low
        elif token.kind == "year" and len(token.text) <= 2 and len(places) > 1:
            if spans and spans[-1][1] >= 100 and tokens[place - 1].kind == "dash":
                low = high = spans[-1][1] + (low - spans[-1][1]) % 10 ** len(token.text)
            elif (tokens[places[-1]].years or (0, 0))[0] > 200:
                continue  # a day, or a house number
        spans.append((low, high))
    return spans


def _meaning(tokens: Sequence[Token], kinds: set[str]) -> Meaning | None:
    for meaning in ("office", "activity", "attested"):
        if meaning in kinds:
            return meaning
    # Known by one year and still known in another: the life itself is wider.
    limits = [token.text for token in tokens if token.text in ("quem", "quo")]
    return "activity" if ("quem", "quo") in pairwise(limits) else None
