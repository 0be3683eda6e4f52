"""Bring together the rows that are one record in several cultures."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby
from typing import NamedTuple

from coteja.indexing.formats.atom import columns
from coteja.indexing.formats.atom.columns import Cells
from coteja.language import restored, stored


class Translated(NamedTuple):
    place: str
    cells: Cells  # only those that are filled


def grouped(rows: Iterable[Translated]) -> Iterator[list[Translated]]:
    """Each record's rows in file order, led by the one in the site's main culture.

    They may stand anywhere in a file of any size, so they are sorted on disk.
    """
    named: Counter[str] = Counter()
    with closing(sqlite3.connect("")) as db:
        db.execute("CREATE TABLE rows (key, place, cells)")
        for number, (place, cells) in enumerate(rows):
            named[_culture(cells)] += columns.NAME in cells
            key = cells.get(columns.NUMBER) or cells.get(columns.IDENTIFIER) or number
            db.execute(
                "INSERT INTO rows VALUES (?, ?, ?)",
                (key, json.dumps(stored(place)), json.dumps(cells)),
            )
        found = db.execute(
            "SELECT min(rowid) OVER (PARTITION BY key), place, cells FROM rows ORDER BY 1, rowid"
        )
        for _, same_key in groupby(found, key=lambda row: row[0]):
            group = [
                Translated(restored(json.loads(place)), json.loads(cells))
                for _, place, cells in same_key
            ]
            for record in _one_of_each_culture(group):
                yield sorted(record, key=lambda row: rank(row.cells, named))


def rank(cells: Cells, named: Counter[str]) -> tuple[bool, int, bool]:
    """The lowest has a name, in the culture that names most records; of equals, Spanish."""
    return columns.NAME not in cells, -named[_culture(cells)], _culture(cells) != "es"


def _one_of_each_culture(group: list[Translated]) -> Iterator[list[Translated]]:
    """AtoM lets records share an identifier: a culture that comes again begins another."""
    rows: list[Translated] = []
    for row in group:
        if any(_culture(row.cells) == _culture(other.cells) for other in rows):
            yield rows
            rows = []
        rows.append(row)
    yield rows


def _culture(cells: Cells) -> str:
    return cells.get("culture", "")
