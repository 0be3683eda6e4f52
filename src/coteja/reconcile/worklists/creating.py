"""Make records for missing names, each through the duplicate guard, as one change."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from tempfile import TemporaryDirectory
from typing import Any

from msgspec.structs import replace

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.standard import RuleSet
from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record, Resource
from coteja.indexing.store import decisions, headings
from coteja.indexing.store.headings import Offer
from coteja.indexing.store.transaction import Transaction
from coteja.language import LANGUAGES, _
from coteja.progress import Progress, silent
from coteja.reconcile.editing.drafts import new_draft
from coteja.reconcile.editing.guard import Duplicate, likely_duplicates
from coteja.reconcile.editing.history import put_signed
from coteja.reconcile.editing.ids import next_id, series_of, usual_series
from coteja.reconcile.linking import spellings
from coteja.reconcile.linking.spellings import Spelling
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.memory.deciding import cover_kin
from coteja.reconcile.memory.rulings import rulings_on
from coteja.reconcile.worklists.worklist import Item

_DRAFT = "draft "  # before its position, the id of a record that has none yet


@dataclass
class Draft:
    """The spellings of one missing entity, and the record that is proposed for it."""

    items: list[Item]
    name: str  # empty where the standard allows no heading from so little
    type: EntityType
    distinct_from: set[str] = field(default_factory=set)  # ids that a cataloguer turned down
    record: Record | None = None  # once it has passed the guard
    held_by: list[Offer] = field(default_factory=list)  # what it may repeat
    fault: str = ""  # why no record can be made of it

    @property
    def number(self) -> int:
        return min(item.number for item in self.items)

    @property
    def spellings(self) -> list[str]:
        return list(dict.fromkeys(item.point.name for item in self.items))

    @property
    def uses(self) -> int:
        return sum(item.uses for item in self.items)


def drafts_of(kindred: Iterable[Sequence[Item]], rules: RuleSet) -> Iterator[Draft]:
    """Names that sound alike make one draft, unless their dates part them."""
    for alike in kindred:
        found = [Spelling.of(item.point, item.uses) for item in alike]
        for group in spellings.groups(found):
            points = {spelling.point for spelling in group}
            members = [item for item in alike if item.point in points]
            proposed = spellings.proposed_form(group, rules)
            yield Draft(members, proposed, spellings.best(group).name.type)


def create(
    authority: AuthorityFile,
    author: str,
    drafts: Sequence[Draft],
    progress: Progress = silent,
    *,
    dry_run: bool = False,
) -> None:
    """Give each draft its `record`, or else its `held_by` or its `fault`."""
    authority.sync(progress)
    revision = authority.store.last_revision()
    _recall_rejections(authority, drafts)
    _guard(authority, drafts, progress)
    if dry_run:
        return
    with authority.writing("add", author, progress) as transaction:
        if transaction.last_revision() != revision:  # guarding takes too long to hold the lock
            authority.sync()
            _guard(authority, drafts, progress)
        _store(authority, transaction, drafts, progress)


def _recall_rejections(authority: AuthorityFile, drafts: Sequence[Draft]) -> None:
    rulings = rulings_on([item.point for draft in drafts for item in draft.items], authority)
    for draft in drafts:
        for item in draft.items:
            if ruling := rulings.get(item.point):
                draft.distinct_from |= ruling.rejected


def _guard(authority: AuthorityFile, drafts: Sequence[Draft], progress: Progress) -> None:
    matcher = Matcher(authority)
    for position, draft in enumerate(progress(drafts, _("Guarding"), len(drafts))):
        draft.record, draft.held_by = None, []
        try:
            record = replace(_record(draft), id=f"{_DRAFT}{position}")
        except InputError as error:
            draft.fault = error.message
        else:
            _pass(draft, record, likely_duplicates(matcher, record, draft.distinct_from))
    _guard_against_each_other(authority, [draft for draft in drafts if draft.record], progress)


def _guard_against_each_other(
    authority: AuthorityFile, drafts: Sequence[Draft], progress: Progress
) -> None:
    """The index lacks them, so they get one of their own. Of two alike, the first passes."""
    records = [draft.record for draft in drafts if draft.record]
    if len(records) < 2:
        return
    with TemporaryDirectory(prefix="coteja-", ignore_cleanup_errors=True) as folder:
        settings = replace(authority.settings, data=folder, opensearch="")
        with AuthorityFile(settings, create=True) as aside:
            with aside.writing("add") as transaction:
                transaction.add_imported(records, "drafts")
            matcher, passed = Matcher(aside), set()
            for draft, record in progress(
                zip(drafts, records, strict=True), _("Guarding"), len(drafts)
            ):
                found = likely_duplicates(matcher, record)
                _pass(draft, record, [one for one in found if one.candidate.entry.id in passed])
                if draft.record:
                    passed.add(record.id)


def _pass(draft: Draft, record: Record, duplicates: Sequence[Duplicate]) -> None:
    draft.record = None if duplicates else record
    draft.held_by = [
        Offer(
            one.candidate.entry.id,
            one.candidate.entry.name,
            round(float(one.candidate.score), 1),
            {language: one.explain(language) for language in LANGUAGES},
        )
        for one in duplicates
    ]


def _record(draft: Draft) -> Record:
    """With its row's place, occupation and identifier, and the dates that are sound."""
    fullest = spellings.best([Spelling.of(item.point, item.uses) for item in draft.items])
    fields: dict[str, Any] = {
        "type": draft.type,
        "name": draft.name,
        "variants": draft.spellings,
        "place": fullest.point.place,
        "occupations": [{"text": text} for text in [fullest.fact("occupation")] if text],
        "identifiers": [{"value": text} for text in [fullest.fact("identifier")] if text],
    }
    with suppress(InputError):
        return new_draft(fields | {end: fullest.fact(end) for end in ("birth", "death")})
    return new_draft(fields)


def _store(
    authority: AuthorityFile, transaction: Transaction, drafts: Sequence[Draft], progress: Progress
) -> None:
    pattern, turn = authority.settings.id_pattern, headings.last_turn(transaction) + 1
    series = series_of(pattern) if pattern else usual_series(transaction)
    given: dict[str, str] = {}
    for draft in progress(drafts, _("Storing"), len(drafts)):
        draft.held_by = [replace(one, id=given.get(one.id, one.id)) for one in draft.held_by]
        if not (record := draft.record):
            continue
        given[record.id] = record.id = next_id(transaction, series)
        put_signed(transaction, record, "created")
        for other in transaction.get_many(draft.distinct_from):
            decisions.decide(transaction, record.id, other, "different")
        for item in draft.items:
            number = headings.place(transaction, item.point, item.example or Resource(), ())
            headings.note_created(transaction, number, record.id, turn)
    cover_kin(authority, transaction, (item.point for draft in drafts for item in draft.items))
