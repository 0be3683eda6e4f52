"""`coteja link` from end to end."""

import csv
from pathlib import Path

import pymarc
import pytest

from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.record import Control, Identifier, Record, Resource
from coteja.indexing.store import headings
from coteja.reconcile.matching.matcher import Matcher
from tests.indexing.formats.marc.samples import BOOK, as_mrk, marc
from tests.support import add, shared

RUIZ = AccessPoint("Ruiz Vela, Juan", ("person",))
RECORDS = [
    Record(
        "1",
        "person",
        "Pardo Bazán, Emilia, 1851-1921",
        birth="1851",
        identifiers=[Identifier("49240373", "viaf")],
        control=Control(institution_code="ES-1"),
    ),
    Record("2", "person", "Ruiz Vela, Juan", birth="1700", death="1760"),
    Record("3", "person", "Ruiz Vela, Juan", birth="1900", death="1980"),
    Record("4", "person", "Bazán, Emilia", replaced_by="1"),
    Record("5", "subject", "ACERO", extra={"thesaurus": "EIT"}),
    Record("6", "subject", "ACERO", extra={"thesaurus": "SP"}),
    Record("7", "subject", "MAR DEL PLATA"),
]
PARDO = "100 1_$aPardo Bazan, Emilia"


def book(*lines, year=1990, number=1):
    fixed = [f"001 {number}", "003 ES-1", f"008 000000s{year}    "]
    return marc(*fixed, *lines, f"245 10$aLibro {number} /", leader=BOOK)


class Runner:
    """Links a catalogue, and keeps the result for the test to look at."""

    def __init__(self, cli, folder):
        self.cli, self.file, self.out = cli, folder / "in", folder / "out"

    def __call__(self, catalogue, *options):
        self.file.write_bytes(catalogue if isinstance(catalogue, bytes) else as_mrk(catalogue))
        self.result = self.cli("link", self.file, "--out", self.out, *options)
        assert self.result.exit_code == 0, self.result.output
        with Path(f"{self.out}.report.csv").open(encoding="utf-8", newline="") as report:
            self.report = list(csv.DictReader(report))
        return self.out.read_bytes()

    def headings(self, *arguments):
        lines = self(*arguments).decode().splitlines()
        return [line[8:] for line in lines if line[1:2] in {"1", "6", "7"}]

    def column(self, name):
        return [row[name] for row in self.report]


@pytest.fixture
def link(authority, cli, tmp_path):
    add(authority, *RECORDS)
    return Runner(cli, tmp_path)


def decide(authority, verdict, record=""):
    with authority.store.transaction("review", "test") as transaction:
        headings.decide(transaction, headings.find(transaction, RUIZ).number, verdict, record)


def test_only_sure_matches_are_linked_and_a_second_run_changes_nothing(link):
    catalogue = [
        book(f"{PARDO},$eautora", "700 1_$aRuiz Vela, Juan", "710 2_$aPardo Bazán, Emilia")
    ]
    assert link.headings(catalogue) == [
        "$aPardo Bazan, Emilia,$eautora$01",
        "$aRuiz Vela, Juan",
        "$aPardo Bazán, Emilia",
    ]
    assert link.column("status") == ["doubtful", "doubtful", "linked"]
    (namesakes,) = (row for row in link.report if row["heading"] == RUIZ.name)
    assert all(f"[{key}]" in namesakes["candidates"] for key in "23")
    assert namesakes["reason"]
    assert "Linked 1 of 3" in link.result.stderr
    for options in (["--prefix", "(ES-1)"], ["--replace"], ["--subfield", "9"]):
        once = link(catalogue, *options)
        assert link(once, *options) == once
    assert link.headings(catalogue, "--replace", "--prefix", "(ES-1)")[0] == (
        "$aPardo Bazán, Emilia,$d1851-1921,$eautora$0(ES-1)1"
    )


def test_nobody_writes_before_being_born(link):
    catalogue = [book("100 1_$aRuiz Vela, Juan", year=year) for year in (1650, 1750, 1950)]
    assert [line.partition("$0")[2] for line in link.headings(catalogue)] == ["", "2", ""]
    link([book("100 1_$aRuiz Vela, Juan$03", year=1750)])
    assert link.column("status") == ["suspect_link"]


