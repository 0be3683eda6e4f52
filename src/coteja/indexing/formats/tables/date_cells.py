"""Read a table's date cells, letting the other rows settle what one cell leaves in doubt."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property, lru_cache

from coteja.analyzers.dates.periods import iso_date, parse_dates
from coteja.indexing.formats.written_dates import iso_year
from coteja.language import _

NUMERIC = re.compile(r"(\d\d?)[/.\-](\d\d?)[/.\-]\d\d")
SHORT_YEAR = re.compile(r"(\d\d?[/.\-]\d\d?[/.\-]|(?:\d\d?[\-/ ])?[^\W\d]{3,10}\.?[\-/])(\d\d)")
TIME_OF_DAY = re.compile(r"[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|[AP]M|[+-]\d\d:?\d\d)?$")
FORMATTED_YEAR = re.compile(r"([12])[.,'\s]?(\d{3})(?:[.,]0+)?")  # as a number: 1.547, 1547.0
FULL_YEAR = re.compile(r"(?<!\d)[12]\d{3}(?!\d)")
DAY_NUMBER = re.compile(r"[1-5]\d{4}")  # an Excel date that lost its format
UNUSUAL_YEAR = re.compile(r"[1-9]\d\d|2[1-9]\d\d|[3-9]\d{3}")  # among day numbers, one more
SCIENTIFIC_YEAR = re.compile(r"[12][.,]\d{1,3}0*[eE]\+?0?3")
EXCEL_EPOCH = date(1899, 12, 30)
CENTURY_SPAN = 80


def undecorated(cell: str) -> str:
    """A date without what a spreadsheet did to it."""
    if year := FORMATTED_YEAR.fullmatch(cell):
        return year[1] + year[2]
    if DAY_NUMBER.fullmatch(cell):
        return _from_day_number(cell)
    if SCIENTIFIC_YEAR.fullmatch(cell):
        return str(round(float(cell.replace(",", "."))))
    return TIME_OF_DAY.sub("", cell)


def year_of(text: str) -> str:
    """The year in a date that is not exact, such as "ca. 1509" or "??/06/1937"."""
    period = None if SHORT_YEAR.fullmatch(text) else parse_dates(text)
    years = {period.start, period.end} - {None} if period else set()
    return iso_year(years.pop()) if len(years) == 1 else ""


def _from_day_number(cell: str) -> str:
    return (EXCEL_EPOCH + timedelta(int(cell))).isoformat()


@dataclass
class _Survey:
    """What the dates that leave no doubt show about the rest."""

    day_first: int = 0
    month_first: int = 0
    serials: int = 0
    years: Counter[int] = field(default_factory=Counter)


class DateCells:
    """`every_cell` reads the table again, and is called only if some date is ambiguous."""

    def __init__(
        self, every_cell: Callable[[], Iterable[str]], tell: Callable[[str], None]
    ) -> None:
        self.every_cell, self.tell = every_cell, lru_cache(tell)
        self.iso = lru_cache(maxsize=2**14)(self._iso)

    def _iso(self, cell: str) -> str:
        """ISO 8601, or nothing when the cell is no date or its century cannot be told."""
        if DAY_NUMBER.fullmatch(cell) or (UNUSUAL_YEAR.fullmatch(cell) and self._survey.serials):
            self.tell(_("numbers too large for a year were read as Excel's day numbers"))
            return _from_day_number(cell)
        cell = undecorated(cell)
        if short := SHORT_YEAR.fullmatch(cell):
            if not (full := self._full_year(short[2])):
                return ""
            cell = short[1] + full
        numeric = NUMERIC.match(cell)
        in_doubt = numeric and numeric[1] != numeric[2] and max(map(int, numeric.groups())) <= 12
        return iso_date(cell, day_first=not (in_doubt and self._month_first)) or ""

    def _full_year(self, year: str) -> str:
        if not (years := self._survey.years):
            return ""
        ranked = sorted(years.elements())
        first, last = ranked[len(ranked) // 20], ranked[-1 - len(ranked) // 20]
        if last - first > CENTURY_SPAN:
            return ""
        self.tell(
            _(
                "two-digit years were read as near the table's others, {first} to {last}",
                first=first,
                last=last,
            )
        )
        earliest = (first + last) // 2 - 50
        return str(earliest + (int(year) - earliest) % 100)

    @cached_property
    def _month_first(self) -> bool:
        survey = self._survey
        month_first = survey.month_first > survey.day_first
        if survey.month_first or not survey.day_first:
            order = _("month/day") if month_first else _("day/month")
            self.tell(
                _(
                    "dates such as 01/02/1900 were read as {order}; 1900-02-01 leaves no doubt",
                    order=order,
                )
            )
        return month_first

    @cached_property
    def _survey(self) -> _Survey:
        survey = _Survey()
        for cell in map(str.strip, self.every_cell()):
            survey.years.update(map(int, FULL_YEAR.findall(cell)))
            survey.serials += bool(DAY_NUMBER.fullmatch(cell))
            if numeric := NUMERIC.match(cell):
                survey.day_first += int(numeric[1]) > 12
                survey.month_first += int(numeric[2]) > 12
        return survey
