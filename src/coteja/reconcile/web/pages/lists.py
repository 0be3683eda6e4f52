"""Drop a spreadsheet or a catalogue, and confirm how it is to be read."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Annotated, Any, Literal

import msgspec
from fastapi import APIRouter, Form, Request, Response

from coteja.analyzers.entity import EntityType
from coteja.errors import InputError, NotFoundError
from coteja.indexing.formats.descriptions.base import CatalogueOptions
from coteja.indexing.formats.descriptions.catalogue import open_catalogue
from coteja.indexing.formats.descriptions.table import TableCatalogue
from coteja.indexing.formats.sources import single_source, workbook_kind
from coteja.indexing.formats.tables.reader import Table, open_tables
from coteja.indexing.store import headings
from coteja.indexing.systems.copies import SYSTEMS, System
from coteja.language import _
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.job import Job, upload_of
from coteja.reconcile.matching.query import PROPERTIES
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.pages.jobs import moment, run_job
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.pages.uploads import LIMITS, receive
from coteja.reconcile.web.service import ServiceDep, service_of
from coteja.reconcile.worklists import columns
from coteja.reconcile.worklists.worklist import WORKLIST_FILE, Worklist

router = APIRouter(include_in_schema=False)

KINDS = ("match", "link")
ROLES = ("name", "surname", "type", *PROPERTIES)
ROWS_READ, ROWS_SHOWN, COLUMNS_SHOWN = 50, 4, 200

Tick = Annotated[bool, Form()]


def listed_job(board: Board, job_id: str) -> Job:
    if (job := board.get(job_id)).kind not in KINDS:
        raise NotFoundError(_("this job has no list of names"))
    return job


@router.get("/lists")
def lists_page(request: Request, _: Cataloguer, service: ServiceDep) -> Response:
    jobs = [job for job in service.jobs.all(*KINDS) if job.state != "draft"]
    waiting = headings.tally(service.authority.store)
    return render(
        request,
        "lists/lists.html",
        200,
        lists=[(job, _uses(service.jobs, job)) for job in jobs],
        waiting=waiting[""] + waiting["unsure"],
        moment=moment,
        **LIMITS,
    )


@router.post("/upload/list")
async def upload(request: Request, author: Cataloguer) -> Response:
    job = await receive(request, author, "match")
    return redirect(request, f"/lists/{job.id}/columns")


@router.get("/lists/{job_id}/columns")
def columns_page(
    request: Request, _: Cataloguer, service: ServiceDep, job_id: str, sheet: str = ""
) -> Response:
    job = listed_job(service.jobs, job_id)
    if sheet and sheet != job.options.get("sheet"):
        job.options = {"sheet": sheet}
    return _preview(request, job)


@router.post("/lists/{job_id}/columns")
def confirm(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    job_id: str,
    role: Annotated[list[str] | None, Form()] = None,
    type: Annotated[Literal[EntityType, ""], Form()] = "",
    sheet: Annotated[str, Form()] = "",
    skip_rows: Annotated[int, Form(ge=0, le=10**6)] = 0,
    several: Tick = False,
    replace: Tick = False,
    register_uses: Tick = False,
    whole_headings: Tick = False,
    prefix: Annotated[str, Form(max_length=200)] = "",
    subfield: Annotated[Literal["0", "9"], Form()] = "0",
    system: Annotated[Literal[System, ""], Form()] = "",
) -> Response:
    """One column of single names is matched. Anything else is a catalogue, and is linked."""
    job = listed_job(service.jobs, job_id)
    roles = {at: name for at, name in enumerate(role or ()) if name in ROLES}
    job.author, job.kind, job.then = author, "link", f"/lists/{job.id}"
    job.options = {
        "back": f"/lists/{job.id}/columns",
        "roles": list(role or ()),
        "type": type,
        "sheet": sheet,
        "skip_rows": skip_rows,
        "several": several,
        "replace": replace,
        "register": register_uses,
        "whole_headings": whole_headings,
        "prefix": prefix.strip(),
        "subfield": subfield,
        "system": system,
    }
    with _table(service.jobs, job) as (table, _sheets):
        if table:
            roles = {at: name for at, name in roles.items() if at < len(table.columns)}
            names = [table.columns[at] for at, name in roles.items() if name == "name"]
            if not names:
                return _preview(request, job, _("Say which column has the name to match."))
            if len(names) == 1 and not (several or replace or register_uses or system or skip_rows):
                chosen = columns.columns_for(table, roles, [type])
                job.kind, job.options["columns"] = "match", msgspec.to_builtins(chosen)
            elif not set(roles.values()) <= set(columns.CATALOGUE_ROLES):
                return _preview(
                    request,
                    job,
                    _(
                        "With several names in a row, or with the options for catalogues, only"
                        " columns of names and of a date are used. Set the others aside."
                    ),
                )
            else:
                dates = [table.columns[at] for at, name in roles.items() if name == "date"]
                job.options["name_columns"] = dict.fromkeys(names, type or None)
                job.options["date_columns"] = dates
    return run_job(request, job)


@contextmanager
def _table(board: Board, job: Job) -> Iterator[tuple[Table | None, list[str]]]:
    """None for a catalogue in MARC or EAD. With it, the names of the workbook's sheets."""
    source = single_source(upload_of(job, board.folder(job)))
    with source.open() as stream:
        is_book = workbook_kind(stream, source.name)
    if not (is_book or isinstance(open_catalogue(source, CatalogueOptions()), TableCatalogue)):
        yield None, []
        return
    with open_tables(source, columns.recognise) as tables:
        sheet = job.options.get("sheet")
        best = max(tables, key=lambda table: (table.sheet == sheet, table.recognised))
        yield best, [table.sheet for table in tables]


