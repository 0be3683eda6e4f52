"""A MARC record whatever its serialisation, and the stretch of file that it was read from."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from coteja.language import _

LEADER_LENGTH = 24


class DamagedError(ValueError):
    """One record cannot be read or written; the message says why."""


class Subfield(NamedTuple):
    code: str
    value: str


class Field(NamedTuple):
    """A data field or, when it has `data`, a control field."""

    tag: str
    indicators: str = "  "
    subfields: tuple[Subfield, ...] = ()
    data: str | None = None

    def values(self, codes: str) -> list[str]:
        return [text for code, value in self.subfields if code in codes and (text := value.strip())]

    def first(self, codes: str) -> str:
        return next(iter(self.values(codes)), "")

    def unlinked(self) -> "Field":
        """An 880 under the tag of the field that it gives in another script."""
        tag = self.first("6")[:3] if self.tag == "880" else ""
        return self._replace(tag=tag) if len(tag) == len(self.tag) else self


def data_field(tag: str, indicators: str, *subfields: tuple[str, str]) -> Field:
    """A field of those subfields that have a value."""
    return Field(tag, indicators, tuple(Subfield(*pair) for pair in subfields if pair[1]))


@dataclass
class Marc:
    leader: str
    fields: list[Field]
    reading: int = 1  # which edition of `mapping` made a stored record out of it

    def __post_init__(self) -> None:
        if not self.leader.strip():
            raise DamagedError(_("the record has no leader"))
        self.leader = self.leader.ljust(LEADER_LENGTH)[:LEADER_LENGTH]

    @property
    def is_authority(self) -> bool:
        return self.leader[6] == "z"

    @property
    def is_unimarc(self) -> bool:
        """There 100 holds coded data, which would pass for a person's name."""
        coded = any(field.first("a")[:8].isdigit() for field in self.tagged("100"))
        return coded and not self.tagged("008", "245")

    def control(self, tag: str) -> str:
        return next((field.data or "" for field in self.fields if field.tag == tag), "")

    def tagged(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]


Edits = Mapping[int, Field | None]  # the position of a field -> what it becomes; None removes it


@dataclass(frozen=True)
class Entry:
    """A record as its file has it. `rewrite` gives `text` again with some fields changed."""

    place: str
    text: str
    marc: Marc
    rewrite: Callable[[Edits], str]


@dataclass(frozen=True)
class Damaged:
    place: str
    text: str
    cause: str


# In order, the texts of a file's pieces make up the file; a bare string lies between records.
Piece = Entry | Damaged | str


def respell(
    old: Field, written: Iterable[str], new: Field, spell: Callable[[Subfield], str]
) -> list[str]:
    """The subfields of `new`, each one that `old` had exactly as it was `written`."""
    known = dict(zip(old.subfields, written, strict=True))
    return [known.get(subfield) or spell(subfield) for subfield in new.subfields]
