"""The queue of likely duplicates as groups of records, to be merged or set apart many at once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.store import decisions, merges, pairs, queue
from coteja.indexing.store.pairs import Pair
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.audit.groups import LIKELY, Grouper
from coteja.reconcile.matching.knowledge import Knowledge
from coteja.reconcile.merging.decided import decided_groups
from coteja.reconcile.merging.keeper import Keeper, choose_keeper
from coteja.reconcile.merging.merger import Merged, Merger
from coteja.reconcile.merging.refusals import MergeError

PAIRS_READ = 500  # the best; as these are settled, the next move up


@dataclass(frozen=True)
class Group:
    records: list[Record]  # the one to keep first
    keeper: Keeper
    weakest: Pair
    decided: bool  # every pair was decided to be the same

    @property
    def ids(self) -> list[str]:
        return [record.id for record in self.records]


def open_groups(authority: AuthorityFile) -> list[Group]:
    """The likeliest first."""
    store = authority.store
    if not (found := queue.open_pairs(store, LIKELY, PAIRS_READ)):
        return []
    authority.refresh()
    records = store.get_many(key for pair in found for key in pair[:2])
    verdicts = decisions.current_verdicts(store)
    groups = []
    for ids in Grouper(records, verdicts, Knowledge(authority).comparer()).groups(found):
        inside = [pair for pair in found if pair.left in ids and pair.right in ids]
        keeper = choose_keeper(records[key] for key in ids)
        members = [records[key] for key in sorted(ids, key=lambda k: (k != keeper.record.id, k))]
        decided = all(verdicts.get(pair[:2]) == "same" for pair in inside)
        groups.append(Group(members, keeper, min(inside, key=lambda pair: pair.score), decided))
    return sorted(groups, key=lambda group: -group.weakest.score)


def merge_groups(
    authority: AuthorityFile,
    author: str,
    groups: Sequence[Sequence[str]] | None,
    progress: Progress = silent,
    keepers: Iterable[str] = (),
) -> tuple[list[Merged], list[MergeError]]:
    """As one change, which one undo takes back. With no groups given, those decided."""
    with authority.writing("merge", author, progress) as transaction:
        chosen = decided_groups(transaction) if groups is None else groups
        # Each is read as its turn comes: someone may have merged some of it meanwhile.
        current = (_in_use(transaction, ids) for ids in progress(chosen, _("Merging"), len(chosen)))
        mergeable = (ids for ids in current if len(ids) > 1)
        kept = set(_in_use(transaction, keepers))
        return Merger(authority, author).merge_groups(transaction, mergeable, keepers=kept)


def set_apart(authority: AuthorityFile, author: str, groups: Iterable[Sequence[str]]) -> None:
    """Decide that the proposed pairs of each group are different entities."""
    with authority.store.transaction("decide", author) as transaction:
        for ids in groups:
            for one, other in combinations(_in_use(transaction, ids), 2):
                if pairs.pair_of(transaction, one, other):
                    decisions.decide(transaction, one, other, "different")


def _in_use(store: RecordQueries, ids: Iterable[str]) -> list[str]:
    records = store.get_many(merges.survivor(store, key) for key in ids)
    return sorted(key for key, record in records.items() if record.live)
