"""Roman numerals and written ordinals, as far as names use them."""

import re

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_ARABIC = re.compile(r"([1-9][0-9]?)(?:\.|\.?(?:[ºª°oaèéeérnt]|st|nd|rd|th|er|re|ème|eme)\.?)")
_PLAINLY_NUMERAL = re.compile(r"[ivx]{2,}|\d\d?(?:[oa]|er|st|nd|rd|th)")


def roman(number: int) -> str:
    """The numeral of a number from 1 to 99."""
    return _TENS[number // 10] + _UNITS[number % 10]


# Old documents write IIII and VIIII.
_ROMANS = {roman(n): n for n in range(1, 100)} | {"IIII": 4, "VIIII": 9, "XIIII": 14}


def read_roman(word: str) -> int | None:
    return _ROMANS.get(word.upper())


def read_numeral(folded_word: str) -> int | None:
    """The number in `xiv`, `14o` or `14th`, where nothing but the word says that it is one."""
    return read_ordinal(folded_word) if _PLAINLY_NUMERAL.fullmatch(folded_word) else None


def read_ordinal(word: str) -> int | None:
    """The number in `XIV`, `14º`, `14.`, `14th` or `14è`; a bare `14` is no ordinal."""
    arabic = _ARABIC.fullmatch(word)
    return int(arabic[1]) if arabic else read_roman(word.removesuffix("."))
