"""Apply a check's suggestions to many headings, as one change that can be undone."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import Literal

from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.standard import RuleSet
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import FIXED_TO, Record
from coteja.indexing.store import decisions, pairs
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.checking.holders import Holders
from coteja.reconcile.checking.records import heading_findings
from coteja.reconcile.checking.selection import under_rules
from coteja.reconcile.checking.whole_file import check_each
from coteja.reconcile.editing.editor import Editor

# Worth a look, but under what merges in bulk: two people may well bear one name.
_PAIR_SCORE = 40


@dataclass(slots=True)
class Fix:
    """A `stale` one was planned for a heading that has changed since."""

    id: str
    name: str
    findings: list[Finding]  # all that the suggestion mends
    status: Literal["fixed", "held", "stale"] = "fixed"
    held_by: str = ""  # the record that has, or would have, the same name

    @property
    def suggestion(self) -> str:
        return self.findings[0].suggestion


def certain_fixes(
    authority: AuthorityFile,
    rules: RuleSet,
    only: Collection[str] = (),
    progress: Progress = silent,
) -> list[Fix]:
    """Of the headings that break a rule in `only`, or any. Each is mended whole."""
    is_wanted = under_rules(only, rules)
    fixes = []
    for record, findings in check_each(authority, rules, progress):
        certain = [found for found in findings if found.certain]
        if any(map(is_wanted, certain)):
            fixes.append(Fix(record.id, record.name, certain))
    return fixes


def chosen_fixes(authority: AuthorityFile, rules: RuleSet, chosen: Mapping[str, str]) -> list[Fix]:
    """The suggestions that a cataloguer accepted, by id, if they still are the suggestions."""
    fixes = []
    for record in authority.store.get_many(chosen).values():
        findings = [f for f in heading_findings(record, rules) if f.suggestion == chosen[record.id]]
        if findings and findings[0].suggestion:
            fixes.append(Fix(record.id, record.name, findings))
    return fixes


def apply_fixes(
    authority: AuthorityFile,
    author: str,
    fixes: list[Fix],
    progress: Progress = silent,
    *,
    dry_run: bool = False,
) -> Counter[str]:
    """Give each fix its status, and count those. A held one goes to the duplicates queue."""
    if dry_run:
        _settle(authority.store, fixes)
    elif fixes:
        editor = Editor(authority, author)
        with authority.writing("fix", author, progress) as transaction:
            _settle(transaction, fixes)
            for fix in progress(fixes, _("Storing"), len(fixes)):
                # Read only now: an earlier fix may have renamed one of its relations.
                record = transaction.get(fix.id)
                if record and fix.status == "fixed":
                    note = f"{fix.name}{FIXED_TO}{fix.suggestion}"
                    editor.rename_in(transaction, record, fix.suggestion, note)
                elif record and fix.status == "held":
                    pairs.add_pair(transaction, _pair(record, fix))
    return Counter(fix.status for fix in fixes)


def _settle(store: RecordQueries, fixes: list[Fix]) -> None:
    """Another's variant holds a fix too, or a second run would do what the first would not."""
    planned = {fix.id: fix for fix in fixes}
    current: dict[str, Record] = {}

    def names() -> Iterator[tuple[str, Record]]:
        for record in (record for record in store.records() if record.live):
            yield from ((name, record) for name in (record.name, *record.variants))
            if (fix := planned.get(record.id)) and fix.name == record.name:
                current[record.id] = Record(record.id, record.type, record.name)
                yield fix.suggestion, record

    with closing(Holders(names())) as holders:
        for fix in fixes:
            if fix.id not in current:
                fix.status = "stale"
            elif other := holders.other_holder(fix.suggestion, current[fix.id]):
                fix.status, fix.held_by = "held", other


def _pair(record: Record, fix: Fix) -> pairs.Pair:
    reason = _("corrected by the standard, both have the name “{name}”", name=fix.suggestion)
    ids = decisions.ordered(record.id, fix.held_by)
    return pairs.Pair(*ids, record.type, _PAIR_SCORE, "layout", reason.say("es"), reason.say("en"))
