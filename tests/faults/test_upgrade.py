"""A store that the first release wrote opens whole in this one."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.store import decisions, headings
from coteja.indexing.store.store import STORE_FILE, Store
from coteja.indexing.store.tokens import Tokens
from coteja.reconcile.editing.undoing import undo
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.remembering import RememberingMatcher
from coteja.reconcile.merging.merger import Merger
from tests.faults.records import RECORDS
from tests.faults.support import assert_recovers


@pytest.fixture
def old(settings):
    settings.folder.mkdir()
    with closing(sqlite3.connect(settings.folder / STORE_FILE)) as db:
        db.executescript(Path(__file__).with_name("format-1.sql").read_text(encoding="utf-8"))
    with AuthorityFile(settings) as authority:
        yield authority


def schema(store):
    """Each table's columns, and the names of all else."""
    sql = "SELECT m.type, m.name, c.* FROM sqlite_master m LEFT JOIN pragma_table_info(m.name) c"
    return set(store.rows(sql))


def test_format_1(old, tmp_path):
    store = old.store
    assert schema(store) == schema(Store(tmp_path / "new", create=True)), "add a migration"
    assert [store.get(record.id) for record in RECORDS] == RECORDS
    assert store.referrers("2") == RECORDS[:1]
    assert store.get("6").original.format == "marc"
    assert (store.get("8").birth, store.stored("8").imported.birth) == ("1702", "")
    assert [version.record is None for version in store.history("9")] == [False, True]
    assert list(store.rows("SELECT score FROM pairs")) == [(12.5,)]
    assert decisions.distinct_from(store, "8") == {"6"}
    ruling = headings.find(store, AccessPoint("Luzán", ("person",), "local", "Zaragoza"))
    assert (ruling.verdict, ruling.record, ruling.offers[0].score) == ("linked", "8", 40)
    [answer] = RememberingMatcher(old).match([Query("LUZAN")])
    assert (answer.match.entry.id, answer.match.author) == ("8", ruling.author)
    assert Tokens(store).by_token("example").name == "archivo"

    assert old.resolve("7").id == "6"
    Merger(old, "test").unmerge("7")
    assert (old.resolve("7").id, store.get("6").variants) == ("7", [])
    assert_recovers(old.settings)


def test_a_merge_made_in_format_1_can_be_undone(old):
    assert undo(old, "test").change.action == "merge"
    assert old.resolve("7").id == "7"
