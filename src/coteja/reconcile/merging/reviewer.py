"""One author's decisions on pairs of records."""

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store import decisions, merges
from coteja.indexing.store.decisions import Decision, Verdict
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _
from coteja.reconcile.editing.lookup import require_stored
from coteja.reconcile.merging.merger import Merger
from coteja.reconcile.merging.refusals import MergeError


class Reviewer:
    """Deciding changes no record, so it needs no index."""

    def __init__(self, authority: AuthorityFile, author: str) -> None:
        self.authority, self.author = authority, author

    def decide(self, left: str, right: str, verdict: Verdict) -> Decision:
        with self.authority.store.transaction("decide", self.author) as transaction:
            require_decidable(transaction, left, right, verdict)
            return decisions.decide(transaction, left, right, verdict)

    def undo(self, number: int) -> Decision:
        """Withdraw a decision, and the merge that carried it out if there was one."""
        with self.authority.store.transaction("decide", self.author) as transaction:
            if not (decision := decisions.numbered(transaction, number)):
                raise MergeError(_("that decision has been undone or changed already"))
            if not (merge := merges.merge_after(transaction, number)):
                decisions.undo(transaction, number)
        if merge:
            Merger(self.authority, self.author).unmerge(merge.dropped)
        return decision


def require_decidable(store: RecordQueries, left: str, right: str, verdict: Verdict) -> None:
    if require_stored(store, left).id == require_stored(store, right).id:
        raise MergeError(_("`{id}` is given twice: two different records are needed", id=left))
    if verdict != "same" and merges.survivor(store, left) == merges.survivor(store, right):
        raise MergeError(
            _(
                "`{left}` and `{right}` are one record now: unmerge them first",
                left=left,
                right=right,
            )
        )
