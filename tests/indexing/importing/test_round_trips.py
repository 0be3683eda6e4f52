"""What is exported can be imported again."""

import io

import pytest

from coteja.errors import InputError
from coteja.indexing.exporting import FORMATS, export
from coteja.indexing.formats import registry
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.sources import expand
from coteja.indexing.record import Record
from tests.support import add, sample_records, shared

AWKWARD = [
    Record("a/b c", "corporate", "=Uno | Dos; S.A.", ["+Tres|Cuatro", 'El "Cinco"', "C:\\seis"]),
    Record("007", "person", "Cicerón, Marco Tulio", ["@tulio", "西塞罗"], "-0106-01-03", "-0043"),
    Record("http://example.org/1", "place", "'s-Hertogenbosch", ["Bolduque", "Desconocido"]),
    Record("-1", "subject", "Guerra & paz <siglo XX>"),
]


def read_back(path):
    sources = expand(path)
    return [item.record for source in sources for item in registry.read(source, ReadOptions())]


def essentials(records):
    return {record.id: (record.type, record.name, set(record.variants)) for record in records}


@pytest.mark.parametrize(("format", "name"), [*((f, "out") for f in FORMATS), ("csv", "out.xlsx")])
def test_ids_types_names_and_variants_survive(file, tmp_path, format, name):
    records = sample_records() + AWKWARD
    add(file, *records)
    assert export(file, format, tmp_path / name) == len(records)
    assert essentials(read_back(tmp_path / name)) == essentials(records)


@pytest.mark.parametrize("format", ["csv", "jsonl", "atom-csv"])
def test_dates_survive(file, tmp_path, format):
    ends = [("1846-09-14", "1911-02-11"), ("1846-09-14", ""), ("", "1911"), ("-0106", "-0043")]
    add(file, *(Record(str(n), "person", "Abad", [], *pair) for n, pair in enumerate(ends)))
    export(file, format, tmp_path / "out")
    assert [(record.birth, record.death) for record in read_back(tmp_path / "out")] == ends


def test_whole_records_survive_json_lines(file, load, tmp_path):
    load(shared("standards/isaar-records.jsonl"), shared("standards/aranor-records.jsonl"))
    export(file, "jsonl", tmp_path / "out")
    assert read_back(tmp_path / "out") == list(file.store.records())
    assert load(tmp_path / "out").unchanged == 21


@pytest.mark.parametrize(
    "name",
    [
        "formats/marcxml/lc-names-20.xml",
        "formats/spreadsheet/disco-autores.tsv",
        "formats/eac-cpf-2010/snac-feynman.xml",
        "standards/isaar-records.jsonl",
    ],
)
def test_importing_our_own_csv_again_changes_nothing(file, load, tmp_path, name):
    count, changes = load(shared(name)).added, []
    export(file, "csv", tmp_path / "out.csv")
    summary = load(tmp_path / "out.csv", on_change=changes.append)
    assert (changes, summary.unchanged) == ([], count)


def test_edits_made_in_a_csv_export_outlast_the_marc_source(file, load, tmp_path):
    marc = shared("formats/marc-iso2709/AUT_PERSO_NAME_prueba.mrc")
    load(marc)
    export(file, "csv", tmp_path / "out.csv")
    edited = (tmp_path / "out.csv").read_text(encoding="utf-8").replace("Angel", "Ángel")
    assert load(edited).updated == 1
    assert load(marc).unchanged == 3
    assert file.store.get("12472").name == "Salto Dolla, Ángel"


def test_the_csv_gives_back_other_columns_and_leaves_out_merged_records(file, load):
    load("Id;Nombre;Caja;Profesión\n1;Abad, Luis;4;pintor\n")
    add(file, Record("2", "person", "Abad, L.", replaced_by="1"))
    stream, remarks = io.BytesIO(), []
    export(file, "csv", stream, tell=remarks.append)
    assert stream.getvalue().decode().splitlines() == [
        "id,type,name,variants,birth,death,place,occupations,Caja",
        '1,person,"Abad, Luis",,,,,pintor,4',
    ]
    assert remarks == ["Merged or withdrawn records left out, as csv cannot mark them: 1"]


def test_eac_needs_a_folder(file):
    with pytest.raises(InputError, match="--out FOLDER"):
        export(file, "eac-cpf", io.BytesIO())


def test_only_the_native_table_is_written_as_a_workbook(file, tmp_path):
    add(file, *AWKWARD)
    with pytest.raises(InputError, match=r"out\.xlsx: atom-csv cannot be written as a workbook"):
        export(file, "atom-csv", tmp_path / "out.xlsx")
    assert not (tmp_path / "out.xlsx").exists()
