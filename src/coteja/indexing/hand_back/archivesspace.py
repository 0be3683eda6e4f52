"""Plan a hand-back to ArchivesSpace, whose importer only ever creates agents."""

from collections.abc import Iterable
from functools import partial
from typing import BinaryIO

from lxml import etree
from msgspec.structs import replace

from coteja.analyzers.entity import AGENTS
from coteja.analyzers.text.folding import fold
from coteja.indexing.formats import xml
from coteja.indexing.formats.eac import writer
from coteja.indexing.formats.written_dates import existence_in_words
from coteja.indexing.hand_back.plan import Difference, Facts, Plan, Step, differences
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Control, Record, Relation
from coteja.indexing.systems.holdings import Pair
from coteja.language import Language

_LONGEST = 255  # characters in a name


def fill(plan: Plan, pairs: Iterable[Pair], language: Language) -> None:
    new: list[Record] = []
    headings: set[str] = set()
    ties: set[frozenset[str]] = set()
    for pair in pairs:
        ours, theirs = pair
        if not ours.live:
            plan.retire(pair)
        elif not theirs and ours.type not in AGENTS:
            plan.not_agents += 1
        elif ours != theirs:
            ours = public(ours)
            if theirs:
                _update(plan, ours, theirs)
            else:
                new.append(ours)
            _relate(plan, ours, theirs, ties)
        if theirs and ours.live:
            headings.add(fold(ours.name))
    plan.summary.new = len(new)
    for record in new:
        if fold(record.name) in headings or _has_long_name(record):
            given = {"agentName": record.name, "recordId": record.id, **_facts(record)}
            plan.by_hand("create", Step("record", record, details=tuple(differences({}, given))))
        else:
            plan.files[f"new/{writer.file_name(record.id)}"] = partial(_write, record)


def _update(plan: Plan, ours: Record, theirs: Record) -> None:
    old, new = _facts(theirs), _facts(ours)
    if found := [
        change for change in differences(old, new) if not _is_rewording(change, ours, theirs)
    ]:
        plan.summary.updated += 1
        plan.by_hand("edit", Step("record", theirs, details=tuple(found)))
    if _plain(ours.name) != _plain(theirs.name):
        plan.summary.renamed += 1
        plan.by_hand("rename", Step("rename", theirs, text=ours.name))


def _relate(plan: Plan, ours: Record, theirs: Record | None, ties: set[frozenset[str]]) -> None:
    """The importer makes another agent of each related name, so relations are left to a person."""
    was = theirs.relations if theirs else []
    added = [r for r in ours.relations if not any(_is_same(plan, r, old) for old in was)]
    removed = [old for old in was if not any(_is_same(plan, r, old) for r in ours.relations)]
    for phrase, relation in [*(("relate", r) for r in added), *(("unrelate", r) for r in removed)]:
        target = plan.holdings.store.get(relation.id)
        is_possible = target.live and target.type in AGENTS if target else phrase == "unrelate"
        tie = frozenset({phrase, ours.id, relation.id or relation.name, relation.category})
        if is_possible and tie not in ties:  # it shows a relation from both ends
            ties.add(tie)
            plan.summary.relations += 1
            words = relation.description if phrase == "relate" else ""
            details = (Difference("description", "set", words),) if words else ()
            other = target or Record("", "person", relation.name)
            kind = relation.role or relation.category or "associative"
            plan.by_hand("relate", Step(f"{phrase}_as", ours, other, details, kind))


def _is_same(plan: Plan, ours: Relation, theirs: Relation) -> bool:
    """Its export gives the other agent's address, and only the first part of the name."""
    if ours.id and theirs.id and (kept := plan.survivor(theirs.id)):
        return kept.id == ours.id  # its merge moves relations too
    start = fold(theirs.name)
    return ours == theirs or (bool(start) and f"{fold(ours.name)} ".startswith(f"{start} "))


def _facts(record: Record) -> Facts:
    """What its agents have a place for, and its export gives back."""
    is_body = record.type == "corporate"
    return {
        "agentType": record.type,
        "otherNames": [_plain(name) for name in record.variants],
        "datesOfExistence": existence_in_words(record),
        "agentHistory": record.history,
        "places": record.place_names(),
        "actorOccupations": [term.text for term in record.occupations],
        "legalStatus": [term.text for term in record.legal_status if is_body],
        "mandates": [term.text for term in record.mandates if is_body],
        "internalStructures": record.structure if record.type != "person" else "",
        "generalContext": record.context,
        "identifiers": [identifier.value for identifier in record.identifiers],
        "sources": (record.control or Control()).sources,
    }


def _is_rewording(change: Difference, ours: Record, theirs: Record) -> bool:
    """It writes the same dates in its own way, and keeps no paragraph apart."""
    if change.field == "datesOfExistence":
        ends = ours.birth, ours.death
        return any(ends) and ends == (theirs.birth, theirs.death)
    old = _facts(theirs)[change.field]
    return isinstance(old, str) and old.split() == change.value.split()


def _plain(text: str) -> str:
    return " ".join(text.split())


def _has_long_name(record: Record) -> bool:
    return any(len(name) > _LONGEST for name in (record.name, *record.variants))


def _write(record: Record, stream: BinaryIO) -> None:
    alone = replace(record, relations=[], resources=[], extra={}, original=None)
    root = xml.parse(writer.to_bytes(alone, "2010").decode())
    _uncode_refused_dates(root)
    stream.write(etree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n")


def _uncode_refused_dates(root: xml.Element) -> None:
    """One refused date fails the whole job: a year BC, or a coded end with no coded start."""
    for date in root.iter("{*}date", "{*}fromDate", "{*}toDate"):
        start = date.getprevious() if xml.local(date) == "toDate" else date
        if start is None or start.get("standardDate", "-").startswith("-"):
            date.attrib.pop("standardDate", "")
