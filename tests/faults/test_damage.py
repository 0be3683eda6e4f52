"""A damaged index is rebuilt. A damaged store is named, and left as it is."""

import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.store.store import STORE_FILE
from tests.faults.processes import invoke, run
from tests.faults.support import assert_recovers, contents, flip, overwrite, table, verdicts
from tests.support import add


def halve(path):
    os.truncate(path, path.stat().st_size // 2)


@pytest.mark.parametrize(
    ("pattern", "harm"),
    [
        *((f"*.{part}", flip) for part in ("term", "idx", "store", "del", "words")),
        ("*.store", halve),
        ("*.idx", os.unlink),
        ("meta.json", halve),
        (".managed.json", halve),
        ("live.json", halve),
    ],
)
def test_a_damaged_index_file(embedded, pattern, harm):
    with AuthorityFile(embedded) as authority:
        add(authority, Record("a1", "person", "Gil, Eva"))  # so that there is a file of deletions
    harm(max(embedded.folder.rglob(pattern), key=lambda path: path.stat().st_size))
    assert verdicts(embedded)["index"] == "fault"
    assert_recovers(embedded)


def test_a_deleted_index(embedded, tmp_path):
    shutil.rmtree(embedded.folder / "index")
    assert ",a59," in invoke(embedded, "match", tmp_path / "a.csv", "--column", "name").out
    assert verdicts(embedded)["index"] == "ok"


def execute(path, sql):
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        return db.execute(sql).fetchone()


def garble_records(path):
    (page,) = execute(path, "SELECT rootpage FROM sqlite_master WHERE name = 'records'")
    overwrite(path, (page - 1) * 4096, b"\xff" * 4096)


def garble(text):
    return lambda path: path.write_bytes(path.read_bytes().replace(text, b"\xff" * len(text)))


@pytest.mark.parametrize(
    ("harm", "advice"),
    [
        (lambda path: os.truncate(path, 0), "restore a backup"),
        (lambda path: os.truncate(path, 1), "restore a backup"),
        (halve, "restore a backup"),
        (lambda path: overwrite(path, 0, b"\0" * 100), "restore a backup"),
        (garble_records, "restore a backup"),
        (garble(b"TABLE records"), "restore a backup"),
        (garble(b'"type":"person"'), "restore a backup"),  # SQLite itself sees nothing wrong
        (lambda path: execute(path, "PRAGMA user_version = 999"), "upgrade coteja"),
    ],
    ids=["blank", "one byte", "halved", "header", "page", "schema", "record", "newer"],
)
def test_a_store_that_cannot_be_used(embedded, tmp_path, harm, advice):
    path = embedded.folder / STORE_FILE
    harm(path)
    changes, before = table(tmp_path, "a", 61, "Teruel"), contents(embedded.folder)
    for arguments in (
        ["import", changes],
        ["export"],
        ["reindex"],
        ["merge", "a1", "a2"],
        ["backup", tmp_path / "copy"],
    ):
        assert (ended := invoke(embedded, *arguments)).is_refusal(path, advice), ended
    assert advice in invoke(embedded, "doctor").out
    assert path.read_bytes() == before[path]
    assert not (tmp_path / "copy").exists()


def test_a_failed_first_import_leaves_nothing_that_looks_loaded(settings, tmp_path):
    path = table(tmp_path, "a", 200)
    path.write_text(path.read_text(encoding="utf-8") + "\nb,person,,Soria", encoding="utf-8")
    assert invoke(settings, "import", path).is_refusal(path, "line 202")
    # A service that writes asks for the file, and a cluster's reader waits for an index.
    readers = [] if settings.opensearch else [["serve", "--read-only", "--port", 0]]
    for arguments in (["export"], *readers, ["backup", tmp_path / "copy"]):
        assert run(settings, *arguments).is_refusal("no records here yet")
    assert verdicts(settings)["store"] == "fault"
