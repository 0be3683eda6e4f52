"""The jobs of one data folder: make, start, watch, cancel and clear them, from any process."""

import re
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Any

import msgspec
from filelock import FileLock, Timeout

from coteja.errors import ConflictError, NotFoundError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.queries import Revision
from coteja.language import Language, _
from coteja.reconcile.jobs.job import ALIVE_LOCK, CANCEL_MARK, OUTPUT_FOLDER, STATE_FILE, Job

JOBS_FOLDER = "jobs"
MAX_ACTIVE = 5  # each waits for its turn in a process
START_SECONDS = 60  # for a new process to show that it is alive
KEPT_DAYS, DRAFT_DAYS = 30, 1
_DAY = 24 * 60 * 60
_ID = re.compile(r"[0-9a-f]{16}").fullmatch


class Board:
    def __init__(self, authority: AuthorityFile) -> None:
        self.authority = authority
        self.root = authority.settings.folder / JOBS_FOLDER
        self._processes: set[subprocess.Popen[bytes]] = set()

    def folder(self, job: Job) -> Path:
        return self.root / job.id

    def draft(self, kind: str, author: str, language: Language, **fields: Any) -> Job:
        """A job with a folder, which can take an upload before it starts."""
        if self.authority.settings.read_only:
            raise ConflictError(_("this service is read-only"))
        job = Job(secrets.token_hex(8), kind, author, language, **fields)
        self.root.mkdir(0o700, exist_ok=True)
        (self.folder(job) / OUTPUT_FOLDER).mkdir(parents=True)
        job.save(self.folder(job))
        return job

    def start(self, job: Job) -> Job:
        """Run a draft, or run again a job that has ended. A second click starts nothing."""
        with FileLock(self.root / "start.lock"):
            if (current := self.get(job.id)).active:
                return current
            if sum(other.active for other in self.all()) >= MAX_ACTIVE:
                raise ConflictError(
                    _("{max_active} jobs are under way: wait for one to end", max_active=MAX_ACTIVE)
                )
            (self.folder(job) / CANCEL_MARK).unlink(missing_ok=True)
            asked = job.kind, job.author, job.language, job.options, job.file_name, job.then
            job = Job(job.id, *asked, state="waiting", launched=time.time())
            job.save(self.folder(job))
        self.launch(job)
        return job

    def launch(self, job: Job) -> None:
        """The settings may hold a password, so they go by a pipe, whose end also ends the job."""
        command = [sys.executable, "-P", "-m", "coteja.reconcile.jobs.runner", job.id]
        process = subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0)
        assert process.stdin
        self._processes.add(process)
        with suppress(BrokenPipeError):
            process.stdin.write(msgspec.json.encode(self.authority.settings) + b"\n")
        Thread(target=self._await, args=(process, job), daemon=True).start()

    def get(self, job_id: str) -> Job:
        try:
            job = Job.load(self.root / job_id) if _ID(job_id) else None
        except (FileNotFoundError, msgspec.DecodeError):
            job = None
        if job is None:
            raise NotFoundError(_("there is no such job; it may have been cleared away"))
        starting = job.state == "waiting" and time.time() - job.launched < START_SECONDS
        return self._unless_dead(job) if job.active and not starting else job

    def all(self, *kinds: str) -> list[Job]:
        """The latest first."""
        jobs = []
        for folder in self.root.glob("*/"):
            with suppress(NotFoundError):
                jobs.append(self.get(folder.name))
        wanted = [job for job in jobs if not kinds or job.kind in kinds]
        return sorted(wanted, key=lambda job: -job.created)

    def outputs(self, job: Job) -> list[Path]:
        found = (self.folder(job) / OUTPUT_FOLDER).glob("[!.]*") if job.state == "done" else ()
        return sorted(path for path in found if path.is_file())

    def cancel(self, job: Job) -> None:
        (self.folder(job) / CANCEL_MARK).touch()

    def is_cancelling(self, job: Job) -> bool:
        return job.active and not job.revision and (self.folder(job) / CANCEL_MARK).exists()

    def is_stored(self, job: Job) -> bool:
        """Whether it has changed records."""
        return bool(job.revision and self.authority.store.has_revision(Revision(*job.revision)))

    def touch(self, job: Job) -> None:
        """Someone is still working on it: put off its clearing."""
        (self.folder(job) / STATE_FILE).touch()

    def remove(self, job: Job) -> None:
        if job.active:
            raise ConflictError(_("this job is under way: cancel it first"))
        shutil.rmtree(self.folder(job), ignore_errors=True)

    def clear_old(self) -> None:
        """Remove the uploads and results that nobody has used for a long time."""
        for folder in self.root.glob("*/"):
            with suppress(OSError, ConflictError):
                try:
                    job = self.get(folder.name)
                except NotFoundError:  # a crash left it half made
                    if _ID(folder.name) and _days_idle(folder) > DRAFT_DAYS:
                        shutil.rmtree(folder)
                    continue
                days = KEPT_DAYS if job.state == "done" else DRAFT_DAYS
                if _days_idle(folder / STATE_FILE) > days:
                    self.remove(job)

    def close(self) -> None:
        """End the jobs that this process started."""
        for process in list(self._processes):
            assert process.stdin
            process.stdin.close()
            with suppress(subprocess.TimeoutExpired):
                process.wait(5)

    def _await(self, process: "subprocess.Popen[bytes]", job: Job) -> None:
        process.wait()
        assert process.stdin
        process.stdin.close()
        self._processes.discard(process)
        with suppress(OSError):
            self._unless_dead(job)

    def _unless_dead(self, job: Job) -> Job:
        """A job that died is whole if its change reached the store, and undone if not."""
        folder = self.folder(job)
        with suppress(Timeout), FileLock(folder / ALIVE_LOCK, blocking=False):
            launched, job = job.launched, Job.load(folder)  # it may have ended just now
            if job.active and job.launched == launched:
                job.state = "done" if self.is_stored(job) else "interrupted"
                job.save(folder)
        return job


def _days_idle(path: Path) -> float:
    return (time.time() - path.stat().st_mtime) / _DAY
