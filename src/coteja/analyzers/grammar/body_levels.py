"""Put a body's own name before its superiors', in whatever order and wording they were written."""

from collections import defaultdict

from coteja.analyzers.grammar.name import ADDRESS, PARTICLE, PLAIN, SUPERIOR
from coteja.analyzers.grammar.word_kinds import kinds_of, words_of_kind
from coteja.analyzers.text.folding import fold
from coteja.analyzers.wordlists import read_rows

Words = tuple[str, ...]

_ROWS: dict[str, set[str]] = defaultdict(set)
for _kind, *_entries in read_rows("bodies.txt"):
    _ROWS[_kind].update(map(fold, _entries))
_SUPERIORS, _ORGANS = _ROWS["superior"], _ROWS["organ"]
_UNITS = _ROWS["unit"] | words_of_kind("unit")
_ORGAN_STARTS = {organ.split()[0] for organ in _ORGANS}
_LONGEST_ORGAN = max(organ.count(" ") for organ in _ORGANS) + 1
_HEADS = _UNITS | _ORGAN_STARTS | words_of_kind("body")
_LINKS = PARTICLE + ADDRESS
_SWAPPED = str.maketrans(PLAIN + SUPERIOR, SUPERIOR + PLAIN)


def unit_first(words: Words, roles: str) -> tuple[Words, str]:
    """`Parent. Unit`, `Parent, Unit` and `Unit de Parent` all come out as the last does."""
    first = roles.find(PLAIN)
    if first < 0:
        return words, roles
    if SUPERIOR not in roles:
        if words[first] in _HEADS and (parent := _superior_after(words, roles, first)):
            return words, roles[:parent] + roles[parent:].replace(PLAIN, SUPERIOR)
        if words[first] not in _SUPERIORS or not (unit := _unit_after(words, roles, first)):
            return words, roles
        roles, first = roles[:unit].replace(PLAIN, SUPERIOR) + roles[unit:], unit
    elif _is_unit_first(words[roles.index(SUPERIOR)], words[first]):
        return words, roles.translate(_SWAPPED)
    end = roles.rfind(PLAIN) + 1
    return (
        words[first:end] + words[:first] + words[end:],
        roles[first:end] + roles[:first] + roles[end:],
    )


def body_of_organ(words: Words, roles: str) -> tuple[Words, str] | None:
    """What follows `Pleno del`, in a name that `unit_first` has ordered."""
    first = roles.find(PLAIN)
    if first < 0 or words[first] not in _ORGAN_STARTS:
        return None
    for end in range(min(first + _LONGEST_ORGAN, len(words) - 1), first, -1):
        if " ".join(words[first:end]) in _ORGANS:
            rest = roles[end:].lstrip(_LINKS)
            start = len(words) - len(rest)
            # `Dirección General de Aduanas` has a field, not a body, after it.
            if rest[:1] == SUPERIOR or (
                rest[:1] == PLAIN and (words[first] not in _ROWS["unit"] or words[start] in _HEADS)
            ):
                return unit_first(words[start:], rest.replace(SUPERIOR, PLAIN))
    return None


def is_kind_of_body(word: str) -> bool:
    return word in _HEADS or word in _SUPERIORS


def has_units(word: str) -> bool:
    return word in _SUPERIORS


def _is_unit_first(upper: str, lower: str) -> bool:
    """`Facultad de Derecho. Universidad de Oñate` was written from the bottom up."""
    return (
        upper in _UNITS and upper not in _SUPERIORS and lower in _SUPERIORS and lower not in _UNITS
    )


def _superior_after(words: Words, roles: str, first: int) -> int:
    for at in range(first + 1, roles.rfind(PLAIN)):
        if words[at] in _SUPERIORS and roles[at] == PLAIN and roles[at - 1] in _LINKS:
            return at if "conjunction" not in kinds_of(words[at - 1]) else 0
    return 0


def _unit_after(words: Words, roles: str, first: int) -> int:
    named = range(first + 2, roles.rfind(PLAIN) + 1)
    units = (at for at in named if words[at] in _UNITS or words[at] in _ORGANS)
    return next((at for at in units if roles[at - 1] == PLAIN), 0)
