"""Find, compare and blank the texts of a record, in whatever field they stand."""

from collections.abc import Iterator, Set
from typing import Any

import msgspec

from coteja.indexing.record import Record

PARAGRAPH = "\n\n"
# A record is nothing without the first three; the others hold no text of their own.
_ALWAYS_SHOWN = ("id", "type", "name", "replaced_by", "original", "private")
_NAMING = ("text", "value", "name", "id", "title")  # an item goes when one of these does
_CODES = ("kind", "type", "category", "action")


def texts_by_field(record: Record) -> dict[str, list[str]]:
    return {field: list(_texts(value)) for field, value in _fields(record).items()}


def texts_lost(whole: Record, rest: Record) -> set[str]:
    """The texts that must be blanked in `whole` to leave no more than `rest`."""
    return set(_lost(_fields(whole), _fields(rest)))


def without_texts(record: Record, hidden: Set[str]) -> Record:
    """A copy with no `original`, no marks, and none of these texts."""
    fields = msgspec.to_builtins(msgspec.structs.replace(record, original=None, private=[]))
    for field in fields.keys() - _ALWAYS_SHOWN:
        fields[field] = _blanked(fields[field], hidden)
    extra = {column: _blanked(text, hidden) for column, text in record.extra.items()}
    fields["extra"] = {column: text for column, text in extra.items() if text}
    return msgspec.convert(fields, Record)


def _fields(record: Record) -> dict[str, Any]:
    fields = msgspec.to_builtins(record)
    fields |= {f"control.{key}": value for key, value in fields.pop("control", {}).items()}
    fields["extra"] = list(record.extra.values())  # a column may have any name
    return {field: value for field, value in fields.items() if field not in _ALWAYS_SHOWN}


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield from filter(None, value.split(PARAGRAPH))
    elif isinstance(value, dict):
        yield from _texts([part for key, part in value.items() if key not in _CODES])
    elif isinstance(value, list):
        for item in value:
            yield from _texts(item)


def _lost(whole: Any, rest: Any) -> Iterator[str]:
    if isinstance(whole, dict):
        for key in whole.keys() - _CODES:
            yield from _lost(whole[key], (rest or {}).get(key))
    elif isinstance(whole, list) and whole and isinstance(whole[0], dict):
        twins = {_names(item): item for item in rest or ()}
        for item in (item for item in whole if item not in (rest or ())):
            names = _names(item)
            gone = names and names not in twins
            yield from _texts(list(names)) if gone else _lost(item, twins.get(names))
    else:
        yield from set(_texts(whole)) - set(_texts(rest))


def _names(item: dict[str, Any]) -> tuple[str, ...]:
    return tuple(item[key] for key in _NAMING if item.get(key))


def _blanked(value: Any, hidden: Set[str]) -> Any:
    if isinstance(value, str):
        shown = [] if value in hidden else value.split(PARAGRAPH)
        return PARAGRAPH.join(part for part in shown if part not in hidden)
    if isinstance(value, list):
        return [_blanked(item, hidden) for item in value if not _is_hidden(item, hidden)]
    if isinstance(value, dict):
        return {
            key: part if key in _CODES else _blanked(part, hidden) for key, part in value.items()
        }
    return value


def _is_hidden(item: Any, hidden: Set[str]) -> bool:
    names = _names(item) if isinstance(item, dict) else (item,)
    return any(name and not _blanked(name, hidden) for name in names)
