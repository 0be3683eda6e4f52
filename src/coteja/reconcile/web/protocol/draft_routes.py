"""The routes of Reconciliation API 1.0-draft."""

from typing import Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from coteja.reconcile.web.audience import Audience
from coteja.reconcile.web.bodies import decode_loose_json
from coteja.reconcile.web.protocol import openapi, terms
from coteja.reconcile.web.protocol.candidates import SUGGESTIONS, suggest
from coteja.reconcile.web.protocol.card import preview_page
from coteja.reconcile.web.protocol.conditions import answer_batch
from coteja.reconcile.web.protocol.extension import Extension
from coteja.reconcile.web.protocol.manifests import draft_manifest
from coteja.reconcile.web.protocol.values import count_of, limit_of
from coteja.reconcile.web.responses import Json
from coteja.reconcile.web.service import language_of, service_of

router = APIRouter(prefix="/reconcile/v1", tags=["reconciliation 1.0-draft"])


@router.get("/", include_in_schema=False)
@router.get("")
async def describe_service(request: Request) -> Response:
    """The manifest."""
    return Json(draft_manifest(request))


@router.post("/match", openapi_extra=openapi.MATCH)
async def match(request: Request) -> Response:
    """Candidates for each query, in the order of the queries."""
    service, language, body = service_of(request), language_of(request), await request.body()
    return await service.in_batch_thread(
        lambda: Json(answer_batch(decode_loose_json(body), service, language))
    )


@router.get("/suggest/{kind}")
def suggest_as_typed(
    request: Request,
    kind: Literal["entity", "type", "property"],
    prefix: str = "",
    limit: str = "",
    offset: str = "",
    type: str = "",
) -> Response:
    """Entities, types or properties that begin so."""
    most = limit_of(limit, SUGGESTIONS if kind == "entity" else 2 * SUGGESTIONS)
    return Json({"result": suggest(request, kind, prefix, type, most, count_of(offset) or 0)})


@router.get("/preview", response_class=HTMLResponse, openapi_extra=openapi.RECORD_ID)
def preview(request: Request) -> Response:
    """A small page about a record, for a frame."""
    return preview_page(request)


@router.post("/extend", openapi_extra=openapi.EXTEND)
async def extend(request: Request) -> Response:
    """Values of the given properties for the given records."""
    body = await request.body()
    return await service_of(request).in_batch_thread(lambda: _extended(request, body))


@router.get("/extend/propose")
async def propose(request: Request, type: str = "", limit: str = "") -> Response:
    """The columns that can be added for a type, or for any."""
    return Json(terms.proposals(type, count_of(limit), language_of(request)))


def _extended(request: Request, body: bytes) -> Response:
    asked = Extension(decode_loose_json(body))
    rows = [
        {"id": key, "properties": [{"id": pid, "values": values} for pid, values in row.items()]}
        for key, row in asked.rows(Audience(request)).items()
    ]
    return Json({"meta": asked.meta(language_of(request)), "rows": rows})
