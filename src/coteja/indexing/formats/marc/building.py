"""Say in MARC fields what one of our records says."""

import textwrap
from collections.abc import Iterator

from coteja.analyzers.entity import AGENTS, EntityType
from coteja.analyzers.grammar.parsing import infer_type
from coteja.indexing.formats.marc import headings, vocabulary
from coteja.indexing.formats.marc.control_fields import control_fields
from coteja.indexing.formats.marc.model import Field, Marc, data_field
from coteja.indexing.record import Control, Record, Relation, Term

NOTE_LENGTH = 2_400  # characters: at four bytes each, still within ISO 2709's limit for a field
_DATE_CODES = {"person": ("f", "g"), "family": ("f", "g"), "corporate": ("q", "r")}
_PLACE_CODES = {role: code for code, role in vocabulary.PLACE_ROLES.items()}
_RELATION_CODES = {role: code for code, (_, role) in reversed(vocabulary.RELATIONS.items())}


def afresh(record: Record) -> Marc:
    leader = f"00000{status(record) or vocabulary.NEW}z  a2200000o  4500"
    stated = fields(record)
    return Marc(leader, sorted([*stated, *control_fields(record, stated)], key=lambda f: f.tag))


def status(record: Record) -> str:
    """Leader/05 of a record that is out of use."""
    if record.live:
        return ""
    return vocabulary.DELETED if record.deprecated else vocabulary.REPLACED


def fields(record: Record) -> list[Field]:
    """A field for each thing that the record states."""
    stated = [
        *_identity(record),
        *dict.fromkeys(_description(record)),
        *_notes(record),
        *_links(record),
    ]
    return [field for field in stated if field.subfields or field.data]


def _identity(record: Record) -> Iterator[Field]:
    yield Field("001", data=record.id)
    yield Field("003", data=(record.control or Control()).institution_code)
    for identifier in record.identifiers:
        indicators = "7 " if identifier.scheme else "8 "
        yield data_field("024", indicators, ("a", identifier.value), ("2", identifier.scheme))
    heading = headings.write("1", record.type, record.name)
    thesaurus = ("2", record.extra.get("thesaurus", ""))
    yield data_field(heading.tag, heading.indicators, *heading.subfields, thesaurus)
    yield from (headings.write("4", record.type, variant) for variant in record.variants)


def _description(record: Record) -> Iterator[Field]:
    if record.birth or record.death:
        start, end = _DATE_CODES.get(record.type, ("s", "t"))
        yield data_field("046", "  ", (start, record.birth), (end, record.death), ("2", "edtf"))
    main = [place for place in record.places if place.text == record.place] or [Term(record.place)]
    for place in [*main, *record.places]:
        yield data_field(
            "370", "  ", (_PLACE_CODES.get(place.role, "f"), place.text), *_ends(place)
        )
    yield from (
        data_field("374", "  ", ("a", term.text), *_ends(term)) for term in record.occupations
    )
    yield from (_see_also(record, relation) for relation in record.relations)


def _ends(term: Term) -> list[tuple[str, str]]:
    return [("s", term.dates.start), ("t", term.dates.end)] if term.dates else []


def _see_also(record: Record, relation: Relation) -> Field:
    heading = headings.write("5", relation.type or _likely_type(record, relation), relation.name)
    code = _RELATION_CODES.get(relation.role, "r" if relation.description else "")
    before = ("w", code), ("i", relation.description)
    return data_field(
        heading.tag, heading.indicators, *before, *heading.subfields, ("0", relation.id)
    )


def _likely_type(record: Record, relation: Relation) -> EntityType:
    """A body may well be related to a person; a term or a place keeps to its own kind."""
    guessed = infer_type(relation.name) if relation.name and record.type in AGENTS else record.type
    return guessed if guessed in AGENTS else record.type


def _links(record: Record) -> Iterator[Field]:
    """The descriptions that `link --register` lists are the catalogue's to keep."""
    for link in record.resources:
        is_public = link.id not in record.private and link.title not in record.private
        if "://" in link.id and is_public and not link.catalogue:
            note = ("x" if link.note in record.private else "z", link.note)
            yield data_field("856", "4 ", ("u", link.id), ("y", link.title), note)


def _notes(record: Record) -> Iterator[Field]:
    control = record.control or Control()
    texts = {"667": control.notes, "670": control.sources, "678": record.history.split("\n\n")}
    for tag, notes in (texts | {"680": record.context.split("\n\n")}).items():
        for note in notes:
            parts = textwrap.wrap(note, NOTE_LENGTH) if len(note) > NOTE_LENGTH else [note]
            where = "667" if note in record.private else tag
            code = "i" if where == "680" else "a"
            yield from (data_field(where, "  ", (code, part)) for part in parts)
    if record.replaced_by:
        yield data_field(
            "682", "  ", ("i", "Sustituido por el registro"), ("0", record.replaced_by)
        )
