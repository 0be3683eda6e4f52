"""Match a spreadsheet into a worklist, and write it out again with what was settled."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO

from coteja.errors import InputError
from coteja.files import replacing
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.descriptions import delimited_edits, workbook_edits
from coteja.indexing.formats.sources import is_workbook, single_source
from coteja.indexing.formats.tables.reader import Row, Table, open_table
from coteja.indexing.formats.tables.writer import write_table
from coteja.indexing.parallel import map_tasks
from coteja.indexing.store import headings
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.points import point_of, query_of
from coteja.reconcile.memory.remembering import RememberingMatcher
from coteja.reconcile.tables.matching import (
    MATCH_COLUMNS,
    QUERIES_PER_PROCESS,
    TASK_ROWS,
    item_of,
    prepare,
)
from coteja.reconcile.tables.queries import QueryColumns
from coteja.reconcile.worklists.columns import remember_columns
from coteja.reconcile.worklists.queueing import queue_doubts
from coteja.reconcile.worklists.worklist import Item, Worklist
from coteja.workers import cores

_Added = Iterable[tuple[Row, dict[int, str]]]  # each row, and its new cells by position


def match_sheet(
    authority: AuthorityFile,
    table: Table,
    columns: QueryColumns,
    worklist: Worklist,
    progress: Progress = silent,
) -> None:
    asked = columns.queries(table)
    for row in progress(table, _("Reading")):
        if (query := asked(row)).text:
            worklist.add(item_of(table, row, query))
    worklist.turn, total = headings.last_turn(authority.store), worklist.counts()[0].total()
    processes = min(cores(), total // QUERIES_PER_PROCESS)
    for batch in matched(authority, progress(worklist.all(), _("Matching"), total), processes):
        worklist.update(batch)
    remember_columns(authority.store, table, columns)
    queue_doubts(authority, worklist)


def matched(
    authority: AuthorityFile, items: Iterable[Item], processes: int = 1
) -> Iterator[list[Item]]:
    """The items with their verdicts, a few at a time."""
    pending = iter(items)
    waiting: deque[list[Item]] = deque()

    def tasks() -> Iterator[list[Query]]:
        while batch := list(islice(pending, TASK_ROWS)):
            waiting.append(batch)
            yield [query_of(item.point) for item in batch]

    for verdicts in map_tasks(partial(prepare, RememberingMatcher), tasks(), authority, processes):
        yield [one.applied_to(item) for item, one in zip(waiting.popleft(), verdicts, strict=True)]


def write_sheet(
    authority: AuthorityFile,
    path: Path,
    sheet: str,
    columns: QueryColumns,
    worklist: Worklist,
    out: Path,
    progress: Progress = silent,
) -> bool:
    """The file plus the columns of `match`, where only a settled name gets an id.

    True if it is as it was saved. It is a new xlsx where its own format or encoding will not do.
    """
    source, total = single_source(path), worklist.counts()[1].total()

    def write(writer: Callable[[Source, Table, list[str], _Added, BinaryIO], None]) -> None:
        with (
            open_table(source, columns.names, ReadOptions(sheet=sheet)) as table,
            replacing(out) as stream,
        ):
            header = [
                *table.columns,
                *(name for name in MATCH_COLUMNS if name not in table.columns),
            ]
            positions, asked = list(map(header.index, MATCH_COLUMNS)), columns.queries(table)
            rows = progress(table, _("Writing"), total)
            found = ((row, _cells(authority, worklist.find(point_of(asked(row))))) for row in rows)
            added = ((row, dict(zip(positions, cells, strict=True))) for row, cells in found)
            writer(source, table, header, added, stream)

    try:
        write(_splice)
    except InputError:
        write(_rewrite)
        return False
    return True


def _cells(authority: AuthorityFile, item: Item | None) -> list[str]:
    if item is None:
        return [""] * len(MATCH_COLUMNS)
    key, _, score = item.found
    record = authority.resolve(key) if item.status == "linked" else None
    if record and record.live:
        return [record.id, record.name, f"{score or 0:.0f}", "true", item.reason]
    return ["", "", "", "false", "" if item.status == "linked" else item.reason]


def _splice(
    source: Source, table: Table, header: list[str], added: _Added, stream: BinaryIO
) -> None:
    new = {at: name for at, name in enumerate(header) if at >= len(table.columns)}
    below = ((int(row.place.rpartition(" ")[2]), cells) for row, cells in added)
    edits = chain([(table.header_line, new)], below)
    if table.sheet:
        with source.open() as book:
            is_workbook(book, source.name)  # refuses those that cannot be written back
        workbook_edits.write(source, table.sheet, edits, len(header), stream)
    else:
        delimited_edits.Editor(table, len(header)).write(source, ReadOptions(), edits, stream)


def _rewrite(_: Source, table: Table, header: list[str], added: _Added, stream: BinaryIO) -> None:
    rows = ((dict(enumerate(row.cells)) | cells).values() for row, cells in added)
    write_table(header, map(list, rows), stream, Path("workbook.xlsx"))
