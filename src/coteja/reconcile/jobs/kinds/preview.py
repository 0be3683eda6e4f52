"""Find what importing an uploaded file would change, and change nothing."""

from collections import Counter
from typing import Any

from coteja.indexing.importing.options import Change
from coteja.reconcile.jobs.kinds.load import imported
from coteja.reconcile.jobs.work import Work

SHOWN_OF_EACH, COLUMNS_SHOWN, CELL_LENGTH = 5, 200, 80


def run(work: Work) -> dict[str, Any]:
    seen: Counter[str] = Counter()
    examples = []

    def note(change: Change) -> None:
        seen[change.action] += 1
        if seen[change.action] <= SHOWN_OF_EACH:
            examples.append(change._asdict())

    def note_columns(columns: list[tuple[str, str, str]]) -> None:
        """Kept even if the reading then fails. One choice would not fit several tables."""
        shown = [(header, field, cell[:CELL_LENGTH]) for header, field, cell in columns]
        is_alone = work.job.result.get("columns", shown) == shown
        work.job.result["columns"] = shown if is_alone and len(shown) <= COLUMNS_SHOWN else []

    revision = work.authority.store.last_revision().number
    counted = imported(work, note, note_columns)
    return work.job.result | counted | {"examples": examples, "revision": revision}
