"""Write records, and the relations between them, as the CSV files that AtoM imports."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from coteja.indexing.formats.atom import columns, terms
from coteja.indexing.formats.atom.columns import Cells
from coteja.indexing.formats.atom.relations import phrase_of
from coteja.indexing.formats.atom.table import write_table
from coteja.indexing.formats.atom.ties import Tie, ties_of
from coteja.indexing.formats.tables.cells import join_values
from coteja.indexing.formats.written_dates import existence_in_words
from coteja.indexing.record import Control, Dates, Event, Record


def write(records: Iterable[Record], stream: BinaryIO, culture: str) -> None:
    rows = (to_cells(record, record.extra.get("culture", culture)) for record in records)
    write_table(columns.AUTHORITY_COLUMNS, rows, stream)


def write_relations(records: Iterable[Record], stream: BinaryIO, culture: str) -> None:
    write_table(columns.RELATION_COLUMNS, _relation_rows(records, culture), stream)


def to_cells(record: Record, culture: str) -> Cells:
    """A single row, since AtoM would make a record of each culture's."""
    control, forms = record.control or Control(), record.variant_forms()
    occupations = [term for term in record.occupations if term.role != columns.FUNCTION]
    notes = [term.note.replace("|", "/") or "NULL" for term in occupations]
    kind = terms.ENTITY_TYPES.get(record.type, record.type.capitalize())
    return {
        **record.extra,
        "culture": culture,
        **{column: getattr(record, field) for column, field in columns.PROSE.items()},
        **{
            column: join_values(
                form.text for form in forms if form.kind.replace("authorized", "other") == kind
            )
            for column, kind in columns.FORMS.items()
        },
        **{
            column: "\n".join(term.text for term in getattr(record, field))
            for column, field in columns.TERMS.items()
        },
        "institutionIdentifier": control.institution_code,
        "status": _term("status", control.status, culture),
        "levelOfDetail": _term("levelOfDetail", control.detail, culture),
        **{
            column: "\n".join(getattr(control, field))
            for column, field in columns.CONTROL_LISTS.items()
        },
        "descriptionIdentifier": record.id,
        "typeOfEntity": _term(terms.TYPE, kind, culture),
        "authorizedFormOfName": record.name,
        "datesOfExistence": existence_in_words(record),
        "places": "\n".join(record.place_names()),
        "corporateBodyIdentifiers": "\n".join(n.value for n in record.identifiers if n.official),
        "functions": "\n".join(term.text for term in record.occupations if term not in occupations),
        "actorOccupations": join_values(term.text for term in occupations),
        "actorOccupationNotes": "|".join(notes) if set(notes) - {"NULL"} else "",
        "revisionHistory": "\n".join(map(_event_line, control.events)),
    }


def _term(column: str, word: str, culture: str) -> str:
    return terms.in_culture(column, word, culture) or word


def _event_line(event: Event) -> str:
    if event.note and not (event.date or event.author):
        return event.note
    return " ".join(filter(None, [event.action, event.date, event.author, event.note]))


def _relation_rows(records: Iterable[Record], culture: str) -> Iterator[Cells]:
    for tie in ties_of(records):
        target = tie.relation.name or tie.relation.id
        yield relation_cells(tie, tie.name, target, tie.culture or culture)


def relation_cells(tie: Tie, subject: str, target: str, culture: str) -> Cells:
    phrase, description = phrase_of(tie.relation)
    dates = tie.relation.dates or Dates()
    row = [subject, _term(terms.RELATION, phrase, culture), target, description]
    row += [dates.text, dates.start, dates.end, culture]
    return dict(zip(columns.RELATION_COLUMNS, row, strict=True))
