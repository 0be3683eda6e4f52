"""What the serialisations with a field to a line have in common."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from coteja.errors import in_words
from coteja.indexing.formats.base import MAX_RECORD_BYTES
from coteja.indexing.formats.marc.model import (
    Damaged,
    DamagedError,
    Edits,
    Entry,
    Field,
    Marc,
    Piece,
)
from coteja.indexing.formats.text import too_large
from coteja.language import _

LEADER_TAGS = {"LDR", "000"}


@dataclass(frozen=True)
class Dialect:
    """One way to write a record as lines. A field's text is its lines, without the last end."""

    opens_record: Callable[[str, str], bool]  # given the record's first line, and a later one
    continues_field: Callable[[str, str], bool]  # given the field so far, and the next line
    read: Callable[[str], Field]
    rewrite: Callable[[str, Field, Field, Marc], str]  # its text, the old, the new, the record


def pieces(lines: Iterable[str], name: str, dialect: Dialect) -> Iterator[Piece]:
    texts: list[str] = []
    first = size = 0
    for number, line in enumerate(lines, 1):
        blank = not line.strip("\x1a\r\n\t ")
        if texts and not blank and dialect.opens_record(texts[0], line):
            yield _piece(_("line {number}", number=first), texts, dialect)
            texts = []
        if texts and (blank or dialect.continues_field(texts[-1], line)):
            texts[-1] += line
        elif blank:
            yield line
        else:
            first, size = (first, size) if texts else (number, 0)
            texts.append(line)
        if (size := size + len(line)) > MAX_RECORD_BYTES:
            raise too_large(name, _("line {number}", number=first))
    if texts:
        yield _piece(_("line {number}", number=first), texts, dialect)


def _piece(place: str, texts: list[str], dialect: Dialect) -> Piece:
    try:
        fields = [dialect.read(_without_end(text)) for text in texts]
        leaders = [field.data or "" for field in fields if field.tag in LEADER_TAGS]
        if len(leaders) > 1:
            raise DamagedError(_("the record has more than one leader"))
        kept = [index for index, field in enumerate(fields) if field.tag not in LEADER_TAGS]
        marc = Marc("".join(leaders), [fields[index] for index in kept])
    except DamagedError as error:
        return Damaged(place, "".join(texts), in_words(error))
    return Entry(place, "".join(texts), marc, partial(_rewrite, texts, kept, marc, dialect))


def _rewrite(texts: list[str], kept: list[int], marc: Marc, dialect: Dialect, edits: Edits) -> str:
    texts = texts.copy()
    for index, new in sorted(edits.items()):
        text = texts[kept[index]]
        body = _without_end(text)
        end = text[len(body) :]
        if new is None:  # the line above takes its end, which may be the record's
            above = max(at for at in range(kept[index]) if texts[at])
            texts[above], texts[kept[index]] = _without_end(texts[above]) + end, ""
        else:
            texts[kept[index]] = dialect.rewrite(body, marc.fields[index], new, marc) + end
    return "".join(texts)


def _without_end(text: str) -> str:
    return text.rstrip("\x1a\r\n")
