"""Check Tantivy's files against the checksums in their footers, which it never reads itself.

Without this, a damaged file opens, and answers with the wrong records or with none.
"""

import os
import struct
import zlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import msgspec

from coteja.language import _

_SEGMENT_PARTS = ("term", "idx", "pos", "store", "fast", "fieldnorm")
_TAIL = struct.Struct("<II")  # the footer's length, and a magic number
_MAX_FOOTER_BYTES = 1024
_BLOCK_BYTES = 2**20


class _Deletes(msgspec.Struct):
    opstamp: int


class _Segment(msgspec.Struct):
    segment_id: str
    deletes: _Deletes | None = None


class _Meta(msgspec.Struct):
    segments: list[_Segment]


class _Footer(msgspec.Struct):
    crc: int


def verify(build: Path) -> None:
    """Raise `ValueError` or `OSError` on damage. A file is read again only if it has changed."""
    for path in _files(build):
        status = path.stat()
        if not _is_whole(path, status.st_size, status.st_mtime_ns):
            raise ValueError(_("{name} fails its checksum", name=path.name))


def _files(build: Path) -> Iterator[Path]:
    for segment in msgspec.json.decode((build / "meta.json").read_bytes(), type=_Meta).segments:
        name = segment.segment_id.replace("-", "")
        yield from (build / f"{name}.{part}" for part in _SEGMENT_PARTS)
        if segment.deletes:
            yield build / f"{name}.{segment.deletes.opstamp}.del"


@lru_cache(maxsize=4096)
def _is_whole(path: Path, size: int, modified: int) -> bool:
    with path.open("rb") as file:
        file.seek(-min(size, _MAX_FOOTER_BYTES), os.SEEK_END)
        end = file.read()
        try:
            length = _TAIL.unpack(end[-_TAIL.size :])[0] + _TAIL.size
            stated = msgspec.json.decode(end[-length : -_TAIL.size], type=_Footer).crc
        except (struct.error, ValueError, msgspec.DecodeError):
            return False
        file.seek(0)
        crc = 0
        for left in range(size - length, 0, -_BLOCK_BYTES):
            crc = zlib.crc32(file.read(min(left, _BLOCK_BYTES)), crc)
    return crc == stated
