"""Add and remove a relation from a record's page."""

from typing import Annotated

import msgspec
from fastapi import APIRouter, Form, Request, Response

from coteja.errors import InputError
from coteja.indexing.formats.written_dates import existence
from coteja.reconcile.editing.editor import Editor
from coteja.reconcile.editing.lookup import require_record
from coteja.reconcile.editing.pen_names import DESCRIPTIONS
from coteja.reconcile.editing.values import MAX_LINE
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.links import record_path
from coteja.reconcile.web.pages.form import problem_of
from coteja.reconcile.web.pages.record import show_record
from coteja.reconcile.web.pages.rendering import redirect
from coteja.reconcile.web.service import ServiceDep

router = APIRouter(include_in_schema=False)

Box = Annotated[str, Form(max_length=MAX_LINE)]


@router.post("/relate/{record_id:path}")
def relate(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    record_id: str,
    kind: Box,
    target: Box = "",
    target_id: Box = "",
    description: Box = "",
    dates: Box = "",
) -> Response:
    relation = {
        "name": target,
        "id": target_id,
        "category" if kind in ("associative", "family") else "role": kind,
        "description": description,
        "dates": msgspec.to_builtins(existence(dates)) if dates.strip() else None,
    }
    if kind in DESCRIPTIONS:
        relation |= {"role": "", "category": "associative", "description": DESCRIPTIONS[kind]}
    try:
        Editor(service.authority, author, service.matcher).relate(record_id, relation)
    except InputError as error:
        record = require_record(service.authority, record_id)
        return show_record(request, record, 400, problem_of(error))
    return redirect(request, f"{record_path(record_id)}#relations")


@router.post("/unrelate/{record_id:path}")
def unrelate(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    record_id: str,
    position: Annotated[int, Form()],
    version: Box,
) -> Response:
    relations = require_record(service.authority, record_id).relations
    kept = [relation for at, relation in enumerate(relations) if at != position]
    fields = {"relations": msgspec.to_builtins(kept)}
    Editor(service.authority, author, service.matcher).edit(record_id, fields, version)
    return redirect(request, f"{record_path(record_id)}#relations")
