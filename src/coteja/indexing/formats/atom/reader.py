"""Read AtoM's authority records, and the aliases and relations that it keeps in other files."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import zip_longest

from coteja.analyzers.dates.periods import iso_date
from coteja.analyzers.text.folding import repair
from coteja.indexing.formats.atom import columns
from coteja.indexing.formats.atom.relations import converse, relation_of
from coteja.indexing.formats.base import Read, Rejected
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.partial import EXTRA, Addendum, PartialRead
from coteja.indexing.formats.tables.cells import split_values
from coteja.indexing.formats.tables.header import column_key
from coteja.indexing.formats.tables.reader import Row, Table, reject
from coteja.indexing.formats.tables.vocabulary import unknown_type
from coteja.indexing.formats.written_dates import life_ends
from coteja.indexing.record import Control, Dates, Event, Identifier, NameForm, Record, Term

Cells = dict[str, str]  # by AtoM's column name; one that the table lacks is empty
Item = Read | Rejected | Addendum

OLD_NAMES = {
    "sourceAuthorizedFormOfName": "subjectAuthorizedFormOfName",
    "targetAuthorizedFormOfName": "objectAuthorizedFormOfName",
    "category": "relationType",
}
ALIAS_COLUMNS = ["parentAuthorizedFormOfName", "alternateForm", "formType"]
SPELLINGS = {
    column_key(name): OLD_NAMES.get(name, name)
    for name in [*columns.AUTHORITY_COLUMNS, *columns.RELATION_COLUMNS, *ALIAS_COLUMNS, *OLD_NAMES]
}
NAME_COLUMNS = {key for key in SPELLINGS if key.endswith("authorizedformofname")}
# An English spreadsheet may also say "Authorized form of name": these show that it is AtoM's.
TELLTALES = {"culture", "descriptionIdentifier", "actorOccupations"}
FIELDS_BY_COLUMN = {
    **{column: ["variants", "forms"] for column in columns.FORMS},
    **{column: [field] for column, field in (columns.PROSE | columns.TERMS).items()},
    **{column: ["control"] for column in columns.CONTROL_TEXTS | columns.CONTROL_LISTS},
    "authorizedFormOfName": ["name"],
    "typeOfEntity": ["type"],
    "datesOfExistence": ["dates", "birth", "death"],
    "corporateBodyIdentifiers": ["identifiers"],
    "functions": ["occupations"],
    "actorOccupations": ["occupations"],
    "revisionHistory": ["control"],
    "actorOccupationNotes": [],
    "descriptionIdentifier": [],
}


def rows(table: Table, types: TypeGuesser) -> Iterator[Item] | None:
    """What the table holds, or None if it is not one of AtoM's."""
    names = [SPELLINGS.get(column_key(column), column) for column in table.columns]
    if "parentAuthorizedFormOfName" in names:
        return _each(table, names, _alias)
    if "subjectAuthorizedFormOfName" in names:
        return _each(table, names, _relation)
    is_atom = "authorizedFormOfName" in table.columns or not TELLTALES.isdisjoint(names)
    if is_atom and "authorizedFormOfName" in names:
        fields = [FIELDS_BY_COLUMN.get(name, [EXTRA + name]) for name in names]
        carried = frozenset(field for some in fields for field in some)
        return _with_distinct_ids(_each(table, names, partial(_record, types, carried)), types)
    return None


def _with_distinct_ids(items: Iterator[Item], types: TypeGuesser) -> Iterator[Item]:
    """AtoM lets records share an identifier: the first keeps it as its id, the rest as a note."""
    seen, repeats = set(), 0
    for item in items:
        if isinstance(item, Read) and (key := item.record.id):
            if key in seen:
                item.record.id, item.record.extra["descriptionIdentifier"] = "", key
                repeats += 1
            seen.add(key)
        yield item
    if repeats:
        remark = (
            f"records that repeat another's descriptionIdentifier, and get a new id: {repeats:,}"
        )
        types.options.tell(f"{types.file}: {remark}")


