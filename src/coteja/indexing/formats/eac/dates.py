"""Dates, as `date`, `dateRange` and `dateSet` hold them."""

import datetime
import re

from coteja.analyzers.dates.periods import iso_date
from coteja.indexing.formats.eac import tree
from coteja.indexing.formats.eac.words import meaning
from coteja.indexing.formats.written_dates import existence
from coteja.indexing.formats.xml import Element, local
from coteja.indexing.record import Dates

AS_WRITTEN = "asWritten"
_DEATH, _END, _UNTIL = "death", "end", "? - "
LAST_YEAR = 2099  # the 2010 schema allows no later one; exports use it for "no end"
_ISO = re.compile(r"(-?\d{4})(?:-(\d\d)(?:-(\d\d))?)?", re.ASCII)
_PATHS = ("date", "dateRange", "dateSet/date", "dateSet/dateRange")


def read(parent: Element | None) -> Dates | None:
    """The dates of a name, term or relation; a set runs from its first start to its last end."""
    items = [] if parent is None else tree.find_all(parent, *_PATHS)
    return _combined(items, [_span(item) for item in items if not _is_wording(item)])


def read_existence(parent: Element) -> Dates | None:
    """Like `read`, but a lone date is not both birth and death, and activity is neither."""
    items = tree.find_all(parent, *_PATHS)
    return _combined(items, [_lifespan(item, parent) for item in items if not _is_wording(item)])


def write(parent: Element, dates: Dates | None, *, as_range: bool = False) -> None:
    """Add the ISO ends and the wording, in a set if there are both.

    ArchivesSpace refuses a range with no start, and takes any single date for a start: a lone end
    is a single date whose words say what it is.
    """
    if dates is None:
        return
    if dates.text and (dates.start or dates.end):
        parent = tree.add(parent, "dateSet")
    if dates.start and dates.start == dates.end and not as_range:
        _add_date(parent, "date", dates.start)
    elif dates.end and not dates.start:
        kind = _DEATH if as_range else _END
        words = _UNTIL + dates.end
        tree.add(parent, "date", words, standardDate=standard(dates.end), localType=kind)
    elif dates.start:
        span = tree.add(parent, "dateRange")
        _add_date(span, "fromDate", dates.start)
        _add_date(span, "toDate", dates.end)
    if dates.text:
        tree.add(parent, "date", dates.text, localType=AS_WRITTEN)


def standard(value: str) -> str:
    """The value, if the schemas accept it as a year, a month or a day."""
    if not (match := _ISO.fullmatch(value)):
        return ""
    year, month, day = (int(number or 1) for number in match.groups())
    try:
        datetime.date(year if year >= 0 else 1, month, day)
    except ValueError:
        return ""
    return value if year <= LAST_YEAR else ""


def _add_date(parent: Element, name: str, value: str) -> None:
    if value:
        tree.add(parent, name, value, standardDate=standard(value))


def _is_wording(item: Element) -> bool:
    return item.get("localType") == AS_WRITTEN


def _is_lone_end(item: Element) -> bool:
    words = tree.text(item) if local(item) == "date" else ""
    return words.startswith(_UNTIL) and bool(_ISO.fullmatch(words.removeprefix(_UNTIL)))


def _combined(items: list[Element], spans: list[Dates]) -> Dates | None:
    wording = [tree.text(item) for item in items if _is_wording(item)]
    dated = [span for span in spans if span.start or span.end] or [Dates()]
    dates = Dates(
        "; ".join(filter(None, wording or [span.text for span in spans])),
        next(filter(None, (span.start for span in dated)), ""),
        dated[-1].end,
    )
    return dates if dates != Dates() else None


def _span(item: Element) -> Dates:
    if _is_lone_end(item):
        return Dates(end=tree.text(item).removeprefix(_UNTIL))
    if local(item) == "date":
        value = _value(item)
        return Dates("" if tree.text(item) == value else tree.text(item), value, value)
    first, last = tree.find(item, "fromDate"), tree.find(item, "toDate")
    words, values = (tree.text(first), tree.text(last)), (_value(first), _value(last))
    if values[1].startswith(str(LAST_YEAR)):
        # An end that nobody wrote and nobody has reached is a form's default; so is its start.
        values = (values[0] if words[0] else "", "")
    is_plain = all(word in {"", value} for word, value in zip(words, values, strict=True))
    return Dates("" if is_plain else "/".join(words), *values)


def _lifespan(item: Element, parent: Element) -> Dates:
    span = _span(item)
    if _is_lone_end(item):
        return span
    kind = meaning("date", item.get("localType") or parent.get("localType", ""))
    if kind == "activity" or any(_is_activity(end) for end in item):
        return Dates(f"fl. {span.text or '/'.join(dict.fromkeys([span.start, span.end]))}")
    if local(item) == "dateRange":
        start = "" if _is_period(tree.find(item, "fromDate")) else span.start
        return Dates(span.text, start, "" if _is_period(tree.find(item, "toDate")) else span.end)
    if kind:
        return Dates(span.text, span.start * (kind == "start"), span.end * (kind == "end"))
    return existence(tree.text(item) or span.start)


def _is_activity(end: Element) -> bool:
    return meaning("date", end.get("localType", "")) == "activity"


def _is_period(end: Element | None) -> bool:
    """Whether the words name a century or the like, whose first or last day is no one's birth."""
    words = tree.text(end)
    is_edge = end is not None and end.get("standardDate", "").endswith(("-01-01", "-12-31"))
    return is_edge and bool(words) and not re.search(r"\d{3}", words)


def _value(date: Element | None) -> str:
    """The coded date, but no finer than its words: `1648` is often coded as 1 January."""
    if date is None:
        return ""
    words, coded = tree.text(date), _ISO.match(tree.attribute(date, "standardDate"))
    if not coded:
        return iso_date(words) or ""
    is_edge = coded[0].endswith(("-01-01", "-12-31"))
    names_day = not words or re.search(r"(?<!\d)(0?1|31)(?!\d)", words)
    return coded[1] if is_edge and not names_day else coded[0]
