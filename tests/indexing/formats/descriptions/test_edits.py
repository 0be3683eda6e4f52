"""How links and authorized forms are written into each format."""

import csv
import html
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.styles import Font

from coteja.errors import InputError
from coteja.indexing.formats import xml
from coteja.indexing.formats.descriptions.base import Link
from coteja.indexing.formats.descriptions.free_text import Written
from coteja.indexing.record import Record
from tests.indexing.formats.descriptions.linking import citations, linked
from tests.indexing.formats.marc.samples import (
    BOOK,
    SERIALISERS,
    as_marcxml,
    as_mrk,
    in_bytes,
    marc,
)

SECA = Record("7", "person", "Muñoz Seca, Pedro, 1879-1936")


def link(citation):
    return Link("7", "7") if "Seca" in citation.point.name and not citation.links else None


def rename(citation):
    return link(citation) and Link("7", "7", authorized=SECA)


def book(*lines):
    return marc("001 1", *lines, "245 10$aLa venganza", leader=BOOK)


def aid(body, header="eadheader><eadid>a</eadid></eadheader"):
    return f"<ead><{header}><archdesc>{body}</archdesc></ead>"


@pytest.mark.parametrize("name", SERIALISERS)
def test_marc_keeps_role_title_and_subdivisions(name):
    before = book("100 0_$aPedro Muñoz Seca,$eautor.", "600 14$6x$aSeca, P.$tObras$xCrítica")
    after = book(
        "100 1_$aMuñoz Seca, Pedro,$d1879-1936,$eautor.$07",
        "600 14$6x$aMuñoz Seca, Pedro,$d1879-1936$tObras$xCrítica$07",
    )
    found, expected = linked(SERIALISERS[name]([before]), rename), SERIALISERS[name]([after])
    if name in {"marc-json", "marcxml"}:  # a new subfield need not be laid out like the others
        found = found.replace("ñ".encode(), b"&#241;")
        found, expected = b"".join(found.split()), b"".join(expected.split())
    assert found == expected


@pytest.mark.parametrize(
    ("neighbour", "expected"),
    [(b"Jos\xe2e", b"Mu\xe4noz"), (b"Jos\xc3\xa9", b"Mu\xc3\xb1oz"), (b"Garc\xed", b"Mu\xf1oz")],
)
def test_a_record_takes_the_character_set_of_its_file(neighbour, expected):
    data = in_bytes(book("100 1_$aSeca"), b"", b"") + in_bytes(
        book("100 1_$axxxxx"), b"xxxxx", neighbour
    )
    assert expected in linked(data, rename)


def sru_response(pack, *books):
    records = (as_marcxml([each]).decode().replace("><", ">\r\n<") for each in books)
    body = "".join(
        f"<record><recordPacking/><recordData>\r\n {pack(text)}\r\n</recordData></record>"
        for text in (*records, "")
    )
    return f'<records xmlns="http://www.loc.gov/zing/srw/">{body}</records>'.encode()


@pytest.mark.parametrize(
    "pack",
    [
        str,
        html.escape,
        lambda text: html.escape(text, quote=False),
        lambda text: text.replace("&", "&amp;").replace("<", "&lt;"),
        lambda text: f"<![CDATA[{text}]]>",
    ],
)
def test_sru_records_stay_packed_as_they_came(pack):
    other = book("100 1_$aNúñez & Hijos")
    before = sru_response(pack, book("100 1_$aSeca & Cía"), other)
    after = sru_response(pack, book("100 1_$aSeca & Cía$07"), other)
    assert [c.point.name for c in citations(before)] == ["Seca & Cía", "Núñez & Hijos"]
    assert linked(before, link) == after


def test_a_damaged_record_packed_in_sru_is_named():
    data = sru_response(lambda text: html.escape(text[:-3]), book("100 1_$aSeca"))
    with pytest.raises(InputError, match="line 1: the record packed here is not well-formed"):
        citations(data)


