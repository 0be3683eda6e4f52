"""Turn dates that are given only in words into a record's ISO 8601 ends."""

import re

from coteja.analyzers.dates.periods import iso_date, parse_dates
from coteja.indexing.record import Dates

RANGE_MARK = re.compile(r" [/\-–] |(?<=\d{4})[/–](?=-?\d{4})|(?<=-\d\d)/|^/|/$")


def existence(text: str) -> Dates:
    """The text, with a start and an end only where it gives a birth or a death."""
    return Dates(text, *life_ends(text))


def life_ends(text: str) -> tuple[str, str]:
    """The two ends of dates of existence; none for dates of activity or of an office."""
    period = parse_dates(text) if text else None
    if not period or period.meaning != "life":
        return "", ""
    exact = [iso_date(end) or "" for end in RANGE_MARK.split(text, maxsplit=1)]
    start, end = iso_year(period.start), iso_year(period.end)
    return (
        exact[0] if start and exact[0].startswith(start) else start,
        exact[-1] if end and exact[-1].startswith(end) else end,
    )


def iso_year(year: int | None) -> str:
    return "" if not year else f"{year:05}" if year < 0 else f"{year:04}"
