"""Check a record's control area: its identifier, status, dates and codes."""

import re
from collections.abc import Iterator

from coteja.analyzers.standards.standard import RuleSet
from coteja.analyzers.text.folding import fold
from coteja.indexing.record import Control, Record
from coteja.reconcile.checking.faults import Fault
from coteja.reconcile.checking.iso_dates import is_reversed

_AGENCY = r"[A-Z]{2}-[0-9]{5}[A-Z0-9]{1,6}"
_IDENTIFIER = re.compile(rf"{_AGENCY}/RA(?!0{{6}})[0-9]{{6}}")
_ATTEMPT = re.compile(r"([A-Z]{2})[-. ]?([0-9]{5})[-. ]?([A-Z0-9]{1,6})/RA0*([0-9]{1,6})")
_STATUS = re.compile(r"borrador|finalizado|eliminado|\d+ ?a revision")
_DETAIL = ("basico", "parcial", "completo")
# A code, and after it perhaps its name: `spa (español)`.
_LANGUAGE = re.compile(r"[a-z]{2,3}(?:-\w+)*(?: \(.+\))?", re.IGNORECASE)
_SCRIPT = re.compile(r"[a-z]{4}(?: \(.+\))?", re.IGNORECASE)


def control_faults(record: Record, rules: RuleSet) -> Iterator[Fault]:
    if rules == "aranor" and record.id:
        yield from _identifier_faults(record.id)
    if control := record.control:
        yield from _wording_faults(control)
        created = [event.date for event in control.events if event.action == "created"]
        later = [event.date for event in control.events if event.action in ("revised", "deleted")]
        if created and any(is_reversed(min(created), date) for date in later):
            yield Fault("event_dates")


def _identifier_faults(identifier: str) -> Iterator[Fault]:
    """An id from another system is kept on purpose; one that imitates the model must fit it."""
    if _IDENTIFIER.fullmatch(identifier):
        return
    parts = _ATTEMPT.fullmatch(identifier.upper())
    mended = f"{parts[1]}-{parts[2]}{parts[3]}/RA{parts[4]:0>6}" if parts else ""
    key = "identifier_form" if "/RA" in identifier.upper() else "foreign_identifier"
    yield Fault(key, suggestion=mended if _IDENTIFIER.fullmatch(mended) else "")


def _wording_faults(control: Control) -> Iterator[Fault]:
    if control.institution_code and not re.fullmatch(_AGENCY, control.institution_code):
        yield Fault("agency_code", control.institution_code)
    if control.status and not _STATUS.fullmatch(fold(control.status)):
        yield Fault("status", control.status)
    if control.detail and fold(control.detail) not in _DETAIL:
        yield Fault("detail", control.detail)
    for codes, pattern in ((control.languages, _LANGUAGE), (control.scripts, _SCRIPT)):
        yield from (Fault("language_code", code) for code in codes if not pattern.fullmatch(code))
