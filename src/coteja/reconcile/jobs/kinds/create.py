"""Make records for the missing names of an uploaded file."""

from typing import Any

from coteja.language import _
from coteja.reconcile.jobs.work import Work
from coteja.reconcile.worklists.catching_up import catch_up, doubt_the_held
from coteja.reconcile.worklists.creating import create, drafts_of
from coteja.reconcile.worklists.worklist import WORKLIST_FILE, Worklist


def run(work: Work) -> dict[str, Any]:
    """A draft goes by its first item's number; `only` is None for all of them."""
    listed, folder = work.other(work.options["list"])
    authority, is_catalogue = work.authority, listed.kind == "link"
    only, edits = work.options["only"], work.options["edits"]
    with Worklist(folder / WORKLIST_FILE) as worklist:
        catch_up(authority, worklist, is_catalogue=is_catalogue, progress=work.progress)
    with Worklist(folder / WORKLIST_FILE) as worklist:
        kindred = [
            alike
            for alike in worklist.kindred()
            if only is None or any(item.number in only for item in alike)
        ]
    found = drafts_of(work.progress(kindred, _("Guarding"), len(kindred)), authority.settings.rules)
    drafts = [draft for draft in found if only is None or draft.number in only]
    for draft in drafts:
        draft.name, draft.type = edits.get(str(draft.number), (draft.name, draft.type))
    create(authority, work.author, drafts, work.progress)
    with Worklist(folder / WORKLIST_FILE) as worklist:
        catch_up(authority, worklist, is_catalogue=is_catalogue, progress=work.progress)
        doubt_the_held(authority, worklist, drafts)
    counts = {
        "created": sum(bool(draft.record) for draft in drafts),
        "held": sum(bool(draft.held_by) for draft in drafts),
        "nameless": sum(bool(draft.fault) for draft in drafts),
    }
    return {"counts": counts}
