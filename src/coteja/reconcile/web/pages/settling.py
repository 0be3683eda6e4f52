"""The names of one uploaded file: settle the doubtful, create the missing, download the result."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from typing import Annotated, Any, Literal
from urllib.parse import unquote

from fastapi import APIRouter, Depends, Form, Query, Request, Response
from fastapi.concurrency import run_in_threadpool

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.errors import ConflictError, InputError
from coteja.indexing.store import changes, headings
from coteja.indexing.store.database import explained
from coteja.language import _
from coteja.reconcile.jobs.job import Job
from coteja.reconcile.memory.deciding import Choice, HeadingReviewer
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.pages.jobs import run_job, start_job
from coteja.reconcile.web.pages.lists import listed_job
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.service import Service, ServiceDep
from coteja.reconcile.worklists.catching_up import catch_up
from coteja.reconcile.worklists.creating import drafts_of
from coteja.reconcile.worklists.worklist import STATUSES, WORKLIST_FILE, Item, Status, Worklist

router = APIRouter(prefix="/lists/{job_id}", include_in_schema=False)

PAGE = 25
CLEAR_LEAD = 10  # in score, of a first candidate that may be accepted along with others
MATCHED_IN_A_REQUEST = 1_000  # with more names to bring up to date, the whole job runs again
Number = Annotated[int, Query(ge=0, le=10**9)]


@dataclass(frozen=True)
class Place:
    """Where a cataloguer is in the list. It travels in the query of each link and form."""

    show: Literal[Status, ""] = ""  # empty: the first that has something to do
    page: Number = 1
    at: Number = 0  # the row that has the keyboard
    variant: bool = False

    def query(self, **changes: object) -> dict[str, object]:
        return {name: value for name, value in (asdict(self) | changes).items() if value}


PlaceDep = Annotated[Place, Depends()]


@router.get("")
def list_page(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    job_id: str,
    place: PlaceDep,
    other: Number = 0,
    refused: str | None = None,
    tied: Number = 0,
) -> Response:
    job, authority = listed_job(service.jobs, job_id), service.authority
    if job.state != "done":
        is_draft = job.state == "draft"
        return redirect(request, f"/lists/{job.id}/columns" if is_draft else f"/jobs/{job.id}")
    service.jobs.touch(job)
    with _worklist(service, job) as worklist:
        fresh = catch_up(
            authority, worklist, is_catalogue=job.kind == "link", most=MATCHED_IN_A_REQUEST
        )
        shown = _shown(service, worklist, place, author)
        searched = next(iter(worklist.numbered([other])), None)
    last = headings.last_decided(authority.store, author)
    return render(
        request,
        "lists/list.html",
        job=job,
        fresh=fresh
        and not changes.came_or_went_since(authority.store, job.result.get("revision", 0)),
        searched=searched,
        refused=refused,
        tied=tied,
        last=last,
        last_record=last and authority.resolve(last.record),
        last_count=len(headings.of_turn(authority.store, last.turn)) if last and last.turn else 0,
        **shown,
    )


@router.post("/decide")
def decide(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    job_id: str,
    place: PlaceDep,
    choice: Annotated[str, Form()] = "",
    ticked: Annotated[list[str] | None, Form()] = None,
    bulk: Annotated[Literal["first", "none", ""], Form()] = "",
    picked: Annotated[str, Form()] = "",
    typed: Annotated[str, Form()] = "",
    as_variant: Annotated[bool, Form()] = False,
) -> Response:
    """A choice or a tick is `number:id`: the record that was shown, or none."""
    job = listed_job(service.jobs, job_id)
    sent = [text.partition(":") for text in ((ticked or []) if bulk else [choice])]
    chosen = {int(number): unquote(key) for number, _, key in sent if _is_number(number)}
    if other := picked or typed.strip():
        chosen = dict.fromkeys(chosen, other)
    with _worklist(service, job) as worklist:
        items = worklist.numbered(chosen)
    tied = {item.number for item in items if bulk == "first" and _is_tied(item)}
    choices = [
        Choice(item.point, "linked", key, example=item.example)
        if (key := chosen[item.number]) and bulk != "none"
        else Choice(item.point, "none", "", item.shown, item.example)
        for item in items
        if item.number not in tied and (chosen[item.number] or bulk != "first")
    ]
    back = place.query(variant=as_variant, tied=len(tied))
    try:
        HeadingReviewer(service.authority, author).decide_all(choices, as_variant=as_variant)
    except InputError:
        back |= {"refused": other or "?", "other": other and items[0].number}
    return redirect(request, f"/lists/{job.id}", **back)


@router.post("/undo")
def undo(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    job_id: str,
    place: PlaceDep,
    number: Number,
) -> Response:
    job = listed_job(service.jobs, job_id)
    HeadingReviewer(service.authority, author).undo(number)
    return redirect(request, f"/lists/{job.id}", **place.query())


@router.post("/create")
async def create(
    request: Request, author: Cataloguer, service: ServiceDep, job_id: str
) -> Response:
    """Each draft on the page sends its `name-N` and `type-N`."""
    listed_job(service.jobs, job_id)
    sent = await request.form()
    form = {name: list(map(str, sent.getlist(name))) for name in sent}
    edits = {
        number: (values[0], kind)
        for name, values in form.items()
        if name.startswith("name-") and _is_number(number := name.removeprefix("name-"))
        if (kind := form.get(f"type-{number}", [""])[0]) in ENTITY_TYPES
    }
    only = None if "all" in form else [int(n) for n in form.get("ticked", ()) if _is_number(n)]
    options = {"list": job_id, "only": only, "edits": edits, "back": f"/lists/{job_id}"}
    return await run_in_threadpool(start_job, request, author, "create", options)


@router.post("/download")
def download(request: Request, author: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    job = listed_job(service.jobs, job_id)
    return start_job(request, author, "deliver", {"list": job.id, "back": f"/lists/{job.id}"})


@router.post("/again")
def match_again(request: Request, _: Cataloguer, service: ServiceDep, job_id: str) -> Response:
    return run_job(request, listed_job(service.jobs, job_id))


@contextmanager
def _worklist(service: Service, job: Job) -> Iterator[Worklist]:
    if job.state != "done":
        raise ConflictError(_("the file is being matched again: wait for that to end"))
    path = service.jobs.folder(job) / WORKLIST_FILE
    with explained(path), Worklist(path) as worklist:
        yield worklist


def _shown(service: Service, worklist: Worklist, place: Place, author: str) -> dict[str, Any]:
    names, uses = worklist.counts()
    show = place.show or next((status for status in STATUSES if names[status]), "doubtful")
    size = worklist.count_kindred() if show == "missing" else names[show]
    last_page = max(1, -(-size // PAGE))
    page = max(1, min(place.page, last_page))
    start, reviewer = (page - 1) * PAGE, HeadingReviewer(service.authority, author)
    rows: list[Any]
    if show == "missing":
        rows = list(drafts_of(worklist.kindred(start, PAGE), service.settings.rules))
    else:
        items = worklist.page(show, start, PAGE)
        rows = [(item, reviewer.choices(item.offers or item.shown)) for item in items]
    place = Place(show, page, place.at, place.variant)
    return {"place": place, "last_page": last_page, "names": names, "uses": uses, "rows": rows}


def _is_tied(item: Item) -> bool:
    """Between namesakes the order is chance, and a decision would be remembered everywhere."""
    scores = [offer.score for offer in item.offers[:2]]
    return len(scores) == 2 and scores[0] - scores[1] < CLEAR_LEAD


def _is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10
