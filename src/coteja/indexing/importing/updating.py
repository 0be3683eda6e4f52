"""Combine a record's new copy from its source with what was changed here since the last one."""

from typing import Any

import msgspec

from coteja.analyzers.text.folding import repair
from coteja.indexing.formats.partial import EXTRA
from coteja.indexing.record import Control, Identifier, Record, Term, encode
from coteja.indexing.store.queries import Stored


def last_copy(stored: Stored) -> Record:
    """The record as its source last gave it."""
    return stored.imported or stored.record


def completed(incoming: Record, fields: frozenset[str] | None, base: Record) -> Record:
    """The source's new copy, with what `base` knows and its format could not say."""
    record = incoming if fields is None else _overlaid(incoming, fields, base)
    if record.relations:
        known = {(relation.name, relation.type): relation.id for relation in base.relations}
        for relation in record.relations:
            relation.id = relation.id or known.get((relation.name, relation.type), "")
    return record


def merged(base: Record, ours: Record, theirs: Record) -> tuple[Record, list[str]]:
    """Both sides' changes to `base`, and the fields where ours had to prevail over theirs."""
    conflicts: list[str] = []
    record: Record = _merged(base, ours, theirs, "", conflicts)
    record.variants = [name for name in record.variants if name != record.name]
    return record, conflicts


def unemptied(incoming: Record, base: Record) -> Record:
    """Another source's record with all that it leaves blank or does not list."""
    values: dict[str, Any] = {}
    for name, there in msgspec.structs.asdict(incoming).items():
        here = getattr(base, name)
        if name == "original" or isinstance(here, bool):
            continue
        if isinstance(here, list) and there is not None:
            known = set(map(encode, here))
            values[name] = here + [item for item in there if encode(item) not in known]
        elif name == "control" and here and there:
            pairs = zip(*map(msgspec.structs.astuple, (here, there)), strict=True)
            values[name] = Control(*(new or old for old, new in pairs))
        else:
            values[name] = here | there if isinstance(here, dict) else there or here
    record = msgspec.structs.replace(incoming, **values)
    record.variants = [name for name in record.variants if name != record.name]
    return record


def with_former_heading(record: Record, before: Record) -> Record:
    """Unless the heading is only being read better out of the same MARC."""
    if before.name in (record.name, *record.variants) or _is_reread(record, before):
        return record
    return msgspec.structs.replace(record, variants=[*record.variants, before.name])


def _is_reread(record: Record, before: Record) -> bool:
    if not (record.original and before.original) or record.original == before.original:
        return False
    return record.original.data.startswith(before.original.data.removesuffix("}"))


def changed_fields(old: Record, new: Record) -> tuple[str, ...]:
    return tuple(name for name in old.__struct_fields__ if getattr(old, name) != getattr(new, name))


def _overlaid(row: Record, fields: frozenset[str], base: Record) -> Record:
    values = {name: getattr(row, name) for name in fields if not name.startswith(EXTRA)}
    record = msgspec.structs.replace(base, **values)
    if record == base and not (row.extra or base.extra):
        return base
    # A cell holds only the text of a term: while that stays, so do its role, dates and note.
    for name in fields & {"occupations", "places", "legal_status", "mandates", "identifiers"}:
        detailed = {_text(item): item for item in reversed(getattr(base, name))}
        if list(map(_text, values[name])) == list(map(_text, getattr(base, name))):
            setattr(record, name, getattr(base, name))
        else:
            setattr(record, name, [detailed.get(_text(item), item) for item in values[name]])
    if (record.name, record.variants) == _tidied_names(base):
        record.name, record.variants = base.name, base.variants
    names = {record.name, *record.variants}
    record.forms = [form for form in record.forms if form.text in names]
    record.extra = {key: text for key, text in base.extra.items() if EXTRA + key not in fields}
    record.extra |= row.extra
    return record


def _tidied_names(record: Record) -> tuple[str, list[str]]:
    """The names as they come back from a table that nobody edited."""
    name, *variants = dict.fromkeys(map(repair, (record.name, *record.variants)))
    return name, variants


def _text(item: Term | Identifier) -> str:
    return item.text if isinstance(item, Term) else item.value


def _merged(base: Any, ours: Any, theirs: Any, field: str, conflicts: list[str]) -> Any:
    if ours == base:
        return theirs
    if theirs in (base, ours):
        return ours
    if isinstance(ours, list):
        return _merged_lists(base or [], ours, theirs or [])
    if isinstance(ours, dict):
        values = {
            key: _merged(base.get(key), ours.get(key), theirs.get(key), key, conflicts)
            for key in ours | theirs
        }
        return {key: value for key, value in values.items() if value is not None}
    if isinstance(ours, Record | Control):
        was, here, there = (msgspec.structs.asdict(x or Control()) for x in (base, ours, theirs))
        return type(ours)(**_merged(was, here, there, field, conflicts))
    conflicts.append(field)
    return ours


def _merged_lists(base: list[Any], ours: list[Any], theirs: list[Any]) -> list[Any]:
    """Theirs, less what we took out, plus what we put in."""
    was, kept = set(map(encode, base)), set(map(encode, ours))
    items = {key: item for item in theirs if (key := encode(item)) in kept or key not in was}
    return list((items | {key: item for item in ours if (key := encode(item)) not in was}).values())
