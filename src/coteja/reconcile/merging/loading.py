"""Load the decisions that were filled in on an audit's report: all of them, or none."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

from coteja.analyzers.text.folding import fold
from coteja.errors import InputError, NotFoundError
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.tables.cells import unguard
from coteja.indexing.formats.tables.reader import DETECT_EVERYTHING, Table, open_table
from coteja.indexing.store import decisions
from coteja.indexing.store.decisions import VERDICTS, Verdict, ordered
from coteja.indexing.store.store import Store
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.reconcile.merging.refusals import MergeError
from coteja.reconcile.merging.reviewer import require_decidable

COLUMNS = ("left_id", "right_id", "decision")
_SCORE = re.compile(r"\d{1,3}(?:[.,]\d+)?", re.ASCII).fullmatch


class Filled(NamedTuple):
    place: str
    pair: tuple[str, str]
    verdict: Verdict
    score: float | None


@dataclass
class Loaded:
    new: Counter[Verdict] = field(default_factory=Counter)
    changed: int = 0  # those of the new that take the place of another verdict
    known: int = 0


def load_decisions(
    store: Store, path: Path | Source, author: str, options: ReadOptions = DETECT_EVERYTHING
) -> Loaded:
    """A row whose `decision` is empty changes nothing."""
    with open_table(path, COLUMNS, options) as table:
        rows = _without_repeats(_filled_rows(table), table.name)
    loaded = Loaded()
    with store.transaction("decide", author) as transaction:
        for row in rows:
            try:
                _store(transaction, row, loaded)
            except (MergeError, NotFoundError) as error:
                raise InputError(error.message, table.name, row.place) from error
    return loaded


def _filled_rows(table: Table) -> Iterator[Filled]:
    positions, score_at = [table.column(name) for name in COLUMNS], table.find("score")
    for place, cells in table:
        left, right, word = (unguard(cells[position].strip()) for position in positions)
        if not word:
            continue
        if not (verdict := _verdicts().get(_key(word))):
            cause = _(
                "{word!r} is not a decision; write same, different or unsure"
                " (igual, distinto, duda)",
                word=word[:60],
            )
            raise InputError(cause, table.name, place)
        if not (left and right):
            raise InputError(_("a decision needs both left_id and right_id"), table.name, place)
        score = None if score_at is None else _SCORE(cells[score_at].strip())
        number = float(score[0].replace(",", ".")) if score else None
        yield Filled(place, ordered(left, right), verdict, number)


def _without_repeats(rows: Iterator[Filled], file: str) -> list[Filled]:
    found: dict[tuple[str, str], Filled] = {}
    for row in rows:
        first = found.setdefault(row.pair, row)
        if first.verdict != row.verdict:
            cause = _(
                "this pair is `{verdict}` here, but `{other_verdict}` at {place}",
                verdict=row.verdict,
                other_verdict=first.verdict,
                place=first.place,
            )
            raise InputError(cause, file, row.place)
    return list(found.values())


def _store(transaction: Transaction, row: Filled, loaded: Loaded) -> None:
    standing = decisions.decision_on(transaction, *row.pair)
    if standing and standing.verdict == row.verdict:
        loaded.known += 1
        return
    require_decidable(transaction, *row.pair, row.verdict)
    decisions.decide(transaction, *row.pair, row.verdict, row.score)
    loaded.new[row.verdict] += 1
    loaded.changed += bool(standing)


@cache
def _verdicts() -> dict[str, Verdict]:
    path = Path(__file__).with_name("verdict_words.toml")
    words = tomllib.loads(path.read_text(encoding="utf-8"))
    return {_key(word): verdict for verdict in VERDICTS for word in words[verdict]}


def _key(word: str) -> str:
    # A question mark is not mere punctuation: `igual?` must not pass for `igual`.
    return word if "?" in word else fold(word) or word
