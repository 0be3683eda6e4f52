"""Start a job from a page, watch it, cancel it and fetch what it made."""

import re
from datetime import UTC, datetime
from functools import partial
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse

from coteja.errors import NotFoundError
from coteja.language import _
from coteja.reconcile.jobs.board import KEPT_DAYS
from coteja.reconcile.jobs.job import Job
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.pages.rendering import HEADERS, page_language, redirect, render
from coteja.reconcile.web.service import ServiceDep, service_of

router = APIRouter(prefix="/jobs", include_in_schema=False)
_FLAG_HINT = re.compile(r" \([^()]*--[a-z][^()]*\)$")  # "(--map overrides)" is for a terminal
# The tab that a job's page stands under.
_SECTIONS = {
    **dict.fromkeys(("match", "link", "create", "deliver"), "lists"),
    **dict.fromkeys(("audit", "merge"), "groups"),
    **dict.fromkeys(("check", "fix"), "check"),
}


def start_job(
    request: Request, author: str, kind: str, options: dict[str, Any], then: str = ""
) -> Response:
    """Go to the page of a new job. Once it is done, that page leads on to `then`, if given."""
    board = service_of(request).jobs
    job = board.draft(kind, author, page_language(request), options=options, then=then)
    return run_job(request, job)


def run_job(request: Request, job: Job) -> Response:
    service_of(request).jobs.start(job)
    return redirect(request, f"/jobs/{job.id}")


def moment(when: float | str) -> str:
    """In the time zone of the service's machine."""
    at = (
        datetime.fromisoformat(when) if isinstance(when, str) else datetime.fromtimestamp(when, UTC)
    )
    return f"{at.astimezone():%Y-%m-%d %H:%M}"


@router.get("")
def jobs_page(request: Request, _: Cataloguer, service: ServiceDep) -> Response:
    started = [job for job in service.jobs.all() if job.state != "draft"]
    return render(request, "jobs/list.html", jobs=started, days=KEPT_DAYS, moment=moment)


@router.get("/{job_id}")
def job_page(request: Request, _: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    job = service.jobs.get(job_id)
    if job.state == "done" and job.then:
        return redirect(request, job.then)
    return render(
        request,
        "jobs/job.html",
        job=job,
        section=_SECTIONS.get(job.kind, "jobs"),
        outputs=service.jobs.outputs(job),
        changed=service.jobs.is_stored(job),
        cancelling=service.jobs.is_cancelling(job),
        moment=moment,
        without_flags=partial(_FLAG_HINT.sub, ""),
    )


@router.post("/{job_id}/cancel")
def cancel(request: Request, _: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    service.jobs.cancel(service.jobs.get(job_id))
    return redirect(request, f"/jobs/{job_id}")


@router.post("/{job_id}/again")
def again(request: Request, author: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    job = service.jobs.get(job_id)
    if job.state not in ("failed", "cancelled", "interrupted"):
        return redirect(request, f"/jobs/{job_id}")
    job.author = author
    return run_job(request, job)


@router.post("/{job_id}/remove")
def remove(request: Request, _: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    service.jobs.remove(service.jobs.get(job_id))
    return redirect(request, "/jobs")


@router.get("/{job_id}/files/{name}")
def output(author: Cataloguer, service: ServiceDep, job_id: str, name: str) -> Response:
    job = service.jobs.get(job_id)
    path = next((path for path in service.jobs.outputs(job) if path.name == name), None)
    if path is None or (job.result.get("private") and job.author != author):
        raise NotFoundError(_("this job has no such file"))
    shown = job.result.get("names", {}).get(name, name)
    return FileResponse(path, 200, HEADERS, "application/octet-stream", filename=shown)
