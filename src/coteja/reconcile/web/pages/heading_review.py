"""The queue of names that matching or linking any file left in doubt, one at a time."""

from typing import Annotated

from fastapi import APIRouter, Form, Query, Request, Response

from coteja.errors import InputError
from coteja.indexing.store import headings
from coteja.indexing.store.headings import Verdict
from coteja.reconcile.memory.deciding import HeadingReviewer
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.pages.review_place import LARGEST_NUMBER
from coteja.reconcile.web.service import ServiceDep, service_of

router = APIRouter(prefix="/headings", include_in_schema=False)

Number = Annotated[int, Query(ge=0, le=LARGEST_NUMBER)]


@router.get("")
def queue_page(request: Request, author: Cataloguer, number: Number = 0) -> Response:
    return _show(request, author, number)


@router.post("/decide")
def decide(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    number: Number,
    verdict: Verdict,
    record: str = "",
    picked: Annotated[str, Form()] = "",
    typed: Annotated[str, Form()] = "",
    as_variant: Annotated[bool, Form()] = False,
) -> Response:
    """The record is a candidate's id, one picked from the suggestions, or an id that was typed."""
    chosen = record or picked or typed.strip()
    try:
        reviewer = HeadingReviewer(service.authority, author)
        reviewer.decide(number, verdict, chosen, as_variant=as_variant)
    except InputError:
        return _show(request, author, number, refused=chosen)
    return redirect(request, "/headings")


@router.post("/undo")
def undo(request: Request, author: Cataloguer, service: ServiceDep, number: Number) -> Response:
    HeadingReviewer(service.authority, author).undo(number)
    return redirect(request, "/headings", number=number)


def _show(request: Request, author: str, number: int, refused: str | None = None) -> Response:
    authority = service_of(request).authority
    store = authority.store
    shown = headings.numbered(store, number) or headings.next_waiting(store)
    last = headings.last_decided(store, author)
    return render(
        request,
        "headings.html",
        200 if refused is None else 400,
        shown=shown,
        choices=HeadingReviewer(authority, author).choices(shown.offers) if shown else [],
        counts=headings.tally(store),
        last=last,
        last_record=last and authority.resolve(last.record),
        refused=refused,
    )
