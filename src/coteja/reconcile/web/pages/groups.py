"""The likely duplicates by group: run the audit, and merge or set apart many at once."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Form, Query, Request, Response

from coteja.indexing.store import pairs, queue
from coteja.indexing.store.queue import Selection
from coteja.reconcile.audit.groups import LIKELY
from coteja.reconcile.jobs.kinds.audit import REPORT
from coteja.reconcile.merging.in_bulk import open_groups, set_apart
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.bodies import decode_json
from coteja.reconcile.web.pages.jobs import start_job
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.service import ServiceDep

router = APIRouter(prefix="/groups", include_in_schema=False)

PAGE = 25
WORTH_A_LOOK = 20  # the least score of the pairs that the one-by-one review opens on


@router.get("")
def groups_page(
    request: Request, _: Cataloguer, service: ServiceDep, page: Annotated[int, Query(ge=1)] = 1
) -> Response:
    store, groups = service.authority.store, open_groups(service.authority)
    last_page = max(1, -(-len(groups) // PAGE))
    page, audited = min(page, last_page), pairs.audited_revision(store)
    report = next((job for job in service.jobs.all("audit") if job.state == "done"), None)
    return render(
        request,
        "groups.html",
        groups=groups[(page - 1) * PAGE : page * PAGE],
        page=page,
        last_page=last_page,
        audited=audited is not None,
        changed=0 if audited is None else store.count_changed(audited),
        likely=queue.count_by_state(store, Selection(LIKELY))["pending"],
        worthy=queue.count_by_state(store, Selection(WORTH_A_LOOK))["pending"],
        counts=queue.count_by_state(store, Selection()),
        worth_a_look=WORTH_A_LOOK,
        report=report and f"/jobs/{report.id}/files/{REPORT}",
    )


@router.post("/audit")
def audit(request: Request, author: Cataloguer) -> Response:
    return start_job(request, author, "audit", {"back": "/groups"}, then="/groups")


async def _keepers(request: Request) -> list[str]:
    """Each group on the page has a `keep-N`: an id, as JSON."""
    sent = (await request.form()).items()
    return [decode_json(str(key).encode(), str) for name, key in sent if name.startswith("keep-")]


@router.post("")
def settle(
    request: Request,
    author: Cataloguer,
    service: ServiceDep,
    action: Annotated[Literal["merge", "different", "merge_decided"], Form()],
    group: Annotated[list[str] | None, Form()] = None,
    *,
    keepers: Annotated[list[str], Depends(_keepers)],
) -> Response:
    """Each group is its ids as JSON, which no browser rewrites."""
    groups = [decode_json(ids.encode(), list[str]) for ids in group or ()]
    if action == "merge_decided" or (groups and action == "merge"):
        chosen = groups if action == "merge" else None
        options = {"groups": chosen, "keepers": keepers if chosen else [], "back": "/groups"}
        return start_job(request, author, "merge", options)
    set_apart(service.authority, author, groups)
    return redirect(request, "/groups")
