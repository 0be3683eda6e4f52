"""What a table gives that is less than a whole record."""

from coteja.indexing.formats.base import Read
from coteja.indexing.record import NameForm, Part, Record, Relation

EXTRA = "extra."


class PartialRead(Read, frozen=True):
    """A row. On a re-import it replaces only the fields that its table has columns for."""

    fields: frozenset[str]  # `Record`'s names; a key of `extra` is "extra.<key>"


class Addendum(Part):
    """A name or a relation, from a file of its own, for the record with this heading."""

    place: str
    heading: str
    form: NameForm | None = None
    relation: Relation | None = None
    converse: Relation | None = None  # for the other end, if that is a record too
    withdrawal: Record | None = None  # a deletion that gives only an id, in place of a heading
