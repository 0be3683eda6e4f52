"""The home page, the search page and the widget's demonstration."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from coteja.reconcile.matching import query as matching
from coteja.reconcile.web.access import access_of
from coteja.reconcile.web.pages.rendering import Pages, redirect
from coteja.reconcile.web.service import ServiceDep, base_url, service_of

router = APIRouter(include_in_schema=False)
pages = Pages()

RESULTS = 10


@router.get("/")
def home(request: Request, service: ServiceDep) -> Response:
    counts = service.authority.counts()
    if not (counts or service.settings.read_only):
        return redirect(request, "/start")
    return pages.render(request, "home.html", counts=counts, address=_address(request))


@router.get("/search")
def search(
    request: Request,
    service: ServiceDep,
    q: str = "",
    entity_type: Annotated[str, Query(alias="type")] = "",
) -> Response:
    if not (text := q.strip()[: matching.MAX_QUERY_LENGTH]):
        return redirect(request, "/")
    query = matching.Query.of(text, [entity_type], limit=RESULTS)
    (answer,) = service.matcher.match([query])
    scored = {candidate.entry.id for candidate in answer.candidates}
    completions = service.completer.complete(text, query.types, RESULTS)
    return pages.render(
        request,
        "search.html",
        q=text,
        type=query.types[0] if query.types else "",
        answer=answer,
        others=[found for found in completions if found.entry.id not in scored],
    )


@router.get("/widget")
def widget_demo(request: Request) -> Response:
    sent = request.query_params
    return pages.render(request, "widget.html", address=_address(request), sent=sent)


def _address(request: Request) -> str:
    """Where other programs reach this service: if it is private, with the visitor's key."""
    needs_key = service_of(request).settings.private and not hasattr(request.state, "keyed")
    holder = access_of(request).by_session(request) if needs_key else None
    return base_url(request) + (f"/key/{holder.reading_key}" if holder else "")
