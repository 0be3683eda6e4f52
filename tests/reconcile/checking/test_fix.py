"""`coteja check --fix`."""

import csv
import io

import pytest

from coteja.indexing.record import Record, Relation
from coteja.indexing.store.pairs import pair_of
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.support import add


@pytest.fixture
def faulty(authority):
    add(
        authority,
        Record("1", "person", "Don Luis Pérez y Ruiz", birth="1850", death="1920"),
        Record("2", "corporate", "Harinas Soto SA", relations=[Relation("Don Luis", "1")]),
        Record("3", "person", "Gómez y Díaz, Ana"),
        Record("4", "person", "Gómez Díaz, Ana"),
        Record("5", "person", "Pedro Martín Gil"),
    )
    return authority


def rows(result):
    assert result.exit_code == 0, result.stderr
    return list(csv.DictReader(io.StringIO(result.stdout)))


def statuses(result):
    return {row["id"]: row["status"] for row in rows(result)}


def test_the_certain_suggestions_are_applied_once_and_undone(faulty, cli):
    before = list(faulty.store.records())
    assert statuses(cli("check", "--fix")) == {"1": "fixed", "2": "fixed", "3": "held"}
    person, body, *others = faulty.store.records()
    assert (person.name, person.variants) == ("Pérez Ruiz, Luis (1850-1920)", [before[0].name])
    assert (body.name, body.relations[0].name) == ("Harinas Soto, S.A.", person.name)
    assert others == before[2:]
    assert pair_of(faulty.store, "3", "4")
    answers = Matcher(faulty).match([Query(record.name) for record in before[:2]])
    assert [answer.match.entry.id for answer in answers] == ["1", "2"]

    revision = faulty.store.last_revision()
    assert statuses(cli("check", "--fix")) == {"3": "held"}
    assert faulty.store.last_revision() == revision

    assert cli("undo").exit_code == 0
    assert list(faulty.store.records()) == before


def test_a_dry_run_changes_nothing(faulty, cli):
    revision = faulty.store.last_revision()
    told = statuses(cli("check", "--fix", "--dry-run"))
    assert told == {"1": "would_fix", "2": "would_fix", "3": "held"}
    assert (faulty.store.last_revision(), pair_of(faulty.store, "3", "4")) == (revision, None)


@pytest.mark.parametrize("rule", ["1.4.1.1.1.A", "1", "legal_form_kept"])
def test_only_the_headings_that_break_a_rule(faulty, cli, rule):
    assert statuses(cli("check", "--fix", "--rule", rule)) == {"2": "fixed"}


def test_bad_options_are_refused(faulty, cli):
    unknown, idle = cli("check", "--fix", "--rule", "9.9"), cli("check", "--dry-run")
    assert (unknown.exit_code, "9.9" in unknown.stderr) == (1, True)
    assert (idle.exit_code, "--fix" in idle.stderr) == (2, True)


def test_two_headings_that_would_meet_are_both_held(authority, cli):
    names = ["Gómez y Díaz, Ana", "Doña Ana Gómez Díaz"]
    add(authority, *(Record(str(n), "person", name) for n, name in enumerate(names)))
    assert [(row["status"], row["held_by"]) for row in rows(cli("check", "--fix"))] == [
        ("held", "1"),
        ("held", "0"),
    ]


def test_a_file_converts_from_standard_to_standard(authority, cli):
    add(authority, Record("1", "person", "Pío X (1835-1914, papa)", birth="1835", death="1914"))
    for rules, heading in [
        ("bnmm", "Pío X, Papa, 1835-1914"),
        ("aranor", "Pío X (papa; 1835 / 1914)"),
        ("estatales", "Pío X (1835-1914, papa)"),
    ]:
        cli("check", "--fix", "--rules", rules)
        assert authority.store.get("1").name == heading


def test_a_former_heading_is_no_trivial_variant(authority, cli):
    add(authority, Record("1", "person", "Gil, Ana (1850-1920)", birth="1850", death="1920"))
    assert statuses(cli("check", "--fix", "--rules", "bnmm")) == {"1": "fixed"}
    assert rows(cli("check", "--rules", "bnmm")) == []


def test_a_former_heading_still_links_among_namesakes(authority, cli):
    add(
        authority,
        Record("1", "person", "Taylor, Thomas", birth="1738", death="1816"),
        Record("2", "person", "Taylor, Thomas E."),
    )
    assert statuses(cli("check", "--fix")) == {"1": "fixed"}
    (answer,) = Matcher(authority).match([Query("Taylor, Thomas")])
    assert (answer.match.entry.id, answer.match.certainty) == ("1", "by_former_heading")
