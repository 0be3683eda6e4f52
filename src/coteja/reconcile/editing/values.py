"""Tidy the values that a client sends, and hold them to the stated limits."""

import re
import unicodedata
from typing import Any

from coteja.analyzers.dates.periods import iso_date, parse_dates
from coteja.analyzers.text.folding import repair
from coteja.indexing.corrections import origins
from coteja.indexing.formats.written_dates import iso_year
from coteja.language import _
from coteja.reconcile.checking.iso_dates import is_reversed
from coteja.reconcile.editing.faults import FieldError

MAX_LINE = 1_000  # characters in a name, a place or any other one-line value
MAX_PROSE = 100_000
MAX_VALUES = 1_000  # added to one list by one change

_PROSE = frozenset(
    {
        "history",
        "structure",
        "context",
        "note",
        "notes",
        "sources",
        "description",
        "mandates",
        "private",
        "extra",
    }
)
_DAY = re.compile(r"\d+([ ./-]+\d+){2}")  # if it is not in the calendar, it is a slip
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def tidy(field: str, value: Any, before: Any = None, *, prose: bool = False) -> Any:
    """A field's JSON value with its texts mended and its blanks dropped, at any depth.

    Whatever was there `before` is left as it is.
    """
    prose = prose or field in _PROSE
    if value == before:
        return value
    if isinstance(value, str):
        was_prose = isinstance(before, str) and (len(before) > MAX_LINE or "\n" in before)
        return _text(field, value, prose or was_prose)  # as some imported terms are
    if isinstance(value, list):
        return _items(field, value, before or [], prose)
    if isinstance(value, dict):
        return _members(field, value, before or {}, prose)
    return value


def one_date(field: str, text: str) -> tuple[str, bool]:
    """A date in ISO 8601, and whether that says all that the text did."""
    if (exact := iso_date(text)) or not text:
        return exact or "", True
    period = parse_dates(text)
    years = {year for year in (period.start, period.end) if year} if period else set()
    if len(years) != 1 or _DAY.fullmatch(text) or not re.search(r"\d{3}", text):
        raise FieldError(
            field,
            _("`{text}` cannot be read as one date; write 1547, 1547-09-29 or ca. 1547", text=text),
        )
    return iso_year(years.pop()), False


def require_order(field: str, start: str, end: str) -> None:
    if is_reversed(start, end):
        raise FieldError(field, _("{end} is before the start, {start}", start=start, end=end))


def _items(field: str, items: list[Any], before: list[Any], prose: bool) -> list[Any]:
    _require_few(field, len(items) - len(before))
    paired = origins(list(map(_outline, before)), list(map(_outline, items)))
    was = [None if at is None else before[at] for at in paired]
    tidied = (tidy(field, *pair, prose=prose) for pair in zip(items, was, strict=True))
    return [item for item in tidied if item != ""]


def _outline(item: Any) -> str:
    return str(list(item.values()) if isinstance(item, dict) else item)


def _members(field: str, given: dict[str, Any], before: dict[str, Any], prose: bool) -> Any:
    _require_few(field, len(given) - len(before))
    members = {
        key: tidy(field, value, before.get(key), prose=prose or key in _PROSE)
        for key, value in given.items()
    }
    if isinstance(dates := members.get("dates"), dict) and dates != before.get("dates"):
        ends = {end: one_date(field, dates.get(end, ""))[0] for end in ("start", "end")}
        require_order(field, **ends)
        members["dates"] = dates | ends
    return members


def _require_few(field: str, added: int) -> None:
    if added > MAX_VALUES:
        raise FieldError(field, _("takes at most {limit} values at a time", limit=MAX_VALUES))


def _text(field: str, text: str, prose: bool) -> str:
    if len(text) > (limit := MAX_PROSE if prose else MAX_LINE):
        raise FieldError(field, _("may have at most {limit} characters", limit=limit))
    if not prose:
        return _NOT_TEXT.sub("", repair(text))
    return unicodedata.normalize("NFC", _NOT_TEXT.sub("", text)).strip()
