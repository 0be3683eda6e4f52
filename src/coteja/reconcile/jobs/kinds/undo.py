"""Take back a change to many records."""

from typing import Any

from coteja.reconcile.editing.undoing import undo
from coteja.reconcile.jobs.work import Work


def run(work: Work) -> dict[str, Any]:
    undone = undo(work.authority, work.author, work.options["number"], work.progress)
    counts = {"removed": undone.removed, "restored": undone.restored, "edited": undone.edited}
    return {"counts": counts, "records": undone.edited_ids}
