"""What the function that does a job is given."""

import os
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from pathlib import Path
from typing import TypeVar
from zipfile import ZIP_DEFLATED, ZipFile

from coteja.errors import ConflictError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.transaction import Transaction
from coteja.language import _, stored
from coteja.progress import Progress, silent
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.job import CANCEL_MARK, OUTPUT_FOLDER, Job, upload_of
from coteja.settings import Settings
from coteja.workers import cores

T = TypeVar("T")

REPORT_SECONDS = 0.4
MAX_REMARKS = 30


class Cancelled(BaseException):
    """Like Ctrl+C, it must pass through whatever catches ordinary errors."""


def shown(folder: Path, text: str) -> str:
    """With no path of the server's, and valid as Unicode."""
    return text.replace(f"{folder}{os.sep}", "").encode(errors="replace").decode()


class Work:
    """Pass `progress` to whatever takes long: it is also where a job is cancelled."""

    def __init__(self, job: Job, folder: Path, settings: Settings) -> None:
        self.job, self.folder = job, folder
        self.author, self.options = job.author, job.options
        self.out = folder / OUTPUT_FOLDER  # its files are offered for download
        self.upload = upload_of(job, folder)
        self.processes = cores()
        self.authority: AuthorityFile = _WatchedFile(settings, self)

    def progress(self, items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
        due = 0.0
        for done, item in enumerate(items):
            if time.monotonic() >= due:
                self.stop_if_cancelled()
                self.job.step, self.job.done, self.job.total = str(label), done, total
                self.save()
                due = time.monotonic() + REPORT_SECONDS
            yield item

    def tell(self, remark: str) -> None:
        kept, remarks = stored(remark, partial(shown, self.out)), self.job.stored_remarks
        if kept not in remarks and len(remarks) < MAX_REMARKS:
            remarks.append(kept)

    def other(self, job_id: str) -> tuple[Job, Path]:
        """The job that this one follows on from, and its folder."""
        job = (board := Board(self.authority)).get(job_id)
        if job.state != "done":
            raise ConflictError(_("the file is being matched again: wait for that to end"))
        return job, board.folder(job)

    def dated(self, what: str, ending: str = "") -> Path:
        """Where to write an output, under a name that will make sense among other downloads."""
        return self.out / ("-".join(filter(None, ("coteja", what, str(date.today())))) + ending)

    def pack(self, folder: Path) -> None:
        """Put a zip in the place of a folder."""
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        with ZipFile(folder.with_suffix(".zip"), "w", ZIP_DEFLATED) as archive:
            for path in self.progress(files, _("Writing"), len(files)):
                archive.write(path, path.relative_to(folder.parent))
        shutil.rmtree(folder)

    def stop_if_cancelled(self) -> None:
        """Once its change is stored, a job goes on to the end."""
        if not self.job.revision and (self.folder / CANCEL_MARK).exists():
            raise Cancelled

    def save(self) -> None:
        self.job.save(self.folder)


class _WatchedFile(AuthorityFile):
    """Notes each revision before it is committed, so that a crash cannot leave it in doubt."""

    def __init__(self, settings: Settings, work: Work) -> None:
        super().__init__(settings, processes=work.processes)
        self._work = work

    @contextmanager
    def writing(
        self, action: str, author: str = "", progress: Progress = silent
    ) -> Iterator[Transaction]:
        with super().writing(action, author, progress) as transaction:
            before = transaction.last_revision()
            yield transaction
            self._work.stop_if_cancelled()
            if (after := transaction.last_revision()) != before:
                self._work.job.revision = (after.number, after.stamp)
                self._work.save()
