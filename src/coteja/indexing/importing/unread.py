"""Values that are not understood: they stay as text, are never evidence, and get one remark."""

import re
from collections import Counter
from collections.abc import Callable

from coteja.analyzers.dates.periods import parse_dates
from coteja.indexing.formats.written_dates import AS_WRITTEN
from coteja.indexing.record import Record
from coteja.indexing.search.entry import EXPONENT
from coteja.language import _, join

# An exponent written out again, a column too narrow for its number, and an empty cell's zero.
_NO_NUMBER = re.compile(r"[1-9]\d{14}0{3,}|[1-9]\d{5}0{6,}|#+|0+")
_WITH_DECIMALS = re.compile(r"(\d+)[.,]0{1,2}")
_CLASSIFICATIONS = {"ddc", "udc", "cdu"}  # whose decimals mean something


class Unread:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.first: dict[str, str] = {}

    def sift(self, record: Record, file: str, place: str) -> None:
        """Set a record's mangled identifiers aside, and note them and its unread dates."""
        for identifier in list(record.identifiers):
            is_class = identifier.scheme.lower() in _CLASSIFICATIONS
            is_void = not is_class and _NO_NUMBER.fullmatch(identifier.value)
            if is_void or EXPONENT.fullmatch(identifier.value):
                record.identifiers.remove(identifier)
                key = (identifier.scheme or "identifier") + AS_WRITTEN
                record.extra[key] = " ".join(
                    filter(None, (record.extra.get(key), identifier.value))
                )
                self._note("identifiers", identifier.value, file, place)
            elif not is_class:
                whole = _WITH_DECIMALS.fullmatch(identifier.value)
                identifier.value = whole[1] if whole else identifier.value
        if record.dates and not (record.birth or record.death or parse_dates(record.dates)):
            self._note("dates", record.dates, file, place)
        elif record.original and record.extra:
            coded = (text for key, text in record.extra.items() if key.startswith("046 $"))
            if text := next(coded, ""):
                self._note("dates", text, file, place)

    def report(self, tell: Callable[[str], None]) -> None:
        if count := self.counts["identifiers"]:
            tell(
                _(
                    "Identifiers that a spreadsheet has rounded, kept only as text: {count:,}"
                    " (the first is {identifiers}). Export the column again as text.",
                    count=count,
                    identifiers=self.first["identifiers"],
                )
            )
        if count := self.counts["dates"]:
            tell(
                _(
                    "Dates not understood, kept only as text: {count:,} (the first is {dates}).",
                    count=count,
                    dates=self.first["dates"],
                )
            )

    def _note(self, kind: str, value: str, file: str, place: str) -> None:
        self.counts[kind] += 1
        self.first.setdefault(kind, join(": ", (f"{value[:40]!r}, {file}", place)))
