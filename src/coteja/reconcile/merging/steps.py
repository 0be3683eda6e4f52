"""Apply one logged merge to the store, or take it back, keeping the edits made since."""

from msgspec.structs import replace

from coteja.indexing.importing.updating import merged
from coteja.indexing.record import Control, Event, Record, Relation
from coteja.indexing.store import merges
from coteja.indexing.store.merges import Effect, Merge
from coteja.indexing.store.transaction import Transaction
from coteja.language import Language, _
from coteja.reconcile.editing.drafts import changed_fields
from coteja.reconcile.editing.lookup import require_stored
from coteja.reconcile.merging.combining import Conflict, combine
from coteja.reconcile.merging.dependents import renamed_dependents
from coteja.reconcile.merging.repointing import repointed


def apply(transaction: Transaction, merge: Merge, language: Language) -> list[Conflict]:
    kept, dropped = (
        require_stored(transaction, merge.kept),
        require_stored(transaction, merge.dropped),
    )
    whole, conflicts = combine(kept, dropped, language)
    gained = _("Merged in record {id}", id=dropped.id).say(language)
    gone = _("Merged into record {id}", id=kept.id).say(language)
    effects = [
        Effect(kept, _signed(whole, merge, gained)),
        Effect(dropped, _signed(replace(dropped, replaced_by=kept.id), merge, gone)),
        *_on_others(transaction, dropped, whole),
    ]
    merges.log_effects(transaction, merge, effects)
    for effect in effects:
        transaction.put(effect.new)
    return conflicts


def _on_others(transaction: Transaction, dropped: Record, kept: Record) -> list[Effect]:
    changed = {record.id: record for record in renamed_dependents(transaction, dropped, kept)}
    for old_id, target in [(dropped.id, kept), *changed.items()]:
        for referrer in transaction.referrers(old_id):
            if referrer.id not in (kept.id, dropped.id):
                changed[referrer.id] = repointed(changed.get(referrer.id, referrer), old_id, target)
    return [Effect(require_stored(transaction, key), new) for key, new in changed.items()]


def revert(transaction: Transaction, merge: Merge) -> list[Effect]:
    """Gives the edits that it kept, each as the record that the merge left and the one found."""
    edits = []
    for old, new in merges.effects_of(transaction, merge):
        if present := transaction.get(old.id):
            transaction.put(_with_edit(old, Effect(new, present)))
            if changed_fields(new, present):
                edits.append(Effect(new, present))
    return edits


def reapply(
    transaction: Transaction, merge: Merge, edits: list[Effect], language: Language
) -> None:
    """Apply a reverted merge again, without bringing back what `edits` had taken out."""
    apply(transaction, merge, language)
    for edit in edits:
        transaction.put(_with_edit(require_stored(transaction, edit.new.id), edit))


def _signed(record: Record, merge: Merge, note: str) -> Record:
    control = record.control or Control()
    events = [*control.events, Event("revised", merge.at, merge.author, note)]
    return replace(record, control=replace(control, events=events))


def _with_edit(record: Record, edit: Effect) -> Record:
    if edit.old == edit.new:
        return record
    return merged(_renamed(edit.old, edit.new), edit.new, _renamed(record, edit.new))[0]


def _renamed(record: Record, present: Record) -> Record:
    """A relation whose target has been renamed since is still the same relation."""
    targets = {relation.id: relation for relation in present.relations if relation.id}

    def today(relation: Relation) -> Relation:
        if relation in present.relations or not (target := targets.get(relation.id)):
            return relation
        return replace(relation, name=target.name, type=target.type)

    return replace(record, relations=[today(relation) for relation in record.relations])
