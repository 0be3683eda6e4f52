"""Check a record's dates of existence, and that its heading agrees with them."""

import re
from collections.abc import Iterator

from coteja.analyzers.dates.periods import parse_dates
from coteja.analyzers.standards.date_spans import Point, read_span
from coteja.analyzers.standards.date_styles import ARANOR_EXISTENCE, date_style
from coteja.analyzers.standards.findings import LONGEST_HEADING
from coteja.analyzers.standards.reading import read
from coteja.analyzers.standards.standard import RuleSet, load_standard
from coteja.analyzers.text.folding import fold, repair
from coteja.indexing.record import Record
from coteja.reconcile.checking.faults import Fault
from coteja.reconcile.checking.iso_dates import is_reversed, year_of

_FINISHED = re.compile(r"final|revis|approved|aprobad|publi")
_RECORD_WORDS = {"n. ": "nacimiento", "m. ": "muerte"}


def existence_faults(record: Record, rules: RuleSet) -> Iterator[Fault]:
    """A bare list of headings is taken for a draft: its missing dates are only a warning."""
    if not (record.birth or record.death or record.dates):
        if record.control and _FINISHED.search(fold(record.control.status)):
            yield Fault("existence_required")
        elif not parse_dates(record.name[:LONGEST_HEADING]):
            yield Fault("existence_missing")
    elif is_reversed(record.birth, record.death):
        yield Fault("ended_before_start")
    elif len(record.name) <= LONGEST_HEADING:
        yield from _heading_faults(record, rules)
    if rules == "aranor" and record.dates:
        yield from _wording_faults(record)


def _heading_faults(record: Record, rules: RuleSet) -> Iterator[Fault]:
    span = read(repair(record.name), record.type, load_standard(rules)).span
    ends = ((span.start, record.birth), (span.end, record.death)) if span and not span.lone else ()
    if any(_differs(point, date) for point, date in ends):
        yield Fault("dates_disagree")


def _differs(point: Point | None, date: str) -> bool:
    year = year_of(date)
    if not point or year is None or point.meaning != "life" or point.length > 1 or point.hedge:
        return False
    # ISO 8601 has a year 0, and files differ on whether 44 BC is -0044 or -0043.
    return not 0 <= year - point.signed <= point.before_christ


def _wording_faults(record: Record) -> Iterator[Fault]:
    text = record.dates[:1].lower() + record.dates[1:]
    if ARANOR_EXISTENCE[record.type].fullmatch(text):
        return
    span = read_span(text)
    # A span keeps only years, so nothing is suggested for dates that have days.
    with_days = max(len(record.birth), len(record.death)) > len("-0000")
    written = date_style("aranor", record.type).write(span, record.type) if span else ""
    if word := _RECORD_WORDS.get(written[:3]):
        written = f"{word}{'' if written[3].isdigit() else ':'} {written[3:]}"
    yield Fault("existence_form", record.dates, suggestion="" if with_days else written)
