"""Read dates as archives, libraries and spreadsheets write them."""

import re
from calendar import monthrange
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from msgspec import Struct

from coteja.analyzers.dates.tokens import Token, calendar_parts, scan

Meaning = Literal["life", "activity", "office", "attested"]
Span = tuple[int, int]

_PLAIN_RANGE = re.compile(r"([12]\d{3})(?:-| / | - )([12]\d{3})?\.?", re.ASCII)
_SIGNED = re.compile(r"[-+−](?=\d{1,4}(?:\.0)?$|\d{4}-\d\d)", re.ASCII)
# Julio and Abril are names before they are months.
_NAME_AND_YEARS = re.compile(r"[A-Z][A-Za-z]{2,9}\.?(?= \d{4}-(?:\d{4})?\.?$)", re.ASCII)
_VAGUE = frozenset({"hedge", "century", "masked", "other", "hijri", "season"})
_LAST_YEAR = 2200
_LAST_HIJRI_YEAR = 1500
_LONGEST_VAGUE_LIFE = 220  # years, from the start of a century to a death in the next but one
_WIDE = 49  # years: half a century or more tells no birth or death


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
    every_place, places = places, _without_hijri_twins(tokens, places)
    spans = _spans(tokens, places, in_hijri=places == every_place)
    if not spans or _runs_backwards(tokens, places, spans):
        return None
    kinds = {token.kind for token in tokens} - ({"hijri"} if places != every_place else set())
    start, end = min(map(min, spans)), max(map(max, spans))
    before = {token.kind for token in tokens[: every_place[0]]}
    after = [token.kind for token in tokens[every_place[-1] + 1 :]]
    signs = {token.text for token in tokens[every_place[-1] + 1 :][:1]}  # `1838+`, `1770*`
    if len(spans) == 1 and before.isdisjoint({"start", "end"}):
        before |= {"end"} if signs & set("+†✝") else {"start"} if "*" in signs else set()
    wide = [high - low >= _WIDE for low, high in spans]
    if wide == [True] and ("start" in before or "dash" in after):  # born in that century
        return Period(start, end + _WIDE, True, "activity")
    if wide == [True] and ("end" in before or before == {"dash"}):
        return Period(start - _WIDE, end, True, "activity")
    one_life = end - start < _LONGEST_VAGUE_LIFE  # a body's centuries say when it began or ended
    if wide in ([False, True], [True, False]) and one_life and _meaning(tokens, kinds) is None:
        return Period(None if wide[0] else start, None if wide[1] else end, True)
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


def _from_hijri(year: int) -> int:
    """The year of our era in which most of that one fell."""
    return int(year * 0.970229 + 622.06)


def _without_hijri_twins(tokens: Sequence[Token], places: list[int]) -> list[int]:
    """`601/1204-684/1285` gives each year in both eras."""
    if len(places) not in (2, 3, 4) or not any(t.text in "/" or t.kind == "hijri" for t in tokens):
        return places
    years = {place: (tokens[place].years or (0, 0))[0] for place in places}
    return [
        place
        for place, year in years.items()
        if not any(abs(_from_hijri(year) - other) <= 1 for other in years.values())
    ]


def _runs_backwards(tokens: Sequence[Token], places: list[int], spans: list[Span]) -> bool:
    """`0122-0072` has lost its era, or has a slip: either way it cannot be read."""
    between = [token.kind for token in tokens[places[0] + 1 : places[-1]]]
    return len(spans) == 2 and between == ["dash"] and spans[0][0] > spans[1][1]


def _spans(tokens: Sequence[Token], places: list[int], *, in_hijri: bool) -> list[Span]:
    """The years of each date, with its era applied and `1612-82` completed."""
    eras = [(i, token.kind) for i, token in enumerate(tokens) if token.kind in ("bc", "ad")][:4]
    spans: list[Span] = []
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
    is_hijri = in_hijri and any(token.kind == "hijri" for token in tokens[places[0] :])
    if is_hijri and all(0 < high <= _LAST_HIJRI_YEAR for _, high in spans):
        return [(_from_hijri(low), _from_hijri(high)) for low, high in spans]
    return spans


def _meaning(tokens: Sequence[Token], kinds: set[str]) -> Meaning | None:
    for meaning in ("office", "activity", "attested"):
        if meaning in kinds:
            return meaning
    # Known by one year and still known in another: the life itself is wider.
    limits = [token.text for token in tokens if token.text in ("quem", "quo")]
    return "activity" if ("quem", "quo") in pairwise(limits) else None
