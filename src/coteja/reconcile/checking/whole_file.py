"""Check every live record, and what only the whole file shows: shared names and relations."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import islice, tee

from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.standard import RuleSet
from coteja.analyzers.text.folding import repair
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record, Relation
from coteja.progress import Progress, silent
from coteja.reconcile.checking.faults import Fault, cited
from coteja.reconcile.checking.records import check_record
from coteja.reconcile.parallel import map_tasks
from coteja.workers import cores

_BATCH = 200
_WORTH_PROCESSES = 5000  # records


class Headings:
    """Who holds each heading, in a temporary database so that memory does not grow."""

    def __init__(self, records: Iterable[Record]) -> None:
        self.db = sqlite3.connect("")
        self.db.execute("CREATE TABLE headings (key TEXT, type TEXT, id TEXT)")
        rows = ((_key(record.name), record.type, record.id) for record in records)
        self.db.executemany("INSERT INTO headings VALUES (?, ?, ?)", rows)
        self.db.execute("CREATE INDEX by_key ON headings (key, type, id)")

    def other_holder(self, name: str, record: Record) -> str:
        """The id of another record of the same type that has this heading, or nothing."""
        sql = "SELECT id FROM headings WHERE key = ? AND type = ? AND id != ? LIMIT 1"
        row = self.db.execute(sql, (_key(name), record.type, record.id)).fetchone()
        return str(row[0]) if row else ""

    def __contains__(self, name: str) -> bool:
        sql = "SELECT 1 FROM headings WHERE key = ? LIMIT 1"
        return self.db.execute(sql, (_key(name),)).fetchone() is not None

    def close(self) -> None:
        self.db.close()


def check_file(
    authority: AuthorityFile, rules: RuleSet, progress: Progress = silent
) -> Iterator[tuple[Record, Finding]]:
    """Findings in file order. Merged and deprecated records are left out."""
    total = sum(authority.store.counts().values())
    with closing(Headings(progress(_live(authority), "Reading", total))) as headings:
        checked = _checked(authority, rules, cores() if total > _WORTH_PROCESSES else 1)
        for record, findings in progress(checked, "Checking", total):
            faults = [
                *_name_faults(record, headings),
                *_relation_faults(record, headings, authority),
            ]
            yield from ((record, finding) for finding in findings + cited(faults, rules))


def _checked(
    authority: AuthorityFile, rules: RuleSet, processes: int
) -> Iterator[tuple[Record, list[Finding]]]:
    records = _live(authority)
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


def _key(name: str) -> str:
    return repair(name).casefold()


def _name_faults(record: Record, headings: Headings) -> Iterator[Fault]:
    if other := headings.other_holder(record.name, record):
        yield Fault("shared_heading", id=other)
    for variant in record.variants:
        if other := headings.other_holder(variant, record):
            yield Fault("variant_is_heading", variant, other)


def _relation_faults(
    record: Record, headings: Headings, authority: AuthorityFile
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
    if relation.name and _key(relation.name) not in map(_key, [target.name, *target.variants]):
        yield Fault("stale_relation", relation.name, target.id, target.name)
    if target.live and target.id != record.id and not _relates_back(target, record, authority):
        yield Fault("one_way_relation", id=target.id)


def _relates_back(target: Record, record: Record, authority: AuthorityFile) -> bool:
    """By the record's id, by its heading, or by an id that was merged into it."""
    if any(back.id == record.id or back.name == record.name for back in target.relations):
        return True
    resolved = authority.resolve_many({back.id for back in target.relations if back.id})
    return any(other.id == record.id for other in resolved.values())
