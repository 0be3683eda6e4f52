"""One author's merges: each is checked, signed and stored whole, and can be taken back."""

from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import combinations

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.store import decisions, merges
from coteja.indexing.store.merges import Merge
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.reconcile.editing.drafts import changed_fields
from coteja.reconcile.editing.lookup import require_stored
from coteja.reconcile.merging import steps
from coteja.reconcile.merging.combining import Conflict
from coteja.reconcile.merging.decided import decided_groups
from coteja.reconcile.merging.inherited import inherit_pairs, return_pairs
from coteja.reconcile.merging.keeper import choose_keeper
from coteja.reconcile.merging.refusals import DoubtfulMergeError, MergeError
from coteja.reconcile.showing.labels import TYPE_WORDS


@dataclass(frozen=True)
class Merged:
    record: Record
    dropped: list[Record]  # as they were
    conflicts: list[Conflict]


@dataclass(frozen=True)
class Unmerged:
    record: Record  # the one that is back
    kept: Record  # the one that it had been merged into
    edits: dict[str, list[str]]  # by id, the fields edited since the merge, which stay so


class Merger:
    """`force` merges records of different types, or that were declared different."""

    def __init__(self, authority: AuthorityFile, author: str, *, dry_run: bool = False) -> None:
        self.authority, self.author, self.dry_run = authority, author, dry_run
        self.language = authority.settings.language

    def merge(self, keep: str, drop: Sequence[str], *, force: bool = False) -> Merged:
        """All of `drop` into `keep`, or none."""
        with self._writing("merge") as transaction:
            records = [require_stored(transaction, key) for key in (keep, *drop)]
            return self._merge(transaction, records, force)

    def merge_decided(self, *, force: bool = False) -> tuple[list[Merged], list[MergeError]]:
        """Merge each group decided to be one entity; those that are refused are left whole."""
        with self._writing("merge") as transaction:
            return self.merge_groups(transaction, decided_groups(transaction), force=force)

    def merge_groups(
        self,
        transaction: Transaction,
        groups: Iterable[Sequence[str]],
        *,
        force: bool = False,
        keepers: Container[str] = (),
    ) -> tuple[list[Merged], list[MergeError]]:
        """Each group into its record among `keepers`, else its best, within a larger change."""
        done, refused = [], []
        for ids in groups:
            records = [require_stored(transaction, key) for key in ids]
            chosen = (record for record in records if record.id in keepers)
            keep = next(chosen, None) or choose_keeper(records).record
            records.sort(key=lambda record: record.id != keep.id)
            try:
                done.append(self._merge(transaction, records, force))
            except MergeError as error:
                refused.append(error)
        return done, refused

    def unmerge(self, record_id: str) -> Unmerged:
        """Leave the file as if this record had never been merged; later merges and edits stand."""
        with self._writing("unmerge") as transaction:
            return self.unmerge_in(transaction, record_id)

    def unmerge_in(self, transaction: Transaction, record_id: str) -> Unmerged:
        merge = _merge_of(transaction, record_id)
        later = merges.built_on(transaction, merge)
        lifted = [(other, steps.revert(transaction, other)) for other in reversed(later)]
        edits = steps.revert(transaction, merge)
        merges.log_unmerge(transaction, merge)
        return_pairs(transaction, merge)
        for other, its_edits in reversed(lifted):
            steps.reapply(transaction, other, its_edits, self.language)
        kept = merges.survivor(transaction, merge.kept)
        # Or merging all that is decided would join them again.
        while sames := decisions.between(transaction, record_id, kept, "same"):
            decisions.undo(transaction, sames[0].number)
        fields = {new.id: changed_fields(old, new) for old, new in edits}
        return Unmerged(
            require_stored(transaction, record_id), require_stored(transaction, kept), fields
        )

    def _merge(self, transaction: Transaction, records: list[Record], force: bool) -> Merged:
        _require_mergeable(records)
        if not force:
            _require_no_doubt(transaction, records)
        kept, *dropped = records
        conflicts = []
        for record in dropped:
            decision = decisions.decide(transaction, kept.id, record.id, "same")
            merge = merges.log_merge(transaction, kept.id, record.id, decision.number)
            conflicts += steps.apply(transaction, merge, self.language)
            inherit_pairs(transaction, merge)
        return Merged(require_stored(transaction, kept.id), dropped, conflicts)

    @contextmanager
    def _writing(self, action: str) -> Iterator[Transaction]:
        with self.authority.writing(action, self.author) as transaction:
            yield transaction
            if self.dry_run:
                transaction.db.rollback()


def _require_mergeable(records: list[Record]) -> None:
    seen = set()
    for record in records:
        if record.id in seen:
            raise MergeError(
                _("`{id}` is given twice: two different records are needed", id=record.id)
            )
        if record.replaced_by:
            raise MergeError(
                _("`{id}` was already merged into `{into}`", id=record.id, into=record.replaced_by)
            )
        seen.add(record.id)
    if records[0].deprecated:
        raise MergeError(_("`{id}` is deprecated: keep the other record", id=records[0].id))


def _require_no_doubt(store: RecordQueries, records: list[Record]) -> None:
    for one, other in combinations(records, 2):
        if one.type != other.type:
            raise DoubtfulMergeError(
                _(
                    "`{kept}` and `{dropped}` are of different types ({kept_type}, {dropped_type})",
                    kept=one.id,
                    dropped=other.id,
                    kept_type=TYPE_WORDS[one.type],
                    dropped_type=TYPE_WORDS[other.type],
                )
            )
        for found in decisions.between(store, one.id, other.id, "different"):
            raise DoubtfulMergeError(
                _(
                    "`{left}` and `{right}` were declared different by {author} on {day}",
                    left=found.left,
                    right=found.right,
                    author=found.author,
                    day=found.at[:10],
                )
            )


def _merge_of(store: RecordQueries, record_id: str) -> Merge:
    record = require_stored(store, record_id)
    if merge := merges.merge_of(store, record_id):
        return merge
    if record.replaced_by:
        raise MergeError(
            _(
                "`{id}` was imported as replaced by `{into}`: mend that in its source",
                id=record_id,
                into=record.replaced_by,
            )
        )
    if taken_in := merges.absorbed(store, record_id)[1:]:
        raise MergeError(
            _(
                "`{id}` is the record that was kept: name the one to bring back ({ids})",
                id=record_id,
                ids=", ".join(taken_in),
            )
        )
    raise MergeError(_("`{id}` has not been merged into another record", id=record_id))
