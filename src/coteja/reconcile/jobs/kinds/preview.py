"""Find what importing an uploaded file would change, and change nothing."""

from collections import Counter
from typing import Any

from coteja.indexing.importing.options import Change
from coteja.reconcile.jobs.kinds.load import imported
from coteja.reconcile.jobs.work import Work

SHOWN_OF_EACH = 8


def run(work: Work) -> dict[str, Any]:
    seen: Counter[str] = Counter()
    examples = []

    def note(change: Change) -> None:
        seen[change.action] += 1
        if seen[change.action] <= SHOWN_OF_EACH:
            examples.append(change._asdict())

    revision = work.authority.store.last_revision().number
    return imported(work, note) | {"examples": examples, "revision": revision}
