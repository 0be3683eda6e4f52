"""The types and properties that the service offers, by id and by name."""

from collections.abc import Iterable
from functools import cache

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.analyzers.text.folding import fold
from coteja.language import Language, _
from coteja.reconcile.matching.query import PROPERTIES
from coteja.reconcile.showing import labels

# OpenRefine shows these unescaped: no markup here.
PROPERTY_NAMES = {
    "name": _("Authorized form"),
    "variants": _("Variants"),
    "birth": _("Birth or start"),
    "death": _("Death or end"),
    "date": _("Date"),
    "dates": _("Dates of existence"),
    "place": _("Place"),
    "occupation": _("Occupation"),
    "identifier": _("Other identifiers"),
    "relations": _("Relations"),
    "history": _("History"),
    "type": _("Entity type"),
    "id": _("Record id"),
}
_USES = {
    "both": _("For matching and for adding columns"),
    "matching": _("A year in which the entity existed; for matching"),
    "extension": _("Only for adding columns"),
}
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
    terms = [
        {"id": pid, "name": PROPERTY_NAMES[pid].say(language)}
        for pid in COLUMNS
        if pid not in unfit
    ]
    return {"type": entity_type, "properties": terms[:limit]} | ({"limit": limit} if limit else {})


def beginning_with(prefix: str, terms: Iterable[Term], *, of_types: bool) -> list[Term]:
    """The terms whose id, or name in any language, has words that begin so."""
    names = labels.TYPE_NAMES if of_types else PROPERTY_NAMES
    typed = fold(prefix).split()

    def fits(term: Term) -> bool:
        known = " " + " ".join(labels.folded_names(term["id"], names[term["id"]]))
        return all(f" {word}" in known for word in typed)

    return sorted(filter(fits, terms), key=lambda term: [term["id"]] != typed)


def _property_term(pid: str, language: Language) -> Term:
    use = "extension" if pid not in PROPERTIES else "both" if pid in COLUMNS else "matching"
    name, description = PROPERTY_NAMES[pid].say(language), _USES[use].say(language)
    return {"id": pid, "name": name, "description": description}


@cache
def _types_by_name() -> dict[str, EntityType]:
    names = labels.TYPE_NAMES
    return {name: key for key in ENTITY_TYPES for name in labels.folded_names(key, names[key])}


@cache
def _properties_by_name() -> dict[str, str]:
    tables = (labels.PROPERTY_WORDS, PROPERTY_NAMES)
    return {
        name: key
        for key in PROPERTIES
        for names in tables
        for name in labels.folded_names(key, names[key])
    }
