"""Keep a worklist in step with the decisions, wherever they were made."""

from collections.abc import Iterable
from itertools import islice

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store import headings
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.tables.matching import TASK_ROWS
from coteja.reconcile.worklists.catalogues import judged
from coteja.reconcile.worklists.creating import Draft
from coteja.reconcile.worklists.queueing import enqueue
from coteja.reconcile.worklists.sheets import matched
from coteja.reconcile.worklists.worklist import Worklist


def catch_up(
    authority: AuthorityFile,
    worklist: Worklist,
    *,
    is_catalogue: bool,
    progress: Progress = silent,
    most: int | None = None,
) -> bool:
    """Match again the names decided since last time; if over `most`, do nothing and say False."""
    if (turn := headings.last_turn(authority.store)) == worklist.turn:
        return True
    stale = worklist.numbers_named(headings.names_ruled_since(authority.store, worklist.turn))
    if most is not None and len(stale) > most:
        return False
    numbers = iter(progress(stale, _("Matching"), len(stale)))
    chunks = iter(lambda: worklist.numbered(islice(numbers, TASK_ROWS)), [])
    items = (item for chunk in chunks for item in chunk)
    for batch in (judged if is_catalogue else matched)(authority, items):
        worklist.update(batch)
    worklist.turn = turn
    return True


def doubt_the_held(authority: AuthorityFile, worklist: Worklist, drafts: Iterable[Draft]) -> None:
    """A name that the guard held back is no longer missing but doubtful, between its likenesses."""
    with authority.store.transaction("review") as transaction:
        for draft in drafts:
            held = worklist.numbered(item.number for item in draft.items) if draft.held_by else []
            for item in held:
                if item.status == "missing":
                    item.status, item.offers = "doubtful", tuple(draft.held_by)
                    worklist.update([item])
                    enqueue(transaction, item)
