"""Take an uploaded file into a job's folder, under a name of our own."""

import re
import shutil
from typing import Any

from fastapi import Request
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile

from coteja.errors import InputError
from coteja.language import _
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.job import UPLOAD_FILE, Job
from coteja.reconcile.web.middleware.limits import MAX_UPLOAD_BYTES
from coteja.reconcile.web.pages.rendering import page_language
from coteja.reconcile.web.service import service_of

LIMITS = {"upload_bytes": MAX_UPLOAD_BYTES, "upload_mb": MAX_UPLOAD_BYTES >> 20}  # for templates
LONGEST_NAME = 120


async def receive(request: Request, author: str, kind: str, **fields: Any) -> Job:
    """A draft that holds the form's file.

    The route must declare no form field, or the body would be read before the log-in is checked.
    """
    async with request.form(max_files=1, max_fields=0) as form:
        if not isinstance(file := form.get("file"), UploadFile) or not file.filename:
            raise InputError(_("choose a file to send"))
        board, name = service_of(request).jobs, _shown_name(file.filename)
        job = board.draft(kind, author, page_language(request), file_name=name, **fields)
        await run_in_threadpool(_store, file, board, job)
    return job


def _store(file: UploadFile, board: Board, job: Job) -> None:
    try:
        with (board.folder(job) / UPLOAD_FILE).open("wb") as stream:
            shutil.copyfileobj(file.file, stream)
    except OSError:
        board.remove(job)
        raise


def _shown_name(sent: str) -> str:
    last = re.split(r"[/\\]", sent)[-1]
    return "".join(filter(str.isprintable, last))[-LONGEST_NAME:].strip(". ") or "upload"