def test_mnemonics_are_written_where_the_leader_says_marc8():
    data = as_mrk([book("100 1_$aSeca")]).replace(b"nam a22", b"nam  22")
    assert b"$aMu{tilde}noz Seca" in linked(data, rename)


@pytest.mark.parametrize(
    ("lines", "year"),
    [
        (["008 000000s1918    "], 1918),
        (["008 000000m1918192u"], 1929),
        (["008 000000e11501225"], 1150),
        (["008 000000c19189999"], None),
        (["260 __$cc1918."], 1918),
        ([], None),
    ],
)
def test_the_year_of_a_book(lines, year):
    assert citations(as_mrk([book(*lines, "100 1_$aSeca")]))[0].year == year


def test_a_record_that_outgrows_iso2709_is_named():
    data = book("100 1_$aSeca$e" + "x" * 9_987).as_marc()
    with pytest.raises(InputError, match=r"record 1 .*once linked, field 100 is too long"):
        linked(data, link)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "iso-8859-1"])
def test_ead_keeps_its_encoding_quotes_and_entities(encoding, monkeypatch):
    monkeypatch.setattr(xml, "CHUNK_BYTES", 7)
    declared = encoding.removesuffix("-sig")
    head = f"<?xml version='1.0' encoding='{declared}'?>\r\n<!DOCTYPE ead SYSTEM 'ead.dtd'>"
    body = "<p>&contact; ñ</p><controlaccess><persname role='a>b'{} >"
    body += "\r\n{} -- Crítica</persname><name/></controlaccess>"
    before = head + aid(body.format("", "Mu&ntilde;oz Seca"))
    assert citations(before.encode(encoding))[0].point.name == "Muñoz Seca"
    after = head + aid(body.format(' authfilenumber="7"', SECA.name))
    assert linked(before.encode(encoding), rename) == after.encode(encoding)


def test_ead_attributes_keep_the_entities_of_an_unread_dtd():
    doctype = '<!DOCTYPE ead SYSTEM "ead.dtd" [<!ENTITY p "Pedro">]>'
    body = "<controlaccess><persname normal='Mu&ntilde;oz &amp; C&#237;a, &p;'/></controlaccess>"
    assert citations((doctype + aid(body)).encode())[0].point.name == "Muñoz & Cía, Pedro"


def test_a_part_with_nothing_printed_adds_nothing():
    body = "<controlaccess><persname><part>Seca</part><part>\x98</part></persname></controlaccess>"
    assert citations(aid(body).encode())[0].point.name == "Seca"


def test_ead_prose_is_linked_but_not_reworded():
    body = '<p><persname{}>Seca</persname> y <persname normal="{}"{}>él</persname></p>'
    added = ' authfilenumber="7"'
    after = aid(body.format(added, SECA.name, added))
    assert linked(aid(body.format("", "Seca, P.", "")).encode(), rename).decode() == after


def test_ead3_parts_of_the_name_become_one():
    header = "control><recordid>a</recordid></control"
    body = (
        '<controlaccess><persname{}>{}<part localtype="x">Crítica</part></persname></controlaccess>'
    )
    parts = '<part localtype="last">Seca</part> <part localtype="first">P.</part>'
    after = aid(body.format(' identifier="7"', f"<part>{SECA.name}</part>"), header)
    assert linked(aid(body.format("", parts), header).encode(), rename).decode() == after


