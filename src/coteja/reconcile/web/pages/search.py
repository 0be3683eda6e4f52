"""The home page, the search page and the widget's demonstration."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.reconcile.browsing.health import health
from coteja.reconcile.browsing.results import results
from coteja.reconcile.matching import query as matching
from coteja.reconcile.web.access import access_of
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.service import ServiceDep, base_url, service_of

router = APIRouter(include_in_schema=False)


@router.get("/")
def home(request: Request, service: ServiceDep) -> Response:
    counts = service.authority.counts()
    if not (counts or service.settings.read_only):
        return redirect(request, "/start")
    return render(
        request,
        "home.html",
        counts=counts,
        health=health(service.authority, service.jobs),
        address=_address(request),
    )


@router.get("/search")
def search(
    request: Request,
    service: ServiceDep,
    q: str = "",
    entity_type: Annotated[str, Query(alias="type")] = "",
    page: int = 1,
) -> Response:
    if not (text := q.strip()[: matching.MAX_QUERY_LENGTH]):
        return redirect(request, "/")
    found = results(service.matcher, service.completer, text, entity_type)
    number = max(1, min(page, found.pages))
    candidates, others = found.on_page(number)
    return render(
        request,
        "search.html",
        q=text,
        type=entity_type if entity_type in ENTITY_TYPES else "",
        found=found,
        page=number,
        candidates=candidates,
        others=others,
    )


@router.get("/widget")
def widget_demo(request: Request) -> Response:
    sent = request.query_params
    return render(request, "widget.html", address=_address(request), sent=sent)


def _address(request: Request) -> str:
    """Where other programs reach this service: if it is private, with the visitor's key."""
    needs_key = service_of(request).settings.private and not hasattr(request.state, "keyed")
    holder = access_of(request).by_session(request) if needs_key else None
    return base_url(request) + (f"/key/{holder.reading_key}" if holder else "")
