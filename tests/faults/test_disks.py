"""A full disk and a read-only folder."""

import ctypes
import os
import sqlite3
import sys
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

import pytest
from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.backup import back_up
from coteja.indexing.record import Record
from coteja.indexing.store.store import STORE_FILE
from tests.faults.processes import run
from tests.faults.support import assert_recovers, contents, stored, table
from tests.indexing.engines.support import store_only

resource = pytest.importorskip("resource", reason="needs POSIX limits and permissions")


def room_for(kibibytes):
    """No file can grow past this size."""
    return partial(resource.setrlimit, resource.RLIMIT_FSIZE, (kibibytes * 1024,) * 2)


def bound_by_permissions():
    """Root too obeys them, once it has given up its capabilities."""
    if os.geteuid() == 0:
        header, none = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        assert ctypes.CDLL(None).capset(header, none) == 0


@contextmanager
def read_only(folder):
    if os.geteuid() == 0 and sys.platform != "linux":
        pytest.skip("root ignores permissions")
    modes = {path: path.stat().st_mode for path in (folder, *folder.rglob("*"))}
    for path, mode in modes.items():
        path.chmod(mode & ~0o222)
    try:
        yield partial(run, hardship=bound_by_permissions)
    finally:
        for path, mode in modes.items():
            path.chmod(mode)


@pytest.mark.parametrize("room", [1, 64])
def test_an_import_that_does_not_fit_changes_nothing(loaded, tmp_path, room):
    before, path = stored(loaded.folder), table(tmp_path, "b", 1000)
    assert run(loaded, "import", path, hardship=room_for(room)).is_refusal("free space")
    assert stored(loaded.folder) == before
    assert_recovers(loaded)


def test_a_first_import_that_does_not_fit_can_be_repeated(settings, tmp_path):
    path = table(tmp_path, "a", 5)
    assert run(settings, "import", path, hardship=room_for(8)).is_refusal("free space")
    assert run(settings, "export").is_refusal("no records here yet")
    assert run(settings, "import", path).status == 0
    assert_recovers(settings)


def test_a_full_disk_can_still_be_read(loaded, tmp_path):
    names = table(tmp_path, "a", 2)
    assert run(loaded, "export", hardship=room_for(0)).out.count("Ruiz") == 60
    assert ",a1," in run(loaded, "match", names, "--column", "name", hardship=room_for(0)).out


def test_an_index_that_does_not_fit_leaves_the_old_one(embedded, tmp_path):
    names = table(tmp_path, "a", 2)
    with AuthorityFile(embedded) as authority:
        before = authority.engine.state()
        store_only(authority, *(Record(f"b{n}", "person", f"Gil {n}, Eva") for n in range(300)))
    for arguments in (["reindex"], ["match", names, "--column", "name"]):
        assert run(embedded, *arguments, hardship=room_for(2)).is_refusal("index", "free space")
        with AuthorityFile(embedded) as authority:
            assert authority.engine.state() == before
    assert_recovers(embedded)


@pytest.mark.parametrize("arguments", [["backup"], ["export", "--out"]])
def test_a_copy_that_does_not_fit_leaves_nothing(embedded, tmp_path, arguments):
    before = set(tmp_path.iterdir())
    assert run(embedded, *arguments, tmp_path / "copy", hardship=room_for(1)).is_refusal("copy")
    assert set(tmp_path.iterdir()) == before


def test_a_read_only_folder_is_read_but_not_written(loaded, tmp_path):
    before, names = contents(loaded.folder), table(tmp_path, "a", 2, place="Teruel")
    with read_only(loaded.folder) as restricted:
        assert restricted(loaded, "export").out.count("Ruiz") == 60
        assert ",a1," in restricted(loaded, "match", names, "--column", "name").out
        assert restricted(loaded, "backup", tmp_path / "copy").status == 0
        assert "read-only" in restricted(loaded, "doctor").out
        for arguments in (["import", names], ["merge", "a1", "a2"], ["reindex"]):
            assert restricted(loaded, *arguments).is_refusal(loaded.folder, "can be written to")
        inside = replace(loaded, data=str(loaded.folder / "new"))
        assert restricted(inside, "import", names).is_refusal(inside.folder, "denied")
    assert contents(loaded.folder) == before


def test_a_read_only_backup_is_searched_with_an_index_of_the_moment(embedded, tmp_path):
    backup = replace(embedded, data=str(tmp_path / "copy"))
    back_up(embedded.folder, backup.folder)
    with read_only(backup.folder) as restricted:
        assert ",a1," in restricted(backup, "match", tmp_path / "a.csv", "--column", "name").out


def test_a_read_only_store_of_an_older_format_says_how_to_open_it(settings, tmp_path):
    settings.folder.mkdir()
    with closing(sqlite3.connect(settings.folder / STORE_FILE)) as db:
        db.executescript(Path(__file__).with_name("format-1.sql").read_text(encoding="utf-8"))
    copy = replace(settings, data=str(tmp_path / "copy"))
    with read_only(settings.folder) as restricted:
        assert restricted(settings, "export").is_refusal("earlier release", "coteja backup")
        assert restricted(settings, "backup", copy.folder).status == 0
        assert restricted(copy, "export").status == 0


def test_a_read_only_folder_shows_what_its_owner_has_only_logged(embedded):
    with AuthorityFile(embedded) as owner:
        store_only(owner, Record("new", "person", "Gil, Eva"))
        with read_only(embedded.folder) as restricted:
            assert "Gil, Eva" in restricted(embedded, "export").out
