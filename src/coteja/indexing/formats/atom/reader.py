"""Read AtoM's authority records, and the aliases and relations that it keeps in other files."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial

from coteja.analyzers.dates.periods import iso_date
from coteja.analyzers.text.folding import repair
from coteja.indexing.formats.atom import columns, cultures, terms
from coteja.indexing.formats.atom.columns import Cells
from coteja.indexing.formats.atom.mapping import FIELDS_BY_COLUMN, to_record
from coteja.indexing.formats.atom.relations import converse, relation_of
from coteja.indexing.formats.base import Read, Rejected
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.partial import EXTRA, Addendum, PartialRead
from coteja.indexing.formats.tables.header import column_key
from coteja.indexing.formats.tables.reader import Row, Table, reject
from coteja.indexing.formats.tables.vocabulary import unknown_type
from coteja.indexing.record import Dates, NameForm
from coteja.language import _, join

Item = Read | Rejected | Addendum

OLD_NAMES = {
    "sourceAuthorizedFormOfName": "subjectAuthorizedFormOfName",
    "targetAuthorizedFormOfName": "objectAuthorizedFormOfName",
    "category": "relationType",
}
ALIAS_COLUMNS = ["parentAuthorizedFormOfName", "alternateForm", "formType"]
KNOWN_COLUMNS = [columns.NUMBER, *columns.AUTHORITY_COLUMNS, *columns.RELATION_COLUMNS]
SPELLINGS = {
    column_key(name): OLD_NAMES.get(name, name)
    for name in [*KNOWN_COLUMNS, *ALIAS_COLUMNS, *OLD_NAMES]
}
NAME_COLUMNS = {key for key in SPELLINGS if key.endswith("authorizedformofname")}
# An English spreadsheet may also say "Authorized form of name": these show that it is AtoM's.
TELLTALES = {"culture", "descriptionIdentifier", "actorOccupations"}
NAMES = frozenset({"variants", "forms"})  # what a translation adds to


def rows(table: Table, types: TypeGuesser) -> Iterator[Item] | None:
    """What the table holds, or None if it is not one of AtoM's."""
    names = [SPELLINGS.get(column_key(column), column) for column in table.columns]
    if "parentAuthorizedFormOfName" in names:
        return _each(table, names, _alias)
    if "subjectAuthorizedFormOfName" in names:
        return _relations(table, names, types)
    is_atom = "authorizedFormOfName" in table.columns or not TELLTALES.isdisjoint(names)
    if is_atom and "authorizedFormOfName" in names:
        return _with_distinct_ids(_records(table, names, types), types)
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
        remark = _(
            "records that repeat another's descriptionIdentifier, and get a new id: {repeats:,}",
            repeats=repeats,
        )
        types.options.tell(join(": ", (types.file, remark)))


def _each(
    table: Table, names: list[str], convert: Callable[[Row, Cells], Iterator[Item]]
) -> Iterator[Item]:
    for row in table.scan():
        if isinstance(row, Rejected):
            yield row
        else:
            yield from convert(row, defaultdict(str, _filled(names, row)))


def _filled(names: list[str], row: Row) -> Cells:
    texts = (cell.strip().replace("\r\n", "\n") for cell in row.cells)
    cells = {name: text for name, text in zip(names, texts, strict=True) if text}
    if culture := cells.get("culture"):
        cells["culture"] = terms.culture(culture)
    if number := cells.get(columns.NUMBER):
        cells[columns.NUMBER] = number.removesuffix(".0")  # from a spreadsheet
    return cells


def _records(table: Table, names: list[str], types: TypeGuesser) -> Iterator[Item]:
    damaged: list[Rejected] = []

    def sound() -> Iterator[cultures.Translated]:
        for row in table.scan():
            if isinstance(row, Rejected):
                damaged.append(row)
            else:
                yield cultures.Translated(row.place, _filled(names, row))

    carried = frozenset(f for name in names for f in FIELDS_BY_COLUMN.get(name, [EXTRA + name]))
    for group in cultures.grouped(sound()):
        place, cells = group[0]
        row = Row(place, [cells.get(name, "") for name in names])
        name, stated = repair(cells.get(columns.NAME, "")), cells.get(terms.TYPE, "")
        is_exported = columns.NUMBER in cells
        if is_exported and not name:
            # AtoM allows such records, and may end a file between two cultures of one.
            types.options.tell(
                _("{file}: {place} was left out, as it has no name", file=types.file, place=place)
            )
        elif not name:
            yield reject(row, _("authorizedFormOfName is empty"))
        elif (kind := types.settle(terms.entity_type(stated) or stated, name)) or is_exported:
            # A site may have types of its own, which say nothing to us.
            record = to_record([row.cells for row in group], kind or types.guess(name))
            yield PartialRead(place, record, carried | NAMES if group[1:] else carried)
        else:
            yield reject(row, unknown_type(stated))
    yield from damaged


def _alias(row: Row, cells: Cells) -> Iterator[Item]:
    heading, text = repair(cells["parentAuthorizedFormOfName"]), repair(cells["alternateForm"])
    kind = columns.FORMS.get(f"{cells['formType'].lower()}FormsOfName", "other")
    if heading and text:
        yield Addendum(row.place, heading, form=NameForm(text, kind))
    else:
        yield reject(row, _("an alias needs parentAuthorizedFormOfName and alternateForm"))


def _relations(table: Table, names: list[str], types: TypeGuesser) -> Iterator[Item]:
    skipped: list[str] = []
    yield from _each(table, names, partial(_relation, skipped))
    if skipped:
        types.options.tell(
            _(
                "{file}: rows left out, as one end has no name in their culture: {count:,}"
                " (the first is {skipped})",
                file=types.file,
                count=len(skipped),
                skipped=skipped[0],
            )
        )


def _relation(skipped: list[str], row: Row, cells: Cells) -> Iterator[Item]:
    subject = repair(cells["subjectAuthorizedFormOfName"])
    target = repair(cells["objectAuthorizedFormOfName"])
    if not (subject and target):
        # An export repeats each relation in every culture, even where one end has no name.
        if cells["culture"]:
            skipped.append(row.place)
        else:
            yield reject(row, _("a relation needs the heading of each end"))
        return
    start, end = (_date(cells[column]) for column in ("startDate", "endDate"))
    phrase = cells["relationType"]
    relation = relation_of(phrase, target, cells["description"])
    back = relation_of(converse(phrase, cells["culture"]), subject, cells["description"])
    if cells["date"] or start or end:
        relation.dates = back.dates = Dates(cells["date"], start, end)
    yield Addendum(row.place, subject, relation=relation, converse=back)


def _date(cell: str) -> str:
    """AtoM writes a year as `1773-00-00`."""
    return iso_date(re.sub(r"(-00)+$", "", cell)) or ""
