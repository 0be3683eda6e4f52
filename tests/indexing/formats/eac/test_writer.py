"""Any record gives a valid document that reads back as itself."""

import pytest
from hypothesis import given, settings
from lxml import etree

from coteja.errors import InputError
from coteja.indexing.formats import jsonl
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.eac import tree
from coteja.indexing.formats.eac.writer import file_name, to_bytes, write_folder
from coteja.indexing.record import (
    Control,
    Dates,
    Event,
    Identifier,
    NameForm,
    Record,
    Relation,
    Resource,
    Term,
    decode,
    encode,
)
from tests.indexing.formats import arbitrary
from tests.indexing.formats.eac.support import (
    VERSIONS,
    assert_valid,
    modelled,
    read_all,
    read_one,
)
from tests.support import shared

both_versions = pytest.mark.parametrize("version", VERSIONS)
PERIOD = Dates("1516 (probable)/1834-03-24", "1516", "1834-03-24")
COUNCIL = Record(
    "ES47161AGS/RA 00001",
    "corporate",
    "Consejo de Guerra",
    ["Consell de Guerra", "España. Consejo de Guerra", "Consejo de Guerra y Marina"],
    *("1516", "1834-03-24", "Madrid", PERIOD.text),
    forms=[
        NameForm("Consell de Guerra", "parallel", "cat", "Latn"),
        NameForm("España. Consejo de Guerra", "standardized", rules="Reglas de catalogación"),
        NameForm("Consejo de Guerra y Marina", dates=Dates("", "1586", "1646")),
    ],
    identifiers=[Identifier("S-1", "Registro General", True), Identifier("1234", "viaf")],
    history="Primer párrafo.\n\nSegundo,\ncon otra línea.",
    places=[Term("Valladolid", "residencia de la corte", Dates("", "1601", "1606"), "Una nota")],
    legal_status=[Term("Organismo de la Administración Central", dates=PERIOD)],
    occupations=[Term("Justicia militar", "función principal")],
    mandates=[Term("Real Decreto", dates=Dates("", "1714-04-23", "1714-04-23"))],
    structure="Dos salas.",
    context="Régimen polisinodial.",
    relations=[
        Relation(
            "Tribunal Supremo", "RA 2", "corporate", "temporal", "successor", "Sucesor", PERIOD
        ),
        Relation("Castilla", "", "place", "associative", variants=["Reino de Castilla"]),
    ],
    resources=[Resource("Fondo del Consejo", "ES.47161.AGS/4", "Fondo", "Productor", PERIOD)],
    control=Control(
        *("Archivo General de Simancas", "ES47161AGS", ["ISAAR(CPF)"], "Finalizado", "Completo"),
        *(["spa"], ["Latn"], [Event("created", "2002-10-25", "Archivo", "Alta")]),
        *(["Una fuente"], ["Una nota"]),
    ),
    extra={"Signatura antigua": "L-12"},
)


def without_exact_values(data):
    root = etree.fromstring(data)
    tree.remove(tree.local_controls(root, "coteja:exact"))
    return etree.tostring(root)


@both_versions
@settings(max_examples=60)
@given(record=arbitrary.records())
def test_any_record_is_valid_and_comes_back(version, record):
    data = to_bytes(record, version)
    assert modelled(read_one(data)) == record
    assert_valid(data, version)


@both_versions
def test_every_isaar_element_goes_in_a_standard_element(version):
    data = to_bytes(COUNCIL, version)
    assert b"coteja:exact" not in data
    assert modelled(read_one(data)) == COUNCIL
    assert_valid(data, version)


@both_versions
@pytest.mark.parametrize(("name", "count"), [("isaar", 18), ("aranor", 3)])
def test_the_standards_examples_survive(version, name, count):
    source = Source.from_path(shared(f"standards/{name}-records.jsonl"))
    records = [item.record for item in jsonl.read(source, ReadOptions())]
    assert len(records) == count
    for record in records:
        data = to_bytes(record, version)
        assert_valid(data, version)
        assert modelled(read_one(data)) == record == decode(encode(record))
        plain = read_one(without_exact_values(data))
        plain.place = record.place  # a seat is read as the main place, where none was given
        assert modelled(plain) == record


@both_versions
@pytest.mark.parametrize("type", ["place", "subject"])
@pytest.mark.parametrize("id", ["a/b", "a b", "http://example.org/1#it", "Ñ-1"])
def test_places_subjects_and_odd_ids_need_no_exact_values(version, type, id):
    record = Record(id, type, "Teruel", ["Terol"], birth="-0043")
    data = to_bytes(record, version)
    assert b"coteja:exact" not in data
    assert modelled(read_one(data)) == record
    assert_valid(data, version)


@both_versions
@pytest.mark.parametrize(
    ("fields", "status"),
    [({"replaced_by": "ES/2"}, "deletedReplaced"), ({"deprecated": True}, "deleted"), ({}, "new")],
)
def test_a_withdrawn_record_is_marked(version, fields, status):
    record = Record("1", "person", "Pérez, Ana", **fields)
    data = to_bytes(record, version)
    marks = "string(//@maintenanceStatus | //*[local-name()='maintenanceStatus'])"
    assert etree.fromstring(data).xpath(marks) == status
    assert modelled(read_one(without_exact_values(data))) == record


@both_versions
def test_an_edit_made_elsewhere_wins_over_an_exact_value(version):
    data = to_bytes(Record("1", "person", "Pérez,  Ana", history="a\x01b"), version)
    edited = read_one(data.replace(">Pérez,  Ana<".encode(), b">Gil, Ana<"))
    assert (edited.name, edited.history) == ("Gil, Ana", "a\x01b")


def test_damaged_exact_values_reject_the_record():
    data = to_bytes(Record("1", "person", "a\x01b"), "2.0").replace(b'{"name"', b"{name")
    assert "coteja:exact" in read_all(data)[0].cause


def test_file_names_are_safe_and_distinct_whatever_the_case():
    ids = [*arbitrary.AWKWARD, "a", "A", "a/b", "a_b", "A_B", "nul", "NUL_", "x" * 999, "X" * 999]
    names = [file_name(id) for id in ids]
    assert len({name.lower() for name in names}) == len(ids)
    assert all(name.isascii() and name[0].isalnum() and len(name) < 110 for name in names)
    assert not {name.partition(".")[0].upper() for name in names} & {"CON", "NUL"}
    assert not set("".join(names)) & set('/\\:*?"<>| ')
    assert file_name("FRAN_NP_050218") == "FRAN_NP_050218.xml"


def test_a_folder_gets_a_file_a_record_and_keeps_its_other_files(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    write_folder([Record(id, "person", "A") for id in ("../a", "b")], tmp_path, "2.0")
    assert {read_one(path.read_bytes()).id for path in tmp_path.glob("*.xml")} == {"../a", "b"}
    assert len(list(tmp_path.iterdir())) == 3


def test_a_failure_leaves_nothing(tmp_path):
    def records():
        yield COUNCIL
        raise OSError("no space left")

    with pytest.raises(OSError, match="no space"):
        write_folder(records(), tmp_path / "new" / "out", "2010")
    assert not list(tmp_path.iterdir())


def test_a_file_is_not_a_folder(tmp_path):
    (tmp_path / "out").touch()
    with pytest.raises(InputError, match="name a folder"):
        write_folder([COUNCIL], tmp_path / "out", "2.0")
