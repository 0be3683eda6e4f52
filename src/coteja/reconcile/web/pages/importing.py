"""The first run, and importing: a file is always previewed before it changes anything."""

from typing import Annotated, Literal

from fastapi import APIRouter, Form, Request, Response
from fastapi.concurrency import run_in_threadpool

from coteja.analyzers.entity import EntityType
from coteja.errors import ConflictError
from coteja.indexing.formats.tables.vocabulary import FIELDS
from coteja.language import _
from coteja.reconcile.jobs.job import Job
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.pages.jobs import run_job, start_job
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.pages.uploads import LIMITS, receive
from coteja.reconcile.web.service import ServiceDep

router = APIRouter(include_in_schema=False)

Text = Annotated[str, Form(max_length=200)]
Tick = Annotated[bool, Form()]


@router.get("/start")
def first_run(request: Request, service: ServiceDep) -> Response:
    if service.authority.counts():
        return redirect(request, "/")
    return render(request, "jobs/start.html", 200, **LIMITS)


@router.post("/start/sample")
def load_sample(request: Request, author: Cataloguer, service: ServiceDep) -> Response:
    if service.authority.counts():
        raise ConflictError(_("the sample is loaded only into an empty file"))
    return start_job(request, author, "sample", {}, then="/")


@router.get("/import")
def import_page(request: Request, _: Cataloguer) -> Response:
    return render(request, "jobs/import.html", 200, **LIMITS)


@router.post("/upload/import")
async def upload(request: Request, author: Cataloguer) -> Response:
    job = await receive(request, author, "preview", options={"back": "/import"})
    return await run_in_threadpool(run_job, request, job)


@router.post("/import/{job_id}/preview")
def preview_again(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    job_id: str,
    type: Annotated[Literal[EntityType, ""], Form()] = "",
    field: Annotated[list[str] | None, Form()] = None,
    name_column: Text = "",
    prefix: Text = "",
    same_source: Tick = False,
    remove_missing: Tick = False,
) -> Response:
    if not _is_preview(job := service.jobs.get(job_id)):
        return redirect(request, f"/jobs/{job.id}")
    job.author = author
    job.options |= {
        "type": type,
        "fields": _remapped(job, field or []),
        "name_column": name_column.strip(),
        "prefix": prefix.strip(),
        "same_source": same_source,
        "remove_missing": remove_missing,
    }
    return run_job(request, job)


@router.post("/import/{job_id}/confirm")
def confirm(request: Request, author: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    """If records have changed since the preview, it may no longer be true: it is made again."""
    if not _is_preview(job := service.jobs.get(job_id)):
        return redirect(request, f"/jobs/{job.id}")
    job.author = author
    if job.result.get("revision") == service.authority.store.last_revision().number:
        job.kind, job.options["back"] = "load", "/"
    else:
        job.options["stale"] = True
    return run_job(request, job)


def _remapped(job: Job, chosen: list[str]) -> dict[str, str]:
    """What `--map` would be given: only the columns whose field the user has changed."""
    changed = [
        (header, old, new)
        for (header, old, _cell), new in zip(job.result.get("columns", ()), chosen, strict=False)
        if (old or "-") != new
    ]
    freed = {old: "" for _header, old, _new in changed if old}
    taken = {new: header for header, _old, new in changed if new in FIELDS}
    return {**job.options.get("fields", {}), **freed, **taken}


def _is_preview(job: Job) -> bool:
    return job.kind == "preview" and not job.active
