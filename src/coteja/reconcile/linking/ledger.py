"""What a run has seen, in a temporary database, so that memory stays flat for any catalogue."""

import sqlite3
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, islice

import msgspec
from msgspec.json import encode

from coteja.indexing.formats.descriptions.base import UNNAMED, AccessPoint, Citation, Cited
from coteja.indexing.record import Resource
from coteja.reconcile.linking.outcome import Outcome

BATCH = 1_000
_SCHEMA = """
CREATE TABLE citations (
    citation BLOB PRIMARY KEY, name TEXT NOT NULL, uses INTEGER NOT NULL, example BLOB NOT NULL
);
CREATE INDEX citations_by_name ON citations (name);
CREATE TABLE outcomes (
    citation BLOB PRIMARY KEY, point BLOB, status TEXT, record TEXT, outcome BLOB
);
CREATE TABLE mentions (citation BLOB, description TEXT, resource BLOB);
CREATE INDEX mentions_by_description ON mentions (description);
"""
_citation = msgspec.json.Decoder(Citation).decode
_point = msgspec.json.Decoder(AccessPoint).decode
_outcome = msgspec.json.Decoder(Outcome).decode
_resource = msgspec.json.Decoder(Resource).decode


@dataclass(frozen=True)
class Use:
    """Citations that are alike in every way, and what became of them."""

    point: AccessPoint
    outcome: Outcome
    count: int
    example: Resource


class Ledger:
    def __init__(self) -> None:
        self.db = sqlite3.connect("")  # a file that SQLite removes when it is closed
        self.db.executescript(_SCHEMA)

    def close(self) -> None:
        self.db.close()

    def note(self, cited: Iterable[Cited], *, with_resources: bool) -> None:
        pending = iter(cited)
        while batch := list(islice(pending, BATCH)):
            self.db.executemany(
                "INSERT INTO citations VALUES (?, ?, 1, ?)"
                " ON CONFLICT (citation) DO UPDATE SET uses = uses + 1",
                [(encode(c), c.point.name, encode(resource)) for c, resource in batch],
            )
            if with_resources:
                rows = [(encode(c), description_key(r), encode(r)) for c, r in batch]
                self.db.executemany("INSERT INTO mentions VALUES (?, ?, ?)", rows)

    def count_names(self) -> int:
        return int(self.db.execute("SELECT count(DISTINCT name) FROM citations").fetchone()[0])

    def by_name(self) -> Iterator[list[Citation]]:
        rows = self.db.execute("SELECT name, citation FROM citations ORDER BY name")
        for _, group in groupby(rows, lambda row: row[0]):
            yield [_citation(row[1]) for row in group]

    def settle(self, outcomes: Iterable[tuple[Citation, Outcome]]) -> None:
        rows = [
            (encode(c), encode(o.whole or c.point), o.status, o.id, encode(o)) for c, o in outcomes
        ]
        self.db.executemany("INSERT INTO outcomes VALUES (?, ?, ?, ?, ?)", rows)

    def outcome(self, citation: Citation) -> Outcome | None:
        sql = "SELECT outcome FROM outcomes WHERE citation = ?"
        row = self.db.execute(sql, (encode(citation),)).fetchone()
        return _outcome(row[0]) if row else None

    def headings(self) -> Iterator[list[Use]]:
        """The uses of each distinct heading, the commonest first."""
        rows = self.db.execute(
            "SELECT point, outcome, uses, example FROM outcomes JOIN citations USING (citation)"
            " ORDER BY point, uses DESC, citation"
        )
        uses = (Use(_point(p), _outcome(o), n, _resource(r)) for p, o, n, r in rows)
        return (list(group) for _, group in groupby(uses, lambda use: use.point))

    def resources(self) -> Iterator[tuple[str, list[Resource]]]:
        """Each linked record's id, with the descriptions that cite it in the catalogue's order."""
        rows = self.db.execute(
            "SELECT record, resource FROM mentions JOIN outcomes USING (citation)"
            " WHERE status = 'linked' ORDER BY record, mentions.rowid"
        )
        for record_id, group in groupby(rows, lambda row: row[0]):
            yield record_id, [_resource(row[1]) for row in group]

    def has_description(self, resource: Resource) -> bool:
        sql = "SELECT 1 FROM mentions WHERE description = ?"
        return self.db.execute(sql, (description_key(resource),)).fetchone() is not None


def description_key(resource: Resource) -> str:
    """Its catalogue and id; where either is lacking, its title and dates as well."""
    identified = resource.id and resource.catalogue != UNNAMED
    details = () if identified else (resource.title, resource.dates)
    return encode((resource.catalogue, resource.id, *details)).decode()
