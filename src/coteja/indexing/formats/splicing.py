"""Change parts of a file's text and keep every other byte of it."""

import codecs
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import AnyStr, Generic, NamedTuple, TextIO

from coteja.errors import InputError
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.text import detect_encoding
from coteja.language import _

_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")


class Splice(NamedTuple, Generic[AnyStr]):
    start: int
    end: int
    text: AnyStr


def splice(text: AnyStr, splices: Iterable[Splice[AnyStr]]) -> AnyStr:
    """Apply changes that do not overlap, given in any order."""
    parts: list[AnyStr] = []
    at = 0
    for start, end, replacement in sorted(splices, key=lambda change: change[:2]):
        parts += [text[at:start], replacement]
        at = end
    parts.append(text[at:])
    return text[:0].join(parts)


@dataclass(frozen=True)
class ExactEncoding:
    """How to turn a file's text back into the same bytes."""

    codec: str
    mark: bytes = b""

    @classmethod
    def of(cls, source: Source, options: ReadOptions) -> "ExactEncoding":
        codec = detect_encoding(source, options).removesuffix("-sig")
        with source.open() as stream:
            head = stream.read(4)
        for exact in _MARKED:
            if exact.startswith(codec) and head.startswith(mark := "\ufeff".encode(exact)):
                return cls(exact, mark)
        return cls(codecs.lookup(codec).name)

    @contextmanager
    def open(self, source: Source) -> Iterator[TextIO]:
        with source.open() as stream:
            stream.read(len(self.mark))
            try:
                yield io.TextIOWrapper(stream, self.codec, newline="")
            except UnicodeDecodeError:
                cause = _("cannot be read as {codec}; give another --encoding", codec=self.codec)
                raise InputError(cause, source.name) from None
