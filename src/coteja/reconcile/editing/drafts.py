"""Work out the record that some new values would give, without storing anything."""

from collections.abc import Mapping
from typing import Any

import msgspec

from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.corrections import corrections
from coteja.indexing.formats.marc.attributes import ROLES, attributes_of, set_attributes
from coteja.indexing.formats.written_dates import existence
from coteja.indexing.record import Control, Record, Term
from coteja.language import _
from coteja.reconcile.editing.faults import FieldError
from coteja.reconcile.editing.values import one_date, require_order, tidy

Fields = Mapping[str, Any]  # a record's fields as JSON has them; None empties one

_BLANK = {"id": "", "type": "person", "name": ""}


def new_draft(fields: Fields) -> Record:
    """Its id is empty unless one was given."""
    for field in ("type", "name"):
        if not fields.get(field):
            raise FieldError(field, _("is required"))
    record = revised(_record(_BLANK), {**fields, "id": ""})
    record.id = tidy("id", _record(_BLANK | _given({"id": fields.get("id")})).id)
    if record.id in (".", ".."):  # no URL can end so
        raise FieldError("id", _("cannot be `.` or `..`"))
    _require_name(record)
    return record


def revised(old: Record, fields: Fields) -> Record:
    """Only what differs is tidied and checked, so an edit leaves imported oddities alone."""
    before = msgspec.to_builtins(old)
    if fields.get("attributes"):  # those still in the source are no less there before
        before["attributes"] = msgspec.to_builtins(attributes_of(old))
    proposed = _record(_given({**before, **fields}))
    _keep_what_is_ours(old, proposed)
    after = msgspec.to_builtins(proposed)
    changed = set(changed_fields(old, proposed))
    new = _record({field: tidy(field, after[field], before.get(field)) for field in after})
    if "attributes" in changed and new.attributes is not None:
        _settle_attributes(new, new.attributes)
    if changed & {"name", "variants", "forms"}:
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
            raise FieldError(field, _("cannot be changed here"))
    new.original = old.original
    if events := old.control.events if old.control else []:
        new.control = new.control or Control()
    if new.control:
        new.control.events = events


def _require_name(record: Record) -> None:
    if not fold(record.name):
        raise FieldError(
            "name", (_("needs a letter or a digit") if record.name else _("is required"))
        )


def _settle_names(old: Record, new: Record) -> None:
    _require_name(new)
    if old.variants == new.variants:  # a name may be corrected in its details alone
        reworded = corrections(*([form.text for form in one.forms] for one in (old, new)))
        new.variants = [reworded.get(name, name) for name in new.variants]
    if (old.name, old.variants) != (new.name, new.variants):
        new.variants = [name for name in dict.fromkeys(new.variants) if name != new.name]
    _move_details(old, new)
    dropped = {old.name, *old.variants} - {new.name, *new.variants}
    new.forms = [form for form in new.forms if form.text not in dropped]


def _move_details(old: Record, new: Record) -> None:
    """A corrected name keeps its kind, language and dates."""
    headings = (old.name, new.name)
    variants = ([name for name in one.variants if name not in headings] for one in (old, new))
    corrected = corrections(*variants) | {old.name: new.name}
    detailed = {form.text for form in new.forms}
    for form in new.forms:
        text = corrected.get(form.text, form.text)
        stays = form.text == old.name and old.name in new.variants
        if text not in detailed and (form.kind == "authorized" or not stays):
            form.text = text
        elif stays and form.kind == "authorized":
            form.kind = "other"


def _settle_attributes(new: Record, terms: list[Term]) -> None:
    if any(term.role not in ROLES for term in terms):
        raise FieldError(
            "attributes",
            _("each needs one of these as its `role`: {roles}", roles=", ".join(ROLES)),
        )
    set_attributes(new, terms)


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
