"""Work out the record that some new values would give, without storing anything."""

from collections.abc import Mapping
from typing import Any

import msgspec

from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.formats.written_dates import existence
from coteja.indexing.record import Control, Record
from coteja.reconcile.editing.faults import FieldError
from coteja.reconcile.editing.values import one_date, require_order, tidy

Fields = Mapping[str, Any]  # a record's fields as JSON has them; None empties one

_BLANK = {"id": "", "type": "person", "name": ""}


def new_draft(fields: Fields) -> Record:
    """Its id is empty unless one was given."""
    for field in ("type", "name"):
        if not fields.get(field):
            raise FieldError(field, "required")
    record = revised(_record(_BLANK), {**fields, "id": ""})
    record.id = tidy("id", _record(_BLANK | _given({"id": fields.get("id")})).id)
    if record.id in (".", ".."):  # no URL can end so
        raise FieldError("id", "bad_id")
    _require_name(record)
    return record


def revised(old: Record, fields: Fields) -> Record:
    """Only what differs is tidied and checked, so an edit leaves imported oddities alone."""
    before = msgspec.to_builtins(old)
    proposed = _record(_given({**before, **fields}))
    _keep_what_is_ours(old, proposed)
    after = msgspec.to_builtins(proposed)
    changed = set(changed_fields(old, proposed))
    new = _record({field: tidy(field, after[field], before.get(field)) for field in after})
    if changed & {"name", "variants"}:
        _settle_names(old, new)
    if changed & {"birth", "death", "dates"}:
        _settle_dates(new, changed)
    return new


def changed_fields(old: Record, new: Record) -> list[str]:
    """The fields that differ, leaving aside the record's own history."""
    old, new = _without_events(old), _without_events(new)
    return [name for name in Record.__struct_fields__ if getattr(old, name) != getattr(new, name)]


def _without_events(record: Record) -> Record:
    control = msgspec.structs.replace(record.control or Control(), events=[])
    return msgspec.structs.replace(record, control=control, original=None)


def _given(fields: Fields) -> dict[str, Any]:
    """Years and ids often arrive as numbers."""
    return {
        name: str(value) if name in ("id", "birth", "death") and type(value) is int else value
        for name, value in fields.items()
        if value is not None
    }


def _record(fields: Fields) -> Record:
    try:
        return msgspec.convert(fields, Record)
    except msgspec.ValidationError as error:
        raise InputError(str(error).replace("`$.", "`")) from error


def _keep_what_is_ours(old: Record, new: Record) -> None:
    for field in ("id", "replaced_by"):
        if getattr(new, field) != getattr(old, field):
            raise FieldError(field, "fixed")
    new.original = old.original
    if events := old.control.events if old.control else []:
        new.control = new.control or Control()
    if new.control:
        new.control.events = events


def _require_name(record: Record) -> None:
    if not fold(record.name):
        raise FieldError("name", "no_letters" if record.name else "required")


def _settle_names(old: Record, new: Record) -> None:
    _require_name(new)
    new.variants = [name for name in dict.fromkeys(new.variants) if name != new.name]
    for form in new.forms:
        if form.text == old.name != new.name and form.kind == "authorized":
            form.text = new.name
    dropped = {old.name, *old.variants} - {new.name, *new.variants}
    new.forms = [form for form in new.forms if form.text not in dropped]


def _settle_dates(new: Record, changed: set[str]) -> None:
    written = f"{new.birth} - {new.death}".strip()
    for field in changed & {"birth", "death"}:
        date, exact = one_date(field, getattr(new, field))
        setattr(new, field, date)
        if not exact:  # the doubt in `ca. 1509` stays in the dates as written
            new.dates = new.dates or written
    if "dates" in changed and not (new.birth or new.death):
        stated = existence(new.dates)
        new.birth, new.death = stated.start, stated.end
    require_order("death", new.birth, new.death)