def _preview(request: Request, job: Job, problem: str = "") -> Response:
    board = service_of(request).jobs
    try:
        with _table(board, job) as (table, sheets):
            shown = _table_shown(table, job) if table else _catalogue_shown(board, job)
    except InputError as error:
        if job.state == "draft":
            board.remove(job)
        return render(request, "lists/unreadable.html", 400, error=error.message, **LIMITS)
    status = 400 if problem else 200
    shown |= {"systems": SYSTEMS, "sheets": sheets}
    return render(request, "lists/columns.html", status, job=job, problem=problem, **shown)


def _table_shown(table: Table, job: Job) -> dict[str, Any]:
    rows = list(islice(table, ROWS_READ))
    roles = columns.guess_roles(table, rows)
    several = columns.holds_lists(table, roles, rows)
    if several or list(roles.values()).count("name") > 1:
        roles = {at: role for at, role in roles.items() if role in columns.CATALOGUE_ROLES}
    chosen = dict(enumerate(job.options.get("roles", ()))) or roles
    guessed = {"type": columns.guess_type(table, chosen), "several": several}
    shown = []
    for at, header in enumerate(table.columns[:COLUMNS_SHOWN]):
        filled = [row.cells[at] for row in rows if row.cells[at].strip()]
        usable = bool(header) and table.columns.count(header) == 1
        shown.append((header, chosen.get(at, ""), list(dict.fromkeys(filled))[:ROWS_SHOWN], usable))
    return {"columns": shown, "roles": ROLES, "asked": guessed | job.options, "sheet": table.sheet}


def _catalogue_shown(board: Board, job: Job) -> dict[str, Any]:
    source = single_source(upload_of(job, board.folder(job)))
    cited = islice(open_catalogue(source, CatalogueOptions()).citations(), 2 * ROWS_SHOWN)
    return {"columns": None, "cited": list(cited), "asked": job.options}


def _uses(board: Board, job: Job) -> dict[str, int] | None:
    if job.state != "done":
        return None
    with Worklist(board.folder(job) / WORKLIST_FILE) as worklist:
        return worklist.counts()[1]
