"""What other systems need of a document: marks on private texts, and dates that they accept."""

import pytest
from lxml import etree

from coteja.indexing.exporting import export
from coteja.indexing.formats.eac.writer import to_bytes
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Control, Dates, NameForm, Record, Relation, Resource, Term
from tests.indexing.formats.eac.support import VERSIONS, assert_valid, modelled, read_one
from tests.support import add

SECRETS = [f"Secreto {number}" for number in range(8)]
GUARDED = Record(
    "1",
    "person",
    "Gil, Ana",
    ["Anita", SECRETS[0]],
    history=f"Maestra\n\n{SECRETS[1]}",
    places=[Term(SECRETS[2])],
    occupations=[Term("Maestra", note=SECRETS[3])],
    relations=[Relation(SECRETS[4], category="family")],
    resources=[Resource(SECRETS[5])],
    control=Control(notes=[SECRETS[6], "Abierta"], sources=[SECRETS[7]]),
    private=SECRETS,
)


def seen_by_anyone(data):
    hidden = "ancestor::*[@audience = 'internal']"
    return " ".join(etree.fromstring(data).xpath(f"//text()[not({hidden})]"))


def test_private_texts_go_out_as_internal_and_come_back_private():
    data = to_bytes(GUARDED, "2.0")
    assert_valid(data, "2.0")
    assert "Secreto" not in seen_by_anyone(data) and b"coteja:exact" not in data
    assert all(text in seen_by_anyone(data) for text in ("Anita", "Maestra", "Abierta"))
    assert modelled(read_one(data)) == GUARDED


def test_an_edited_history_keeps_its_marks():
    record = read_one(to_bytes(GUARDED, "2.0"))
    record.history = f"Profesora\n\n{SECRETS[1]}"
    shown = seen_by_anyone(to_bytes(record, "2.0"))
    assert "Profesora" in shown and "Secreto" not in shown


def test_a_private_text_among_the_exact_values_is_internal_too():
    forms = [NameForm("Anita", note="Secreto")]
    record = Record("1", "person", "Gil, Ana", ["Anita"], forms=forms, private=["Secreto"])
    data = to_bytes(record, "2.0")
    assert "Secreto" not in seen_by_anyone(data)
    assert modelled(read_one(data)) == record


def test_the_2010_version_has_no_mark_but_we_read_it_back_as_private():
    data = to_bytes(GUARDED, "2010")
    assert_valid(data, "2010")
    assert b"Secreto" not in to_bytes(public(read_one(data)), "2010")


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("end", ["1812", "1812-03-04", "-0043"])
def test_a_lone_end_is_a_single_date(version, end):
    post = Term("Notario", dates=Dates(end="1800"))
    record = Record("1", "person", "Gil, Ana", death=end, occupations=[post])
    data = to_bytes(record, version)
    assert_valid(data, version)
    assert b"dateRange" not in data and b"coteja:exact" not in data
    assert modelled(read_one(data)) == record


@pytest.mark.parametrize(
    ("format", "said"), [("eac-cpf-2010", 'role="person"'), ("marcxml", 'tag="500"')]
)
def test_an_export_says_what_a_related_record_is(authority, tmp_path, format, said):
    body = Record("1", "corporate", "Concejo", relations=[Relation("Gil, Ana", "2")])
    add(authority, body, Record("2", "person", "Gil, Ana"))
    export(authority, format, out := tmp_path / "out")
    assert said in (out / "1.xml" if out.is_dir() else out).read_text(encoding="utf-8")
