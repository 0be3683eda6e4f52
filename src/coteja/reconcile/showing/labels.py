"""Short texts that tell people which entity an entry is."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import cast

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.tables import vocabulary
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, entry_of
from coteja.language import LANGUAGES, Language, Message, _, pgettext

TYPE_NAMES = {
    "person": _("Person"),
    "family": _("Family"),
    "corporate": _("Corporate body"),
    "place": _("Place"),
    "subject": _("Subject"),
}
TYPE_WORDS = {
    "person": _("person"),
    "family": _("family"),
    "corporate": _("corporate"),
    "place": _("place"),
    "subject": _("subject"),
}
PROPERTY_WORDS = {
    "birth": pgettext("property", "birth"),
    "death": pgettext("property", "death"),
    "date": pgettext("property", "date"),
    "place": pgettext("property", "place"),
    "occupation": pgettext("property", "occupation"),
    "identifier": pgettext("property", "identifier"),
}

_HAS_YEAR = re.compile(r"\d{3}").search
_ADDITIONS = re.compile(r"\s*[(\[].*|[\s,]+\d{3}.*", re.DOTALL).sub


def lifespan(entity: Entry | Record) -> str:
    """`1851-1921`, `ca. 1509-1579`, `1851-` or nothing."""
    entry = entry_of(entity) if isinstance(entity, Record) else entity
    if not (life := entry.life):
        return ""
    return f"{'ca. ' if life.approximate else ''}{_year(life.start)}-{_year(life.end)}"


def type_name(entity_type: str, language: Language) -> str:
    return TYPE_NAMES[entity_type].say(language)


def type_named(text: str) -> EntityType | None:
    """The type with this id, or this name in any of our languages or in a table's cell."""
    return cast(EntityType | None, _named(text, TYPE_NAMES)) or vocabulary.entity_type(text)


def property_named(text: str) -> str | None:
    """The same for a query's property: "nacimiento" is `birth`."""
    found = _named(text, PROPERTY_WORDS) or vocabulary.field_named(text)
    return found if found in PROPERTY_WORDS else None


def _named(text: str, names: Mapping[str, Message]) -> str | None:
    if text in names:
        return text
    folded = fold(text)
    return next((key for key, name in names.items() if folded in folded_names(key, name)), None)


@cache
def folded_names(key: str, name: Message) -> tuple[str, ...]:
    """An id, and its name in every language."""
    return fold(key), *(fold(name.say(language)) for language in LANGUAGES)


def describe(entry: Entry, language: Language) -> str:
    facts = (type_name(entry.type, language), lifespan(entry), entry.place, entry.occupation)
    return " · ".join(filter(None, facts))


def dated_name(entry: Entry) -> str:
    return _qualified(entry.name, _missing_dates(entry))


def distinct_names(entries: Sequence[Entry]) -> list[str]:
    """Each heading as it is, but namesakes get the dates and place that it lacks, or their id."""
    if len(entries) < 2:
        return [entry.name for entry in entries]
    bare = [fold(_ADDITIONS("", entry.name)) for entry in entries]
    names = [
        _qualified(entry.name, _missing_dates(entry), _missing_place(entry))
        if bare.count(name) > 1
        else entry.name
        for entry, name in zip(entries, bare, strict=True)
    ]
    return [
        f"{name} [{entry.id}]" if names.count(name) > 1 else name
        for entry, name in zip(entries, names, strict=True)
    ]


def _missing_dates(entry: Entry) -> str:
    return "" if _HAS_YEAR(entry.name) else lifespan(entry)


def _missing_place(entry: Entry) -> str:
    additions = entry.name.removeprefix(_ADDITIONS("", entry.name))
    return "" if fold(entry.place) in fold(additions) else entry.place


def _qualified(name: str, *qualifiers: str) -> str:
    added = "; ".join(filter(None, qualifiers))
    return f"{name} ({added})" if added else name


def _year(year: int | None) -> str:
    return "" if year is None else f"{-year} a. C." if year < 0 else str(year)
