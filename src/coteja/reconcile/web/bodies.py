"""Decode forms and JSON, within the stated limits."""

import json
import re
from binascii import a2b_qp
from typing import Any, TypeVar

import msgspec

from coteja.errors import InputError

T = TypeVar("T")

MAX_NESTING = 32
MAX_FIELDS = 100

_STRAY_PERCENT = re.compile(rb"%(?![0-9A-Fa-f]{2})")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_AS_QUOTED_PRINTABLE = bytes.maketrans(b"%+", b"= ")
_BRACES_AS_BRACKETS = bytes.maketrans(b"{}", b"[]")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))


def decode_json(data: bytes, type: type[T]) -> T:
    _check_nesting(data)
    try:
        return msgspec.json.decode(data, type=type)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(str(error)) from error


def decode_loose_json(data: bytes) -> Any:
    """For batches: NaN, half a surrogate pair or a stray byte spoils only the value it is in."""
    _check_nesting(data)
    try:
        return msgspec.json.decode(data)
    except (msgspec.DecodeError, UnicodeDecodeError):
        pass
    try:
        value = json.loads(text := _text(data), strict=False)
    except ValueError as error:
        raise InputError(f"not valid JSON: {error}") from error
    if _SURROGATE.search(text):
        return json.loads(json.dumps(value, ensure_ascii=False).encode(errors="replace"))
    return value


def decode_form(data: bytes) -> dict[str, bytes]:
    pairs = (field.partition(b"=") for field in data.split(b"&", MAX_FIELDS)[:MAX_FIELDS])
    return {name.decode("latin-1"): _unquoted(value) for name, _, value in pairs}


def _unquoted(value: bytes) -> bytes:
    """Quoted-printable is the same code with `=` for `%`, and its decoder is written in C."""
    escaped = _STRAY_PERCENT.sub(b"%25", value.replace(b"=", b"%3D"))
    return a2b_qp(escaped.translate(_AS_QUOTED_PRINTABLE))


def _text(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _check_nesting(data: bytes) -> None:
    if data.count(b"[") + data.count(b"{") <= MAX_NESTING:
        return
    unescaped = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    outside_strings = unescaped.translate(_BRACES_AS_BRACKETS, _NOT_STRUCTURE).split(b'"')[::2]
    if _is_too_deep(b"".join(outside_strings)):
        raise InputError(f"JSON may be nested {MAX_NESTING} levels deep at most")


def _is_too_deep(brackets: bytes) -> bool:
    if b"[" * (MAX_NESTING + 1) in brackets:
        return True
    for _ in range(MAX_NESTING):
        brackets = brackets.replace(b"[]", b"")  # the innermost level
    return b"[]" in brackets or len(brackets) > MAX_NESTING
