"""What in the file waits for a cataloguer. It is all read from work done already."""

from contextlib import suppress
from typing import NamedTuple

from coteja.errors import UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.pairs import audited_revision
from coteja.indexing.store.queue import Selection, count_by_state
from coteja.reconcile.browsing.alphabet import Alphabet, Filters
from coteja.reconcile.jobs.board import Board


class Sign(NamedTuple):
    found: int | None  # none if nobody has looked
    is_stale: bool = False  # the file has changed since


def health(authority: AuthorityFile, jobs: Board) -> dict[str, Sign]:
    """A stateless reader knows only of the records with no dates."""
    signs: dict[str, Sign] = {}
    if authority.has_store:
        signs |= {"duplicates": _duplicates(authority), "findings": _findings(authority, jobs)}
    with suppress(UnavailableError):
        signs["undated"] = Sign(Alphabet(authority).records(Filters(undated=True)))
    return signs


def _duplicates(authority: AuthorityFile) -> Sign:
    store = authority.store
    if (audited := audited_revision(store)) is None:
        return Sign(None)
    pending = count_by_state(store, Selection())["pending"]
    return Sign(pending, audited != store.last_revision().number)


def _findings(authority: AuthorityFile, jobs: Board) -> Sign:
    results = (job.result for job in jobs.all("check", "fix") if "findings" in job.result)
    if (last := next(results, None)) is None:
        return Sign(None)
    return Sign(last["findings"], last.get("revision") != authority.store.last_revision().number)
