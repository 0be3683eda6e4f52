"""A dropped record's likely duplicates stay in the queue, as those of the record that was kept."""

from coteja.indexing.store import decisions, pairs
from coteja.indexing.store.merges import Merge
from coteja.indexing.store.pairs import Pair
from coteja.indexing.store.transaction import Transaction
from coteja.language import _


def inherit_pairs(transaction: Transaction, merge: Merge) -> None:
    distinct = decisions.distinct_from(transaction, merge.kept)
    for pair in _as_the_keepers(transaction, merge):
        ids = (pair.left, pair.right)
        if distinct.isdisjoint(ids) and all(x.live for x in transaction.get_many(ids).values()):
            pairs.add_pair(transaction, pair)


def return_pairs(transaction: Transaction, merge: Merge) -> None:
    for pair in _as_the_keepers(transaction, merge):
        if pairs.pair_of(transaction, pair.left, pair.right) == pair:
            pairs.remove_pair(transaction, pair)


def _as_the_keepers(transaction: Transaction, merge: Merge) -> list[Pair]:
    return [
        Pair(
            *decisions.ordered(merge.kept, pair.other(merge.dropped)),
            pair.type,
            pair.score,
            pair.kind,
            _(
                "through the merged record {id}: {reason}", id=merge.dropped, reason=pair.reason_es
            ).say("es"),
            _(
                "through the merged record {id}: {reason}", id=merge.dropped, reason=pair.reason_en
            ).say("en"),
        )
        for pair in pairs.pairs_with(transaction, merge.dropped)
        if pair.other(merge.dropped) != merge.kept
    ]
