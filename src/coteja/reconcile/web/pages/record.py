"""A record's page."""

from pathlib import Path
from urllib.parse import unquote

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from coteja.indexing.record import Control, Record
from coteja.language import Phrases
from coteja.reconcile.editing.history import changes
from coteja.reconcile.editing.lookup import require_record, version_of
from coteja.reconcile.editing.relations import unanswered
from coteja.reconcile.web.links import record_path, url
from coteja.reconcile.web.pages.downloads import DOWNLOADS
from coteja.reconcile.web.pages.rendering import Pages
from coteja.reconcile.web.service import ServiceDep, service_of

ELEMENTS = Phrases(Path(__file__).with_name("record.toml"))
SHOWN_RESOURCES = 100

router = APIRouter(include_in_schema=False)
pages = Pages(ELEMENTS)


@router.get("/records/{record_id:path}")
def record_page(request: Request, service: ServiceDep, record_id: str) -> Response:
    # OpenRefine leaves the `?` of an id as it is.
    query = unquote(request.scope["query_string"])
    if query and service.authority.resolve(whole := f"{record_id}?{query}"):
        record_id = whole
    record = require_record(service.authority, record_id)
    if record.id != record_id:  # not for ever: a merge can be undone
        return RedirectResponse(url(request, record_path(record.id), former=record_id), 307)
    return show_record(request, record)


def show_record(request: Request, record: Record, status: int = 200, problem: str = "") -> Response:
    authority = service_of(request).authority
    store = authority.store if authority.has_store else None
    former = request.query_params.get("former", "")
    known = authority.resolve_many({former, *(relation.id for relation in record.relations)} - {""})
    return pages.render(
        request,
        "record.html",
        status,
        record=record,
        control=record.control or Control(),
        version=version_of(record),
        targets=known,
        inbound=unanswered(record, authority.referrers(record.id)),
        changes=changes(store, record.id) if store else [],
        former=former if former in known and known[former].id == record.id != former else "",
        shown_resources=SHOWN_RESOURCES,
        downloads=DOWNLOADS,
        phrases=ELEMENTS.table,
        problem=problem,
    )
