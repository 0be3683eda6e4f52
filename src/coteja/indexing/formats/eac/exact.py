"""Carry the few values that standard elements cannot hold exactly, such as a note on a name.

They go as JSON in one `localControl`. Each has a digest of what the standard elements said, so
that an edit made in another system wins over it.
"""

import json
import re
import zlib
from collections.abc import Set

import msgspec

from coteja.indexing.formats.eac import tree
from coteja.indexing.formats.xml import Element
from coteja.indexing.privacy.texts import without_texts
from coteja.indexing.record import Record, encode

_KIND = "coteja:exact"
_FIELDS = tuple(field for field in Record.__struct_fields__ if field != "original")
_FRAGILE = re.compile(r"[\ufffe\uffff]|[^\S ]|(?<= ) ")  # would not survive XML, or reindenting
_decode = msgspec.json.Decoder(dict[str, tuple[int, object]]).decode


def write(root: Element, record: Record, as_read: Record, private: Set[str]) -> None:
    """Note each field of `record` that the document, giving `as_read`, does not give back.

    A note that quotes a private text is internal, and is followed by one for the public.
    """
    tree.remove(tree.local_controls(root, _KIND))
    fields = [field for field in _FIELDS if getattr(record, field) != getattr(as_read, field)]
    whole = _noted(record, as_read, fields)
    shown = _noted(without_texts(record, private), as_read, fields) if private else whole
    tree.add_local_control(root, _KIND, whole)
    if shown != whole and not tree.is_2010(root):
        tree.local_controls(root, _KIND)[0].set("audience", "internal")
        tree.add_local_control(root, _KIND, shown)


def _noted(record: Record, as_read: Record, fields: list[str]) -> str:
    values = {
        field: [_digest(as_read, field), msgspec.to_builtins(getattr(record, field))]
        for field in fields
    }
    text = json.dumps(values, ensure_ascii=False) if values else ""
    return _FRAGILE.sub(lambda m: f"\\u{ord(m[0]):04x}", text)


def restore(root: Element, as_read: Record) -> Record:
    """The record with its exact values; raises `msgspec.DecodeError` if they are damaged."""
    for element in tree.local_controls(root, _KIND):
        noted = _decode(" ".join("".join(element.itertext()).split()))
        values = {
            field: value
            for field, (digest, value) in noted.items()
            if field in _FIELDS and digest == _digest(as_read, field)
        }
        return msgspec.convert(msgspec.to_builtins(as_read) | values, Record)
    return as_read


def _digest(record: Record, field: str) -> int:
    return zlib.crc32(encode(getattr(record, field)))