def _each(
    table: Table, names: list[str], convert: Callable[[Row, Cells], Iterator[Item]]
) -> Iterator[Item]:
    for row in table.scan():
        if isinstance(row, Rejected):
            yield row
        else:
            texts = (cell.strip().replace("\r\n", "\n") for cell in row.cells)
            yield from convert(row, defaultdict(str, zip(names, texts, strict=True)))


def _record(types: TypeGuesser, fields: frozenset[str], row: Row, cells: Cells) -> Iterator[Item]:
    name, stated = repair(cells["authorizedFormOfName"]), cells["typeOfEntity"]
    if not name:
        yield reject(row, "authorizedFormOfName is empty")
    elif kind := types.settle(stated, name):
        record = Record(cells["descriptionIdentifier"], kind, name, control=_control(cells))
        _describe(record, cells)
        yield PartialRead(row.place, record, fields)
    else:
        yield reject(row, unknown_type(stated))


def _describe(record: Record, cells: Cells) -> None:
    for column, kind in columns.FORMS.items():
        for text in filter(None, map(repair, split_values(cells[column]))):
            record.add_name(NameForm(text, kind))
    for column, field in columns.PROSE.items():
        setattr(record, field, cells[column])
    for column, field in columns.TERMS.items():
        setattr(record, field, [Term(line) for line in _lines(cells[column])])
    record.birth, record.death = life_ends(record.dates)
    numbers = _lines(cells["corporateBodyIdentifiers"])
    record.identifiers = [Identifier(number, official=True) for number in numbers]
    record.occupations = _occupations(cells)
    record.extra = {
        name: text for name, text in cells.items() if text and name and name not in FIELDS_BY_COLUMN
    }


def _occupations(cells: Cells) -> list[Term]:
    listed, notes = cells["actorOccupations"], cells["actorOccupationNotes"].split("|")
    # An empty value has a note's place too. Only our own exports escape a bar, and have none.
    texts = split_values(listed) if "\\" in listed else listed.split("|")
    noted = zip_longest(map(str.strip, texts), map(str.strip, notes), fillvalue="")
    terms = [Term(text, note="" if note == "NULL" else note) for text, note in noted if text]
    return terms + [Term(line, columns.FUNCTION) for line in _lines(cells["functions"])]


def _control(cells: Cells) -> Control | None:
    control = Control()
    for column, field in columns.CONTROL_TEXTS.items():
        setattr(control, field, cells[column])
    for column, field in columns.CONTROL_LISTS.items():
        setattr(control, field, _lines(cells[column]))
    control.events = [Event("revised", note=line) for line in _lines(cells["revisionHistory"])]
    return None if control == Control() else control


def _alias(row: Row, cells: Cells) -> Iterator[Item]:
    heading, text = repair(cells["parentAuthorizedFormOfName"]), repair(cells["alternateForm"])
    kind = columns.FORMS.get(f"{cells['formType'].lower()}FormsOfName", "other")
    if heading and text:
        yield Addendum(row.place, heading, form=NameForm(text, kind))
    else:
        yield reject(row, "an alias needs parentAuthorizedFormOfName and alternateForm")


def _relation(row: Row, cells: Cells) -> Iterator[Item]:
    subject = repair(cells["subjectAuthorizedFormOfName"])
    target = repair(cells["objectAuthorizedFormOfName"])
    if not (subject and target):
        yield reject(row, "a relation needs the heading of each end")
        return
    start, end = (iso_date(cells[column]) or "" for column in ("startDate", "endDate"))
    phrase = cells["relationType"]
    relation = relation_of(phrase, target, cells["description"])
    back = relation_of(converse(phrase), subject, cells["description"])
    if cells["date"] or start or end:
        relation.dates = back.dates = Dates(cells["date"], start, end)
    yield Addendum(row.place, subject, relation=relation, converse=back)


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]
