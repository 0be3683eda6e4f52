"""AtoM's authority records, in what its real exports do not show."""

import csv
import io

import pytest

from coteja.indexing.formats import registry
from coteja.indexing.formats.atom import columns, terms, writer
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.importing.importer import import_files
from coteja.indexing.record import Control, NameForm, Record, Term
from tests.indexing.formats.marc.samples import source_of
from tests.support import shared


def occupations(data):
    (item,) = registry.read(source_of(data), ReadOptions())
    return item.record.occupations


def test_notes_stay_with_their_occupations_past_an_empty_one():
    data = b"authorizedFormOfName,actorOccupations,actorOccupationNotes\nAna,A||C|D,a||c|NULL\n"
    assert occupations(data) == [Term("A", note="a"), Term("C", note="c"), Term("D")]


def test_an_occupation_with_a_bar_comes_back():
    terms, stream = [Term("A|B"), Term("C", note="c")], io.BytesIO()
    writer.write([Record("1", "person", "Ana", occupations=terms)], stream, "es")
    assert occupations(stream.getvalue()) == terms


def read(text):
    return list(registry.read(source_of(text.encode()), ReadOptions()))


HEAD = "legacyId,culture,typeOfEntity,authorizedFormOfName,history,descriptionIdentifier\n"
RELATIONS = ",".join(columns.RELATION_COLUMNS) + "\n"


def test_every_term_is_read_and_written_in_its_culture():
    with shared("systems/atom-terms.csv").open(encoding="utf-8") as stream:
        for row in csv.DictReader(stream):
            column, english = row.pop("column"), row["en"]
            for culture, word in row.items():
                assert terms.in_culture(column, english, culture) == word
                assert not word or terms.in_english(column, word.upper()) == english


@pytest.mark.parametrize(
    ("case", "types", "variants"),
    [
        ("atom-type-labels/atom.csv", "ccccccpc", 0),
        ("atom-cultures/atom.csv", "cp", 1),
        ("atom-cultures/untranslated-name.csv", "p", 0),
    ],
)
def test_reported_files(case, types, variants):
    records = [item.record for item in read(shared(f"reports/{case}").read_text(encoding="utf-8"))]
    assert "".join(record.type[0] for record in records) == types
    assert sum(len(record.variants) for record in records) == variants


def test_cultures_of_one_record_are_joined_in_any_order():
    council, lone = read(
        f"{HEAD}7,en,Corporate body,Town Council,Old,\n8,EU,Pertsona,Gil,,\n"
        "7,eu,Erakunde korporatiboa,Udala,Zaharra,\n7,fr,,,Vieux,\n9,eu,,,,\n"
    )
    assert (council.record.name, council.record.history) == ("Udala", "Zaharra")
    assert council.record.forms == [NameForm("Town Council", "parallel", "en")]
    assert "Vieux" in council.record.original.data and lone.record.extra["culture"] == "eu"


def test_a_record_split_between_two_files_is_one(authority, tmp_path):
    (tmp_path / "1.csv").write_text(f"{HEAD}6,es,Persona,Gil,,\n7,en,Corporate body,Council,,\n")
    (tmp_path / "2.csv").write_text(f"{HEAD}7,es,Entidad colectiva,Concejo,,\n8,es,Persona,Paz,,\n")
    for added in (3, 0):
        assert import_files(authority, sorted(tmp_path.glob("?.csv"))).added == added
    assert [(r.name, r.variants) for r in authority.store.records()][1] == ("Concejo", ["Council"])


def test_a_relation_keeps_its_direction_and_its_year():
    (item,) = read(f"{RELATIONS}A,és el successor de,B,,,1834-00-00,,ca\n,controls,B,,,,,en\n")
    assert (item.relation.role, item.converse.role) == ("predecessor", "successor")
    record = Record("1", "corporate", "A", relations=[item.relation])
    stream = io.BytesIO()
    writer.write_relations([record], stream, "es")
    assert stream.getvalue().decode() == f"{RELATIONS}A,es el sucesor de,B,,,1834,,es\n"


def test_cells_are_in_the_rows_culture_and_reach_atom_unchanged():
    record = Record("1", "corporate", "A", death="1812", history="- 1746: nace")
    record.control, stream = Control(status="Draft"), io.BytesIO()
    writer.write([record], stream, "es")
    (row,) = csv.DictReader(io.StringIO(stream.getvalue().decode()))
    assert (row["typeOfEntity"], row["status"]) == ("Entidad colectiva", "Borrador")
    assert (row["history"], row["datesOfExistence"]) == (" - 1746: nace", "?-1812")
