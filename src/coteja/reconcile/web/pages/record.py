"""A record's page."""

from urllib.parse import unquote, unquote_plus

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from coteja.indexing.formats.marc.attributes import attributes_of
from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Control, Record
from coteja.reconcile.browsing.kin import Kin
from coteja.reconcile.browsing.timeline import timeline
from coteja.reconcile.editing.history import changes, public_changes
from coteja.reconcile.editing.lookup import require_record, version_of
from coteja.reconcile.editing.relations import unanswered
from coteja.reconcile.web.audience import Audience
from coteja.reconcile.web.links import record_path, url
from coteja.reconcile.web.pages.downloads import DOWNLOADS
from coteja.reconcile.web.pages.rendering import render
from coteja.reconcile.web.service import ServiceDep, service_of

SHOWN_RESOURCES = 100
DRAWN_RELATIONS = 12  # on each side

router = APIRouter(include_in_schema=False)


@router.get("/records/{record_id:path}")
def record_page(request: Request, service: ServiceDep, record_id: str) -> Response:
    # OpenRefine leaves the `?` of an id as it is, and writes a space as `+`.
    query = unquote(request.scope["query_string"])
    written = [f"{record_id}?{query}", record_id] if query else [record_id]
    readings = [*written, *(key for text in written for key in _with_spaces(request, text))]
    known = service.authority.resolve_many(readings)
    record_id = next((key for key in readings if key in known), record_id)
    record = require_record(service.authority, record_id)
    if record.id != record_id:  # not for ever: a merge can be undone
        return RedirectResponse(url(request, record_path(record.id), former=record_id), 307)
    return show_record(request, record)


def _with_spaces(request: Request, record_id: str) -> list[str]:
    """An id may have both: its own `+` then comes as `%2B`."""
    raw = request.scope.get("raw_path", b"").decode("latin-1").partition("/records/")[2]
    return [unquote_plus(raw), record_id.replace("+", " ")] if "+" in record_id else []


def show_record(request: Request, record: Record, status: int = 200, problem: str = "") -> Response:
    authority = service_of(request).authority
    store = authority.store if authority.has_store else None
    audience, stored = Audience(request), record
    record = audience.shown(stored)
    past = []
    if store:
        past = changes(store, record.id) if audience.is_staff else public_changes(store, stored)
    former = request.query_params.get("former", "")
    known = authority.resolve_many({former, *(relation.id for relation in record.relations)} - {""})
    return render(
        request,
        "record.html",
        status,
        record=record,
        control=record.control or Control(),
        attributes=attributes_of(record),
        version=version_of(record),
        targets=known,
        inbound=unanswered(record, audience.referrers(record.id)),
        changes=past,
        private=private_texts(record) if audience.is_staff else (),
        former=former if former in known and known[former].id == record.id != former else "",
        shown_resources=SHOWN_RESOURCES,
        downloads=DOWNLOADS,
        problem=problem,
        **_drawings(Kin(authority, audience), record),
    )


def _drawings(kin: Kin, record: Record) -> dict[str, object]:
    is_personal = record.type in ("person", "family")
    return {
        "web": kin.related(record) if is_personal else [],
        "drawn_relations": DRAWN_RELATIONS,
        "hierarchy": None if is_personal else kin.hierarchy(record),
        "timeline": timeline([] if is_personal else kin.succession(record)),
    }
