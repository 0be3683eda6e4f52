"""The words of `columns.toml`, ready to be looked up."""

import tomllib
from functools import lru_cache
from pathlib import Path
from typing import cast

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.indexing.formats.tables.header import column_key
from coteja.language import _

_WORDS = tomllib.loads(Path(__file__).with_name("columns.toml").read_text(encoding="utf-8"))


def _inverted(section: str) -> dict[str, str]:
    return {column_key(word): key for key, words in _WORDS[section].items() for word in words}


FIELDS = {field: [column_key(word) for word in words] for field, words in _WORDS["fields"].items()}
LISTED = cast(dict[str, EntityType], _inverted("listed"))
PLACE_ROLES = _inverted("places")
SCHEMES = _inverted("schemes")
DESCRIPTION_COLUMNS = {column_key(word) for word in _WORDS["words"]["descriptions"]}
TITLES = {column_key(word) for word in _WORDS["words"]["titles"]}
EMPTY = frozenset(_WORDS["words"]["empty"])
TOTALS = frozenset(_WORDS["words"]["totals"])
_TYPES = cast(dict[str, EntityType], _inverted("types"))


@lru_cache(maxsize=1024)
def entity_type(word: str) -> EntityType | None:
    """The type that a cell names, in Spanish or English: "Institución" is `corporate`."""
    return _TYPES.get(column_key(word))


def field_named(word: str) -> str | None:
    """The field that a column with this header would be read as: "nacimiento" is `birth`."""
    key = column_key(word)
    return word if word in FIELDS else next((name for name in FIELDS if key in FIELDS[name]), None)


def unknown_type(word: str) -> str:
    return _(
        "unknown type {word!r}; the types are {entity_types}",
        word=word[:60],
        entity_types=", ".join(ENTITY_TYPES),
    )
