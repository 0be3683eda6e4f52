"""`coteja undo`."""

import pytest

from coteja.indexing.record import Record, Relation
from coteja.reconcile.editing.editor import Editor
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.support import add

FIRST = "id,type,name,birth\n1,person,Ana Gil,1800\n2,person,Luis Mora,\n3,person,Eva Sanz,\n"
SECOND = "id,type,name,birth\n1,person,Ana Gil,1801\n2,person,Luis Mora,\n4,person,Pío Rey,\n"


@pytest.fixture
def load(cli, tmp_path):
    def run(text, *flags):
        (tmp_path / "people.csv").write_text(text, encoding="utf-8")
        assert cli("import", tmp_path / "people.csv", *flags).exit_code == 0

    return run


def state(authority):
    return authority.store.stored_many("12345")


def origins(authority):
    return {key: (one.record, one.source, one.imported) for key, one in state(authority).items()}


def test_an_import_is_taken_back_and_can_be_made_again(authority, cli, load):
    load(FIRST)
    before = origins(authority)
    load(SECOND, "--remove-missing")
    after = origins(authority)
    assert "removed: 1. Restored: 2" in cli("undo").stderr
    assert origins(authority) == before
    assert not Matcher(authority).match([Query("Pío Rey")])[0].match
    load(SECOND, "--remove-missing")
    assert origins(authority) == after
    listed = [line.split("\t") for line in cli("undo", "--list").stdout.splitlines()]
    assert [(line[2], line[-1]) for line in listed] == [
        ("import", "stands"),
        ("import", "undone"),
        ("import", "stands"),
    ]
    assert "already" in cli("undo", listed[1][0]).stderr
    assert [cli("undo").exit_code for _ in range(3)] == [0, 0, 1]
    assert authority.counts() == {}


def test_later_edits_are_kept_and_named(authority, cli, load):
    load(FIRST)
    load(SECOND)
    editor = Editor(authority, "ana")
    editor.edit("1", {"place": "Jaca"}, None)
    editor.edit("4", {"place": "Lugo"}, None)
    assert "since: 2 (1, 4)" in cli("undo").stderr
    ana = authority.resolve("1")
    assert (ana.birth, ana.place, authority.resolve("4").place) == ("1800", "Jaca", "Lugo")


def test_a_record_that_another_has_come_to_point_at_stays(authority, cli, load):
    load(FIRST)
    add(authority, Record("5", "person", "Teo Paz", relations=[Relation(id="2")]))
    assert cli("undo").exit_code == 0
    assert set(state(authority)) == {"2", "5"}


def test_the_merges_of_one_step_go_back_together(authority, cli, load):
    load(FIRST)
    before = origins(authority)
    assert cli("merge", "1", "2", "3").exit_code == 0
    assert cli("undo").exit_code == 0
    assert origins(authority) == before
    cli("merge", "1", "2")
    cli("unmerge", "2")
    assert "(import" in cli("undo").stderr  # that merge no longer stands
    assert authority.counts() == {}
