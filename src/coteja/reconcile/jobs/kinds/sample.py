"""Load the sample, and leave something to try behind every tab."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import msgspec

from coteja.indexing.importing.importer import import_files
from coteja.indexing.importing.options import ImportOptions
from coteja.reconcile.audit.auditor import audit
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.kinds import match
from coteja.reconcile.jobs.work import Work
from coteja.reconcile.sample import AUTHORITIES, NAMES, RELATIONS
from coteja.reconcile.tables.queries import QueryColumns

COLUMNS = QueryColumns("nombre", (), "tipo", (("fecha", "date"),))
ROLES = ["-", "name", "type", "date", "-"]  # the same, as the page of columns shows it


def run(work: Work) -> dict[str, Any]:
    files = [AUTHORITIES, RELATIONS]
    import_files(work.authority, files, ImportOptions(author=work.author), work.progress)
    audit(work.authority, progress=work.progress)
    options = {"columns": msgspec.to_builtins(COLUMNS), "roles": ROLES}
    with _finished(work, "match", options=options, file_name=NAMES.name) as matching:
        shutil.copyfile(NAMES, matching.upload)
        matching.job.result = match.run(matching)
    return {}


@contextmanager
def _finished(work: Work, kind: str, **fields: Any) -> Iterator[Work]:
    """Another job, which is done here and now."""
    board = Board(work.authority)
    job = board.draft(kind, work.author, work.job.language, **fields)
    other = Work(job, board.folder(job), work.authority.settings)
    with other.authority:
        yield other
    job.state, job.then = "done", f"/lists/{job.id}" if kind == "match" else f"/{kind}"
    other.save()
