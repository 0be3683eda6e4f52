"""JSON Lines: one whole record on each line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import BinaryIO

import msgspec

from coteja.errors import InputError, in_words
from coteja.indexing.formats.base import MAX_NESTING, Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.loose_json import record_of
from coteja.indexing.formats.tables.date_cells import DateCells
from coteja.indexing.formats.text import bounded_lines, open_text
from coteja.indexing.record import Record, as_json, decode, encode
from coteja.language import _, join

ISO_DATE = re.compile(r"-?\d{4}(-\d\d){0,2}")
DATE_FIELD = re.compile(r'"(?:birth|death)": *"([^"]*)"')
TOO_DEEP = _("values are nested more than {max_nesting} deep", max_nesting=MAX_NESTING)


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected]:
    types = TypeGuesser(source.name, options)
    unknown: dict[str, str] = {}
    dates = DateCells(
        lambda: _every_date(source, options),
        lambda said: options.tell(join(": ", (source.name, said))),
    )
    with open_text(source, options) as text:
        for number, line in enumerate(bounded_lines(text, source.name), 1):
            if line := line.strip():
                try:
                    yield Read(
                        _("line {number}", number=number),
                        _dated(_record(line, types, unknown), dates),
                    )
                except (msgspec.DecodeError, InputError) as error:
                    yield Rejected(
                        _("line {number}", number=number),
                        _cause(error),
                        line.encode(),
                    )
    types.report()
    if unknown:
        options.tell(
            _(
                "{name}: kept under `extra`: {fields}",
                name=source.name,
                fields=", ".join(list(unknown)[:20]),
            )
        )


def write(records: Iterable[Record], stream: BinaryIO) -> None:
    for record in records:
        stream.write(encode(as_json(record)) + b"\n")


def _record(line: str, types: TypeGuesser, unknown: dict[str, str]) -> Record:
    try:
        record = decode(line)
        record.type = types.options.type or record.type
        return record
    except msgspec.ValidationError:
        value = _parsed(line)
    if not isinstance(value, dict):
        raise InputError(_("each line must be a JSON object"))
    record, left = record_of(value, types)
    unknown.update(dict.fromkeys(left[: 20 - len(unknown)], ""))
    return record


def _dated(record: Record, dates: DateCells) -> Record:
    """Dates that are not ISO 8601 are read as a spreadsheet's are; failing that, left alone."""
    for field in ("birth", "death"):
        if (given := getattr(record, field)) and not ISO_DATE.fullmatch(given):
            setattr(record, field, dates.iso(given) or given)
    return record


def _every_date(source: Source, options: ReadOptions) -> Iterator[str]:
    with open_text(source, replace(options, tell=lambda remark: None)) as text:
        for line in bounded_lines(text, source.name):
            yield from DATE_FIELD.findall(line)


def _parsed(line: str) -> object:
    try:
        level = [value := msgspec.json.decode(line)]
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    for _depth in range(MAX_NESTING + 1):
        nested = [item for item in level if isinstance(item, dict | list)]
        level = [x for item in nested for x in (item.values() if isinstance(item, dict) else item)]
    if level:
        raise InputError(TOO_DEEP)
    return value


def _cause(error: Exception) -> str:
    """msgspec's own words give a field as a JSON path."""
    cause = in_words(error)
    return cause.replace("`$.", "`") if "`$." in cause else cause
