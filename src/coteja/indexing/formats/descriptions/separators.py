"""Part the names of one cell."""

import html
import re
from itertools import pairwise

# A semicolon inside brackets is part of the name: `Vitet (familia ; 1701-1900)`.
USUAL = r"\||\r?\n|;(?![^()]{0,200}\)|[^\[\]]{0,200}\])"
_ENTITY = re.compile(r"&(?:amp;)*(#?\w{1,30};)")


def split(cell: str, separator: str) -> list[str]:
    """The names, with the separators between them. The semicolon of `&ntilde;` parts nothing."""
    masked = _ENTITY.sub(_masked, cell) if "&" in cell else cell
    cuts = [at for found in re.finditer(separator, masked) for at in found.span()]
    return [cell[start:end] for start, end in pairwise([0, *cuts, len(cell)])]


def _masked(entity: re.Match[str]) -> str:
    if html.unescape("&" + entity[1]).endswith(";"):  # `AT&T;` is none
        return entity[0][:-1].replace(";", "_") + ";"
    return "_" * len(entity[0])
