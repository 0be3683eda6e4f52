"""The process of one job. Jobs take turns, and give way to the service."""

import logging
import os
import shutil
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from threading import Thread
from typing import Any

import msgspec
from filelock import FileLock, Timeout

from coteja.errors import UNEXPECTED, CotejaError, in_words
from coteja.language import stored
from coteja.reconcile.jobs.board import JOBS_FOLDER
from coteja.reconcile.jobs.job import ALIVE_LOCK, OUTPUT_FOLDER, Job
from coteja.reconcile.jobs.work import Cancelled, Work, shown
from coteja.settings import Settings

log = logging.getLogger(__name__)

NICENESS = 10
TURN_SECONDS = 0.1
# These label the names with the `language` setting, which a page's language must not change.
_LABELLING_NAMES = ("export", "hand_back")


def run(settings: Settings, job_id: str) -> None:
    """The job's kind names a module of `kinds`, whose `run` does it and gives its result."""
    folder = settings.folder / JOBS_FOLDER / job_id
    with FileLock(folder / ALIVE_LOCK):
        job = Job.load(folder)
        try:
            _empty(folder / OUTPUT_FOLDER)  # of an earlier run
            if job.kind not in _LABELLING_NAMES:
                settings = msgspec.structs.replace(settings, language=job.language)
            work = Work(job, folder, settings)
            with work.authority:
                _in_turn(work, import_module(f"coteja.reconcile.jobs.kinds.{job.kind}").run)
        except Cancelled:
            job.state = "cancelled"
        except Exception as error:  # whatever it is, the page must be told
            job.state = "failed"
            job.stored_error = stored(_in_words(error), partial(shown, folder))
        if job.state != "done":
            _empty(folder / OUTPUT_FOLDER)
        job.save(folder)


def _in_turn(work: Work, do: Callable[[Work], dict[str, Any]]) -> None:
    turn = FileLock(work.folder.parent / "turn.lock", blocking=False)
    while not turn.is_locked:
        work.stop_if_cancelled()
        try:
            turn.acquire()
        except Timeout:
            time.sleep(TURN_SECONDS)
    try:
        work.job.state = "running"
        work.save()
        work.job.result = do(work)
        work.job.state = "done"
    finally:
        turn.release()


def _empty(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(exist_ok=True)


def _in_words(error: Exception) -> str:
    if isinstance(error, CotejaError | OSError):
        return in_words(error)
    log.error("A job failed", exc_info=error)
    return UNEXPECTED


def _end_with_service() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches the service too, which ends us
    if lower_priority := getattr(os, "nice", None):  # Windows has none
        with suppress(OSError):
            lower_priority(NICENESS)
    settings = msgspec.json.decode(sys.stdin.buffer.readline(), type=Settings)
    Thread(target=_end_with_service, daemon=True).start()
    run(settings, sys.argv[1])


if __name__ == "__main__":
    main()
