"""Make a record of JSON that is not quite ours: other field names, nulls, text for a structure."""

import tomllib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
from msgspec import inspect

from coteja.errors import InputError
from coteja.indexing.formats.atom.relations import category_of
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.tables.vocabulary import entity_type, unknown_type
from coteja.indexing.formats.written_dates import iso_year, life_ends
from coteja.indexing.record import Control, Dates, Event, Identifier, NameForm, Record
from coteja.language import _

NAMES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
EVENTS = {"created": "created", "revised": "revised", "compilers": "compiled"}
CONTROL_KEYS = {*Control.__struct_fields__, *NAMES["Control"], *EVENTS}

Json = dict[str, Any]
_shape: Callable[[type], inspect.Type] = cache(inspect.type_info)


def record_of(given: Json, types: TypeGuesser) -> tuple[Record, list[str]]:
    """The record, and the keys that have no field and so were kept under `extra`."""
    fitter = _Fitter()
    given = _renamed(given, "Record")
    forms = [
        msgspec.structs.replace(fitter.convert(form, NameForm, key), kind=kind)
        for key, kind in NAMES["forms"].items()
        for form in _listed(given.pop(key, []))
    ]
    numbers = _listed(given.pop("corporate_identifiers", []))
    name = given.get("name") or next((f.text for f in forms if f.kind == "authorized"), None)
    if not isinstance(name, str):
        raise InputError(_("not an authority record: it has no `name`"))
    stated = str(given.get("type", ""))
    if not (kind := types.settle(stated, name)):
        raise InputError(unknown_type(stated))
    if isinstance(given.get("dates"), dict):
        dates = fitter.convert(given["dates"], Dates, "dates")
        given = {"birth": dates.start, "death": dates.end} | given | {"dates": dates.text}
    control, events = _control(given)
    record = fitter.convert({"id": ""} | given | control | {"name": name, "type": kind}, Record, "")
    if record.control:
        record.control.events += events
    record.identifiers += [Identifier(str(number), official=True) for number in numbers]
    for form in forms:
        if form != NameForm(name, "authorized"):
            record.add_name(form)
    record.extra |= fitter.left
    return record, list(fitter.left)


def _control(given: Json) -> tuple[Json, list[Event]]:
    """Gather the control area, which some files spread over the record."""
    area = given.get("control", {})
    if not isinstance(area, dict):
        return {}, []
    area = {key: given.pop(key) for key in list(given) if key in CONTROL_KEYS} | area
    events = [
        Event(action, author=str(value)) if key == "compilers" else Event(action, str(value))
        for key, action in EVENTS.items()
        for value in _listed(area.pop(key, None) or [])
    ]
    return ({"control": area} if area or events else {}), events


class _Fitter:
    """Bends JSON to the shape of a part of the record, setting aside what has no field there."""

    def __init__(self) -> None:
        self.left: dict[str, str] = {}

    def convert(self, value: object, part: type[Any], path: str) -> Any:
        return msgspec.convert(self._fit(value, _shape(part), path), part)

    def _fit(self, value: Any, shape: inspect.Type, path: str) -> object:
        match shape:
            case inspect.UnionType(types=options):
                return self._fit(value, options[0], path)
            case inspect.ListType(item_type=item):
                items = enumerate(_listed(value), 1)
                return [self._fit(each, item, f"{path}.{number}") for number, each in items]
            case inspect.StructType() if isinstance(value, str):
                return {shape.fields[0].name: value}
            case inspect.StructType() if isinstance(value, dict):
                return self._fit_part(_renamed(value, shape.cls.__name__), shape, path)
            case inspect.StrType() if type(value) is int:
                is_date = path.endswith(("birth", "death", "start", "end"))
                return iso_year(value) if is_date else str(value)
            case inspect.LiteralType(values=allowed) if isinstance(value, str):
                words = (value, entity_type(value), category_of(value) or value)
                return next((word for word in words if word in allowed), value)
        return value

    def _fit_part(self, given: Json, shape: inspect.StructType, path: str) -> Json:
        fields = {field.name: field.type for field in shape.fields}
        fitted: Json = {}
        for key, value in given.items():
            inner = f"{path}.{key}".lstrip(".")
            if key in fields:
                fitted[key] = self._fit(value, fields[key], inner)
            elif value is not False:
                text = value if isinstance(value, str) else msgspec.json.encode(value).decode()
                self.left[inner] = text
        if shape.cls is Dates:
            _sharpen(fitted, str(given.get("iso") or given.get("text", "")))
        return fitted


def _sharpen(dates: Json, text: str) -> None:
    """Where the ends are bare years, take the months and days from the dates as written."""
    for key, exact in zip(("start", "end"), life_ends(text), strict=True):
        with suppress(KeyError, TypeError):
            dates[key] = exact if exact.startswith(dates[key]) else dates[key]


def _renamed(given: Json, part: str) -> Json:
    names = {theirs: ours for theirs, ours in NAMES.get(part, {}).items() if ours not in given}
    return {names.get(key, key): value for key, value in given.items() if value not in (None, [])}


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
