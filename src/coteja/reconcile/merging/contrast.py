"""Two records side by side, with the words that only one of them has marked."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from coteja.indexing.record import Record
from coteja.language import Language
from coteja.reconcile.showing.labels import type_name

SHOWN_LINES = 12
_PIECES = re.compile(r"\w+|\W+").findall


class Piece(NamedTuple):
    text: str
    marked: bool


class Cell(NamedTuple):
    lines: list[list[Piece]]
    hidden: int  # lines past those shown


class Row(NamedTuple):
    field: str
    cells: tuple[Cell, Cell]

    @property
    def differs(self) -> bool:
        """Each says something that the other does not: neither is just the fuller."""
        return all(any(p.marked for line in cell.lines for p in line) for cell in self.cells)


def contrast(left: Record, right: Record, language: Language) -> list[Row]:
    """A row for each field that either record gives."""
    theirs = dict(_fields(right, language))
    return [
        Row(field, (_cell(ours, other), _cell(other, ours)))
        for field, ours in _fields(left, language)
        if (other := theirs[field]) or ours
    ]


def _fields(record: Record, language: Language) -> Iterator[tuple[str, list[str]]]:
    yield "name", [record.name]
    yield "type", [type_name(record.type, language)]
    yield "variants", record.variants
    for field in ("birth", "death", "dates"):
        yield field, getattr(record, field).splitlines()
    yield "places", record.place_names()
    for field in ("occupations", "legal_status", "mandates"):
        yield field, [term.text for term in getattr(record, field)]
    yield "identifiers", [f"{one.scheme} {one.value}".strip() for one in record.identifiers]
    yield "relations", [_with(one.name or one.id, one.description) for one in record.relations]
    for field in ("history", "structure", "context"):
        yield field, [line for line in getattr(record, field).splitlines() if line]
    yield "extra", [f"{column}: {value}" for column, value in record.extra.items()]
    yield "sources", record.control.sources if record.control else []
    yield "resources", [one.title or one.id for one in record.resources]


def _with(text: str, aside: str) -> str:
    return f"{text} ({aside})" if aside else text


def _cell(ours: list[str], theirs: list[str]) -> Cell:
    """Where the other record is silent, nothing is marked: a gap is not a difference."""
    known = {text for line in theirs for text in _PIECES(line)}
    lines = [
        [
            Piece(text, bool(known) and text.isalnum() and text not in known)
            for text in _PIECES(line)
        ]
        for line in ours[:SHOWN_LINES]
    ]
    return Cell(lines, len(ours) - len(lines))
