"""The types and properties that the service offers, by id and by name."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.analyzers.text.folding import fold
from coteja.language import Language, Phrases
from coteja.reconcile import labels
from coteja.reconcile.matching.query import PROPERTIES

PHRASES = Phrases(Path(__file__).with_name("phrases.toml"))

COLUMNS = (
    *("name", "variants", "birth", "death", "dates", "place", "occupation", "identifier"),
    *("relations", "history", "type", "id"),
)
_NOT_FOR = {"place": ("occupation",), "subject": ("birth", "death", "dates", "place", "occupation")}

Term = dict[str, str]


def type_id(text: str) -> EntityType | None:
    """The type with this id or name: users of old OpenRefine releases type either."""
    types = _types_by_name()
    return types.get(text) or types.get(fold(text[:100]))


def property_id(text: str) -> str:
    return _properties_by_name().get(fold(text[:100]), text)


@cache
def type_term(entity_type: str, language: Language) -> Term:
    return {"id": entity_type, "name": labels.type_name(entity_type, language)}


def type_terms(language: Language) -> list[Term]:
    return [type_term(entity_type, language) for entity_type in ENTITY_TYPES]


def property_terms(language: Language) -> list[Term]:
    """Those for matching first: OpenRefine has one list for matching and for extension."""
    return [_property_term(pid, language) for pid in dict.fromkeys((*PROPERTIES, *COLUMNS))]


def proposals(entity_type: str, limit: int | None, language: Language) -> dict[str, object]:
    unfit = _NOT_FOR.get(entity_type, ())
    terms = [{"id": pid, "name": PHRASES.say(pid, language)} for pid in COLUMNS if pid not in unfit]
    return {"type": entity_type, "properties": terms[:limit]} | ({"limit": limit} if limit else {})


def beginning_with(prefix: str, terms: Iterable[Term], *, of_types: bool) -> list[Term]:
    """The terms whose id, or name in either language, has words that begin so."""
    table = (labels.PHRASES if of_types else PHRASES).table
    typed = fold(prefix).split()

    def fits(term: Term) -> bool:
        known = " " + fold(" ".join([term["id"], *table[term["id"]].values()]))
        return all(f" {word}" in known for word in typed)

    return sorted(filter(fits, terms), key=lambda term: [term["id"]] != typed)


def _property_term(pid: str, language: Language) -> Term:
    use = "extension" if pid not in PROPERTIES else "both" if pid in COLUMNS else "matching"
    name, description = PHRASES.say(pid, language), PHRASES.say(f"for_{use}", language)
    return {"id": pid, "name": name, "description": description}


@cache
def _types_by_name() -> dict[str, EntityType]:
    table = labels.PHRASES.table
    return {fold(name): key for key in ENTITY_TYPES for name in (key, *table[key].values())}


@cache
def _properties_by_name() -> dict[str, str]:
    return {fold(name): key for key in PROPERTIES for name in (key, *PHRASES.table[key].values())}
