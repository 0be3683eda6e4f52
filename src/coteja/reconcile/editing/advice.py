"""What a cataloguer should know about a draft before it is saved."""

from contextlib import suppress
from dataclasses import dataclass, replace

from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import Proposal, propose
from coteja.analyzers.standards.standard import RuleSet
from coteja.errors import InputError
from coteja.indexing.formats.written_dates import iso_year
from coteja.indexing.record import Record
from coteja.indexing.store.decisions import distinct_from
from coteja.reconcile.checking.gazetteer import places_of
from coteja.reconcile.checking.records import check_record
from coteja.reconcile.editing.drafts import Fields, new_draft, revised
from coteja.reconcile.editing.guard import Duplicate, likely_duplicates
from coteja.reconcile.matching.matcher import Matcher


@dataclass(frozen=True)
class Advice:
    rules: RuleSet
    heading: str  # as the rules would have it; empty if they allow none
    proposed: dict[str, str | list[str]]  # the fields that accepting it would set or add to
    findings: list[Finding]
    duplicates: list[Duplicate]


def advise(matcher: Matcher, stored: Record, fields: Fields) -> Advice | None:
    """`stored` has no id if the record is new. None until there is a name to advise on."""
    if not (draft := _draft(stored, fields)):
        return None
    rules = matcher.authority.settings.rules
    proposal = propose(draft.name, draft.type, rules, _dates_to_add(draft), places_of(matcher))
    ignored = distinct_from(matcher.authority.store, draft.id)
    duplicates = likely_duplicates(matcher, draft, ignored)
    findings = _findings(draft, proposal, rules)
    return Advice(rules, proposal.heading, _proposed(draft, proposal), findings, duplicates)


def _draft(stored: Record, fields: Fields) -> Record | None:
    """A half-typed date must not silence the advice on the name."""
    names = {field: fields[field] for field in ("type", "name", "variants") if field in fields}
    for attempt in (fields, names):
        with suppress(InputError):
            return revised(stored, attempt) if stored.id else new_draft(attempt)
    return None


def _dates_to_add(draft: Record) -> Parts:
    """Dates in the heading stand, since they may say more than the fields: `ca. 1509`."""
    if draft.type != "person" or parse(draft.name, draft.type).dates:
        return Parts()
    return Parts(dates=draft.dates, birth=draft.birth, death=draft.death)


def _proposed(draft: Record, proposal: Proposal) -> dict[str, str | list[str]]:
    proposed: dict[str, str | list[str]] = {
        "name": proposal.heading if proposal.heading != draft.name else "",
        "variants": [name for name in proposal.variants if name not in draft.variants],
    }
    life = parse(draft.name, draft.type).dates
    if life and life.meaning == "life" and not (life.approximate or draft.birth or draft.death):
        proposed |= {"birth": iso_year(life.start), "death": iso_year(life.end)}
    return {field: value for field, value in proposed.items() if value}


def _findings(draft: Record, proposal: Proposal, rules: RuleSet) -> list[Finding]:
    """What the draft breaks and what the proposal leaves to judgement, once each; errors first."""
    found = {(one.key, *one.values.values()): one for one in check_record(draft, rules)}
    for one in proposal.findings:
        key = (one.key, *one.values.values(), *[one.suggestion] * (one.key == "other_reading"))
        found[key] = replace(one, severity=found.get(key, one).severity)
    return sorted(found.values(), key=lambda one: one.severity)
