"""What every reader is given, and what it gives back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

import msgspec

from coteja.analyzers.entity import EntityType
from coteja.indexing.record import Record

MAX_RECORD_BYTES = 16 * 2**20
MAX_NESTING = 100


@dataclass(frozen=True)
class Source:
    """One file to read, on disk or inside an archive. `open` starts afresh at each call."""

    name: str
    open: Callable[[], BinaryIO]

    @classmethod
    def from_path(cls, path: Path) -> "Source":
        return cls(str(path), lambda: path.open("rb"))


@dataclass(frozen=True)
class ReadOptions:
    """What the user said about the files; an empty value means "detect it"."""

    format: str = ""
    encoding: str = ""
    type: EntityType | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # field -> column
    tell: Callable[[str], None] = lambda remark: None  # for what a reader inferred
    sheet: str = ""  # the only one of a workbook to be read
    # Given each spreadsheet's columns: the header, the field that it is read as, its first cell.
    on_columns: Callable[[list[tuple[str, str, str]]], None] = lambda columns: None


class Read(msgspec.Struct, frozen=True):
    """A record, and where it stands in its file: "line 12", "record 3 (byte 1840)"."""

    place: str
    record: Record  # its id is empty when the source gives none


@dataclass(frozen=True)
class Rejected:
    """A damaged record. Reading goes on; a fault of the whole file is an `InputError` instead."""

    place: str
    cause: str
    raw: bytes = b""
