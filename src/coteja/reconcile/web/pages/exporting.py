"""The three ways out of the file: an export, a hand-back and a backup."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response

from coteja.errors import InputError
from coteja.indexing.hand_back.folder import SYSTEMS
from coteja.language import _
from coteja.reconcile.jobs.kinds.export import CHOICES
from coteja.reconcile.web.access import Cataloguer, Owner, access_of
from coteja.reconcile.web.pages.jobs import moment, start_job
from coteja.reconcile.web.pages.rendering import render
from coteja.reconcile.web.service import ServiceDep

router = APIRouter(include_in_schema=False)


@router.get("/export")
def export_page(request: Request, _: Cataloguer) -> Response:
    return render(request, "jobs/export.html", formats=CHOICES)


@router.post("/export")
def export(request: Request, author: Cataloguer, format: Annotated[str, Form()]) -> Response:
    if format not in CHOICES:
        raise InputError(_("the formats are {choices}", choices=", ".join(CHOICES)))
    return start_job(request, author, "export", {"format": format, "back": "/export"})


@router.get("/hand-back")
def hand_back_page(request: Request, _: Cataloguer) -> Response:
    return render(request, "jobs/hand_back.html", systems=SYSTEMS)


@router.post("/hand-back")
def hand_back(request: Request, author: Cataloguer, system: Annotated[str, Form()]) -> Response:
    if system not in SYSTEMS:
        raise InputError(_("the systems are {systems}", systems=", ".join(SYSTEMS)))
    return start_job(request, author, "hand_back", {"system": system, "back": "/hand-back"})


@router.get("/backup")
def backup_page(request: Request, _: Cataloguer, service: ServiceDep) -> Response:
    last = next((job for job in service.jobs.all("backup") if job.state == "done"), None)
    owner = access_of(request).tokens.owner()
    return render(request, "jobs/backup.html", last=last, owner=owner, moment=moment)


@router.post("/backup")
def backup(request: Request, author: Owner) -> Response:
    return start_job(request, author, "backup", {"back": "/backup"})
