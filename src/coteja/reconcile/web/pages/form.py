"""The form for new and edited records, and the advice that it gives while one types."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.analyzers.grammar.type_guessing import infer_type
from coteja.errors import InputError, StorageError, UnavailableError
from coteja.indexing.formats.marc.attributes import ROLES
from coteja.indexing.privacy.views import private_at_source, private_texts
from coteja.indexing.record import Record
from coteja.language import _, join
from coteja.reconcile.editing.advice import advise
from coteja.reconcile.editing.defaults import usual_control
from coteja.reconcile.editing.editor import Editor
from coteja.reconcile.editing.faults import FieldError, StaleError
from coteja.reconcile.editing.guard import DuplicateError
from coteja.reconcile.editing.lookup import require_record, version_of
from coteja.reconcile.editing.values import MAX_LINE
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.links import record_path
from coteja.reconcile.web.pages.form_boxes import BLANK, Sheet, changed_boxes, sheet_of
from coteja.reconcile.web.pages.form_rows import TABLES, TICKS, Row, blank_row, rows_of
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.pages.words import FIELDS
from coteja.reconcile.web.service import ServiceDep, service_of

router = APIRouter(include_in_schema=False)

MAX_CELLS = 20_000


@dataclass
class Filled:
    """A form as its visitor left it."""

    record: Record  # as stored; blank for a new one
    sheet: Sheet
    version: str = ""
    distinct: tuple[str, ...] = ()
    keep_former: bool = True
    button: str = ""

    def rows(self, table: str) -> list[Row]:
        """As they were typed, with one blank row at the end."""
        rows = rows_of(table, self.record, self._private, self.sheet)
        typed = [
            row.as_typed(self.sheet) for row in rows if not row.is_new or row.changes(self.sheet)
        ]
        after = max([len(TABLES[table].items(self.record)), *(row.at + 1 for row in typed)])
        return typed + [blank_row(table, after)] * TABLES[table].can_add

    def is_touched(self, table: str) -> bool:
        rows = rows_of(table, self.record, self._private, self.sheet)
        return any(row.changes(self.sheet) for row in rows)

    @cached_property
    def _private(self) -> set[str]:
        return private_texts(self.record)

    def fields(self) -> dict[str, Any]:
        fields = changed_boxes(self.record, self.sheet)
        if not self.record.id:
            return {"type": self.record.type} | fields
        if "name" in fields and self.keep_former:
            fields["variants"] = [*fields.get("variants", self.record.variants), self.record.name]
        if self.button in ("deprecate", "restore"):
            fields["deprecated"] = self.button == "deprecate"
        return fields


async def _posted(request: Request) -> dict[str, list[str]]:
    async with request.form(max_files=0, max_fields=MAX_CELLS) as form:
        return {name: list(map(str, form.getlist(name))) for name in form}


def _filled(
    _: Cataloguer, request: Request, posted: Annotated[dict[str, list[str]], Depends(_posted)]
) -> Filled:
    record_id = request.path_params.get("record_id")
    record = require_record(service_of(request).authority, record_id) if record_id else BLANK
    first = {name: values[0] for name, values in posted.items()}
    return Filled(
        record,
        sheet_of(record) | first,
        first.get("version", ""),
        tuple(posted.get("distinct_from", ())),
        "keep_former" in first,
        first.get("button", ""),
    )


Posted = Annotated[Filled, Depends(_filled)]


@router.get("/new")
def new_form(
    request: Request, _: Cataloguer, service: ServiceDep, name: str = "", type: str = ""
) -> Response:
    name = name[:MAX_LINE]
    guessed = type if type in ENTITY_TYPES else infer_type(name) if name else "person"
    usual = sheet_of(Record("", "person", name, control=usual_control(service.authority)))
    return _form(request, Filled(BLANK, usual | {"type": guessed}))


@router.get("/edit/{record_id:path}")
def edit_form(request: Request, _: Cataloguer, service: ServiceDep, record_id: str) -> Response:
    record = require_record(service.authority, record_id)
    return _form(request, Filled(record, sheet_of(record), version_of(record)))


@router.post("/new")
@router.post("/edit/{record_id:path}")
def save(request: Request, author: Cataloguer, service: ServiceDep, form: Posted) -> Response:
    editor = Editor(service.authority, author, service.matcher)
    try:
        if form.record.id:
            saved = editor.edit(form.record.id, form.fields(), form.version, form.distinct)
        else:
            saved = editor.create(form.fields(), form.distinct)
    except DuplicateError:
        return _form(request, form, 409, held_back=True)
    except StaleError:
        return _form(request, form, 409, stale=True)
    except (UnavailableError, StorageError):
        return _form(
            request,
            form,
            503,
            problem=_("Not saved: the file is not available just now. Try again in a few seconds."),
        )
    except InputError as error:
        field = error.field if isinstance(error, FieldError) else ""
        return _form(request, form, 400, invalid=field, problem=problem_of(error))
    return redirect(request, record_path(saved.id))


@router.post("/advice/")
@router.post("/advice/{record_id:path}")
def advice_fragment(request: Request, form: Posted) -> Response:
    return render(request, "advice.html", form=form, **_advice(request, form))


def problem_of(error: InputError) -> str:
    if not isinstance(error, FieldError):
        return error.message
    return join(": ", (FIELDS.get(error.field, error.field), error.cause))


def _advice(request: Request, form: Filled) -> dict[str, Any]:
    """An outage must not take away the form, nor pass for "no duplicates"."""
    try:
        advice = advise(service_of(request).matcher, form.record, form.fields())
    except InputError:  # a row that cannot be read: saving says which
        advice = None
    except (UnavailableError, StorageError):
        return {"advice": None, "unavailable": True}
    return {"advice": advice, "unavailable": False}


def _form(request: Request, form: Filled, status: int = 200, **outcome: object) -> Response:
    usual = {"held_back": False, "stale": False, "invalid": "", "problem": ""}
    context = usual | outcome | _advice(request, form)
    return render(
        request,
        "form.html",
        status,
        form=form,
        tables=TABLES,
        touched=list(filter(form.is_touched, TABLES)),
        ticks=TICKS,
        tags=ROLES,
        fixed_private=private_at_source(form.record),
        rules=service_of(request).settings.rules,
        **context,
    )
