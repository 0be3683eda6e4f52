"""Work out the one record that two would make, without storing anything."""

from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.atom.columns import ACCESS_POINTS
from coteja.indexing.formats.marc.attributes import attributes_of, set_attributes
from coteja.indexing.formats.tables.cells import join_values, split_values
from coteja.indexing.privacy.views import inherit_marks
from coteja.indexing.record import Control, NameForm, Record, Term, encode
from coteja.language import Language, _, say
from coteja.reconcile.merging.repointing import joined_relations

T = TypeVar("T")

_LISTS = ("identifiers", "places", "legal_status", "occupations", "mandates", "resources")
_PROSE = ("history", "structure", "context")
_OF_THE_ROW = ("legacyId", "culture")  # AtoM's columns about a record, not about its entity
_FIELD_NAMES = {
    "type": _("type"),
    "birth": _("birth"),
    "death": _("death"),
    "dates": _("dates"),
    "place": _("place"),
}


class Conflict(NamedTuple):
    """A field that has room for one value, and in which the records disagree."""

    field: str  # or the name of a column in `extra`
    kept: str
    other: str
    other_id: str

    def label(self, language: Language) -> str:
        return say(_FIELD_NAMES.get(self.field, self.field), language)

    def note(self, language: Language) -> str:
        field = self.label(language)
        return _(
            "The merged record {id} had another value for {field}: {value}",
            id=self.other_id,
            field=field,
            value=self.other,
        ).say(language)


def combine(kept: Record, dropped: Record, language: Language) -> tuple[Record, list[Conflict]]:
    """`kept` with all that `dropped` adds. The values that find no room become its notes."""
    record, dropped = kept.copy(), dropped.copy()
    _add_names(record, dropped)
    for field in _LISTS:
        setattr(record, field, _union(getattr(record, field), getattr(dropped, field)))
    for field in _PROSE:
        setattr(record, field, _both_texts(getattr(record, field), getattr(dropped, field)))
    set_attributes(record, _union(attributes_of(record), attributes_of(dropped)))
    record.relations = joined_relations(record, dropped)
    conflicts = _settle_values(record, dropped)
    if dropped.place and fold(dropped.place) not in map(fold, record.place_names()):
        record.places.append(Term(dropped.place))
    ours, theirs = record.control or Control(), dropped.control or Control()
    notes = [*theirs.notes, *(conflict.note(language) for conflict in conflicts)]
    record.control = replace(
        ours, sources=_union(ours.sources, theirs.sources), notes=_union(ours.notes, notes)
    )
    inherit_marks(record, dropped)
    return record, conflicts


def _add_names(record: Record, dropped: Record) -> None:
    headings = [form for form in dropped.forms if form.text == dropped.name]
    for form in [*(headings or [NameForm(dropped.name)]), *dropped.variant_forms()]:
        if form.text != record.name:
            demoted = form.text == dropped.name and form.kind == "authorized"
            record.add_name(replace(form, kind="other") if demoted else form)


def _union(ours: list[T], theirs: list[T]) -> list[T]:
    known = set(map(encode, ours))
    return ours + list({key: x for x in theirs if (key := encode(x)) not in known}.values())


def _both_texts(ours: str, theirs: str) -> str:
    if theirs in ours:
        return ours
    return theirs if ours in theirs else f"{ours}\n\n{theirs}"


def _settle_values(record: Record, dropped: Record) -> list[Conflict]:
    """Fill the gaps, and list the disagreements."""
    conflicts = []

    def settled(field: str, ours: str, theirs: str) -> str:
        is_date = field in ("birth", "death")
        if not ours or (is_date and theirs.startswith(f"{ours}-")):  # the day, for the year
            return theirs
        same = f"{ours}-".startswith(f"{theirs}-") if is_date else _alike(ours, theirs)
        if theirs and not same:
            conflicts.append(Conflict(field, ours, theirs, dropped.id))
        return ours

    for field in ("type", "birth", "death", "dates", "place"):
        setattr(record, field, settled(field, getattr(record, field), getattr(dropped, field)))
    for column, value in dropped.extra.items():
        if column in ACCESS_POINTS:
            lists = (split_values(one.extra.get(column, "")) for one in (record, dropped))
            record.extra[column] = join_values(_union(*lists))
        elif column not in _OF_THE_ROW:
            record.extra[column] = settled(column, record.extra.get(column, ""), value)
    return conflicts


def _alike(one: str, other: str) -> bool:
    # Not `fold`, which drops the signs that tell `1616-` from `-1616`.
    return one.casefold().split() == other.casefold().split()
