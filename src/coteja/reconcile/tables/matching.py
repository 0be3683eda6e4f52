"""Match every row of a table: each distinct query once, and on all cores when there are many."""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple, cast

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.tables.reader import Row, Table
from coteja.indexing.parallel import map_tasks
from coteja.indexing.store.headings import Offer, undecided_points
from coteja.language import Language, _
from coteja.reconcile.linking.findings import Finding
from coteja.reconcile.matching.answer import Answer
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.points import point_of
from coteja.reconcile.memory.remembering import RememberingMatcher, is_rejected
from coteja.reconcile.worklists.worklist import Item, Worklist
from coteja.workers import cores

MATCH_COLUMNS = ["match_id", "match_name", "match_score", "matched", "match_reason"]
LEAST_SCORE_SHOWN = 1
TASK_ROWS = 200
# Starting a worker costs about as much as this many queries.
QUERIES_PER_PROCESS = 2_000
LOOK_AHEAD_ROWS = 50_000
MAX_REMEMBERED = 500_000
CELLS_SHOWN, CELL_SHOWN = 12, 200  # of a row in the queue: how many, and their characters


class Verdict(NamedTuple):
    """An answer, cut down to what a table shows and a worker can send back cheaply."""

    ids: tuple[str, ...] = ()  # best first
    name: str = ""
    score: float = 0
    matched: bool = False
    reason: str = ""
    other_type: bool = False  # the best candidate is not of the type that was asked for
    offers: tuple[Offer, ...] = ()  # where it is in doubt, what a cataloguer is to choose from

    @classmethod
    def of(cls, query: Query, answer: Answer, language: Language) -> "Verdict":
        if not (standing := [found for found in answer.candidates if not is_rejected(found)]):
            return cls(reason=answer.explain(language))
        best, ids = standing[0], tuple(found.entry.id for found in standing)
        outcome = float(best.score), bool(best.match), answer.explain(language)
        other_type = bool(query.types) and best.entry.type not in query.types
        offers = () if best.match else Finding(point_of(query), answer.candidates).offers()
        in_doubt = any(offer.id in ids for offer in offers)
        return cls(ids, best.entry.name, *outcome, other_type, offers if in_doubt else ())

    def applied_to(self, item: Item) -> Item:
        key, name, score, _, item.reason = cast(list[Any], self.cells())
        item.status = "linked" if self.matched else "doubtful" if self.offers else "missing"
        item.found, item.offers = (key, name, score), self.offers
        return item

    def cells(self) -> list[object]:
        """For `MATCH_COLUMNS`. A candidate that nobody would accept gets no id there."""
        if self.other_type and not self.matched:
            return ["", "", None, False, f"{self.reason} ({self.ids[0]}: {self.name})"]
        if self.score < LEAST_SCORE_SHOWN and not self.matched:
            return ["", "", None, False, self.reason]
        return [self.ids[0], self.name, round(self.score, 1), self.matched, self.reason]


def match_rows(
    authority: AuthorityFile,
    rows: Iterable[Row],
    query_of: Callable[[Row], Query],
    matcher: type[Matcher] = RememberingMatcher,
) -> Iterator[tuple[Row, Verdict]]:
    """Each row with its verdict, in order."""
    asked = ((row, query_of(row)) for row in rows)
    head = list(islice(asked, LOOK_AHEAD_ROWS))
    processes = min(cores(), len({query for _, query in head}) // QUERIES_PER_PROCESS)
    waiting: deque[tuple[list[tuple[Row, Query]], list[Query], dict[Query, Verdict]]] = deque()

    def tasks() -> Iterator[list[Query]]:
        known: dict[Query, Verdict] = {}
        pending = chain(head, asked)
        while chunk := list(islice(pending, TASK_ROWS)):
            known = known if len(known) < MAX_REMEMBERED else {}
            new = list(dict.fromkeys(q for _, q in chunk if q.text and q not in known))
            # Results come back in order, so these are filled in before a later chunk needs them.
            known.update(dict.fromkeys(new, Verdict()))
            waiting.append((chunk, new, known))
            yield new

    for verdicts in map_tasks(partial(prepare, matcher), tasks(), authority, processes):
        chunk, new, known = waiting.popleft()
        known.update(zip(new, verdicts, strict=True))
        yield from ((row, known[query] if query.text else Verdict()) for row, query in chunk)


def prepare(
    kind: type[Matcher], authority: AuthorityFile
) -> Callable[[list[Query]], list[Verdict]]:
    return partial(verdicts_of, kind(authority))


def verdicts_of(matcher: Matcher, queries: list[Query]) -> list[Verdict]:
    language = matcher.authority.settings.language
    return [
        Verdict.of(query, answer, language)
        for query, answer in zip(queries, matcher.match(queries), strict=True)
    ]


def item_of(table: Table, row: Row, query: Query) -> Item:
    """A row's name, with enough of its other cells to tell whose it is."""
    cells = (
        (column[:CELL_SHOWN], cell.strip()[:CELL_SHOWN])
        for column, cell in zip(table.columns, row.cells, strict=True)
        if cell.strip() not in ("", query.text) and column not in MATCH_COLUMNS
    )
    return Item(point_of(query), cells=tuple(islice(cells, CELLS_SHOWN)))


class MatchedTable:
    """A table's rows, each followed by its best candidate. An earlier run's columns give way."""

    def __init__(
        self, authority: AuthorityFile, table: Table, query_of: Callable[[Row], Query]
    ) -> None:
        self.authority, self.table, self.query_of = authority, table, query_of
        self.kept = [at for at, name in enumerate(table.columns) if name not in MATCH_COLUMNS]
        self.columns = [table.columns[at] for at in self.kept] + MATCH_COLUMNS
        self.counts: Counter[str] = Counter()

    def rows(self, doubts: Worklist) -> Iterator[list[object]]:
        """`doubts` gains the names that are in doubt, and those that were until now."""
        authority = self.authority
        waiting = undecided_points(authority.store) if authority.has_store else set()
        for row, verdict in match_rows(authority, self.table, self.query_of):
            found = verdict.cells()
            self.counts["matched" if verdict.matched else "review" if found[0] else "none"] += 1
            if verdict.offers or (waiting and point_of(self.query_of(row)) in waiting):
                doubts.add(verdict.applied_to(item_of(self.table, row, self.query_of(row))))
            yield [*(row.cells[at] for at in self.kept), *found]

    def summary(self) -> str:
        counts = self.counts
        return _(
            "Matched {matched:,} of {total:,} rows; {review:,} have a candidate to"
            " review, and {none:,} have none.",
            matched=counts["matched"],
            total=counts.total(),
            review=counts["review"],
            none=counts["none"],
        )
