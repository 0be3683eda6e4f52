"""What every format of description offers to the linker, and what it is told in return."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import BinaryIO, NamedTuple, Protocol

import msgspec

from coteja.analyzers.dates.periods import parse_dates
from coteja.analyzers.entity import EntityType
from coteja.errors import InputError, in_words
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.marc.model import DamagedError
from coteja.indexing.formats.splicing import ExactEncoding
from coteja.indexing.record import Record, Resource
from coteja.language import _

UNNAMED = "unnamed"  # the `Resource.catalogue` of a file that does not say whose it is


@dataclass(frozen=True)
class CatalogueOptions:
    read: ReadOptions = field(default_factory=ReadOptions)
    subfield: str = "0"  # MARC: where the id goes
    columns: Mapping[str, EntityType | None] = field(default_factory=dict)  # that hold names
    date_columns: Sequence[str] = ()
    separator: str = ""  # between the names of one cell
    skip_rows: int = 0  # of instructions, under the header


class AccessPoint(msgspec.Struct, frozen=True, omit_defaults=True):
    """A distinct heading: the name alone, and what its field says of it."""

    name: str
    types: tuple[EntityType, ...] = ()
    thesaurus: str = ""
    place: str = ""
    facts: tuple[tuple[str, str], ...] = ()  # a table row's other evidence: (property, value)


class Citation(msgspec.Struct, frozen=True, omit_defaults=True):
    """One use of a heading, with all that bears on its link."""

    point: AccessPoint
    year: int | None = None  # the last that the description covers
    links: tuple[str, ...] = ()  # what stands where our id would go
    other_links: tuple[str, ...] = ()  # ids elsewhere in the field, which may be anyone's
    repeatable: bool = False  # whether our id may be added beside another file's
    whole: str = ""  # with its title or subdivisions, if it has any
    key: str = ""  # an id written after the name, as DSpace does: ours or another system's
    use: str = ""  # `name` or `subject`, where the format tells them apart
    also_types: tuple[EntityType, ...] = ()  # that an existing link may lead to
    attribution: str = ""
    remark: str = ""  # the end of the name, which a rewording keeps
    fixed: str = ""  # why the name cannot be reworded in any way: the key of a phrase
    separator: str = ""  # the pattern between the names of its cell


class Cited(NamedTuple):
    citation: Citation
    resource: Resource


@dataclass(frozen=True)
class Link:
    """A citation's record. `value` is what to write: in place of `former`, if there is one."""

    id: str
    value: str
    former: str = ""
    authorized: Record | None = None  # given when the heading is to be rewritten


Decide = Callable[[Citation], Link | None]
RowEdit = tuple[int, dict[int, str]]  # a table row's number, and its new cells by position


class Repeats:
    """Finds the headings of one description that were distinct until they were linked."""

    def __init__(self) -> None:
        self._first: dict[Hashable, Hashable] = {}

    def is_new_repeat(self, before: Hashable, after: Hashable) -> bool:
        return self._first.setdefault(after, before) != before


class Catalogue(Protocol):
    def citations(self) -> Iterator[Cited]: ...

    def write(self, decide: Decide, stream: BinaryIO) -> None:
        """The file again, with the links that `decide` gives."""


@dataclass(frozen=True)
class Passage:
    """A stretch of a file that cites names. `rewrite` takes a link, or None, for each."""

    place: str
    text: str
    cited: list[Cited]
    rewrite: Callable[[Sequence[Link | None]], str]


@dataclass(frozen=True)
class SplicedCatalogue:
    """A catalogue whose passages, and the text between them, make up its file."""

    name: str
    encoding: ExactEncoding
    passages: Callable[[], Iterable[Passage | str]]
    unencodable: str = "strict"  # the codec's error handler

    def citations(self) -> Iterator[Cited]:
        for passage in self.passages():
            if isinstance(passage, Passage):
                yield from passage.cited

    def write(self, decide: Decide, stream: BinaryIO) -> None:
        stream.write(self.encoding.mark)
        for passage in self.passages():
            if isinstance(passage, str):
                stream.write(self._encoded(passage))
            else:
                stream.write(self._linked(passage, decide))

    def _linked(self, passage: Passage, decide: Decide) -> bytes:
        links = [decide(cited.citation) for cited in passage.cited]
        try:
            return self._encoded(passage.rewrite(links) if any(links) else passage.text)
        except DamagedError as error:
            raise InputError(
                _("once linked, {error}", error=in_words(error)), self.name, passage.place
            ) from None
        except UnicodeEncodeError as error:
            raise unwritable(error, self.encoding, self.name, passage.place) from None

    def _encoded(self, text: str) -> bytes:
        return text.encode(self.encoding.codec, self.unencodable)


def unwritable(
    error: UnicodeEncodeError, encoding: ExactEncoding, file: str, place: str
) -> InputError:
    letter = error.object[error.start]
    return InputError(
        _("{codec} has no {letter!r}; save the file as UTF-8", codec=encoding.codec, letter=letter),
        file,
        place,
    )


def last_year(dates: Iterable[str]) -> int | None:
    """None when no date is given, or when one is still open or has lost its century."""
    ends = [period.end or 0 for period in map(parse_dates, dates) if period]
    return max(ends) if ends and min(ends) >= 100 else None
