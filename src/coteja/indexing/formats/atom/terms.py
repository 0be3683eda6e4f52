"""AtoM's controlled terms, which it writes and reads in the culture of each row."""

import tomllib
from pathlib import Path

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats.tables.header import column_key

TYPE, RELATION = "typeOfEntity", "relationType"
ENTITY_TYPES: dict[EntityType, str] = {
    "corporate": "Corporate body",
    "person": "Person",
    "family": "Family",
}

_TERMS: dict[str, dict[str, dict[str, str]]] = tomllib.loads(
    Path(__file__).with_name("terms.toml").read_text(encoding="utf-8")
)
_ENGLISH = {
    (column, column_key(word)): term
    for column, terms in _TERMS.items()
    for term, words in terms.items()
    for word in (term, *words.values())
}
_CULTURES = {column_key(code): code for code in ("en", *_TERMS[TYPE]["Person"])}
_TYPES = {term: kind for kind, term in ENTITY_TYPES.items()}


def culture(code: str) -> str:
    """As AtoM spells it: `PT-br` is `pt_BR`."""
    return _CULTURES.get(column_key(code), code)


def in_english(column: str, word: str) -> str:
    """The term that a word of any culture stands for; empty if AtoM does not come with it."""
    return _ENGLISH.get((column, column_key(word)), "")


def in_culture(column: str, word: str, culture: str) -> str:
    """The same term in this culture; empty if we know of none."""
    term = in_english(column, word)
    return _TERMS[column][term].get(culture, "") if term and culture != "en" else term


def entity_type(word: str) -> EntityType | None:
    return _TYPES.get(in_english(TYPE, word))
