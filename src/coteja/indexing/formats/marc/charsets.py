"""Tell the character set of ISO 2709 records, whose leaders so often say the wrong one."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import islice

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.marc import marc8
from coteja.indexing.formats.marc.model import DamagedError
from coteja.indexing.formats.text import named_encoding
from coteja.language import _

SAMPLE_RECORDS = 200


class Charsets:
    """The sets of one file. Systems mix them, so valid UTF-8 is believed record by record."""

    def __init__(
        self, name: str, records: Callable[[], Iterable[bytes]], options: ReadOptions
    ) -> None:
        self.name, self.records, self.tell = name, records, options.tell
        self.named = _named(options.encoding)

    def to_read(self, record: bytes) -> str:
        if self.named:
            return self.named
        if record.isascii():
            return "utf-8" if _says_utf8(record) else marc8.NAME
        if _is_utf8(record):
            return "utf-8"
        if _says_utf8(record):
            raise DamagedError(_("its leader says UTF-8, but the text is not; give --encoding"))
        return self._legacy

    def to_write(self, record: bytes) -> str:
        """A record with no accents yet takes them as its neighbours have theirs."""
        if self.named or _says_utf8(record) or not record.isascii() or b"\x1b" in record:
            return self.to_read(record)
        return self._of_neighbours

    @cached_property
    def _of_neighbours(self) -> str:
        accented = (r for r in self.records() if not r.isascii() and not _says_utf8(r))
        neighbour = next(accented, b"")
        return self.to_read(neighbour)

    @cached_property
    def _legacy(self) -> str:
        records = (record for record in self.records() if not _is_utf8(record))
        if marc8.is_plausible(b"".join(islice(records, SAMPLE_RECORDS))):
            return marc8.NAME
        self.tell(
            _("{name}: read as Windows-1252, not MARC-8 (--encoding overrides)", name=self.name)
        )
        return "cp1252"


def decode(data: bytes, charset: str) -> str:
    try:
        return marc8.decode(data) if charset == marc8.NAME else data.decode(charset)
    except UnicodeDecodeError:
        raise DamagedError(_("the text cannot be read as {charset}", charset=charset)) from None


def encode(text: str, charset: str) -> bytes:
    try:
        return marc8.encode(text) if charset == marc8.NAME else text.encode(charset)
    except UnicodeEncodeError:
        raise DamagedError(
            _("{text!r} cannot be written in {charset}", text=text, charset=charset)
        ) from None


def _named(encoding: str) -> str:
    if encoding.lower() in {marc8.NAME, "marc8"}:
        return marc8.NAME
    return encoding and named_encoding(encoding).removesuffix("-sig")


def _says_utf8(record: bytes) -> bool:
    return record[9:10] == b"a"


def _is_utf8(record: bytes) -> bool:
    try:
        record.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True
