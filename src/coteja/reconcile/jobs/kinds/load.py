"""Import an uploaded authority file."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.importing.importer import import_files
from coteja.indexing.importing.options import Change, ImportOptions
from coteja.reconcile.jobs.work import Work

COUNTS = ("added", "updated", "unchanged", "removed", "missing", "rejected")


def run(work: Work) -> dict[str, Any]:
    result = imported(work)
    work.upload.unlink()
    return result


def imported(
    work: Work,
    rehearsal: Callable[[Change], None] | None = None,
    on_columns: Callable[[list[tuple[str, str, str]]], None] | None = None,
) -> dict[str, Any]:
    """Faulty records never stop it: the preview has counted them, and they are listed in a file."""
    asked = work.options
    named = {"name": asked["name_column"]} if asked.get("name_column") else {}
    columns = asked.get("fields", {}) | named
    read = ReadOptions(type=asked.get("type") or None, columns=columns, tell=work.tell)
    options = ImportOptions(
        replace(read, on_columns=on_columns) if on_columns else read,
        prefix=asked.get("prefix", ""),
        same_source=asked.get("same_source", False),
        remove_missing=asked.get("remove_missing", False),
        skip_invalid=True,
        rejects=work.out / "rejects.csv",
        dry_run=bool(rehearsal),
        author=work.author,
        language=work.job.language,
        on_change=rehearsal,
    )
    summary = import_files(work.authority, [work.upload], options, work.progress)
    return {"counts": {name: getattr(summary, name) for name in COUNTS}}
