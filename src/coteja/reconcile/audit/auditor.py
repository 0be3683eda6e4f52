"""Audit an authority file for duplicates, and leave them in the queue for review."""

from typing import NamedTuple

from msgspec.structs import replace

from coteja.analyzers.entity import EntityType
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.store.decisions import current_verdicts
from coteja.indexing.store.pairs import Pair, audited_revision, replace_pairs
from coteja.indexing.store.scans import ids_changed
from coteja.indexing.store.store import Store
from coteja.progress import Progress, silent
from coteja.reconcile.audit.groups import Grouper
from coteja.reconcile.audit.search import BATCH, DuplicateSearch
from coteja.reconcile.matching.knowledge import Knowledge
from coteja.reconcile.merging.keeper import choose_keeper
from coteja.reconcile.showing.labels import lifespan

MIN_SCORE = 10.0


class Duplicate(NamedTuple):
    """Two records that may be one entity. The fields are the columns of the report."""

    left_id: str
    right_id: str
    score: float  # the chance that they are, from 0 to 100
    left_name: str
    right_name: str
    reasons: str
    type: EntityType
    kind: str  # of difference between the names
    left_facts: str  # dates and place
    right_facts: str
    group: int | None  # shared by the pairs of one entity; None if this one is too doubtful
    keep_id: str  # of the whole group, if there is one
    keep_reason: str
    decision: str  # a cataloguer's, if there is one: same or unsure


def audit(
    authority: AuthorityFile,
    *,
    min_score: float = MIN_SCORE,
    entity_type: EntityType | None = None,
    changed: bool = False,
    processes: int = 1,
    progress: Progress = silent,
) -> list[Duplicate]:
    """The likely duplicates, best first; with `changed`, those of records changed since last time.

    More `processes` than one need the caller's script to have an `if __name__ == "__main__"`.
    """
    authority.sync(progress)
    store = authority.store
    revision, audited = store.last_revision().number, audited_revision(store) or 0
    since = audited if changed else 0
    scope = ids_changed(store, since, entity_type) if since or entity_type else None
    search = DuplicateSearch(authority, entity_type, processes, progress)
    pairs = [] if scope == {} else search.pairs(min_score, scope if since else None)
    if not authority.settings.read_only:
        with store.transaction("audit") as transaction:
            # After one type, the others are still as unaudited as they were.
            seen = audited if entity_type else revision
            replace_pairs(transaction, pairs, seen, None if scope is None else scope.values())
    return _described(authority, pairs)


def _described(authority: AuthorityFile, pairs: list[Pair]) -> list[Duplicate]:
    language, verdicts = authority.settings.language, current_verdicts(authority.store)
    records = _live_records(authority.store, list({key for pair in pairs for key in pair[:2]}))
    pairs = [pair for pair in pairs if pair.left in records and pair.right in records]
    groups = Grouper(records, verdicts, Knowledge(authority).comparer()).groups(pairs)
    numbers = {key: number for number, ids in enumerate(groups, 1) for key in ids}
    keepers = [choose_keeper(records[key] for key in ids) for ids in groups]

    def describe(pair: Pair) -> Duplicate:
        left, right = records[pair.left], records[pair.right]
        group = numbers.get(left.id) if numbers.get(left.id) == numbers.get(right.id) else None
        keeper = keepers[group - 1] if group else choose_keeper((left, right))
        return Duplicate(
            left_id=left.id,
            right_id=right.id,
            score=pair.score,
            left_name=left.name,
            right_name=right.name,
            reasons=pair.reason(language),
            type=pair.type,
            kind=pair.kind,
            left_facts=_facts(left),
            right_facts=_facts(right),
            group=group,
            keep_id=keeper.record.id,
            keep_reason=keeper.explain(language),
            decision=verdicts.get(pair[:2], ""),
        )

    return list(map(describe, pairs))


def _live_records(store: Store, ids: list[str]) -> dict[str, Record]:
    return {
        key: replace(record, original=None)  # by far the largest part, and of no use here
        for at in range(0, len(ids), BATCH)
        for key, record in store.get_many(ids[at : at + BATCH]).items()
        if record.live
    }


def _facts(record: Record) -> str:
    return " · ".join(filter(None, (lifespan(record) or record.dates, record.place)))