def test_each_distinct_heading_is_matched_once(link, monkeypatch):
    asked, match = [], Matcher.match
    monkeypatch.setattr(Matcher, "match", lambda self, qs: asked.extend(qs) or match(self, qs))
    link([book(PARDO, "700 1_$aOtro, Luis", year=year) for year in range(1900, 1950)])
    assert sorted(query.text for query in asked) == ["Otro, Luis", "Pardo Bazan, Emilia"]
    assert link.column("count") == ["50", "50"]


def test_existing_links_are_checked(link):
    cases = {
        "$01": "$01",
        "$04": "$01",
        "$0(ES-1)4": "$0(ES-1)1",
        "$94": "$91",
        "$0(viaf)2": "$0(viaf)2$01",  # another file's number, though we have a 2 as well
        "$02": "$02",
        "$099": "$099",
    }
    found = link.headings([book(PARDO + before) for before in cases])
    assert [line.removeprefix(PARDO[6:]) for line in found] == list(cases.values())
    assert [(row["status"], row["id"], row["count"]) for row in link.report] == [
        ("suspect_link", "2", "1"),
        ("unknown_link", "99", "1"),
        ("linked", "1", "5"),
    ]
    assert link.headings([book(PARDO + "$02")], "--replace") == [PARDO[6:] + "$02"]


def test_a_foreign_link_in_ead_stays_and_two_persons_are_not_one(link):
    data = (
        "<ead><archdesc><controlaccess>"
        '<persname authfilenumber="https://viaf.org/viaf/49240373">Pardo Bazán, Emilia</persname>'
        "<persname>Pardo Bazán, Emilia, and Benito Pérez</persname>"
        "</controlaccess></archdesc></ead>"
    ).encode()
    assert link(data) == data
    assert "más de una persona" in link.report[0]["reason"]
    assert (link.report[1]["status"], link.report[1]["id"]) == ("linked", "1")


def test_the_thesaurus_tells_topics_apart_and_a_place_may_be_a_topic(link):
    catalogue = [book("650 _7$aACERO$2SP", "650 _4$aACERO", "651 _4$aMar del Plata")]
    assert link.headings(catalogue) == ["$aACERO$2SP$06", "$aACERO", "$aMar del Plata"]
    assert link.column("status") == ["doubtful", "doubtful", "linked"]


def test_spellings_of_a_missing_name_are_grouped(link):
    spellings = ["Fco. Ximénez de la Vega", "JIMENEZ VEGA, FRANCISCO", "Francisco Jiménez Vega"]
    others = ["Jiménez Vega, Francisca", "Olmo, Eva (1900-1950)", "Olmo, Eva (1960-)", "Olmo, Eva"]
    link("\n".join(["persona", *spellings, *others]).encode())
    assert sorted(link.column("heading")[:3]) == sorted(spellings)
    assert link.column("group") == list("1112345")
    assert link.column("proposed")[:3] == ["Jiménez Vega, Francisco"] * 3


def test_a_decision_is_applied_on_the_next_run(link, authority):
    catalogue = [book("100 1_$aRuiz Vela, Juan", year=year) for year in (1950, 1650)]
    link(catalogue[:1])
    assert headings.next_waiting(authority.store).example.title == "Libro 1"
    decide(authority, "linked", "3")
    for _ in range(2):
        assert link.headings(catalogue) == ["$aRuiz Vela, Juan$03", "$aRuiz Vela, Juan"]
    assert headings.next_waiting(authority.store) is None


def test_candidates_turned_down_are_not_offered_again(link, authority):
    catalogue = [book("100 1_$aRuiz Vela, Juan")]
    link(catalogue)
    decide(authority, "none")
    link(catalogue)
    assert link.column("status") == ["not_found"]
    add(authority, Record("8", "person", "Ruiz Vela, Juan", birth="1940"))
    link(catalogue)
    assert "8" in {offer.id for offer in headings.next_waiting(authority.store).offers}


