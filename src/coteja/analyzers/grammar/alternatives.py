"""Find the other whole names that one text holds: `Aibar/Oibar`, `Ecology Institute (INECOL)`."""

import re
from collections.abc import Sequence

from coteja.analyzers.entity import EntityType

_SLASH = re.compile(r"(?<!\d)/|/(?!\d)")
_OR = re.compile(r"(?<=\w) [oó] (?=\w)")
_OF = re.compile(r" del? ")
_ACRONYM = re.compile(r"[A-ZÑ][A-Za-zÑ]?[A-ZÑ][-A-ZÑ0-9]{1,12}")
_MOST = 4


def find_alternatives(name: str, qualifiers: Sequence[str], type: EntityType) -> tuple[str, ...]:
    """Each keeps the qualifiers, so that it is told from its namesakes as the whole is."""
    names = [half.strip() for half in _SLASH.split(name)] if "/" in name else [name]
    if type == "place" and len(names) == 1:
        names = _either(name)
    if type == "corporate" and len(names) == 1 and qualifiers and _abbreviates(name, qualifiers[0]):
        names, qualifiers = [name, qualifiers[0]], qualifiers[1:]
    if not 1 < len(names) <= _MOST or min(map(len, names)) < 2:
        return ()
    note = f" ({'; '.join(qualifiers)})" if qualifiers else ""
    return tuple(half + note for half in names)


def _either(name: str) -> list[str]:
    """`Esteras de Lubia o de Soria` is also Esteras de Soria."""
    first, *others = _OR.split(name, _MOST)
    stem = _OF.split(first, 1)[0]
    return [first, *(f"{stem} {other}" if _OF.match(f" {other}") else other for other in others)]


def _abbreviates(name: str, qualifier: str) -> bool:
    short, long = sorted((name, qualifier), key=len)
    return bool(_ACRONYM.fullmatch(short)) and long.count(" ") > 1 and short[0] in long
