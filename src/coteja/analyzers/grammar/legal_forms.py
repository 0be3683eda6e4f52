"""Find the legal form in a company's name, however it is dotted or spaced."""

import re
from functools import lru_cache
from typing import NamedTuple

from coteja.analyzers.memo import by_word
from coteja.analyzers.text.folding import fold
from coteja.analyzers.wordlists import read_rows

_SEQUEL = "+"
_ROWS = list(read_rows("legal_forms.txt"))
_FORMS = {way.rstrip("."): form for form, *ways in _ROWS if form != _SEQUEL for way in ways}
_ALSO_WORDS = {way[:-1] for _, *ways in _ROWS for way in ways if way.endswith(".")}
_SEQUELS = {way for form, *ways in _ROWS if form == _SEQUEL for way in ways}
_OPENINGS = {way[:end] for way in _FORMS for end in range(1, len(way) + 1)}
_BEGINNINGS = {way[:end] for way in (*_FORMS, *_SEQUELS) for end in range(1, len(way) + 1)}
_PIECE = re.compile(r"[^ .,;/]+")
_MOST_PIECES = 60
_LONGEST = 12  # pieces
_squeezed = by_word(lambda piece: fold(piece.replace("&", "y")).replace(" ", ""))


class LegalForm(NamedTuple):
    name: str  # what is left of the name
    written: str = ""
    form: str = ""  # as the list's first column has it: `sa`
    last: bool = True  # whether it closes the name


def find_legal_form(text: str) -> LegalForm:
    """The form that closes the name; or else one that opens or interrupts it: `S.A. Damm`."""
    pieces = _PIECE.findall(text)
    keys = tuple(map(_squeezed, pieces))
    inner = None
    if _OPENINGS.isdisjoint(keys):
        return LegalForm(text)
    for start, key in enumerate(keys if len(keys) <= _MOST_PIECES else ()):
        if key not in _OPENINGS or not (found := _longest(keys[start : start + _LONGEST])):
            continue
        first, end = found[0], start + found[1]
        spans = [piece.span() for piece in _PIECE.finditer(text)]
        before = text[: spans[start][0]]
        if end == len(keys):
            written = text[len(before) : spans[-1][1] + 1].rstrip(" ,/")
            marked = "." in written or written.isupper() or before.rstrip().endswith(",")
            if start and (marked or first not in _ALSO_WORDS):
                return LegalForm(before.rstrip(",; "), written, _FORMS[first])
        elif inner is None:
            written = text[len(before) : spans[end][0]].rstrip(" ,")
            if _is_plainly_form(first, written, before):
                name = f"{before.rstrip(', ')} {text[spans[end][0] :]}".lstrip()
                inner = LegalForm(name, written, _FORMS[first], last=False)
    return inner or LegalForm(text)


def split_legal_form(text: str) -> tuple[str, str]:
    """The name and the form that closes it, as written: `Laurenfilm` and `S.A.`."""
    found = find_legal_form(text)
    return (found.name, found.written) if found.last else (text, "")


@lru_cache(maxsize=1 << 12)
def _longest(keys: tuple[str, ...]) -> tuple[str, int] | None:
    """The form that the pieces open with, and where it ends with all that follows as part of it."""
    best = None
    pending = [(way, end) for way, end in _ways(keys, 0) if way in _FORMS]
    seen = set()
    while pending:
        first, end = pending.pop()
        if end in seen:
            continue
        seen.add(end)
        if best is None or end > best[1]:
            best = first, end
        pending += [(first, further) for _, further in _ways(keys, end)]
    return best


def _ways(keys: tuple[str, ...], start: int) -> list[tuple[str, int]]:
    found, way = [], ""
    for end in range(start, len(keys)):
        way += keys[end]
        if way not in _BEGINNINGS:
            break
        if way in _FORMS or way in _SEQUELS:
            found.append((way, end + 1))
    return found


def _is_plainly_form(way: str, written: str, before: str) -> bool:
    """Inside a name, `S. A.` and `S.L.` may be a saint's or a founder's initials."""
    if len(way) > 3 and way not in _ALSO_WORDS:
        return "." in written or _FORMS[way] in ("sa", "sl", "scoop", "gmbh")
    set_apart = not before or before.rstrip().endswith(",") or ". " not in written
    return set_apart and way in ("sa", "sl", "sau", "slu") and ("." in written or way != "sa")
