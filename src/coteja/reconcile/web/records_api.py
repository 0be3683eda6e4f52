"""Read, create, edit, relate and deprecate records over HTTP."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Header, HTTPException, Request, Response

from coteja.errors import InputError
from coteja.indexing.formats.marc.attributes import attributes_of
from coteja.indexing.record import Record, Relation, as_json
from coteja.reconcile.editing.editor import Editor
from coteja.reconcile.editing.faults import StaleError
from coteja.reconcile.editing.guard import DuplicateError
from coteja.reconcile.editing.lookup import version_of
from coteja.reconcile.web.access import Author
from coteja.reconcile.web.audience import PER_VISITOR, AudienceDep
from coteja.reconcile.web.bodies import decode_json
from coteja.reconcile.web.links import record_path, url
from coteja.reconcile.web.responses import Json, refusal
from coteja.reconcile.web.schemas import json_body
from coteja.reconcile.web.service import ServiceDep, language_of

router = APIRouter(prefix="/api/records", tags=["records"])


async def _fields(request: Request) -> dict[str, Any]:
    fields: dict[str, Any] = decode_json(await request.body(), dict[str, Any])
    return fields


def _editor(service: ServiceDep, author: Author) -> Editor:
    return Editor(service.authority, author, service.matcher)


def _version(if_match: Annotated[str, Header()] = "") -> str | None:
    # A proxy that compresses an answer marks its ETag as weak.
    return None if if_match in ("", "*") else if_match.removeprefix("W/").strip('"')


def _required_version(if_match: Annotated[str, Header()] = "") -> str | None:
    if not if_match:
        raise HTTPException(428, "send `If-Match` with the ETag of the copy that you edited")
    return _version(if_match)


Body = Annotated[dict[str, Any], Depends(_fields)]
EditorDep = Annotated[Editor, Depends(_editor)]
Version = Annotated[str | None, Depends(_version)]
RequiredVersion = Annotated[str | None, Depends(_required_version)]


_CANDIDATE_FIELDS = ("id", "name", "type", "birth", "death", "place")
_IDS = {"type": "array", "items": {"type": "string"}}
_NEW = json_body(Record, ["type", "name"], distinct_from=_IDS)
_DUPLICATE: dict[int | str, dict[str, Any]] = {409: {"description": "Likely duplicates"}}
_EDIT = {**_DUPLICATE, 412: {"description": "Stale copy"}, 428: {"description": "No If-Match"}}


@router.post("/", include_in_schema=False)
@router.post("", status_code=201, responses=_DUPLICATE, openapi_extra=_NEW)
def create_record(request: Request, editor: EditorDep, fields: Body) -> Response:
    """Create a record, unless it seems to repeat one that `distinct_from` does not list."""
    distinct_from = _take_distinct(fields)
    record = editor.create(fields, distinct_from)
    response = _answer(record, 201)
    response.headers["Location"] = url(request, record_path(record.id, "api/records"))
    return response


@router.get("/{id:path}", responses={404: {"description": "No such id"}})
def read_record(audience: AudienceDep, id: str) -> Response:
    """The record, with its `ETag`. A former id gives the record that it was merged into.

    Private texts are left out unless a token is sent.
    """
    return _answer(audience.require(id))


@router.patch(
    "/{id:path}", responses=_EDIT, openapi_extra=json_body(Record, [], distinct_from=_IDS)
)
def change_fields(editor: EditorDep, id: str, fields: Body, version: RequiredVersion) -> Response:
    """Change the fields that are sent; `null` empties one."""
    distinct_from = _take_distinct(fields)
    return _answer(editor.edit(id, fields, version, distinct_from))


@router.put("/{id:path}", responses=_EDIT, openapi_extra=_NEW)
def replace_record(editor: EditorDep, id: str, fields: Body, version: RequiredVersion) -> Response:
    """Replace the record: a field that is not sent is emptied, but for `private`."""
    emptied = dict.fromkeys(set(Record.__struct_fields__) - {"private"}) | {"id": id}
    return change_fields(editor, id, emptied | fields, version)


@router.delete("/{id:path}")
def deprecate_record(editor: EditorDep, id: str, version: Version, note: str = "") -> Response:
    """Stop offering the record. Nothing is destroyed, and its id still resolves."""
    return _answer(editor.deprecate(id, version, note))


@router.post("/{id:path}/relations", openapi_extra=json_body(Relation, []))
def add_relation(editor: EditorDep, id: str, relation: Body, version: Version) -> Response:
    """Relate the record to another, which gets the reverse relation."""
    return _answer(editor.relate(id, relation, version))


async def duplicate_response(request: Request, error: Exception) -> Response:
    assert isinstance(error, DuplicateError)
    candidates = [
        {field: getattr(one.candidate.entry, field) for field in _CANDIDATE_FIELDS}
        | {"score": round(one.candidate.score, 1), "reason": one.explain(language_of(request))}
        for one in error.duplicates
    ]
    return Json({"detail": str(error), "candidates": candidates}, 409)


async def stale_response(request: Request, error: Exception) -> Response:
    return refusal(412, str(error))


ERROR_HANDLERS = {DuplicateError: duplicate_response, StaleError: stale_response}


def _take_distinct(fields: dict[str, Any]) -> list[str]:
    ids = fields.pop("distinct_from", None) or []
    if not (isinstance(ids, list) and all(isinstance(key, str) for key in ids)):
        raise InputError("must be a list of ids", place="distinct_from")
    return ids


def _answer(record: Record, status: int = 200) -> Response:
    headers = {"ETag": f'"{version_of(record)}"', **PER_VISITOR}
    attributes = {"attributes": terms} if (terms := attributes_of(record)) else {}
    return Json(as_json(record) | attributes, status, headers)
