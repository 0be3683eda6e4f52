"""Pack a copy of the data folder."""

from typing import Any

from coteja.indexing.backup import back_up
from coteja.reconcile.jobs.work import Work


def run(work: Work) -> dict[str, Any]:
    count = back_up(work.authority.settings.folder, out := work.dated("backup"))
    work.pack(out)
    return {"counts": {"records": count}, "private": True}  # the settings may hold a password
