"""An import takes nothing out unasked, and says what it does not understand."""

import io
import zipfile

import openpyxl
import pytest
import xlwt

from coteja.errors import InputError
from coteja.indexing.formats.marc.export import to_marc
from coteja.indexing.formats.tables.reader import open_table
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Identifier, NameForm
from tests.indexing.formats.marc.samples import as_mrk, marc
from tests.support import shared

OURS = (
    'id,type,name,variants,place\n1,person,"Lara Gil, Eva",Eva Lara,Toro\n2,place,Lugo,,Galicia\n'
)
DELETED = "00000dz  a2200000n  4500"


@pytest.mark.parametrize(
    ("header", "command"),
    [
        ("status,heading,type,count,id,name,candidates", "coteja create"),
        ("id;name;match_id;match_name;match_score;matched", "coteja create"),
        ("left_id,right_id,score,name", "coteja decide"),
        ("id,name,rule,severity,message,suggestion", "check --fix"),
    ],
)
def test_our_own_reports_are_known(load, header, command):
    with pytest.raises(InputError, match=f"a report of .*{command}"):
        load(f"{header}\n{header.upper()}\n")


def test_another_file_empties_nothing_and_drops_no_heading(file, load, remarks):
    load(OURS)
    theirs = 'id,name,variants,place,birth\n1,"LARA GIL, EVA",E. Lara,,1901\n2,Lugo,,,\n'
    load(theirs, name="theirs.csv")
    record = file.store.get("1")
    assert (record.place, record.birth, file.store.get("2").place) == ("Toro", "1901", "Galicia")
    assert record.variants == ["Eva Lara", "E. Lara", "Lara Gil, Eva"]
    assert "--same-source" in remarks[-1]
    load(theirs, name="theirs.csv", same_source=True)
    record = file.store.get("1")
    assert (record.place, record.variants) == ("", ["E. Lara", "Lara Gil, Eva"])


@pytest.mark.parametrize(("second", "place"), [("Galicia", ""), ("", "Toro")])
def test_an_export_of_ours_is_known_by_its_untouched_rows(file, load, second, place):
    load(OURS)
    rows = f'1,person,"Lara Gil, Eva",,,,\n2,place,Lugo,,,,{second}\n'
    load(f"id,type,name,variants,birth,death,place\n{rows}", name="edited.csv")
    assert file.store.get("1").place == place


def test_a_deletion_needs_no_heading(file, load, remarks):
    load(as_mrk(marc(f"001 {n}", "003 A", f"150 __$aTema {n}") for n in "123"), prefix="p")
    stubs = [["001 1"], ["001 2", "003 B"], ["001 9"]]
    moved = marc("001 3", "682 __$02", leader=DELETED.replace("d", "x"))
    summary = load(as_mrk([*(marc(*lines, leader=DELETED) for lines in stubs), moved]), prefix="p")
    states = [(record.deprecated, record.replaced_by) for record in file.store.records()]
    assert (summary.updated, states) == (2, [(True, ""), (False, ""), (False, "p2")])
    assert "left out: 2" in remarks[-1]
    assert to_marc(file.store.get("p1")).leader[5] == "d"


def test_what_is_not_understood_stays_as_text(file, load, remarks):
    load('id,name,isni,fechas\n1,Abad,"1,21032E+11",1950-1890\n2,Bel,123456.0,\n')
    first, second = file.store.records()
    assert (first.identifiers, first.birth, first.dates) == ([], "", "1950-1890")
    assert list(first.extra.values()) == ["1,21032E+11"]
    assert second.identifiers == [Identifier("123456", "isni")]
    assert "rounded" in remarks[-2]
    assert "'1950-1890'" in remarks[-1]
    load(as_mrk([marc("001 3", "046 __$fhace mucho", "100 1_$aCid")]), name="b.mrk")
    assert file.store.get("3").extra == {"046 $f (as written)": "hace mucho"}
    assert "'hace mucho'" in remarks[-1]
    with pytest.raises(InputError, match=r"line 2: a spreadsheet has rounded the id"):
        load("id,name\n9.9E+17,Abad\n", name="c.csv")


@pytest.mark.parametrize("cell", ["2165571234567890000", "216557000000", "########", "0"])
def test_what_a_spreadsheet_leaves_of_a_number_is_no_identifier(file, load, cell):
    load(f"id,name,viaf\n1,Abad,{cell}\n2,Bel,2165571234567890100\n")
    first, second = file.store.records()
    assert (first.identifiers, list(first.extra.values())) == ([], [cell])
    assert second.identifiers


def test_a_death_before_its_birth_stays_as_text(file, load, remarks):
    load(as_mrk([marc("001 3", "046 __$f1900$g1850", "100 1_$aCid")]), name="b.mrk")
    assert (file.store.get("3").birth, file.store.get("3").death) == ("", "")
    assert "'1900 / 1850'" in remarks[-1]


ROWS = [["Censo"], [], ["id", "nombre", "nacimiento", "viaf"], [7, "Núñez, Ana", 1850, 3.14e18]]


