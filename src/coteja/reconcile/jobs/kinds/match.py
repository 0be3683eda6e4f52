"""Match an uploaded spreadsheet."""

from typing import Any

import msgspec

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.tables.reader import open_table
from coteja.reconcile.jobs.job import Job
from coteja.reconcile.jobs.work import Work
from coteja.reconcile.tables.queries import QueryColumns
from coteja.reconcile.worklists.sheets import match_sheet
from coteja.reconcile.worklists.worklist import new_worklist


def run(work: Work) -> dict[str, Any]:
    columns = columns_of(work.job)
    options = ReadOptions(tell=work.tell, sheet=work.job.options.get("sheet", ""))
    work.authority.sync(work.progress)
    revision = work.authority.store.last_revision().number
    with (
        open_table(work.upload, columns.names, options) as table,
        new_worklist(work.folder) as worklist,
    ):
        match_sheet(work.authority, table, columns, worklist, work.progress)
    return {"revision": revision}


def columns_of(job: Job) -> QueryColumns:
    return msgspec.convert(job.options["columns"], QueryColumns)
