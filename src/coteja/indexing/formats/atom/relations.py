"""AtoM's relation types, to and from ISAAR's categories and roles."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from coteja.indexing.formats.atom import terms
from coteja.indexing.formats.tables.header import column_key
from coteja.indexing.record import Relation, RelationCategory, RelationRole


class RelationType(NamedTuple):
    category: RelationCategory
    role: RelationRole  # of the target
    converse: str


_WORDS = tomllib.loads(Path(__file__).with_name("relations.toml").read_text(encoding="utf-8"))
_OPPOSITE: dict[str, RelationRole] = {"superior": "subordinate", "predecessor": "successor", "": ""}
_CATEGORIES = {column_key(w): name for name, words in _WORDS["categories"].items() for w in words}
TYPES: dict[str, RelationType] = {}
for _category, _role, _phrase, _converse in _WORDS["types"]:
    TYPES[_phrase] = RelationType(_category, _OPPOSITE[_role], _converse)
    TYPES[_converse] = RelationType(_category, _role, _phrase)


def category_of(word: str) -> RelationCategory:
    category: RelationCategory = _CATEGORIES.get(column_key(_english(word) or word), "")
    return category


def relation_of(phrase: str, target: str, description: str) -> Relation:
    """A phrase that category and role do not imply is kept at the head of the description."""
    known = TYPES.get(_english(phrase))
    relation = Relation(target, category=known.category if known else category_of(phrase))
    relation.role = known.role if known else ""
    implied = _english(phrase) == phrase_of(relation)[0] or category_of(phrase)
    relation.description = (
        description if implied else ": ".join(filter(None, [phrase, description]))
    )
    return relation


def phrase_of(relation: Relation) -> tuple[str, str]:
    """AtoM's type for a relation, in English, and what is left of its description."""
    head, _, rest = relation.description.partition(": ")
    if (phrase := _english(head)) in TYPES:
        return phrase, rest
    fitting = (phrase for phrase, known in TYPES.items() if relation.role == known.role != "")
    return next(fitting, relation.category or "associative"), relation.description


def converse(phrase: str, culture: str = "en") -> str:
    """The type as the other end sees it."""
    if not (known := TYPES.get(_english(phrase))):
        return phrase
    return terms.in_culture(terms.RELATION, known.converse, culture) or known.converse


def _english(phrase: str) -> str:
    return terms.in_english(terms.RELATION, phrase)
