"""Every serialisation gives the same record, and damage is reported with its place."""

import json
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from coteja.errors import InputError
from coteja.indexing.formats.base import ReadOptions, Rejected
from coteja.indexing.formats.marc import json_stream, marc8, mnemonics, serialisation
from coteja.indexing.formats.marc.model import Entry
from tests.indexing.formats.marc import samples
from tests.indexing.formats.marc.samples import SERIALISERS, in_bytes, marc, read, records
from tests.support import shared

TWO = [
    marc("001 1", "100 1_$aMuñoz Seca, Pedro,$d1879-1936"),
    marc("001 2", "151 __$aCádiz"),
]
NAMES = ["Muñoz Seca, Pedro, 1879-1936", "Cádiz"]


def names(data, **options):
    return [record.name for record in records(data, **options)]


def marcs(file):
    source = samples.source_of(shared(f"formats/{file}").read_bytes())
    found = serialisation.read(source, serialisation.identify(source, ReadOptions()), ReadOptions())
    return [piece.marc for piece in found.pieces if isinstance(piece, Entry)]


@pytest.mark.parametrize("name", SERIALISERS)
def test_each_is_detected_and_read(name):
    data = SERIALISERS[name](TWO)
    assert serialisation.detect(data) == name
    assert names(data) == NAMES


@pytest.mark.parametrize("name", ["mrk", "aleph", "marc-json", "marcxml"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_windows_saves_it(name, encoding):
    text = SERIALISERS[name](TWO).decode().replace("\n", "\r\n")
    assert names(f"\r\n{text}\r\n".encode(encoding)) == NAMES


@pytest.mark.parametrize(
    "head", [b"", b"id,name\n12345,Ana", b'{"id": "1", "name": "leader"}', b"<ead><record/></ead>"]
)
def test_other_files_are_not_marc(head):
    assert serialisation.detect(head) is None


def test_line_ends_between_binary_records():
    assert names(b"\r\n".join(record.as_marc() for record in TWO) + b"\n\x1a") == NAMES


@pytest.mark.parametrize(
    ("written", "remarks"),
    [(b"Mu\xe4noz, Jos\xe2e", 0), (b"Mu\xc3\xb1oz, Jos\xc3\xa9", 0), (b"Mu\xf1oz, Jos\xe9", 1)],
)
def test_a_blank_leader_may_hide_marc8_utf8_or_latin1(written, remarks):
    told, blank = [], "x" * len(written)
    data = in_bytes(marc("001 1", f"100 1_$a{blank}"), blank.encode(), written)
    assert names(data, tell=told.append) == ["Muñoz, José"]
    assert len(told) == remarks


def test_a_leader_that_wrongly_says_utf8():
    data = marc("001 1", "151 __$aCxxdiz").as_marc().replace(b"xx", b"\xe2a")
    assert "--encoding" in read(data)[0].cause
    assert names(data, encoding="MARC-8") == ["Cádiz"]


def test_a_damaged_binary_record_spoils_no_other():
    good = TWO[1].as_marc()
    bad = good.replace(b"diz", b"dizz")
    first, second, last = read(bad + good + good[:-9])
    assert (first.place, first.raw) == ("record 1 (byte 0)", bad)
    assert f"length of {len(good)} bytes, but it has {len(bad)}" in first.cause
    assert second.record.name == "Cádiz"
    assert last.place == f"record 3 (byte {len(bad + good)})"
    assert "ends in the middle" in last.cause


@pytest.mark.parametrize("name", SERIALISERS)
@given(st.data())
def test_no_damage_gives_a_traceback(name, data):
    whole = SERIALISERS[name](TWO)
    at = data.draw(st.integers(0, len(whole)))
    damaged = (
        whole[:at] + data.draw(st.binary(max_size=2)) + whole[at + data.draw(st.integers(0, 9)) :]
    )
    try:
        found = read(damaged, format=name)
    except InputError as error:
        assert error.file == "file"
    else:
        assert all(item.place for item in found)


def test_mnemonics_say_what_marc8_says():
    def notes(file):
        fields = (field for marc in marcs(file) for field in marc.tagged("100", "500"))
        return {value for field in fields for value in field.values("a") if not value.isascii()}

    binary = notes("marc-bib/marc8-lc-brkrtest.mrc")
    assert "the uppercase Scandinavia O in Øst" in binary
    assert notes("marc-mrk/lc-brkrtest-mnemonics.mrk") == binary


@given(st.text("aZñÁüç¿ł€жǘ${}\\ "))
def test_text_survives_marc8_and_mnemonics(text):
    text = unicodedata.normalize("NFC", text)
    assert marc8.decode(marc8.encode(text)) == text
    assert mnemonics.decode(mnemonics.encode(text)) == text


def test_a_split_aleph_field_is_joined():
    (note,) = marcs("marc-aleph/melinda-split-fields.seq")[0].tagged("505")
    assert [code for code, _ in note.subfields] == ["a"]
    assert "Peter Holmström -- Aivoverenkiertohäiriöt" in note.first("a")


def test_json_as_lines_and_in_an_envelope_wider_than_the_window(monkeypatch):
    monkeypatch.setattr(json_stream, "WINDOW", 400)
    many = [record.as_dict() for record in TWO * 10]
    assert names("\n".join(map(json.dumps, many)).encode()) == NAMES * 10
    assert names(json.dumps({"records": [{"marc": one} for one in many]}).encode()) == NAMES * 10


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-1], "ends before its brackets close"),
        (lambda data: data.replace(b'"2"', b"'2'"), "line 28: not valid JSON"),
        (lambda data: b"[" * 101 + data, "nested more than 100"),
    ],
)
def test_damaged_json(damage, message):
    with pytest.raises(InputError, match=message):
        read(damage(samples.as_json(TWO)))


def test_a_json_field_with_no_tag_spoils_only_its_record():
    bad, good = read(samples.as_json(TWO).replace(b'"001"', b'""', 1))
    assert (bad.cause, good.record.name) == ("a field has no tag", "Cádiz")


def test_sru_with_records_packed_as_text():
    inner = samples.pymarc.record_to_xml(TWO[1]).replace(b"&", b"&amp;").replace(b"<", b"&lt;")
    data = (
        b'<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/"><records><record>'
        b"<recordPacking>string</recordPacking><recordData>%s</recordData></record>"
        b"<record><recordData><dc/></recordData></record></records></searchRetrieveResponse>"
    )
    good, other = read(data % inner)
    assert good.record.name == "Cádiz"
    assert isinstance(other, Rejected)
