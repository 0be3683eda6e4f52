"""The records around one: its relations, its place in a hierarchy, and its line of succession."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from coteja.errors import UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record, Relation, RelationRole
from coteja.indexing.search.filing_keys import END, UNIT, filing_key
from coteja.reconcile.browsing.alphabet import Alphabet, Filters
from coteja.reconcile.editing.relations import unanswered

MAX_LEVELS = 12  # of superiors, and of predecessors or successors
MAX_UNITS = 60
_BODIES = Filters(("corporate",), references=False)
_JURISDICTIONS = Filters(("place",), references=False)


class Records(Protocol):
    """The file as one visitor may see it."""

    def facts(self, ids: Iterable[str]) -> dict[str, Record]: ...

    def referrers(self, record_id: str) -> list[Record]: ...


@dataclass
class Node:
    name: str
    record: Record | None = None  # none for an entity that is only named
    relation: Relation | None = None  # none where only the headings tell
    below: list["Node"] = field(default_factory=list)

    @property
    def key(self) -> str:
        return self.record.id if self.record else self.name


@dataclass(frozen=True)
class Hierarchy:
    top: Node
    other_superiors: list[Node]
    is_cut: bool  # there are more units than are shown


class Kin:
    def __init__(self, authority: AuthorityFile, records: Records) -> None:
        self._authority, self._records = authority, records
        self._related: dict[str, list[Node]] = {}

    @cached_property
    def _alphabet(self) -> Alphabet | None:
        """A record's page is still shown while the index is not there."""
        with suppress(UnavailableError):
            return Alphabet(self._authority)
        return None

    def related(self, record: Record, role: RelationRole | None = None) -> list[Node]:
        """Whichever of the two records states the relation."""
        if record.id not in self._related:
            relations = record.relations + unanswered(record, self._records.referrers(record.id))
            targets = self._records.facts({relation.id for relation in relations} - {""})
            nodes = (_node(relation, targets.get(relation.id)) for relation in relations)
            self._related[record.id] = [node for node in nodes if node.key not in ("", record.id)]
        nodes_of = self._related[record.id]
        return [node for node in nodes_of if node.relation and role in (None, node.relation.role)]

    def hierarchy(self, record: Record) -> Hierarchy | None:
        superiors = self._superiors(record)
        top, seen = Node(record.name, record), {record.id}
        units = self._units(record)
        this, above = top, superiors
        while above and above[0].key not in seen and len(seen) <= MAX_LEVELS:
            top = Node(above[0].name, above[0].record, above[0].relation, [top])
            seen.add(top.key)
            above = self._superiors(top.record) if top.record else []
        shown = [replace(unit, below=[]) for unit in _unseen(units, seen)[:MAX_UNITS]]
        self._add_subunits(shown, seen)
        this.below = _nested(shown)
        if top is this and not this.below:
            return None
        return Hierarchy(top, _unseen(superiors, seen), len(units) > MAX_UNITS)

    def succession(self, record: Record) -> list[Node]:
        """Its predecessors, itself and its successors; nothing if it has neither."""
        seen = {record.id}
        before, after = (self._line(record, role, seen) for role in ("predecessor", "successor"))
        return [*reversed(before), Node(record.name, record), *after] if before or after else []

    def _line(self, record: Record, role: RelationRole, seen: set[str]) -> list[Node]:
        found = _unseen(self.related(record, role), seen)
        for node in found:  # which grows, the nearest first
            if node.record and len(found) < MAX_LEVELS:
                found += _unseen(self.related(node.record, role), seen)
        return found[:MAX_UNITS]

    def _superiors(self, record: Record) -> list[Node]:
        """By heading, the nearest level that names one record and no more."""
        stated = self.related(record, "superior")
        key = filing_key(record.name) if record.type == "corporate" else ""
        while key := key.rpartition(UNIT)[0]:
            found = self._filed(_BODIES, key + END, 2) or self._filed(_JURISDICTIONS, key + END, 2)
            if len(found) == 1:
                return stated + found
        return stated

    def _units(self, record: Record) -> list[Node]:
        stated = self.related(record, "subordinate")
        if record.type not in ("corporate", "place"):
            return stated
        filed = self._filed(_BODIES, filing_key(record.name) + UNIT, MAX_UNITS + 1)
        return _unseen(stated + filed, set())

    def _add_subunits(self, units: list[Node], seen: set[str]) -> None:
        """One level more, as the units themselves state it: a single look-up for them all."""
        stated = [
            (unit, relation)
            for unit in units
            for relation in (unit.record.relations if unit.record else ())
            if relation.role == "subordinate"
        ]
        if len(stated) > MAX_UNITS:
            return
        targets = self._records.facts({relation.id for _, relation in stated} - {""})
        for unit, relation in stated:
            unit.below += _unseen([_node(relation, targets.get(relation.id))], seen)

    def _filed(self, filters: Filters, start: str, limit: int) -> list[Node]:
        lines = []
        with suppress(UnavailableError):
            lines = self._alphabet.lines(filters, start, limit) if self._alphabet else []
        ids = [line.id for line in lines if line.key.startswith(start)]
        records = self._records.facts(ids) if ids else {}
        return [Node(records[key].name, records[key]) for key in ids if key in records]


def _node(relation: Relation, target: Record | None) -> Node:
    return Node(target.name if target else relation.name or relation.id, target, relation)


def _unseen(nodes: Iterable[Node], seen: set[str]) -> list[Node]:
    """Adds them to `seen`: imported relations may repeat, or run in a circle."""
    fresh = []
    for node in nodes:
        if node.key not in seen:
            seen.add(node.key)
            fresh.append(node)
    return fresh


def _nested(units: list[Node]) -> list[Node]:
    """Each under the unit whose heading begins its own."""
    top: list[Node] = []
    by_key: dict[str, Node] = {}
    for unit in sorted(units, key=lambda unit: filing_key(unit.name)):
        key = filing_key(unit.name)
        starts = (key[:at] for at in reversed(range(len(key))) if key[at] == UNIT)
        above = next((by_key[start] for start in starts if start in by_key), None)
        (above.below if above else top).append(unit)
        by_key[key] = unit
    return top
