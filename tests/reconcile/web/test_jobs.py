"""Jobs run outside the request, can be cancelled, and end whole or undone."""

import os
import time

import pytest
from fastapi.testclient import TestClient
from filelock import FileLock
from msgspec.structs import replace

from coteja.indexing.record import Record
from coteja.reconcile.jobs.board import MAX_ACTIVE, Board
from coteja.reconcile.jobs.job import STATE_FILE, Job
from coteja.reconcile.jobs.runner import run
from coteja.reconcile.jobs.work import Work
from coteja.reconcile.web.app import create_app
from tests.reconcile.serving import eventually
from tests.reconcile.web.browsing import log_in


@pytest.fixture
def board(authority):
    """Another worker's view of the jobs, in a file whose first change added two records."""
    with authority.writing("import") as transaction:
        transaction.add_imported([Record(key, "place", f"Villa {key}") for key in "AB"], "towns")
    return Board(authority)


def undoing(board):
    return board.draft("undo", "ana", "es", options={"number": 1})


def test_a_job_waits_its_turn_in_a_process_and_any_worker_follows_it(board, authority, client):
    log_in(client, authority)
    board.root.mkdir()
    with FileLock(board.root / "turn.lock"):
        page = client.post("/history/undo?number=1")
        assert "Esperando su turno" in page.text
    [job] = board.all()
    eventually(lambda: not board.get(job.id).active)
    assert "retirados" in client.get(page.url).text
    assert authority.counts() == {}
    assert "Deshecho por ana" in client.get("/history").text


def test_a_job_cancelled_midway_changes_nothing(board, authority, instant_jobs, monkeypatch):
    job, progress = undoing(board), Work.progress

    def cancelling(work, *arguments):
        yield from progress(work, *arguments)
        board.cancel(job)

    monkeypatch.setattr(Work, "progress", cancelling)
    board.start(job)
    assert (board.get(job.id).state, authority.counts()) == ("cancelled", {"place": 2})
    monkeypatch.setattr(Work, "progress", progress)
    board.start(job)
    assert (board.get(job.id).state, authority.counts()) == ("done", {})


@pytest.mark.parametrize(
    ("label", "state", "left"), [("Undoing", "interrupted", {"place": 2}), ("sync", "done", {})]
)
def test_after_a_crash_it_is_whole_or_undone(board, authority, monkeypatch, label, state, left):
    def crash(*arguments):
        raise SystemExit

    job = replace(undoing(board), state="waiting")
    job.save(board.folder(job))
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(
            *((type(authority), "sync") if label == "sync" else (Work, "progress")), crash
        )
        run(authority.settings, job.id)
    assert Job.load(board.folder(job)).state == "running"
    assert (board.get(job.id).state, authority.counts()) == (state, left)


def test_a_job_ends_with_the_service_that_started_it(board, authority):
    job = undoing(board)
    with FileLock(board.root / "turn.lock"):
        board.start(job)
        board.close()
        eventually(lambda: board.get(job.id).state == "interrupted")
    assert authority.counts() == {"place": 2}


def test_only_a_few_may_wait(board, authority, client, monkeypatch):
    monkeypatch.setattr(Board, "launch", lambda board, job: None)
    log_in(client, authority)
    statuses = [client.post("/history/undo?number=1").status_code for _ in range(MAX_ACTIVE + 1)]
    assert statuses == [200] * MAX_ACTIVE + [409]


def test_old_jobs_are_cleared_away(board, instant_jobs):
    forgotten, recent, old = (undoing(board) for _ in range(3))
    for job, state, days in ((forgotten, "draft", 2), (recent, "done", 2), (old, "done", 31)):
        replace(job, state=state).save(board.folder(job))
        os.utime(board.folder(job) / STATE_FILE, (0, time.time() - days * 86_400))
    board.clear_old()
    assert [folder.name for folder in board.root.iterdir()] == [recent.id]


def test_jobs_need_a_log_in_and_a_service_that_writes(board, authority, client):
    own_page = {"Sec-Fetch-Site": "same-origin"}
    assert client.post("/history/undo?number=1", headers=own_page).status_code == 401
    with TestClient(create_app(replace(authority.settings, read_only=True))) as reader:
        assert reader.post("/history/undo?number=1", headers=own_page).status_code == 403
        assert "/history" not in reader.get("/").text
    assert board.all() == []
