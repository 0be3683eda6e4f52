"""Read back a report of `match` or `link`: load its decisions, or draft its missing names."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from pathlib import Path

from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.formats.tables.cells import split_values, unguard
from coteja.indexing.formats.tables.reader import Row, Table
from coteja.indexing.formats.tables.vocabulary import entity_type
from coteja.indexing.store.headings import Offer
from coteja.language import _
from coteja.reconcile.linking.findings import DOUBT_SCORE
from coteja.reconcile.memory.deciding import Choice, HeadingReviewer
from coteja.reconcile.memory.points import point_of
from coteja.reconcile.memory.rulings import rulings_on
from coteja.reconcile.tables.matching import MATCH_COLUMNS
from coteja.reconcile.tables.queries import QueryColumns
from coteja.reconcile.worklists.columns import columns_for, guess_roles, remembered_columns
from coteja.reconcile.worklists.creating import Draft, drafts_of
from coteja.reconcile.worklists.sheets import matched
from coteja.reconcile.worklists.worklist import Item, Worklist, unexplained

LINK_COLUMNS = ("status", "heading")
EXPECTED = (*MATCH_COLUMNS, *LINK_COLUMNS, "decision")
_CANDIDATE = re.compile(r"(.*) \[(.+)\] (\d+)", re.DOTALL).fullmatch
_ROWS_GUESSED_FROM = 50
# No id has a line break, so these stand apart from any.
_NONE, _NEW = "\nnone", "\nnew"
_WORDS = {_NONE: "none", _NEW: "new"}


@dataclass(frozen=True)
class Line:
    place: str
    point: AccessPoint
    uses: int
    missing: bool
    offers: tuple[Offer, ...]  # the records that the line shows
    decision: str  # as written
    proposed: str = ""


def is_of_names(table: Table) -> bool:
    """Whether it is a report of `match` or `link`, rather than of `audit`."""
    return table.find("match_id") is not None or None not in map(table.find, LINK_COLUMNS)


def lines_of(authority: AuthorityFile, table: Table, column: str = "") -> Iterator[Line]:
    if not is_of_names(table):
        cause = _(
            "not a report of `coteja match` or `coteja link`; {columns}",
            columns=table.describe_columns(),
        )
        raise InputError(cause, table.name)
    rows = (Row(place, [unguard(cell) for cell in cells]) for place, cells in table)
    if table.find("match_id") is None:
        return (_of_link(_Cells(table, row)) for row in rows)
    return _of_match(authority, table, rows, column)


def load_decisions(
    authority: AuthorityFile, author: str, file: str, lines: Iterator[Line], *, as_variant: bool
) -> Counter[str]:
    """All of them, or none. Counts them as `linked`, `none` and `new`."""
    decided: dict[AccessPoint, tuple[str, Line]] = {}
    for line in lines:
        if line.decision and line.point.name:
            meaning = _meaning(authority, line, file)
            earlier, first = decided.setdefault(line.point, (meaning, line))
            if earlier != meaning and {earlier, meaning} != {_NONE, _NEW}:
                cause = _("this name has another decision at {place}", place=first.place)
                raise InputError(cause, file, line.place)
    refused = [Item(point) for point, (meaning, _line) in decided.items() if meaning in _WORDS]
    seen = {item.point: item.shown for batch in matched(authority, refused) for item in batch}
    choices = [
        Choice(point, "none", offers=(*line.offers, *seen[point]))
        if meaning in _WORDS
        else Choice(point, "linked", meaning)
        for point, (meaning, line) in decided.items()
    ]
    HeadingReviewer(authority, author).decide_all(choices, as_variant=as_variant)
    return Counter(_WORDS.get(meaning, "linked") for meaning, _line in decided.values())


def missing_drafts(authority: AuthorityFile, file: str, lines: Iterator[Line]) -> list[Draft]:
    """The names decided to be `new`, and the undecided ones that have no candidate worth a look.

    A name that has been given a record since the report was written is left out.
    """
    wanted: dict[AccessPoint, Line] = {}
    with Worklist() as worklist:
        for line in lines:
            is_new = bool(line.decision) and _meaning(authority, line, file) == _NEW
            if line.point.name and (is_new or (line.missing and not line.decision)):
                wanted[line.point] = line if is_new else replace(line, offers=())
                worklist.add(Item(line.point, line.uses, status="missing"))
        rulings = rulings_on(wanted, authority)
        linked = {point for point, ruling in rulings.items() if ruling.record}
        kindred = ([i for i in alike if i.point not in linked] for alike in worklist.kindred())
        drafts = list(drafts_of(kindred, authority.settings.rules))
    for draft in drafts:
        own = [wanted[item.point] for item in draft.items]
        draft.distinct_from = {offer.id for line in own for offer in line.offers}
        edited = (line.proposed for line in own if line.proposed not in ("", draft.name))
        draft.name = next(edited, draft.name)
    return drafts


def _meaning(authority: AuthorityFile, line: Line, file: str) -> str:
    """The id of a record in use, `_NONE` or `_NEW`."""
    if (record := authority.resolve(line.decision)) and record.live:
        return record.id
    if "?" not in line.decision and (word := _words().get(fold(line.decision))):
        return f"\n{word}"
    cause = _(
        "{decision!r} is not the id of a record in use, `none` or `new`",
        decision=line.decision[:60],
    )
    raise InputError(cause, file, line.place)


@cache
def _words() -> dict[str, str]:
    text = Path(__file__).with_name("decision_words.toml").read_text(encoding="utf-8")
    return {fold(word): key for key, words in tomllib.loads(text).items() for word in words}


class _Cells:
    def __init__(self, table: Table, row: Row) -> None:
        self.table, self.row = table, row

    def __getitem__(self, column: str) -> str:
        at = self.table.find(column)
        return "" if at is None else self.row.cells[at].strip()


def _of_link(cells: _Cells) -> Line:
    types = tuple(filter(None, map(entity_type, split_values(cells["type"]))))
    point = AccessPoint(cells["heading"], types, cells["thesaurus"], cells["place"])
    shown = filter(None, map(_CANDIDATE, split_values(cells["candidates"])))
    offers = [unexplained(found[2], found[1], float(found[3])) for found in shown]
    offers += [unexplained(cells["id"], cells["name"], 0)] if cells["id"] else []
    uses = int(cells["count"]) if re.fullmatch(r"[0-9]{1,9}", cells["count"]) else 1
    missing = cells["status"].lower() == "not_found"
    place, decision = cells.row.place, cells["decision"]
    return Line(place, point, uses, missing, tuple(offers), decision, cells["proposed"])


def _of_match(
    authority: AuthorityFile, table: Table, rows: Iterator[Row], column: str
) -> Iterator[Line]:
    head = list(islice(rows, _ROWS_GUESSED_FROM))
    asked = _columns(authority, table, head, column).queries(table)
    for part in (head, rows):
        for row in part:
            cells = _Cells(table, row)
            key, score = cells["match_id"], _number(cells["match_score"])
            offers = (unexplained(key, cells["match_name"], score),) if key else ()
            missing = not key or 0 < score < DOUBT_SCORE
            point = point_of(asked(row))
            yield Line(row.place, point, 1, missing, offers, cells["decision"], cells["proposed"])


def _columns(
    authority: AuthorityFile, table: Table, head: Sequence[Row], column: str
) -> QueryColumns:
    known = remembered_columns(authority.store, table)
    if known and (not column or table.find(known.name) == table.find(column)):
        return known
    if column:
        return QueryColumns(column)
    roles = guess_roles(table, head, surely=True)
    if list(roles.values()).count("name") != 1:
        cause = _(
            "say with --column which column holds the names; {columns}",
            columns=table.describe_columns(),
        )
        raise InputError(cause, table.name)
    return columns_for(table, roles)


def _number(cell: str) -> float:
    return float(cell.replace(",", ".")) if re.fullmatch(r"[0-9]+([.,][0-9]+)?", cell) else 0
