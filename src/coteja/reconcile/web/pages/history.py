"""The changes made to many records, each with its way back."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from coteja.indexing.store import changes
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.pages.jobs import moment, start_job
from coteja.reconcile.web.pages.rendering import render
from coteja.reconcile.web.pages.review_place import LARGEST_NUMBER
from coteja.reconcile.web.service import ServiceDep

router = APIRouter(prefix="/history", include_in_schema=False)

PAGE, NAMES = 25, 3
Number = Annotated[int, Query(ge=0, le=LARGEST_NUMBER)]


@router.get("")
def history(request: Request, _: Cataloguer, service: ServiceDep, before: Number = 0) -> Response:
    store = service.authority.store
    found = changes.listed(store, PAGE + 1, before or None)
    return render(
        request,
        "jobs/history.html",
        changes=found[:PAGE],
        names={one.number: changes.some_names(store, one.number, NAMES) for one in found},
        more=len(found) > PAGE,
        moment=moment,
    )


@router.post("/undo")
def undo(request: Request, author: Cataloguer, number: Number) -> Response:
    return start_job(request, author, "undo", {"number": number, "back": "/history"})
