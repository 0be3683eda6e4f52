"""Merge many groups of duplicates."""

from typing import Any

from coteja.reconcile.jobs.work import Work
from coteja.reconcile.merging.in_bulk import merge_groups


def run(work: Work) -> dict[str, Any]:
    groups, keepers = work.options["groups"], work.options.get("keepers", ())
    done, refused = merge_groups(work.authority, work.author, groups, work.progress, keepers)
    for refusal in refused:
        work.tell(refusal.message)
    count = sum(len(merged.dropped) for merged in done)
    return {"counts": {"merged": count, "refused": len(refused)}}
