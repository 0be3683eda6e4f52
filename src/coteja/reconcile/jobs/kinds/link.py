"""Link an uploaded catalogue, to see how its headings stand."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.descriptions.base import CatalogueOptions
from coteja.indexing.store import headings
from coteja.reconcile.jobs.job import Job
from coteja.reconcile.jobs.work import Work
from coteja.reconcile.linking.linker import link_file
from coteja.reconcile.linking.options import LinkOptions
from coteja.reconcile.worklists.catalogues import list_headings
from coteja.reconcile.worklists.worklist import new_worklist

LINKED, REPORT = "linked", "report.xlsx"


def run(work: Work) -> dict[str, Any]:
    """Nothing is registered yet, and the linked copy is made again when it is asked for."""
    work.authority.sync(work.progress)
    revision = work.authority.store.last_revision().number
    options = replace(options_of(work.job, work), register=False)
    linked, report = outputs(work.out)
    with new_worklist(work.folder) as worklist:
        worklist.turn = headings.last_turn(work.authority.store)
        keep = partial(list_headings, worklist=worklist, language=work.job.language)
        summary = link_file(
            work.authority, work.upload, linked, report, options, work.progress, keep
        )
    linked.unlink()
    to_check = summary.citations["suspect_link"] + summary.citations["unknown_link"]
    return {"to_check": to_check, "revision": revision}


def options_of(job: Job, work: Work) -> LinkOptions:
    asked = job.options
    catalogue = CatalogueOptions(
        ReadOptions(tell=work.tell, sheet=asked.get("sheet", "")),
        asked.get("subfield", "0"),
        asked.get("name_columns", {}),
        asked.get("date_columns", ()),
        skip_rows=asked.get("skip_rows", 0),
    )
    flags = {name: asked.get(name, False) for name in ("replace", "register", "whole_headings")}
    prefix, system = asked.get("prefix", ""), asked.get("system") or None
    return LinkOptions(catalogue, prefix, author=work.author, system=system, **flags)


def outputs(folder: Path) -> tuple[Path, Path]:
    return folder / LINKED, folder / REPORT
