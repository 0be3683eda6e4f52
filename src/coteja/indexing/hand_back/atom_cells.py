"""What AtoM's importer can change in a record, and the row that makes it do so.

On an update it replaces a text, passes over an empty cell, adds to lists without looking, and
takes the type, the status, the level of detail and the institution from the row even when empty.
"""

from collections.abc import Iterable
from itertools import zip_longest

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.atom import columns, terms
from coteja.indexing.formats.atom.columns import Cells
from coteja.indexing.formats.atom.mapping import rows_of
from coteja.indexing.formats.atom.table import arrives_whole
from coteja.indexing.formats.atom.writer import to_cells
from coteja.indexing.formats.tables.cells import split_values
from coteja.indexing.formats.written_dates import life_ends, span_in_words
from coteja.indexing.hand_back.plan import Difference, Facts, differences
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Record
from coteja.indexing.systems.copies import echo

OCCUPATIONS, OCCUPATION_NOTES, NOTE = "actorOccupations", "actorOccupationNotes", "maintenanceNotes"
_UNSENT = {"revisionHistory", "digitalObjectPath", "digitalObjectURI"}
COLUMNS = [name for name in columns.AUTHORITY_COLUMNS if name not in _UNSENT]

_DATES = "datesOfExistence"
_TERMS = (terms.TYPE, "status", "levelOfDetail")
_ALWAYS_READ = (*_TERMS, "institutionIdentifier")
_ACCESS_POINTS = (OCCUPATIONS, *columns.ACCESS_POINTS)
_LISTS = (*columns.FORMS, *_ACCESS_POINTS)
_NOT_FACTS = {"culture", columns.NAME, columns.IDENTIFIER, OCCUPATION_NOTES}
_SHORT = {*_LISTS, _DATES, "corporateBodyIdentifiers", "institutionIdentifier"}
SHORT_LENGTH = 1024  # characters in its shorter fields
_LINE_BYTES = 50_000  # it reads 60,000 at a time, and may take the rest for another record


def changes(ours: Record, theirs: Record | None, culture: str) -> list[Difference]:
    """All but the heading."""
    old = _facts(theirs, culture) if theirs else {}
    new = dict(_facts(public(ours), culture))
    if theirs and new[_DATES] == old[_DATES]:
        new[_DATES] = _refined_dates(public(ours), theirs) or old[_DATES]
    for name in _ACCESS_POINTS:  # it has one term for all spellings of a word
        spelt = {fold(text): text for text in old.get(name, [])}
        new[name] = list({fold(text): spelt.get(fold(text), text) for text in new[name]}.values())
    found = [change for change in differences(old, new) if _has_term(change)]
    was, notes = _occupation_notes(theirs) if theirs else {}, _occupation_notes(public(ours))
    added = {change.value for change in found if change.field == OCCUPATIONS}
    for text, note in notes.items():
        if note != was.get(text, "") and (text in added or text in was):
            found.append(Difference(OCCUPATION_NOTES, "set", f"{text}: {note}"))
    return found


def row(
    ours: Record, theirs: Record | None, culture: str, found: Iterable[Difference]
) -> tuple[Cells, list[Difference]]:
    """A row that makes those of the changes that it safely can, and the changes left."""
    cells = _standing(theirs, culture) if theirs else {columns.NAME: ours.name}
    cells.setdefault(columns.IDENTIFIER, "" if theirs else ours.id)
    cells["culture"] = culture
    left, room = [], _LINE_BYTES
    for change in found:
        room -= (size := len(change.value.encode()) + change.value.count('"'))
        if not (room > 0 and _is_importable(change, theirs, culture) and _put(cells, change)):
            left.append(change)
            room += size
    return cells, left


def _refined_dates(ours: Record, theirs: Record) -> str:
    """A day or a year added here, which the dates as AtoM has them written do not say."""
    ends = ours.birth, ours.death
    would_lose = ours.dates and not (all(ends) or any(life_ends(ours.dates)))  # `s. XVIII`
    if would_lose or ends == (theirs.birth, theirs.death):
        return ""
    return span_in_words(*ends, is_person=ours.type == "person")


def _put(cells: Cells, change: Difference) -> bool:
    name, value = change.field, change.value
    if name == OCCUPATION_NOTES:  # only along with its occupation
        listed = cells.get(OCCUPATIONS, "").split("|")
        notes = zip_longest(listed, cells.get(name, "").split("|"), fillvalue="")
        ours = next((text for text in listed if text and value.startswith(f"{text}: ")), None)
        if ours is None:
            return False
        value = "|".join(value[len(t) + 2 :] if t == ours else n or "NULL" for t, n in notes)
    elif name in _LISTS and name in cells:
        value = f"{cells[name]}|{value}"
    if not arrives_whole(value):
        return False
    cells[name] = value
    return True


def _is_importable(change: Difference, theirs: Record | None, culture: str) -> bool:
    name, action, value = change
    if action == "remove" or (action == "clear" and name not in _ALWAYS_READ):
        return False
    if name in _TERMS:
        return not value or bool(terms.in_culture(name, value, culture))
    if name == NOTE and theirs and theirs.control and theirs.control.notes:
        return False  # it would add a second note, and it shows only the first
    is_split = "|" in value and name in {*_LISTS, NOTE, OCCUPATION_NOTES}
    return not is_split and (name not in _SHORT or len(value) <= SHORT_LENGTH)


def _has_term(change: Difference) -> bool:
    """A status in another system's words would become a new term."""
    is_term = change.field in _TERMS and change.action == "set"
    return not is_term or bool(terms.in_english(change.field, change.value))


def _standing(theirs: Record, culture: str) -> Cells:
    """The cells that find the record and leave it as it is."""
    exported = rows_of(theirs)[0]
    source = exported if theirs.original else to_cells(theirs, culture)
    cells = {name: source.get(name, "") for name in _ALWAYS_READ}
    cells |= {name: terms.in_culture(name, cells[name], culture) or cells[name] for name in _TERMS}
    return cells | {name: exported.get(name, "") for name in (columns.NAME, columns.IDENTIFIER)}


def _facts(record: Record, culture: str) -> Facts:
    cells = to_cells(echo(record, "atom"), culture)
    return {
        name: split_values(cells.get(name, "")) if name in _LISTS else cells.get(name, "")
        for name in COLUMNS
        if name not in _NOT_FACTS
    }


def _occupation_notes(record: Record) -> dict[str, str]:
    listed = [term for term in echo(record, "atom").occupations if term.role != columns.FUNCTION]
    return {term.text: term.note for term in sorted(listed, key=lambda term: bool(term.note))}
