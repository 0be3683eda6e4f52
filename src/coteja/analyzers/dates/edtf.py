"""One coded date: EDTF (ISO 8601-2), or the compact ISO 8601 and the centuries of MARC's 046."""

import re
from typing import NamedTuple

from coteja.analyzers.dates.periods import iso_date

_COMPACT = re.compile(r"(-?\d{4})(\d\d)(\d\d)?")
_DATE = re.compile(r"Y?(-?)([\dXu]{4})(?:S(\d))?(?:-([\dXu]{2})(?:-([\dXu]{2}))?)?(?:T[\d:Z+-]+)?")
_CENTURY = re.compile(r"(-?)(\d\d)")
_BETWEEN = re.compile(r",|\.\.|/")
_DOUBT = re.compile(r"[?~%\s]")
OPEN_END = 10  # years allowed for `[..1760]`, which nobody writes of a far earlier date


class Coded(NamedTuple):
    """The earliest and the latest year that it allows, and the date itself if it is one."""

    first: int
    last: int
    iso: str = ""


def read_edtf(text: str) -> Coded | None:
    members = _BETWEEN.split(_DOUBT.sub("", text).strip("[]{}"))
    dates = [date for member in members if member and (date := _single(member))]
    if not dates or len(dates) < sum(map(bool, members)):
        return None
    if len(members) == 1:
        return dates[0]
    first = min(date.first for date in dates) - OPEN_END * (not members[0])
    last = max(date.last for date in dates) + OPEN_END * (not members[-1])
    return Coded(first, last, (iso_date(str(first)) or "") if first == last else "")


def _single(text: str) -> Coded | None:
    if century := _CENTURY.fullmatch(text):
        text = f"{century[0]}XX"
    elif compact := _COMPACT.fullmatch(text):
        text = "-".join(filter(None, compact.groups()))
    elif re.fullmatch(r"-?\d{3}", text):
        text = text[:-3] + "0" + text[-3:]
    if not (date := _DATE.fullmatch(text)):
        return None
    sign, year, significant, month, day = date.groups("")
    year = year[: int(significant or 4)].ljust(4, "X")
    first, last = sorted(int(sign + re.sub("[Xu]", digit, year)) for digit in "09")
    if not year[:2].isdigit() or last > 2200:
        return None
    if first != last:
        return Coded(first, last)
    known = [year]
    if month.isdigit() and 1 <= int(month) <= 12:  # 21 and over are seasons and quarters
        known += [month, day] if day.isdigit() and int(day) else [month]
    iso = iso_date(sign + "-".join(known))
    return Coded(first, last, iso) if iso else None
