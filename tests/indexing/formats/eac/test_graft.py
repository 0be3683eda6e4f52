"""A record that came as EAC-CPF goes back with its edits, and with all that is not modelled."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from coteja.indexing.formats.eac.writer import to_bytes
from coteja.indexing.record import Identifier, NameForm, Record, Relation, Term
from tests.indexing.formats import arbitrary
from tests.indexing.formats.eac.support import (
    FOLDERS,
    VERSIONS,
    assert_valid,
    document,
    modelled,
    read_one,
    sample,
)
from tests.support import shared

SAMPLES = [
    (path.stem, version)
    for version, folder in FOLDERS.items()
    for path in sorted(shared(folder).glob("*.xml"))
    if not path.stem.startswith("malformed")
]
INVALID = {"ehri-abwehr", "snac-99166-w65k3tsm", "snac-feynman"}
each_sample = pytest.mark.parametrize(("name", "version"), SAMPLES)


def contents(data):
    return Counter(
        (element.tag, frozenset(element.items()), (element.text or "").strip())
        for element in etree.fromstring(data).iter()
    )


@each_sample
def test_an_untouched_record_goes_back_as_it_came(name, version):
    record = sample(name, version)
    data = to_bytes(record, version)
    assert_valid(data, version)
    assert modelled(read_one(data)) == modelled(record)
    if name not in INVALID:
        assert contents(data) == contents(record.original.data)


@each_sample
def test_a_record_converts_to_the_other_version(name, version):
    record, other = sample(name, version), VERSIONS[1 - VERSIONS.index(version)]
    data = to_bytes(record, other)
    assert_valid(data, other)
    assert modelled(read_one(data)) == modelled(record)


@each_sample
def test_additions_remove_nothing(name, version):
    record = sample(name, version)
    before = contents(to_bytes(record, version))
    record.add_name(NameForm("Otro nombre"))
    record.identifiers.append(Identifier("99", "viaf"))
    record.relations.append(Relation("Otra", "B/2", category="family"))
    record.places.append(Term("Teruel"))
    data = to_bytes(record, version)
    assert_valid(data, version)
    assert modelled(read_one(data)) == modelled(record)
    lost = {(tag.partition("}")[2], text) for tag, _, text in before - contents(data)}
    assert {(tag, text) for tag, text in lost if text != record.name} <= {("nameEntry", "")}


@each_sample
def test_edits_reach_the_standard_elements(name, version):
    record = sample(name, version)
    record.variants, record.name, record.forms = [record.name], "Nuevo nombre", []
    record.id, record.type, record.replaced_by = "x:1/2", "place", "B 2"
    record.birth, record.history, record.relations = "1500", "Otra historia.", []
    data = to_bytes(record, version)
    assert_valid(data, version)
    plain = read_one(data.replace(b"coteja:exact", b"ignored"))
    for field in ("id", "type", "name", "variants", "birth", "history", "relations", "replaced_by"):
        assert getattr(plain, field) == getattr(record, field)


def test_what_is_not_modelled_outlives_an_edit():
    record = sample("mozart", "2.0")
    record.name, record.relations = "Mozart (familia)", record.relations[1:]
    data = to_bytes(record, "2.0").decode()
    assert "Personen zu Musik" in data
    assert "rightsDeclaration" in data
    assert data.count("gnd#memberOfTheFamily") == len(record.relations)


def test_a_variant_can_become_the_heading():
    record = sample("kalliope-goethe")
    record.name, record.variants[0] = record.variants[0], record.name
    plain = read_one(to_bytes(record, "2010").replace(b"coteja:exact", b"ignored"))
    assert (plain.name, set(plain.variants)) == (record.name, set(record.variants))


def test_a_careless_document_goes_back_valid():
    source = document(
        description='<biogHist id="h">Una vida.</biogHist><places><p>Aquí</p></places>'
    )
    record = read_one(source.replace(' xmlns="urn:isbn:1-931666-33-4"', ""))
    record.places.append(Term("Allí"))
    data = to_bytes(record, "2010")
    assert_valid(data, "2010")
    assert b"coteja:exact" not in data
    assert (read_one(data).history, len(read_one(data).places)) == ("Una vida.", 2)


@settings(max_examples=60)
@given(
    st.sampled_from(SAMPLES),
    arbitrary.records(),
    st.sets(st.sampled_from(Record.__struct_fields__[:-1])),
)
def test_any_edit_is_valid_and_comes_back(source, other, fields):
    record, version = sample(*source), source[1]
    for field in fields:
        setattr(record, field, getattr(other, field))
    data = to_bytes(record, version)
    assert_valid(data, version)
    assert modelled(read_one(data)) == modelled(record)
