"""Read the loosely typed values that clients send, refusing nothing but an oversized batch."""

import re
from collections.abc import Sized
from typing import Any

from fastapi import HTTPException

from coteja.analyzers.entity import EntityType
from coteja.reconcile.matching.query import DEFAULT_LIMIT, MAX_LIMIT, MAX_PROPERTIES
from coteja.reconcile.web.protocol.terms import type_id

MAX_BATCH = 500

_DATE_CELL = re.compile(r"(-?\d{4}-\d\d-\d\d)T\d\d:[\d:.]+(?:Z|[+-][\d:]+)?").fullmatch


def check_size(items: Sized, what: str, most: int = MAX_BATCH) -> None:
    if len(items) > most:
        raise HTTPException(413, f"send {most} {what} at most in one request")


def listed(value: Any) -> list[Any]:
    return value[:MAX_PROPERTIES] if isinstance(value, list) else [value]


def text_of(value: Any, *, identifying: bool = False) -> str:
    """A cell as text. A matched cell gives its name, or its id where `identifying`."""
    if isinstance(value, dict):
        value = value.get("id") if identifying else value.get("name") or value.get("id")
    if isinstance(value, str):
        return date[1] if (date := _DATE_CELL(value)) else value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return ""
    return str(value).removesuffix(".0")


def types_of(value: Any) -> list[EntityType]:
    """Unknown types are ignored: in OpenRefine, the type is any text that the user left there."""
    named = (type_id(text_of(item, identifying=True)) for item in listed(value))
    return [entity_type for entity_type in named if entity_type]


def count_of(value: Any) -> int | None:
    """A positive whole number, given as a number or as text."""
    try:
        count = int(float(value))
    except (TypeError, ValueError, OverflowError):
        return None
    return count if count > 0 else None


def limit_of(value: Any, default: int = DEFAULT_LIMIT) -> int:
    return default if value is None else min(count_of(value) or default, MAX_LIMIT)
