"""`coteja audit` and its reports."""

import csv
import io

import lxml.html
import openpyxl
import pytest

from coteja.indexing.record import Record
from coteja.reconcile.audit.auditor import Duplicate
from tests.support import add, shared

MARKUP = "=Taller <script>alert(1)</script> Zuloaga"


def rows(result):
    assert result.exit_code == 0, result.stderr
    return list(csv.DictReader(io.StringIO(result.stdout)))


@pytest.fixture
def filled(authority):
    add(
        authority,
        Record("1", "person", "Jovellanos y Ramírez, Gaspar (1744-1811)", place="Gijón"),
        Record("2", "person", "Xovellanos, Gaspar (1744-1811)"),
        Record("3", "corporate", MARKUP),
        Record("4", "corporate", MARKUP),
    )


def test_the_table_explains_each_pair(filled, cli):
    found = {row["left_id"]: row for row in rows(cli("audit", "--lang", "en"))}
    assert list(found["1"])[:3] == ["left_id", "right_id", "score"]
    assert "only one has Ramírez" in found["1"]["reasons"]
    assert [found["1"][name] for name in ("kind", "keep_id", "decision")] == ["fuller", "1", ""]
    assert not found["3"]["left_name"].startswith("=")
    assert [row["left_id"] for row in rows(cli("audit", "--type", "person"))] == ["1"]


def test_decisions_in_the_workbook_load_back(filled, cli, tmp_path):
    path = tmp_path / "pairs.xlsx"
    cli("audit", "--out", path)
    book = openpyxl.load_workbook(path)
    for row in book.active.iter_rows(min_row=2):
        row[-1].value = "distinto" if row[0].value == 1 else "igual"
    book.save(path)
    assert cli("decide", path).exit_code == 0
    assert [(row["left_id"], row["decision"]) for row in rows(cli("audit"))] == [("3", "same")]


@pytest.mark.parametrize(("language", "label"), [("es", "Institución"), ("en", "Corporate body")])
def test_the_page_stands_alone_and_keeps_names_as_text(filled, cli, tmp_path, language, label):
    path = tmp_path / "pairs.html"
    cli("audit", "--out", path, "--lang", language)
    page = lxml.html.fromstring(path.read_bytes())
    assert not page.xpath("//script | //@src | //@href")
    assert MARKUP in page.text_content()
    assert sum(int(bar.text) for bar in page.xpath("//ol[@class='chart']/li")) == 2
    assert page.xpath("//tr[th=$label]/td[1]/text()", label=label) == ["1"]


def test_a_file_without_duplicates(authority, cli, tmp_path):
    add(authority, Record("1", "place", "Soria"))
    assert cli("audit").stdout == ",".join(Duplicate._fields) + "\n"
    assert "No likely duplicates" in cli("audit", "--out", tmp_path / "none.html").stderr


@pytest.mark.parametrize("score", ["nan", "101", "-1", "high"])
def test_a_score_out_of_range_is_refused(cli, score):
    result = cli("audit", "--min-score", score)
    assert result.exit_code == 2
    assert "--min-score" in result.stderr


def test_a_library_s_repeated_headings_are_found(cli):
    cli("import", shared("formats/marc-iso2709/AUT_CORPO_NAME.mrc"))
    found = rows(cli("audit", "--min-score", "50"))
    assert sum(row["kind"] == "identical" for row in found) >= 10
