"""The findings of one check, kept on disk so that they can be counted, grouped and paged."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple, Self

import msgspec

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.findings import Finding
from coteja.indexing.record import Record
from coteja.language import Language, _

REPORT_FILE = "findings.sqlite"
COLUMNS = ("id", "name", "rule", "severity", "message", "suggestion")

_FEWEST_SAID_ONCE = 20  # records
_SCHEMA = """
    CREATE TABLE findings (id, name, type, key, severity, rule, suggestion, certain, gaps, body);
    CREATE TABLE general (type, key, gaps, body, found, records);
    CREATE INDEX by_key ON findings (key, certain DESC);"""
_PARTICULAR = "(suggestion != '' OR (type, key, gaps) NOT IN (SELECT type, key, gaps FROM general))"
_decode = msgspec.json.Decoder(Finding).decode


class Line(NamedTuple):
    id: str
    name: str
    finding: Finding


class General(NamedTuple):
    """What is true, in the same words, of half the headings of a type or a tenth of its records.

    A heading's fault needs a look at that heading; what a record lacks is the same in all.
    """

    finding: Finding
    found: int
    records: int

    def message(self, language: Language) -> str:
        extent = _(
            "This is so in {found:,} of {records:,} records of one type.",
            found=self.found,
            records=self.records,
        )
        return f"{self.finding.message(language)} {extent.say(language)}"


class Group(NamedTuple):
    """The findings of one test, which the standard may number apart for each type."""

    example: Finding
    numbers: list[str]
    found: int
    suggested: int
    certain: int


class Report:
    def __init__(self, path: Path | None = None) -> None:
        """With no path, it lasts until it is closed."""
        self.db = sqlite3.connect(path or "")

    def fill(
        self, findings: Iterable[tuple[Record, Finding]], counts: Mapping[EntityType, int]
    ) -> None:
        """`counts` has the records of each type. With none, every finding is told apart."""
        self.db.executescript(_SCHEMA)
        with self.db:
            sql = "INSERT INTO findings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
            self.db.executemany(sql, (_row(record, found) for record, found in findings))
            self.db.executemany(
                "INSERT INTO general SELECT type, key, gaps, body, count(*), ?2 FROM findings"
                " WHERE type = ?1 AND suggestion = '' GROUP BY key, gaps"
                f" HAVING count(*) >= {_FEWEST_SAID_ONCE}"
                " AND iif(gaps = '{}', 2, 10) * count(*) > ?2",
                counts.items(),
            )

    def general(self) -> list[General]:
        rows = self.db.execute("SELECT body, found, records FROM general")
        return [General(_decode(body), found, records) for body, found, records in rows]

    def rows(self, language: Language) -> Iterator[tuple[str, ...]]:
        """The table: what is said once comes first, with no id, and the rest in file order."""
        for one in self.general():
            yield "", "", one.finding.rule, one.finding.severity, one.message(language), ""
        for key, name, found in self._lines(f"{_PARTICULAR} ORDER BY rowid"):
            yield key, name, found.rule, found.severity, found.message(language), found.suggestion

    def tally(self) -> dict[str, int]:
        """How many rows of the table have each severity."""
        sql = f"SELECT severity, count(*) FROM findings WHERE {_PARTICULAR} GROUP BY severity"
        counts = {"error": 0, "warning": 0} | dict(self.db.execute(sql))
        for one in self.general():
            counts[one.finding.severity] += 1
        return counts

    def certain_headings(self) -> int:
        sql = "SELECT count(DISTINCT id) FROM findings WHERE certain"
        return int(self.db.execute(sql).fetchone()[0])

    def groups(self) -> list[Group]:
        """Errors first, and then the commonest."""
        rows = self.db.execute(
            "SELECT body, min(severity) AS worst, json_group_array(DISTINCT rule), count(*) AS n,"
            " sum(suggestion != ''), sum(certain) FROM findings GROUP BY key ORDER BY worst, n DESC"
        )
        return [
            Group(_decode(body), sorted(msgspec.json.decode(numbers)), *counts)
            for body, _worst, numbers, *counts in rows
        ]

    def page(self, key: str, skipped: int, limit: int) -> list[Line]:
        """Of one group, the certain ones first."""
        where = "key = ? ORDER BY certain DESC, rowid LIMIT ? OFFSET ?"
        return list(self._lines(where, key, limit, skipped))

    def _lines(self, where: str, *values: object) -> Iterator[Line]:
        rows = self.db.execute(f"SELECT id, name, body FROM findings WHERE {where}", values)
        return (Line(key, name, _decode(body)) for key, name, body in rows)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.db.close()


def _row(record: Record, found: Finding) -> tuple[object, ...]:
    told = (found.key, found.severity, found.rule, found.suggestion, found.certain)
    encoded = (msgspec.json.encode(found.values).decode(), msgspec.json.encode(found))
    return record.id, record.name, record.type, *told, *encoded
