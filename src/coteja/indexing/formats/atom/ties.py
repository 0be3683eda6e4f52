"""Relations as AtoM keeps them: one row between two records, shown from both ends."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from coteja.indexing.formats.atom.relations import TYPES, converse, phrase_of
from coteja.indexing.record import Record, Relation

Key = tuple[str, str, str]


class Tie(NamedTuple):
    """A relation, with the id, heading and culture of the record that states it."""

    id: str
    name: str
    culture: str
    relation: Relation

    @property
    def key(self) -> Key:
        """The same from either end."""
        phrase, target = phrase_of(self.relation)[0], self.relation.id or self.relation.name
        return min((self.id, phrase, target), (target, converse(phrase), self.id))


def ties_of(records: Iterable[Record]) -> list[Tie]:
    """Each relation once. Its two ends may word it differently: the fuller one speaks for both."""
    pairs: dict[tuple[object, ...], dict[str, list[Tie]]] = defaultdict(lambda: defaultdict(list))
    for record in records:
        for relation in record.relations:
            tie = Tie(record.id, record.name, record.extra.get("culture", ""), relation)
            pair = frozenset({record.id, relation.id or relation.name})
            pairs[pair, relation.category or "associative"][record.id].append(tie)
    return [tie for ends in pairs.values() for tie in _joined(*ends.values())]


def _joined(*ends: list[Tie]) -> list[Tie]:
    fuller, *other = sorted(ends, key=_fullness, reverse=True)
    known = {tie.key for tie in fuller}
    unsaid = [tie for ties in other for tie in ties if tie.key not in known]
    return fuller + [tie for tie in unsaid if tie.relation.description and tie.key[1] in TYPES]


def _fullness(ties: list[Tie]) -> tuple[int, int, int]:
    phrases, descriptions = zip(*(phrase_of(tie.relation) for tie in ties), strict=True)
    return len(ties), sum(phrase in TYPES for phrase in phrases), sum(map(len, descriptions))