def as_xlsx(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


def as_xls(rows):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Hoja")
    for number, row in enumerate(rows):
        for at, value in enumerate(row):
            sheet.write(number, at, value)
    book.save(stream)
    return stream.getvalue()


def as_ods(rows, repeats=1):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{value}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    def row(cells, times):
        blank = '<table:table-cell table:number-columns-repeated="1000"/>'  # as LibreOffice pads
        repeated = f'table:number-rows-repeated="{times}"'
        return f"<table:table-row {repeated}>{cells}{blank}</table:table-row>"

    body = "".join(row("".join(map(cell, cells)), repeats) for cells in rows) + row("", 10**6)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Hoja">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_every_kind_of_workbook_reads_alike(file, load, tmp_path, save):
    load(save(ROWS), name="book")
    record = file.store.get("7")
    assert (record.name, record.birth, record.identifiers) == ("Núñez, Ana", "1850", [])
    assert record.extra == {"viaf (as written)": "3.14000000000000E+18"}
    with open_table(tmp_path / "book", ["nombre"]) as table:
        assert [row.place[-5:] for row in table] == ["row 4"]


@pytest.mark.parametrize("save", [as_xls, as_ods])
def test_they_are_matched_but_cannot_be_linked_in_place(cli, tmp_path, save):
    (path := tmp_path / "book").write_bytes(save(ROWS))
    assert cli("import", path).exit_code == 0
    assert (
        '1850,3.14000000000000E+18,7,"Núñez, Ana"'
        in cli("match", path, "--column", "nombre").stdout
    )
    assert "save it as xlsx or CSV" in cli("link", path, "--out", tmp_path / "out").stderr


def test_an_ods_that_repeats_its_cells_without_end_is_refused(load):
    with pytest.raises(InputError, match="over the limit"):
        load(as_ods(ROWS, 10**8))
    with pytest.raises(InputError, match="damaged"):
        load(as_xls(ROWS)[:700])


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (
            '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><listPerson/></text></TEI>',
            "TEI.*EAC-CPF",
        ),
        ("003@ $0118540238\n028A $dJohann$aGoethe\n", "PICA.*MARC 21"),
        ('[{"gndIdentifier": "118540238"}]', "GND.*MARC 21"),
        (
            "@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .\n"
            '<https://d-nb.info/gnd/1> a gndo:Person; gndo:preferredNameForThePerson "G".',
            "GND.*MARC 21",
        ),
        (
            as_mrk(
                [
                    marc(
                        "100 __$a19900101afrey50",
                        "200 _1$aHugo",
                        leader=DELETED.replace("dz", "nx"),
                    )
                ]
            ),
            "UNIMARC.*MARC 21",
        ),
    ],
)
def test_a_format_that_we_do_not_read_is_named(load, content, advice):
    with pytest.raises(InputError, match=advice):
        load(content)


def test_mads_xml(file, load):
    load(
        """<madsCollection xmlns="http://www.loc.gov/mads/v2"><mads>
        <authority><name type="personal"><namePart type="given">Eva</namePart>
          <namePart type="family">Lara</namePart><namePart type="date">1901-1980</namePart></name>
        </authority>
        <variant lang="eng"><name><namePart>Lara, Eve</namePart></name></variant>
        <related type="parentOrg"><name type="corporate"><namePart>Ateneo</namePart>
          <namePart>Junta</namePart></name></related>
        <personInfo><birthDate>1901-02-03</birthDate><birthPlace>Toro</birthPlace></personInfo>
        <note type="nonpublic">Reservada</note><note type="history">Pintora.</note>
        <classification>75</classification><identifier type="viaf">12</identifier>
        <recordInfo><recordIdentifier>1</recordIdentifier></recordInfo></mads>
        <mads ID="t"><authority><topic authority="lemac">Pesca</topic>
          <geographic>Perú</geographic></authority></mads></madsCollection>"""
    )
    person, topic = file.store.records()
    assert (person.name, person.birth, person.death) == (
        "Lara, Eva, 1901-1980",
        "1901-02-03",
        "1980",
    )
    assert (person.place, person.history, person.extra) == (
        "Toro",
        "Pintora.",
        {"classification": "75"},
    )
    assert person.forms == [NameForm("Lara, Eve", language="eng")]
    assert person.identifiers == [Identifier("12", "viaf")]
    assert [(r.name, r.type, r.role) for r in person.relations] == [
        ("Ateneo. Junta", "corporate", "superior")
    ]
    assert "Reservada" in repr(person)
    assert "Reservada" not in repr(public(person))
    assert (topic.id, topic.name, topic.extra) == ("t", "Pesca -- Perú", {"thesaurus": "lemac"})


def test_a_real_mads_record(file, load):
    load(shared("reports/real/perseus-seneca.mads.xml"))
    (record,) = file.store.records()
    assert (record.id, record.birth, record.death) == ("oca00238411", "-0004", "0065")
    assert "Séneca, Lucio Anneo" in record.variants
    assert "Pseudo-Seneca" not in record.variants
    assert not any(known.value == "1017.1" for known in record.identifiers)  # a work's
