"""The report of a run: each distinct heading, what became of it, and what is left to do."""

import sqlite3
from collections.abc import Iterator, Sequence
from itertools import groupby

import msgspec

from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.formats.tables.cells import join_values
from coteja.language import Language, _
from coteja.reconcile.linking import spellings
from coteja.reconcile.linking.ledger import Ledger, Use
from coteja.reconcile.linking.outcome import Outcome
from coteja.reconcile.linking.spellings import Spelling
from coteja.settings import Settings

_REASONS = {
    "decided": _("{author} decided it"),
    "rejected": _("{author} turned the candidates down"),
    "only_fit": _(
        "several records have this heading, and only this one is of its thesaurus and"
        " fit for this use"
    ),
    "two_persons": _("it seems to name more than one person"),
    "suspect_link": _(
        "its link leads to a record with another name, or later than the description"
    ),
    "deprecated": _("its link leads to a withdrawn record"),
    "unknown_link": _("its link is not to this file"),
    "too_early": _("the description is older than the entity that {author} chose"),
    "other_type": _("its link leads to a record of another type"),
    "other_thesaurus": _("the record is from another thesaurus"),
    "not_established": _("the record is a reference or a subdivision, not an established heading"),
    "not_for_use": _("the record does not allow this use of its heading"),
    "attribution": _("an artist and their workshop, school or follower are not one entity"),
    "would_lose": _("linked but not reworded, since this would be lost: {words}"),
    "has_markup": _("linked but not reworded, since its tags or attributes would be lost"),
    "in_prose": _("linked but not reworded, since it is in running text"),
    "has_separator": _(
        "linked but not reworded, since the authorized form holds the column's separator"
    ),
    "has_parts": _("linked but not reworded, since the record is of a title or has subdivisions"),
    "shared_heading": _(
        "not reworded, since several records share that heading and AtoM would take the first"
    ),
    "not_in_koha": _("no $9, since the record is in no export from Koha"),
}
COLUMNS = (
    *("status", "heading", "type", "thesaurus", "place", "count", "id", "name"),
    *("candidates", "reason", "group", "proposed", "decision"),
)
# What needs a person comes first.
ORDER = ("doubtful", "suspect_link", "unknown_link", "not_found", "linked")
_SCHEMA = """
CREATE TABLE lines (section INTEGER, weight INTEGER, family INTEGER, count INTEGER, cells BLOB);
CREATE TABLE missing (key TEXT, point BLOB, count INTEGER, reason TEXT);
"""

Row = dict[str, str | int]


class Report:
    def __init__(self, ledger: Ledger, settings: Settings) -> None:
        self.db: sqlite3.Connection = ledger.db
        self.settings = settings
        self.db.executescript(_SCHEMA)
        for uses in ledger.headings():
            self._add_heading(uses)
        self.missing_names = self._add_missing()

    def rows(self) -> Iterator[list[object]]:
        sql = "SELECT cells FROM lines ORDER BY section, weight DESC, family, count DESC, rowid"
        number, last_group = 0, None
        for (cells,) in self.db.execute(sql):
            row = msgspec.json.decode(cells)
            if "group" in row:  # number the groups as they appear
                number += row["group"] != last_group
                last_group, row["group"] = row["group"], number
            yield [row.get(column, "") for column in COLUMNS]

    def _add_heading(self, uses: Sequence[Use]) -> None:
        def fate(use: Use) -> tuple[str, str, str]:
            return use.outcome.status, use.outcome.id or use.outcome.former, use.outcome.left

        for (status, target, _fate), group in groupby(sorted(uses, key=fate), fate):
            first, *others = group
            count, outcome = first.count + sum(use.count for use in others), first.outcome
            if status == "not_found":
                key, point = Spelling.of(first.point, count).key, msgspec.json.encode(first.point)
                values = (key, point, count, reason_for(outcome, self.settings.language))
                self.db.execute("INSERT INTO missing VALUES (?, ?, ?, ?)", values)
            else:
                row = _row(status, first.point, count) | {"id": target, "name": outcome.name}
                self._add(
                    row
                    | {
                        "candidates": _candidates(outcome),
                        "reason": reason_for(outcome, self.settings.language),
                    }
                )

    def _add_missing(self) -> int:
        number = 0
        rows = self.db.execute("SELECT key, point, count, reason FROM missing ORDER BY key, rowid")
        for _key, alike in groupby(rows, lambda row: row[0]):
            reasons = {
                Spelling.of(msgspec.json.decode(point, type=AccessPoint), count): reason
                for _, point, count, reason in alike
            }
            for group in spellings.groups(list(reasons)):
                number += 1
                shared: Row = {
                    "group": number,
                    "proposed": spellings.proposed_form(group, self.settings.rules),
                }
                for spelling in group:
                    row = _row("not_found", spelling.point, spelling.count) | shared
                    row |= {"type": spelling.name.type, "reason": reasons[spelling]}
                    self._add(row, sum(each.count for each in group))
        return number

    def _add(self, row: Row, weight: int = 0) -> None:
        order = (
            ORDER.index(str(row["status"])),
            weight or row["count"],
            row.get("group"),
            row["count"],
        )
        self.db.execute(
            "INSERT INTO lines VALUES (?, ?, ?, ?, ?)", (*order, msgspec.json.encode(row))
        )


def reason_for(outcome: Outcome, language: Language) -> str:
    if (key := outcome.left or outcome.note or outcome.status) in _REASONS:
        author = outcome.by or _("a cataloguer")
        return _REASONS[key].say(language, words=outcome.lost, author=author)
    return join_values(offer.reason(language) for offer in outcome.offers)


def _row(status: str, point: AccessPoint, count: int) -> Row:
    return {
        "status": status,
        "heading": point.name,
        "type": join_values(point.types),
        "thesaurus": point.thesaurus,
        "place": point.place,
        "count": count,
    }


def _candidates(outcome: Outcome) -> str:
    return join_values(f"{o.name} [{o.id}] {o.score:.0f}" for o in outcome.offers)
