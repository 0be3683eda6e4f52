"""Plan a hand-back to Koha, which replaces a whole record found by its number."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from msgspec.structs import replace

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.marc import building, marcxml
from coteja.indexing.formats.marc.export import to_marc
from coteja.indexing.formats.marc.model import Field, Marc, Subfield, data_field
from coteja.indexing.hand_back.plan import Plan, Step
from coteja.indexing.record import Record
from coteja.indexing.systems.copies import OUR_SCHEME, echo, number_there, system_of
from coteja.indexing.systems.holdings import Holdings, Pair
from coteja.language import Language

_KOHAS_OWN = {"001", "003", "005"}
_STAMP = "%Y%m%d%H%M%S"


def fill(plan: Plan, pairs: Iterable[Pair], language: Language) -> None:
    new: list[Record] = []
    updates: list[Marc] = []
    headings: Counter[tuple[str, str]] = Counter()
    for pair in pairs:
        ours, theirs = pair
        if not ours.live:
            plan.retire(pair)
        elif not theirs:
            new.append(ours)
        elif ours != theirs and (marc := _update(ours, theirs, plan.holdings)):
            updates.append(marc)
            plan.summary.renamed += ours.name != theirs.name
            plan.summary.updated += ours.name == theirs.name
        if theirs and ours.live:
            headings[_heading(ours)] += 1
    plan.summary.new = len(new)
    for record in new:
        if headings[_heading(record)]:  # Koha may have it already, from another load
            plan.by_hand("create", Step("record", record))
    fresh = [_new(record, plan.holdings) for record in new if not headings[_heading(record)]]
    for name, records in {"updates.xml": updates, "new.xml": fresh}.items():
        if records:
            plan.files[name] = partial(marcxml.write_collection, records)


def _heading(record: Record) -> tuple[str, str]:
    return record.type, fold(record.name)


def _update(ours: Record, theirs: Record, holdings: Holdings) -> Marc | None:
    """Koha's own copy with our changes, if there are any that MARC can say."""
    if system_of(ours) != "koha":
        ours = replace(ours, original=theirs.original)
    if ours.original == theirs.original and _said(echo(ours, "koha")) == _said(theirs):
        return None
    before, marc = to_marc(replace(theirs, id=number_there(theirs))), to_marc(ours)
    fields = [
        field if field in before.fields else _linked(field, holdings)
        for field in marc.fields
        if field.tag not in _KOHAS_OWN
    ]
    if set(fields) == {field for field in before.fields if field.tag not in _KOHAS_OWN}:
        return None
    stamp = Field("005", data=_newer(before.control("005"), marc.control("005")))
    number = Field("001", data=number_there(theirs))
    return Marc(marc.leader, [number, *before.tagged("003"), stamp, *fields])


def _said(record: Record) -> set[Field]:
    """What a record states, whatever ids it and its relations go by."""
    relations = [replace(relation, id="") for relation in record.relations]
    fields = building.fields(replace(record, relations=relations))
    return {field for field in fields if field.tag not in _KOHAS_OWN}


def _new(record: Record, holdings: Holdings) -> Marc:
    """With no 001, which some releases of Koha would take for the record to overwrite."""
    marc = to_marc(record)
    kept = [field for field in marc.fields if field.tag not in {*_KOHAS_OWN, "942"}]
    ours = data_field("035", "  ", ("a", f"({OUR_SCHEME}){record.id}"))
    fields = dict.fromkeys([*(_linked(field, holdings, foreign=True) for field in kept), ours])
    return Marc(marc.leader, sorted(fields, key=lambda field: field.tag))


def _linked(field: Field, holdings: Holdings, *, foreign: bool = False) -> Field:
    """A see-also names its target by Koha's number in `$9`, and never by an id of ours."""
    if not field.tag.startswith("5"):
        return field
    targets = holdings.store.get_many(field.values("0"))
    numbers = [number for key in targets if (number := holdings.number(key))]
    subfields = [
        part
        for part in field.subfields
        if not (part.code == "0" and part.value in targets and "://" not in part.value)
        and not (part.code == "9" and (foreign or numbers))
    ]
    return field._replace(subfields=(*subfields, *(Subfield("9", n) for n in numbers[:1])))


def _newer(theirs: str, edited: str) -> str:
    """The importer silently skips a record unless its 005 is later, and clocks have zones."""
    with suppress(ValueError, OverflowError):
        later = datetime.strptime(theirs[:14], _STAMP) + timedelta(seconds=1)
        return max(edited, f"{later:{_STAMP}}.0")
    return f"{datetime.now():{_STAMP}}.0"
