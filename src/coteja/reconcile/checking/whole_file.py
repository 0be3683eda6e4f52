"""Check every live record, and what only the whole file shows: shared names and relations."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import islice, tee

from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.standard import RuleSet
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.parallel import map_tasks
from coteja.indexing.record import Record, Relation
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.checking.faults import Fault, cited
from coteja.reconcile.checking.holders import Holders, name_key
from coteja.reconcile.checking.records import check_record, covers
from coteja.workers import cores

_BATCH = 200
_WORTH_PROCESSES = 5000  # records


def check_file(
    authority: AuthorityFile, rules: RuleSet, progress: Progress = silent
) -> Iterator[tuple[Record, Finding]]:
    """Findings in file order. Merged and deprecated records are left out."""
    total = sum(authority.store.counts().values())
    names = ((record.name, record) for record in progress(_live(authority), _("Reading"), total))
    with closing(Holders(names)) as headings:
        for record, findings in check_each(authority, rules, progress):
            faults = [
                *_name_faults(record, headings),
                *_relation_faults(record, headings, authority),
            ]
            yield from ((record, finding) for finding in findings + cited(faults, rules))


def check_each(
    authority: AuthorityFile, rules: RuleSet, progress: Progress = silent
) -> Iterable[tuple[Record, list[Finding]]]:
    """Each record that the standard covers, checked by itself."""
    counts = authority.store.counts()
    total = sum(count for type, count in counts.items() if covers(rules, type))
    processes = cores() if total > _WORTH_PROCESSES else 1
    return progress(_checked(authority, rules, processes), _("Checking"), total)


def _checked(
    authority: AuthorityFile, rules: RuleSet, processes: int
) -> Iterator[tuple[Record, list[Finding]]]:
    records = (record for record in _live(authority) if covers(rules, record.type))
    sent, kept = tee(iter(lambda: list(islice(records, _BATCH)), []))
    results = map_tasks(partial(_batch_checker, rules), sent, authority, processes)
    for findings, batch in zip(results, kept, strict=True):
        yield from zip(batch, findings, strict=True)


def _batch_checker(
    rules: RuleSet, authority: AuthorityFile
) -> Callable[[list[Record]], list[list[Finding]]]:
    return lambda batch: [check_record(record, rules) for record in batch]


def _live(authority: AuthorityFile) -> Iterator[Record]:
    return (record for record in authority.store.records() if record.live)


def _name_faults(record: Record, headings: Holders) -> Iterator[Fault]:
    if other := headings.other_holder(record.name, record):
        yield Fault("shared_heading", id=other)
    for variant in record.variants:
        if other := headings.other_holder(variant, record):
            yield Fault("variant_is_heading", variant, other)


def _relation_faults(
    record: Record, headings: Holders, authority: AuthorityFile
) -> Iterator[Fault]:
    ids = {relation.id for relation in record.relations if relation.id}
    targets = authority.resolve_many(ids) if ids else {}
    for relation in record.relations:
        if target := targets.get(relation.id):
            yield from _target_faults(record, relation, target, authority)
        elif relation.id and "://" not in relation.id:  # a URI points outside the file on purpose
            yield Fault("dangling_relation", id=relation.id)
        elif relation.name and relation.name not in headings:
            yield Fault("unknown_relation", relation.name)


def _target_faults(
    record: Record, relation: Relation, target: Record, authority: AuthorityFile
) -> Iterator[Fault]:
    if relation.name and name_key(relation.name) not in map(
        name_key, [target.name, *target.variants]
    ):
        yield Fault("stale_relation", relation.name, target.id, target.name)
    if target.live and target.id != record.id and not _relates_back(target, record, authority):
        yield Fault("one_way_relation", id=target.id)


def _relates_back(target: Record, record: Record, authority: AuthorityFile) -> bool:
    """By the record's id, by its heading, or by an id that was merged into it."""
    if any(back.id == record.id or back.name == record.name for back in target.relations):
        return True
    resolved = authority.resolve_many({back.id for back in target.relations if back.id})
    return any(other.id == record.id for other in resolved.values())
