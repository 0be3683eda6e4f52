"""Compare a record's ISO 8601 dates, which may be of different precision."""

import re

_ISO = re.compile(r"(-?\d{1,4})((?:-\d\d){0,2})")


def year_of(date: str) -> int | None:
    parts = _ISO.match(date)
    return int(parts[1]) if parts else None


def is_reversed(start: str, end: str) -> bool:
    """Whether the start is later than the end, at the precision that both have."""
    first, last = _ISO.match(start), _ISO.match(end)
    if not first or not last:
        return False
    shared = min(len(first[2]), len(last[2]))
    return (int(first[1]), first[2][:shared]) > (int(last[1]), last[2][:shared])
