"""Short texts that tell people which entity an entry is."""

import re
from collections.abc import Sequence
from pathlib import Path

from coteja.analyzers.text.folding import fold
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, entry_of
from coteja.language import Language, Phrases

PHRASES = Phrases(Path(__file__).with_suffix(".toml"))

_HAS_YEAR = re.compile(r"\d{3}").search
_ADDITIONS = re.compile(r"\s*[(\[].*|[\s,]+\d{3}.*", re.DOTALL).sub


def lifespan(entity: Entry | Record) -> str:
    """`1851-1921`, `ca. 1509-1579`, `1851-` or nothing."""
    entry = entry_of(entity) if isinstance(entity, Record) else entity
    if not (life := entry.life):
        return ""
    return f"{'ca. ' if life.approximate else ''}{_year(life.start)}-{_year(life.end)}"


def type_name(entity_type: str, language: Language) -> str:
    return PHRASES.table[entity_type][language]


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