def test_a_unit_without_dates_has_those_of_the_one_above():
    unit = "<c><did><origination><persname>A</persname></origination>{}</did></c>"
    body = "<did><unitdate normal='1800/1950'/></did>" + unit.format("<unitdate>1820</unitdate>")
    assert [c.year for c in citations(aid(body + unit.format("")).encode())] == [1820, 1950]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"<ead>\n<archdesc></ead>", "line 2: not well-formed XML"),
        (b"<ead>" + b"<c>" * 100, "nested more than 100"),
        (b'<?xml version="1.0" encoding="nope"?><ead/>', "file: line 1: .* encoding 'nope'"),
        (b"<html/>", "not EAD or MARCXML"),
        (b"caja,folio\n1,2\n", "--column.*caja, folio"),
        (as_mrk([marc("150 __$aPesca")]), "authority records, not descriptions"),
    ],
)
def test_what_cannot_be_linked(data, message):
    with pytest.raises(InputError, match=message):
        citations(data)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (" Goya, Francisco de, 1746-1828. ", "Goya, Francisco de, 1746-1828"),
        ("Eliot, T. S.", "Eliot, T. S."),
        ("Laurent, Jean, fotógrafo, editor.", "Laurent, Jean"),
        ("Pérez, Ana (testigo)", "Pérez, Ana"),
        ("Wood, Ed", "Wood, Ed"),
        ("Ruiz, Juan, 1920- -- Cartas", "Ruiz, Juan, 1920-"),
        ("Ruiz, Juan, 1920-1990--Cartas", "Ruiz, Juan, 1920-1990"),
        ("España |x Historia", "España"),
    ],
)
def test_the_name_in_free_text(text, name):
    written = Written.of(text)
    assert written.name == name
    assert written.before + written.name + written.after == text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_csv_keeps_its_dialect(encoding):
    before = 'Índice\r\n"Título";Personas\r\n"a\r\nb";Goya | Seca (hijo del reo)\r\n\r\nc\r\n'
    after = (
        'Índice\r\n"Título";Personas;Personas_id\r\n'
        f'"a\r\nb";Goya | {SECA.name} (hijo del reo);|7\r\n\r\nc;;\r\n'
    )
    assert linked(before.encode(encoding), rename) == after.encode(encoding)


def test_a_single_column_gains_a_separator():
    assert linked(b"nombre\nSeca, P.\n", link) == b'nombre,nombre_id\n"Seca, P.",7\n'


def test_excel_s_line_that_names_the_separator_is_left_alone():
    assert linked(b"sep=;\nnombre;n\nSeca;1\n", link) == b"sep=;\nnombre;n;nombre_id\nSeca;1;7\n"


def test_a_name_that_the_code_page_lacks():
    record = Record("7", "person", "Wałęsa")
    with pytest.raises(InputError, match="line 2: cp1252 has no 'ł'"):
        linked("nombre\nMuñoz\n".encode("cp1252"), lambda c: Link("7", "7", authorized=record))


@given(st.lists(st.text('añ ,;"\n', max_size=6), min_size=1, max_size=5), st.sampled_from(",;\t"))
def test_any_other_cells_survive(notes, separator):
    text = io.StringIO()
    table = [["nota", "persona"], *([note, "Seca"] for note in notes)]
    csv.writer(text, delimiter=separator).writerows(table)
    after = io.StringIO(linked(text.getvalue().encode(), link).decode(), newline="")
    assert [row[:2] for row in csv.reader(after, delimiter=separator)] == table


def test_a_workbook_keeps_its_other_cells_and_parts():
    book, before = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["portada"])
    sheet = book.create_sheet("Fondo")
    for row in (["personas", "folios"], ["Seca; Goya", "=1+1"], [], ["Seca"]):
        sheet.append(row)
    sheet["A2"].font = Font(bold=True)
    book.save(before)
    after = linked(before.getvalue(), rename)
    assert list(openpyxl.load_workbook(io.BytesIO(after), read_only=True)["Fondo"].values) == [
        ("personas", "folios", "personas_id"),
        (f"{SECA.name}; Goya", "=1+1", "7|"),
        (None, None, None),
        (SECA.name, None, "7"),
    ]
    assert openpyxl.load_workbook(io.BytesIO(after))["Fondo"]["A2"].font.bold
    old, new = zipfile.ZipFile(before), zipfile.ZipFile(io.BytesIO(after))
    assert [n for n in old.namelist() if old.read(n) != new.read(n)] == ["xl/worksheets/sheet2.xml"]
    assert linked(after, rename) == after
