"""Which of our records one system holds, as far as its exports have told us."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from coteja.indexing.record import Record
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.systems.copies import System, is_stamped, number_there, our_ids, system_of


class Pair(NamedTuple):
    ours: Record
    theirs: Record | None  # as the system last exported it; None if it has no such record


class _Origin(NamedTuple):
    """What tells one exporter of the system's format from another."""

    is_stamped: bool
    prefix: str = ""  # given at the import
    agency: str = ""


class Holdings:
    def __init__(self, store: RecordQueries, system: System) -> None:
        self.store, self.system = store, system

    def pairs(self) -> Iterator[Pair]:
        """Every record, in file order."""
        return (Pair(ours, self._held(copy)) for ours, copy in self._copies())

    def copy(self, record_id: str) -> Record | None:
        stored = self.store.stored(record_id)
        return self._held(stored.imported or stored.record) if stored and stored.source else None

    def number(self, record_id: str) -> str:
        copy = self.copy(record_id)
        return number_there(copy) if copy else ""

    @property
    def is_known(self) -> bool:
        """Whether any of the system's exports has been imported."""
        return self._origin is not None

    @property
    def is_certain(self) -> bool:
        """False where files in the system's format were only taken for its exports."""
        return bool(self._origin and self._origin.is_stamped)

    @cached_property
    def _origin(self) -> _Origin | None:
        """Another library's numbers would lead to strangers, so only one origin counts."""
        found = Counter(self._origin_of(copy) for _, copy in self._copies() if copy)
        origins = (origin for origin in found if origin)
        return max(origins, key=lambda o: (o.is_stamped, not o.prefix, found[o]), default=None)

    def _held(self, copy: Record | None) -> Record | None:
        origin = self._origin_of(copy) if copy else None
        if copy is None or origin is None:
            return None
        has_returned = self.system == "koha" and copy.id in our_ids(copy)
        return copy if has_returned or origin == self._origin else None

    def _origin_of(self, copy: Record) -> _Origin | None:
        if system_of(copy) != self.system:
            return None
        stamped = is_stamped(copy)
        if self.system != "koha":
            return _Origin(stamped)
        number = number_there(copy)
        is_prefixed = copy.id.endswith(number) and copy.id not in our_ids(copy)
        agency = copy.control.institution_code if copy.control and not stamped else ""
        return _Origin(stamped, copy.id.removesuffix(number) if is_prefixed else "", agency)

    def _copies(self) -> Iterator[tuple[Record, Record | None]]:
        sql = "SELECT body, source, imported FROM records WHERE body IS NOT NULL ORDER BY number"
        for body, source, imported in self.store.rows(sql):
            ours = self.store.decode(body)
            yield ours, (self.store.decode(imported) if imported else ours) if source else None
