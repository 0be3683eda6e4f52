"""What coteja asks of a search engine: to hold keys, and to find entries by them.

Keys and weights are computed in Python, so every engine returns the same entries in the same
order, and no user's text reaches a query parser.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Protocol

import msgspec

from coteja.analyzers.entity import EntityType
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry
from coteja.indexing.search.filing_keys import Line
from coteja.indexing.search.vocabulary import Vocabulary


class Search(msgspec.Struct):
    """Find entries that hold one of `keys`, and one key of every group in `required`.

    They come by the sum of the weights of the `keys` that they hold, then in file order.
    (Tantivy keeps that order only within a segment, so nothing may depend on how ties fall.)
    Those whose sum is under `least`, or under `floor` times the best one's, are left out.
    The same entry may be handed to many callers, so none may change it.
    """

    keys: Mapping[str, int]
    limit: int
    required: Sequence[Sequence[str]] = ()
    floor: float = 0
    least: int = 0


class Document(msgspec.Struct, array_like=True, gc=False):
    """All that is indexed for one record."""

    number: int  # the record's position in the file
    keys: str  # short ASCII terms, with spaces between them
    entry: bytes  # as `pack_entry` writes it
    record: bytes  # JSON
    lines: tuple[Line, ...] = ()  # in the A to Z list: the heading, then its references


class IndexState(msgspec.Struct, frozen=True):
    """Whose index this is, and how much of that store's change log it holds."""

    store_id: str
    keys_version: str
    revision: int
    stamp: str


class IndexWriter(Protocol):
    def put(self, documents: Iterable[Document]) -> None:
        """Add documents, in place of any with the same numbers."""

    def remove(self, numbers: Iterable[int]) -> None: ...

    def commit(self, state: IndexState, vocabulary: Vocabulary | None) -> None:
        """Make the changes durable and searchable. With no vocabulary, the old one stays."""


class Engine(Protocol):
    """Every method raises `UnavailableError` rather than give an empty or partial answer."""

    def state(self) -> IndexState | None:
        """Look at the live index afresh; None if there is none, or it is damaged."""

    def vocabulary(self) -> Vocabulary:
        """The live index's word counts. Cheap: it is asked for with every batch."""

    def search(self, searches: Sequence[Search]) -> list[list[Entry]]: ...

    def shelves(self) -> dict[str, int]:
        """How many lines of the A to Z list each shelf has."""

    def lines(
        self, shelves: Sequence[str], after: str, limit: int, *, backwards: bool = False
    ) -> list[Line]:
        """Those that follow a key, or that precede it, the nearest first."""

    def building(self, store_id: str) -> AbstractContextManager[IndexWriter]:
        """Start an empty index beside the live one: committing switches, failing discards it."""

    def updating(self) -> AbstractContextManager[IndexWriter]:
        """Change the live index."""

    def close(self) -> None: ...


class RecordSource(Protocol):
    """Where whole records are read from: the store, or the cluster for a stateless reader."""

    def get_many(self, ids: Iterable[str]) -> dict[str, Record]: ...

    def referrers(self, record_id: str) -> list[Record]:
        """The records that have a relation to this id, in file order."""

    def counts(self) -> dict[EntityType, int]:
        """How many live records there are of each type."""
