"""Difficulties that users of other systems have reported, each run as its command line."""

import csv
import io
import json
import re
import shutil
from collections import Counter

import pytest

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.marc import serialisation
from coteja.indexing.formats.marc.model import Entry
from tests.indexing.formats.marc.samples import source_of
from tests.support import shared


class Case:
    def __init__(self, cli, folder):
        self.cli, self.folder = cli, folder

    def run(self, command):
        result = self.cli(*command.split())
        assert result.exit_code == 0, result.output
        return result

    def rows(self, command):
        return list(csv.DictReader(io.StringIO(self.run(command).stdout.lstrip("\ufeff"))))

    def records(self):
        return list(map(json.loads, self.run("export --format jsonl").stdout.splitlines()))

    def text(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def marc(self, name):
        """Each record's fields as text, by its id."""
        data = (self.folder / name).read_bytes()
        pieces = serialisation.read(source_of(data), serialisation.detect(data), ReadOptions())
        return {
            piece.marc.control("001"): [
                field.tag + "".join(f"${code}{value}" for code, value in field.subfields)
                for field in piece.marc.fields
                if field.subfields
            ]
            for piece in pieces.pieces
            if isinstance(piece, Entry)
        }

    def links(self, options=""):
        self.run(f"link bib.mrk --out o.mrk {options}")
        return [field.partition("$0")[2] for field in self.marc("o.mrk")["b1"]]


@pytest.fixture
def case(cli, tmp_path, monkeypatch):
    def load(name, file):
        folder = shutil.copytree(shared(f"reports/{name}"), tmp_path / "case")
        monkeypatch.chdir(folder)
        found = Case(cli, folder)
        found.remarks = found.run(f"import {file}").output
        return found

    return load


def test_a_name_with_an_article_is_no_place(case):
    records = case("article-typed-place", "auth.csv").records()
    assert {record["type"] for record in records} == {"person"}


def test_atoms_rows_in_two_cultures_are_one_record(case):
    body, _ = case("atom-cultures", "atom.csv").records()
    assert [(form["kind"], form["language"]) for form in body["forms"]] == [("parallel", "en")]


def test_atoms_types_in_its_languages(case):
    records = case("atom-type-labels", "atom.csv").records()
    assert sorted(record["type"] for record in records) == ["corporate"] * 7 + ["person"]


def test_an_attribution_is_part_of_the_name(case):
    files = case("attribution-j", "auth.mrk")
    assert files.links() == ["A1", "A2", "", ""]
    assert not [row for row in files.rows("audit") if float(row["score"]) >= 50]


def test_pen_names_come_back_whole(case):
    files = case("bnmm-pen-names", "auth.mrk")
    files.run("export --format marcxml --out o.xml")
    assert files.marc("o.xml") == files.marc("auth.mrk")
    assert not files.rows("check --rules bnmm")


def test_han_names_that_sound_alike_are_not_matched(case):
    rows = case("cjk-homophones", "auth.csv").rows("match names.csv --column nombre")
    assert [row["matched"] for row in rows] == ["false"] * 5


def test_odd_dates_neither_bar_a_name_nor_admit_a_namesake(case):
    files = case("dates-misread", "auth.mrk")
    rows = files.rows("match names.csv --column nombre")
    assert [row["match_id"] for row in rows[:6]] == list("123456")
    assert [row["matched"] for row in rows[6:]] == ["false"] * 3
    assert "0122-0072" in files.remarks


def test_dspace_keys_stay(case):
    files = case("dspace-authority-key", "auth.csv")
    files.run("link dspace.csv --replace --out o.csv")
    keys = (re.findall(r"::\w+::\d+", files.text(name)) for name in ("dspace.csv", "o.csv"))
    assert next(keys) == next(keys) != []
    ids = [line.rpartition(",")[2] for line in files.text("o.csv").splitlines()[1:]]
    assert ids == ["P1", "P2", "P2", "P1|P2"]


def test_ead3_parts_stay(case):
    files = case("ead3-replace-drops-parts", "auth.csv")
    files.run("link ead3.xml --replace --out o.xml")
    assert files.text("o.xml").count("identifier=") == 4
    for part in ("Zamora", "notario", "alcalde", "Correspondencia"):
        assert f">{part}</part>" in files.text("o.xml")


def test_an_exact_variant_is_linked(case):
    assert len(list(filter(None, case("exact-variant-not-linked", "auth.csv").links()))) == 4


def test_exponents_make_no_duplicates(case):
    files = case("excel-mangled-ids", "auth.csv")
    assert "2,16557E+18" in files.remarks and not files.rows("audit")
    assert [i["value"] for r in files.records() for i in r.get("identifiers", ())] == ["17220427"]


def test_a_stub_withdraws_its_record(case):
    files = case("marc-stub-delete", "auth.mrk")
    files.run("import delete.mrk")
    assert [record["id"] for record in files.records() if record.get("deprecated")] == ["4"]


def test_a_merge_changes_only_headings_and_ids(case):
    files = case("merge-marc-export", "auth.mrk")
    files.run("merge 11 12")
    files.run("export --format marcxml --out o.xml")
    before, after = files.marc("auth.mrk"), files.marc("o.xml")
    heading = before["11"][0].removeprefix("100")
    assert set(before["12"][1:]) < set(after["11"])
    assert after["13"][1].endswith(f"{heading}$911")
    assert after["14"][1].endswith(f"{heading}$4rel$0(ES-ToAH)11")
    assert heading in after["15"][0]


def test_a_qualifier_on_one_side_goes_to_review(case):
    files = case("qualifier-dropped", "auth.mrk")
    assert files.links("--replace")[1:] == [""] * 8
    unlinked = [field.partition("$0")[0] for field in files.marc("o.mrk")["b1"]]
    assert unlinked == files.marc("bib.mrk")["b1"]


def test_our_own_report_is_not_imported(case):
    files = case("report-imported", "auth.csv")
    before = files.records()
    files.run("link cat.csv --column Nombre --out o.csv")
    refused = files.cli("import", "o.report.csv")
    assert refused.exit_code == 1 and "coteja create" in refused.output
    assert files.records() == before


def test_thesauri_and_use_codes(case):
    links = case("thesaurus-and-use-codes", "auth.mrk").links()
    assert links == ["", "", "LCSH1", "MESH1", "EMBNE1", "", "", ""]


def test_the_whole_heading_comes_first(case):
    assert case("whole-heading-record", "auth.mrk").links() == ["A2", "A4", "A6"]


def test_a_real_thesaurus_knows_its_unique_alternative_labels(case):
    files = case("real", "tematres-es.rdf")
    names = [(name, r) for r in files.records() for name in (r["name"], *r["variants"])]
    bearers = Counter(fold(name) for name, _ in names)
    unique = {name: r["id"] for name, r in names if name != r["name"] and bearers[fold(name)] == 1}
    with (files.folder / "labels.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([name] for name in ("label", *unique))
    rows = files.rows("match labels.csv --column label")
    assert len(unique) > 60
    assert {row["label"]: row["match_id"] for row in rows if row["matched"] == "true"} == unique
