"""Write an uploaded file out again, with the links as they are settled now."""

from pathlib import PurePath
from typing import Any

from coteja.reconcile.jobs.job import upload_of
from coteja.reconcile.jobs.kinds import link, match
from coteja.reconcile.jobs.work import Work
from coteja.reconcile.linking.linker import link_file
from coteja.reconcile.worklists.catching_up import catch_up
from coteja.reconcile.worklists.sheets import write_sheet
from coteja.reconcile.worklists.worklist import WORKLIST_FILE, Worklist


def run(work: Work) -> dict[str, Any]:
    listed, folder = work.other(work.options["list"])
    upload, (linked, report) = upload_of(listed, folder), link.outputs(work.out)
    authority, progress = work.authority, work.progress
    name = PurePath(listed.file_name.removesuffix(".gz"))
    authority.sync(progress)
    if listed.kind == "link":
        options = link.options_of(listed, work)
        summary = link_file(authority, upload, linked, report, options, progress)
        for line in summary.lines():
            work.tell(line)
        uses = summary.citations
    else:
        with Worklist(folder / WORKLIST_FILE) as worklist:
            catch_up(authority, worklist, is_catalogue=False, progress=progress)
        with Worklist(folder / WORKLIST_FILE) as worklist:
            columns, uses = match.columns_of(listed), worklist.counts()[1]
            sheet = listed.options.get("sheet", "")
            if not write_sheet(authority, upload, sheet, columns, worklist, linked, progress):
                name = name.with_suffix(".xlsx")
    return {
        "counts": {"linked": uses["linked"], "unlinked": uses.total() - uses["linked"]},
        "names": {
            linked.name: f"{name.stem}-coteja{name.suffix}",
            report.name: f"{name.stem}-{report.name}",
        },
    }
