"""Turn the paths that a user gives into files to read: folders, zip and gzip are opened up."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, BinaryIO

from coteja.errors import InputError, in_words
from coteja.indexing.formats.base import Source
from coteja.language import _

MAX_UNPACKED_BYTES = 64 * 2**30
MAX_PACKING_RATIO = 200  # MARCXML, the most repetitive of our formats, packs about 30 to 1
ALWAYS_ALLOWED_BYTES = 32 * 2**20
MAX_ARCHIVE_DEPTH = 3
MAX_INNER_ZIP_BYTES = 256 * 2**20
ZIP, GZIP, OLD_OFFICE = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
SYSTEM_LITTER = {"__macosx", "thumbs.db", "desktop.ini"}
UNPACKING_FAULTS = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError)


def expand(path: Path) -> Iterator[Source]:
    """Every file at, under or inside `path`, in order. Read each before asking for the next."""
    if not path.is_dir():
        yield from _unpack(*_on_disk(path))
        return
    for file in sorted(path.rglob("*")):
        if file.is_file() and not _is_litter(file.relative_to(path).parts):
            yield from _unpack(*_on_disk(file))


def single_source(path: Path) -> Source:
    """One file, gunzipped if need be, that can be read twice even when it is a pipe."""
    source, allowance = _on_disk(path)
    with source.open() as stream:
        return _gunzipped(source, allowance) if stream.read(2) == GZIP else source


def workbook_kind(stream: BinaryIO, name: str) -> str:
    """`xlsx`, `ods`, `xls` or nothing. Other office documents are refused by name."""
    magic = stream.read(4)
    if magic == OLD_OFFICE:
        return "xls"
    return _workbook_in(_open_zip(stream, name), name) if magic == ZIP else ""


def is_workbook(stream: BinaryIO, name: str) -> bool:
    """Whether this is an xlsx file. The other kinds cannot be written back, and are refused."""
    if (kind := workbook_kind(stream, name)) in {"ods", "xls"}:
        raise InputError(
            _("an {kind} file cannot be written back; save it as xlsx or CSV", kind=kind), name
        )
    return bool(kind)


def check_unpacked_size(archive: zipfile.ZipFile, name: str) -> None:
    """zipfile never gives more than a member declares, so the declared sizes can be trusted."""
    assert archive.fp
    allowance = _allowance(archive.fp.seek(0, io.SEEK_END))
    if sum(member.file_size for member in archive.infolist()) > allowance:
        raise _too_packed(name)


def _on_disk(path: Path) -> tuple[Source, int]:
    """The file, and how many bytes it may unpack to."""
    if path.is_file():
        return Source.from_path(path), _allowance(path.stat().st_size)
    if not path.exists() or path.is_dir():
        raise InputError(
            _("a folder, not a file") if path.is_dir() else _("no such file"), str(path)
        )
    with path.open("rb") as pipe:
        piped = pipe.read(MAX_INNER_ZIP_BYTES + 1)
    if len(piped) > MAX_INNER_ZIP_BYTES:
        raise InputError(_("too much to read from a pipe; save it to a file first"), str(path))
    return Source(str(path), lambda: io.BytesIO(piped)), _allowance(len(piped))


def _allowance(packed_bytes: int) -> int:
    return min(max(packed_bytes * MAX_PACKING_RATIO, ALWAYS_ALLOWED_BYTES), MAX_UNPACKED_BYTES)


def _unpack(source: Source, allowance: int, depth: int = 0) -> Iterator[Source]:
    with source.open() as stream:
        magic = stream.read(4)
    if not magic.startswith((ZIP, GZIP)):
        yield source
    elif depth == MAX_ARCHIVE_DEPTH:
        raise InputError(
            _(
                "archives nested over the limit of {max_archive_depth}",
                max_archive_depth=MAX_ARCHIVE_DEPTH,
            ),
            source.name,
        )
    elif magic == ZIP:
        yield from _members(_in_memory(source) if depth else source, allowance, depth)
    else:
        yield from _unpack(_gunzipped(source, allowance), allowance, depth + 1)


def _members(source: Source, allowance: int, depth: int) -> Iterator[Source]:
    with source.open() as stream, _open_zip(stream, source.name) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > allowance:
            raise _too_packed(source.name)
        if _workbook_in(archive, source.name):
            yield source
            return
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            if member.is_dir() or _is_litter(PurePosixPath(member.filename).parts):
                continue
            name = f"{source.name}/{member.filename}"
            inner = _unpacking(name, partial(_open_member, archive, member, name), allowance)
            # Each member gets its share, so that archives in archives cannot multiply the limit.
            yield from _unpack(inner, allowance * member.file_size // max(unpacked, 1), depth + 1)


def _open_zip(stream: BinaryIO, name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(stream)
    except (*UNPACKING_FAULTS, NotImplementedError, ValueError) as error:
        raise InputError(_("a damaged or incomplete zip or xlsx file"), name) from error


def _workbook_in(archive: zipfile.ZipFile, name: str) -> str:
    names = set(archive.namelist())
    if "xl/workbook.xml" in names:
        return "xlsx"
    is_open_document = {"mimetype", "content.xml"} <= names
    if is_open_document:
        opener = partial(_open_member, archive, archive.getinfo("mimetype"), name)
        with _unpacking(name, opener, ALWAYS_ALLOWED_BYTES).open() as kind:
            if b"opendocument.spreadsheet" in kind.read(100):
                return "ods"
    if is_open_document or "[Content_Types].xml" in names:
        raise InputError(_("an office document other than xlsx, ods or xls; save it as CSV"), name)
    return ""


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> IO[bytes]:
    if member.flag_bits & 1:
        raise InputError(_("protected by a password; unpack it first"), name)
    if member.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError(_("packed by a method other than deflate; unpack it first"), name)
    try:
        return archive.open(member)
    except (*UNPACKING_FAULTS, NotImplementedError, ValueError, OSError) as error:
        raise InputError(
            _("the archive is damaged ({error})", error=in_words(error)), name
        ) from error


def _gunzipped(source: Source, allowance: int) -> Source:
    @contextmanager
    def opened() -> Iterator[gzip.GzipFile]:
        with source.open() as packed, gzip.GzipFile(fileobj=packed) as stream:
            yield stream

    return _unpacking(source.name, opened, allowance)


def _in_memory(source: Source) -> Source:
    """A zip is read from its end, which a stream that is being unpacked cannot offer."""
    with source.open() as stream:
        content = stream.read(MAX_INNER_ZIP_BYTES + 1)
    if len(content) > MAX_INNER_ZIP_BYTES:
        raise InputError(
            _("too large to read inside another archive; unpack it first"), source.name
        )
    return Source(source.name, lambda: io.BytesIO(content))


def _unpacking(name: str, opener: Callable[[], Any], allowance: int) -> Source:
    return Source(name, lambda: io.BufferedReader(_Unpacked(name, opener, allowance), 2**16))


class _Unpacked(io.RawIOBase):
    """A stream that stops at its allowance, and blames the archive for its own faults."""

    def __init__(self, name: str, opener: Callable[[], Any], allowance: int) -> None:
        self.label, self.allowance = name, allowance
        self.closing = ExitStack()
        self.stream = self.closing.enter_context(opener())

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            count: int = self.stream.readinto(buffer)
        except UNPACKING_FAULTS as error:
            raise InputError(
                _("the archive is damaged ({error})", error=in_words(error)), self.label
            ) from error
        self.allowance -= count
        if self.allowance < 0:
            raise _too_packed(self.label)
        return count

    def close(self) -> None:
        self.closing.close()
        super().close()


def _is_litter(parts: Iterable[str]) -> bool:
    """Hidden files, and those that file managers and open spreadsheets leave behind."""
    return any(
        (part.startswith((".", "~$")) and part != "..") or part.lower() in SYSTEM_LITTER
        for part in parts
    )


def _too_packed(name: str) -> InputError:
    limit = _(
        "{max_packing_ratio} times its size, or {max_unpacked_bytes} GiB",
        max_packing_ratio=MAX_PACKING_RATIO,
        max_unpacked_bytes=MAX_UNPACKED_BYTES >> 30,
    )
    return InputError(
        _("unpacks to over the limit of {limit}; unpack it first if it is sound", limit=limit), name
    )
