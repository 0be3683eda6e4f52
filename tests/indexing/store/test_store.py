import sqlite3
from contextlib import closing

import pytest

from coteja.errors import StorageError
from coteja.indexing.record import Record, Relation
from coteja.indexing.store.database import connect
from coteja.indexing.store.migration import MIGRATIONS, migrate
from coteja.indexing.store.store import STORE_FILE, Store

GOYA = Record("1", "person", "Goya Lucientes, Francisco de")
EDITED = Record("1", "person", "Goya Lucientes, Francisco de", birth="1746")


@pytest.fixture
def store(tmp_path):
    store = Store(tmp_path, create=True)
    with store.transaction("import") as transaction:
        transaction.add_imported([GOYA], "painters")
    return store


def put(store, record):
    with store.transaction("edit", "ana") as transaction:
        transaction.put(record)


def test_a_failed_transaction_leaves_nothing(store):
    before = store.last_revision()
    with pytest.raises(RuntimeError), store.transaction("edit") as transaction:
        transaction.put(EDITED)
        assert (transaction.get("1"), store.get("1")) == (EDITED, GOYA)
        raise RuntimeError
    assert (store.get("1"), store.last_revision()) == (GOYA, before)


def test_writing_the_same_record_logs_no_revision(store):
    before = store.last_revision()
    put(store, GOYA)
    assert store.last_revision() == before


def test_history_keeps_every_state_even_past_removal(store):
    put(store, EDITED)
    with store.transaction("remove") as transaction:
        transaction.remove("1")
    assert (store.get("1"), store.counts()) == (None, {})
    with store.transaction("import") as transaction:
        transaction.add_imported([GOYA], "painters")
    assert [(version.action, version.record) for version in store.history("1")] == [
        ("import", GOYA),
        ("edit", EDITED),
        ("remove", None),
        ("import", GOYA),
    ]


def test_the_imported_copy_is_kept_while_local_changes_stand(store):
    put(store, EDITED)
    put(store, Record("1", "person", "Goya"))
    assert store.stored("1").imported == GOYA
    put(store, GOYA)
    assert store.stored("1").imported is None


def test_the_change_log_gives_both_sides_of_a_change(store):
    since = store.last_revision().number
    put(store, Record("1", "person", "Goya"))
    put(store, EDITED)
    assert [store.decode(body) for _, body in store.changed(since)] == [EDITED]
    assert list(store.superseded(since)) == [GOYA]


def test_relations_are_followed_backwards(store):
    pupil = Record("2", "person", "Juliá, Asensio", relations=[Relation(id="1")])
    put(store, pupil)
    assert store.referrers("1") == [pupil]
    put(store, Record("2", "person", "Juliá, Asensio"))
    assert store.referrers("1") == []


def test_a_snapshot_ignores_later_writes(store):
    with store.snapshot() as snapshot:
        put(store, EDITED)
        assert snapshot.get("1") == GOYA


def test_a_migration_applies_whole_or_not_at_all(store, tmp_path):
    step = tmp_path / "next"
    step.mkdir()
    (step / "a.sql").write_text("CREATE TABLE added (x);\n", encoding="utf-8")
    (step / "b.sql").write_text("NONSENSE;\n", encoding="utf-8")
    with closing(connect(store.path)) as db:
        with pytest.raises(sqlite3.OperationalError):
            migrate(db, store.path, [*MIGRATIONS, step])
        (step / "b.sql").unlink()
        migrate(db, store.path, [*MIGRATIONS, step])
        assert db.execute("SELECT count(*) FROM added, records").fetchone() == (0,)
    with pytest.raises(StorageError, match="newer coteja"):
        Store(tmp_path)


def test_another_program_s_database_is_refused(tmp_path):
    with closing(sqlite3.connect(tmp_path / STORE_FILE)) as db:
        db.execute("CREATE TABLE theirs (x)")
    with pytest.raises(StorageError, match="not a coteja store"):
        Store(tmp_path)
