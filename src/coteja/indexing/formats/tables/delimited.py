"""Split text into rows, whatever its separator, surviving quotes that were typed by hand."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from coteja.errors import InputError
from coteja.indexing.formats.base import MAX_RECORD_BYTES
from coteja.indexing.formats.tables.cells import unguard
from coteja.indexing.formats.tables.header import HEAD_ROWS, Recogniser, find_header
from coteja.indexing.formats.text import too_large
from coteja.language import _

SEPARATORS = ",;\t|"
NO_SEPARATOR = "\x1f"  # in a single column, "Abad, Luis" is one cell even without quotes
DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
HEAD_CHARACTERS = 2**18
MAX_COLUMNS = 16_384

# A row's line number, its cells, and what is wrong with it, if anything.
RawRow = tuple[int, list[str], str]


def split_rows(
    lines: Iterator[str], name: str, recognise: Recogniser
) -> tuple[str, Iterator[RawRow]]:
    """The separator that the first lines show, and every row that is not blank."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_RECORD_BYTES + 1))
    head = _first_lines(lines)
    if any("\0" in line for line in head):
        raise InputError(_("not a table: it holds binary data"), name)
    if head and (declared := DECLARED_SEPARATOR.fullmatch(head[0])):
        head[0], separator = "\n", declared[1]
    else:
        separator = max(SEPARATORS, key=lambda separator: _fit(head, separator, recognise))
        if not _fit(head, separator, recognise)[1]:
            separator = NO_SEPARATOR
    return separator, iter(_Splitter(chain(head, lines), separator, name))


def _first_lines(lines: Iterator[str]) -> list[str]:
    head, size = [], 0
    for line in lines:
        head.append(line)
        size += len(line)
        if size > HEAD_CHARACTERS or len(head) > 2 * HEAD_ROWS:
            break
    return head


def _fit(head: list[str], separator: str, recognise: Recogniser) -> tuple[int, bool, bool, int]:
    """How well a separator does: known column names, several columns, even rows, width."""
    lines = (line[:HEAD_CHARACTERS] for line in head)
    split = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows = [row[:MAX_COLUMNS] for row in islice(split, HEAD_ROWS) if "".join(row).strip()]
    if not rows:
        return 0, False, False, 0
    position, score = find_header(rows, recognise)
    width = len(rows[position])
    even = sum(len(row) == width for row in rows[position:]) > 0.8 * len(rows[position:])
    return score, width > 1, even, width


class _Splitter:
    """The csv module, strictly; a row that it refuses costs one line, not all that follow."""

    def __init__(self, lines: Iterable[str], separator: str, name: str) -> None:
        self.lines, self.separator, self.name = iter(lines), separator, name
        self.row_lines: list[str] = []
        self.row_size = 0
        self.again: deque[str] = deque()
        self.read_again = 0
        escaped = re.escape(separator)
        self.loose_cell = re.compile(
            rf'{escaped}(?: *"((?:[^"]|"")*+)" *(?={escaped}|$)|([^{escaped}]*))'
        )

    def __iter__(self) -> Iterator[RawRow]:
        number = 1
        while True:
            try:
                for cells in csv.reader(self._feed(), delimiter=self.separator, strict=True):
                    line = self.row_lines[0]
                    if ' "' in line and len(self.row_lines) == 1:
                        cells = self._split_loosely(line)
                    if "'" in line or len(self.row_lines) > 1:
                        cells = [unguard(cell) for cell in cells]
                    if "".join(cells).strip():
                        yield number, cells, ""
                    number += len(self.row_lines)
                    self.row_lines, self.row_size = [], 0
                return
            except csv.Error:
                yield self._recover(number)
                number += 1

    def _feed(self) -> Iterator[str]:
        while line := self.again.popleft() if self.again else next(self.lines, ""):
            self.row_lines.append(line)
            self.row_size += len(line)
            if self.row_size > MAX_RECORD_BYTES:
                raise csv.Error
            yield line

    def _recover(self, number: int) -> RawRow:
        line, *swallowed = self.row_lines
        self.read_again += self.row_size
        if self.row_size > MAX_RECORD_BYTES:
            raise too_large(
                self.name, _("line {number} (is a quotation mark left open?)", number=number)
            )
        if swallowed and self.read_again > 4 * MAX_RECORD_BYTES:
            raise InputError(
                _("too many quotation marks are left open"),
                self.name,
                _("line {number}", number=number),
            )
        self.again.extendleft(reversed(swallowed))
        self.row_lines, self.row_size = [], 0
        unclosed = line.count('"') % 2 and self.separator != "\t"
        return (
            number,
            self._split_loosely(line),
            _("a quotation mark is never closed") if unclosed else "",
        )

    def _split_loosely(self, line: str) -> list[str]:
        """Allow spaces around a quoted cell, and quotes that do not enclose a whole cell."""
        found = self.loose_cell.findall(self.separator + line.rstrip("\r\n"))
        return [quoted.replace('""', '"') or bare for quoted, bare in found]
