"""Han characters, which many names share a sound in: 王明 and 汪明 are both Wang Ming."""

import re
from functools import cache
from typing import Any

_HAN = re.compile("[\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af]")


def han_characters(text: str) -> str:
    """Those of a text, sorted, each in one form for the traditional, simplified and Japanese."""
    if text.isascii() or not (found := _HAN.findall(text)):
        return ""
    for converter in _converters():
        found = list(map(converter.convert, found))
    return "".join(sorted(found))


@cache
def _converters() -> tuple[Any, ...]:
    from opencc import OpenCC  # type: ignore[import-untyped,unused-ignore]

    return OpenCC("jp2t"), OpenCC("t2s")
