"""Turn dates that are given only in words into a record's ISO 8601 ends."""

import re

from coteja.analyzers.dates.periods import iso_date, parse_dates
from coteja.analyzers.dates.tokens import scan
from coteja.indexing.record import Dates, Record

AS_WRITTEN = " (as written)"  # ends the key in `extra` of a value that is kept only as text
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
    vague = scan(text) if period.approximate else ()
    masked = {year for token in vague if token.kind == "masked" for year in token.years or ()}
    start, end = ("" if year in masked else iso_year(year) for year in (period.start, period.end))
    return (
        exact[0] if start and exact[0].startswith(start) else start,
        exact[-1] if end and exact[-1].startswith(end) else end,
    )


def iso_year(year: int | None) -> str:
    return "" if not year else f"{year:05}" if year < 0 else f"{year:04}"


def span_in_words(start: str, end: str, *, is_person: bool) -> str:
    """The two ends as people write them in any language, if `life_ends` can read that back."""
    if not (start or end):
        return ""
    if start:
        usual = [f"{start}-{end}"] if len(start) == 4 and len(end) <= 4 else []
    else:
        usual = [f"† {end}"] * is_person + [f"?-{end}", f"? - {end}"]
    readable = (text for text in usual if life_ends(text) == (start, end))
    return next(readable, f"{start} / {end}".strip())


def existence_in_words(record: Record) -> str:
    """The dates as written, unless a birth or a death has been corrected or added since."""
    written = life_ends(record.dates)
    ends = zip(written, (record.birth, record.death), strict=True)
    is_outdated = any(written) and not all(_is_compatible(old, new) for old, new in ends)
    if record.dates and not is_outdated:
        return record.dates
    return span_in_words(record.birth, record.death, is_person=record.type == "person")


def _is_compatible(written: str, end: str) -> bool:
    """A day is compatible with its year, but not with another day."""
    return written.startswith(end) or (bool(written) and end.startswith(written))
