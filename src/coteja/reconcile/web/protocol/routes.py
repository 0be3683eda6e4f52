"""The routes of Reconciliation API 0.2."""

import re
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from coteja.errors import InputError
from coteja.reconcile.web.audience import PER_VISITOR, Audience
from coteja.reconcile.web.bodies import MAX_FIELDS, decode_form, decode_loose_json
from coteja.reconcile.web.protocol import openapi, terms
from coteja.reconcile.web.protocol.candidates import SUGGESTIONS, suggest
from coteja.reconcile.web.protocol.card import card, preview_page, record_asked_for
from coteja.reconcile.web.protocol.extension import Extension
from coteja.reconcile.web.protocol.manifests import manifest
from coteja.reconcile.web.protocol.queries import answer_batch
from coteja.reconcile.web.protocol.values import count_of
from coteja.reconcile.web.responses import Json
from coteja.reconcile.web.service import language_of, service_of

router = APIRouter(prefix="/reconcile", tags=["reconciliation 0.2"])

_CALLBACK = re.compile(r"[A-Za-z_$][\w$]{0,99}", re.ASCII).fullmatch


# Both spellings are served, since a redirect can cost OpenRefine every batch.
@router.post("/", include_in_schema=False)
@router.post("", openapi_extra=openapi.FORM)
async def reconcile(request: Request) -> Response:
    """Answer a batch of `queries`, or `extend` matched records with columns."""
    if request.headers.get("content-type", "").startswith("multipart/"):
        async with request.form(max_files=0, max_fields=MAX_FIELDS) as form:
            fields = {name: str(value).encode() for name, value in form.items()}
        return await service_of(request).in_batch_thread(lambda: _answer(request, fields))
    body = await request.body()
    return await service_of(request).in_batch_thread(lambda: _answer(request, decode_form(body)))


@router.get("/", include_in_schema=False)
@router.get("", openapi_extra=openapi.QUERY_STRING)
async def describe_service(request: Request) -> Response:
    """The manifest; or, given `queries` or `extend`, the same as a POST."""
    if "queries" in request.query_params or "extend" in request.query_params:
        return await service_of(request).in_batch_thread(lambda: _answer(request, {}))
    return _reply(request, manifest(request))


@router.get("/suggest/{kind}")
def suggest_as_typed(
    request: Request,
    kind: Literal["entity", "type", "property"],
    prefix: str = "",
    cursor: str = "",
    type: str = "",
) -> Response:
    """Entities, types or properties; `cursor` is how many to skip."""
    skipped = count_of(cursor) or 0
    page = SUGGESTIONS if kind == "entity" else 2 * SUGGESTIONS
    found = suggest(request, kind, prefix, type, page + 1, skipped)
    more = {"cursor": skipped + page} if len(found) > page else {}
    return _reply(request, {"result": found[:page], **more})


@router.get("/flyout/entity", openapi_extra=openapi.RECORD_ID)
def flyout(request: Request) -> Response:
    """A fragment of HTML about a suggested entity."""
    html = card(record_asked_for(request), language_of(request))
    return _reply(request, {"id": request.query_params.get("id", ""), "html": html}, PER_VISITOR)


@router.get("/preview", response_class=HTMLResponse, openapi_extra=openapi.RECORD_ID)
def preview(request: Request) -> Response:
    """A small page about a record, for a frame."""
    return preview_page(request)


@router.get("/extend/propose")
async def propose(request: Request, type: str = "", limit: str = "") -> Response:
    """The columns that can be added for a type, or for any."""
    return _reply(request, terms.proposals(type, count_of(limit), language_of(request)))


def _answer(request: Request, posted: dict[str, bytes]) -> Response:
    service, language = service_of(request), language_of(request)
    fields = decode_form(request.scope["query_string"]) | posted
    if queries := fields.get("queries"):
        # The sentences cost a fifth of a query's time, and OpenRefine throws them away.
        batch, explained = decode_loose_json(queries), fields.get("explain") in (b"true", b"1")
        return _reply(request, answer_batch(batch, service, language, explained=explained))
    if extend := fields.get("extend"):
        asked = Extension(decode_loose_json(extend))
        rows = asked.rows(Audience(request))
        return _reply(request, {"meta": asked.meta(language), "rows": rows}, PER_VISITOR)
    raise InputError("send a form with the field `queries` or `extend`")


def _reply(request: Request, content: Any, headers: dict[str, str] | None = None) -> Response:
    """JSON, or JSONP for the OpenRefine releases that came before CORS."""
    answer = Json(content, headers=headers)
    callback = request.query_params.get("callback")
    if callback is None:
        return answer
    if not _CALLBACK(callback):
        raise InputError("`callback` must be a plain identifier")
    script = b"%b(%b)" % (callback.encode(), bytes(answer.body))
    return Response(script, headers=headers, media_type="application/javascript; charset=utf-8")
