"""Several processes on one data folder."""

import shutil
import sys
from itertools import count

import httpx2
import pytest

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.backup import back_up
from coteja.indexing.record import Record
from coteja.indexing.store import database
from coteja.indexing.store.store import Store
from tests.faults.processes import command, invoke, started
from tests.faults.support import assert_recovers, flip, stored, table, verdicts
from tests.reconcile.serving import eventually, serving
from tests.support import add


def test_two_first_imports_at_once(settings, tmp_path):
    with (
        started(command, settings, ["import", table(tmp_path, "a", 300)]) as (_, first),
        started(command, settings, ["import", table(tmp_path, "b", 300)]) as (_, second),
    ):
        ended = [first(), second()]
    assert [each.status for each in ended] == [0, 0], ended
    assert len(stored(settings.folder)) == 600
    assert verdicts(settings)["index"] == "ok"


def test_an_import_that_has_waited_too_long_says_so(embedded, tmp_path, monkeypatch):
    monkeypatch.setattr(database, "WAIT_FOR_WRITER_SECONDS", 0.05)
    with Store(embedded.folder).transaction("import"):
        assert invoke(embedded, "import", table(tmp_path, "b", 1)).is_refusal("another import")


def writing_pairs(acknowledge, settings):
    with AuthorityFile(settings) as authority:
        for number in count():
            add(authority, *(Record(f"{side}{number}", "subject", "Par") for side in "LR"))
            acknowledge(number)


def test_backups_while_writes_go_on(loaded, tmp_path):
    with started(writing_pairs, loaded) as (_, acknowledged):
        for _ in range(4):
            number = acknowledged()
            back_up(loaded.folder, tmp_path / str(number))
            ids = set(stored(tmp_path / str(number)))
            pairs = (len(ids) - 60) // 2
            assert pairs > number
            assert {key for key in ids if key[0] != "a"} == {
                f"{side}{n}" for side in "LR" for n in range(pairs)
            }
    # Restore over what the killed writer left, its log and its index included.
    shutil.copytree(tmp_path / "0", loaded.folder, dirs_exist_ok=True)
    assert_recovers(loaded)
    assert stored(loaded.folder) == stored(tmp_path / "0")


def found(server, record_id):
    """Whether a search finds the record; None while the service asks for patience."""
    reply = server.get("/api/autocomplete", params={"q": f"Ruiz {record_id}, Ana"})
    if reply.status_code != 503:
        return record_id in [each["id"] for each in reply.raise_for_status().json()["results"]]
    return None


def delete_index(settings):
    if settings.opensearch:
        httpx2.delete(f"{settings.opensearch}/{settings.index}.*", trust_env=False, timeout=60)
    else:
        (settings.folder / "index").rename(settings.folder / "deleted")


@pytest.mark.skipif(sys.platform == "win32", reason="files in use cannot be harmed there")
def test_a_running_service_rides_out_an_import_a_lost_index_and_a_restore(loaded, tmp_path):
    back_up(loaded.folder, tmp_path / "copy")
    with serving(loaded) as server:
        with started(command, loaded, ["import", table(tmp_path, "b", 500)]) as (_, ended):
            eventually(lambda: (found(server, "a7") or pytest.fail()) and found(server, "b499"))
            assert ended().status == 0

        delete_index(loaded)
        eventually(lambda: verdicts(loaded).get("index") == "ok")
        assert eventually(lambda: found(server, "b499"))

        if not loaded.opensearch:
            flip(max(loaded.folder.glob("index/*/*.term"), key=lambda path: path.stat().st_size))
            eventually(lambda: verdicts(loaded)["index"] == "ok")
            assert eventually(lambda: found(server, "b499"))

        loaded.folder.rename(tmp_path / "replaced")
        (tmp_path / "copy").rename(loaded.folder)
        eventually(lambda: found(server, "b499") is False)
        assert eventually(lambda: found(server, "a7"))
        assert server.get("/api/records/b499").status_code == 404
        assert "Traceback" not in server.log
    assert len(stored(tmp_path / "replaced")) == 560
    assert_recovers(loaded)
