"""MARC-in-JSON: a `leader`, and `fields` as a list of objects with one key each."""

import json
import re
from collections.abc import Iterator
from typing import Any

from coteja.indexing.formats.marc.model import DamagedError, Edits, Field, Marc, Subfield, respell
from coteja.indexing.formats.splicing import Splice, splice
from coteja.language import _

_DECODER = json.JSONDecoder()
_BETWEEN = re.compile(r"[\s,:]*")


def decode(document: Any) -> Marc:
    try:
        fields = [_field(*pair) for field in document["fields"] for pair in field.items()]
        return Marc(_text(document.get("leader", "")), fields, document.get("reading", 1))
    except (AttributeError, KeyError, TypeError):
        raise DamagedError(
            _("a field lacks its `subfields`, or a subfield is not one code with its text")
        ) from None


def encode(marc: Marc) -> str:
    fields = [{field.tag: _content(field)} for field in marc.fields]
    document = {"leader": marc.leader, "fields": fields, "reading": marc.reading}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


def rewrite(text: str, marc: Marc, edits: Edits) -> str:
    """The record's text with only the edited fields' subfields and indicators written anew."""
    wrappers = list(_members(text, _starts(text, 0)["fields"]))
    starts = [start for wrapper, _ in wrappers for start, _ in list(_members(text, wrapper))[1::2]]
    changes: list[Splice[str]] = []
    for index, new in edits.items():
        if new:
            changes += _changes(text, starts[index], marc.fields[index], new)
        elif len(wrappers) == len(starts):  # else one object holds several fields, and is left
            changes.append(Splice(wrappers[index - 1][1], wrappers[index][1], ""))
    return splice(text, changes)


def _field(tag: str, content: Any) -> Field:
    if not tag:
        raise DamagedError(_("a field has no tag"))
    if isinstance(content, str):
        return Field(tag, data=_text(content))
    indicators = "".join(_text(content.get(key) or " ")[0] for key in ("ind1", "ind2"))
    if any(len(subfield) != 1 for subfield in content["subfields"]):
        raise TypeError
    pairs = (pair for subfield in content["subfields"] for pair in subfield.items())
    return Field(tag, indicators, tuple(Subfield(code, _text(value)) for code, value in pairs))


def _text(value: object) -> str:
    if not isinstance(value, str | int):
        raise TypeError
    return str(value).encode("utf-8", "replace").decode()  # JSON lets half a surrogate pair in


def _content(field: Field) -> object:
    if field.data is not None:
        return field.data
    subfields = [{code: value} for code, value in field.subfields]
    return {"ind1": field.indicators[0], "ind2": field.indicators[1], "subfields": subfields}


def _changes(text: str, start: int, old: Field, new: Field) -> Iterator[Splice[str]]:
    keys = _starts(text, start)
    spans = list(_members(text, keys["subfields"]))
    (first, _), (_, last) = spans[0], spans[-1]
    comma = (
        text[spans[0][1] : spans[1][0]] if spans[1:] else f",{text[keys['subfields'] + 1 : first]}"
    )
    parts = respell(
        old,
        (text[begin:end] for begin, end in spans),
        new,
        lambda subfield: json.dumps({subfield.code: subfield.value}, ensure_ascii=text.isascii()),
    )
    yield Splice(first, last, comma.join(parts))
    if new.indicators[0] != old.indicators[0] and (at := keys.get("ind1")):
        yield Splice(at, _DECODER.raw_decode(text, at)[1], json.dumps(new.indicators[0]))


def _members(text: str, start: int) -> Iterator[tuple[int, int]]:
    """The span of each item of the array at `start`, or of each key and value of the object."""
    at = start + 1
    while (gap := _BETWEEN.match(text, at)) and text[gap.end()] not in "]}":
        _, at = _DECODER.raw_decode(text, gap.end())
        yield gap.end(), at


def _starts(text: str, start: int) -> dict[str, int]:
    """Where the value of each key of an object begins."""
    spans = list(_members(text, start))
    pairs = zip(spans[::2], spans[1::2], strict=True)
    return {json.loads(text[begin:end]): value for (begin, end), (value, _) in pairs}