def test_a_doubt_that_a_merge_settles_leaves_the_queue(link, authority):
    catalogue = [book("100 1_$aRuiz Vela, Juan")]
    link(catalogue)
    add(authority, Record("2", "person", "Ruiz Vela, Juan", replaced_by="3"))
    assert link.headings(catalogue) == ["$aRuiz Vela, Juan$03"]
    assert not headings.tally(authority.store)


def test_register_is_idempotent_and_follows_the_catalogue(link, authority):
    def cited():
        return [(each.title, each.role) for each in authority.resolve("1").resources]

    record = authority.resolve("1")
    record.resources.append(Resource("Archivo personal"))
    add(authority, record)
    once = link([book(PARDO, "600 14$aPardo Bazán, Emilia"), book(PARDO, number=2)], "--register")
    assert cited() == [
        ("Archivo personal", ""),
        ("Libro 1", "creator; subject"),
        ("Libro 2", "creator"),
    ]
    assert authority.resolve("1").resources[1].dates.text == "1990"
    revision = authority.store.last_revision()
    link(once, "--register")
    assert authority.store.last_revision() == revision
    link([book("100 1_$aOtro, Luis")], "--register")
    assert cited() == [("Archivo personal", ""), ("Libro 2", "creator")]


def test_register_spares_a_merged_record(link, authority, cli):
    catalogue = [book("100 1_$aRuiz Vela, Juan$03")]
    link(catalogue, "--register")
    add(authority, Record("8", "person", "Ruiz Vela, Juan"))
    assert cli("merge", "8", "3").exit_code == 0
    link(catalogue, "--register")
    assert len(authority.resolve("8").resources) == 1
    assert cli("unmerge", "3").exit_code == 0
    assert len(authority.resolve("3").resources) == 1


def test_a_damaged_record_leaves_nothing_behind(link, cli, tmp_path):
    good = book(PARDO).as_marc()
    link.file.write_bytes(good + good.replace(b"Libro", b"Libros"))
    result = cli("link", link.file, "--out", link.out)
    assert result.exit_code == 1
    assert f"in: record 2 (byte {len(good)}): its leader" in result.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data", "in"]


@pytest.mark.parametrize("option", ["--out", "--report"])
def test_the_input_is_never_overwritten(link, cli, option):
    link.file.write_bytes(data := book(PARDO).as_marc())
    result = cli("link", link.file, "--out", link.out, option, link.file)
    assert (result.exit_code, link.file.read_bytes()) == (1, data)


@pytest.mark.parametrize("name", ["out.xlsx", "out.csv.gz"])
def test_the_output_cannot_be_named_as_another_format(link, cli, tmp_path, name):
    link.file.write_bytes(b"materia\nMar del Plata\n")
    result = cli("link", link.file, "--out", tmp_path / name)
    assert (result.exit_code, (tmp_path / name).exists()) == (1, False)
    assert "keeps its format" in result.stderr


def test_koha_regains_the_subject_links_of_its_librarians(cli, tmp_path):
    def subject_links(records):
        return [field.get("9") for record in records for field in record.get_fields("650")]

    assert cli("import", shared("formats/marc-iso2709/AUT_TOPIC_TERM.mrc")).exit_code == 0
    records = list(
        pymarc.MARCReader(shared("formats/marc-bib/koha-fiuba-BIB_500REG_7.mrc").read_bytes())
    )
    theirs = subject_links(records)
    for field in (field for record in records for field in record.fields):
        field.subfields = [subfield for subfield in field.subfields if subfield.code != "9"]
    stripped = b"".join(record.as_marc() for record in records)
    ours = subject_links(pymarc.MARCReader(Runner(cli, tmp_path)(stripped, "--subfield", "9")))
    pairs = [(our, their) for our, their in zip(ours, theirs, strict=True) if their]
    agreed = sum(our == their for our, their in pairs)
    assert len(pairs) == 893
    assert agreed >= 0.99 * len(pairs)
    assert agreed >= 0.99 * sum(our is not None for our, _ in pairs)
