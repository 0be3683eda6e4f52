"""Say which words of a personal name are forenames, particles and surnames.

The answer depends only on the name's shape, a letter a word, so it is worked out once a shape:

    F forename    E forename or surname    S surname    W unknown    I initial
    G surname, except in first place, where it may be a medieval forename (García)
    V forename that a particle may precede (del Pilar)  U the same, but also a surname (de Borja)
    p particle    a article    y conjunction    b ibn, ben    B Ben, Al    x Mac, Fitz

Five more letters mark words that may lie outside the name proper; those still in it are read as
their plain kind: N (a title, a number...) as W, J (I., V., D.) as I, j (i) as y, X (San) as x,
and r (el, la) as a.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from coteja.analyzers.dates.periods import Period
from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.name import (
    DOUBTFUL,
    FIRST_SURNAME,
    FORENAME,
    LATER_SURNAME,
    PARTICLE,
    Name,
)
from coteja.analyzers.grammar.word_kinds import Word, written

_PLAIN = str.maketrans("NJjXrG", "WIyxaS")
_LINKS = "payb"
_CACHED_SHAPES = 1 << 12
_text = attrgetter("text")
# One forename or surname: a word with whatever particles bind to it.
_ITEM = re.compile(r"[pabx]*[^pabxy](?:[pab]+x*[^pabxy])*|[pabx]+")
_SURE_FORENAMES = re.compile(r"[^pabxyS](?:[FVI](?!y)|E(?=[FVI].)|pa?V(?!y)|pa?U(?=[^y]))*")


class Layout(NamedTuple):
    """Positions among the words in direct order."""

    roles: str
    forenames: tuple[slice, ...]
    particle: slice
    surnames: tuple[slice, ...]
    conjunction: int | None


def assemble(
    type: EntityType,
    words: Sequence[Word],
    layout: Layout,
    inverted: bool,
    dates: Period | None = None,
    qualifiers: tuple[str, ...] = (),
) -> Name:
    roles, forenames, particle, surnames, conjunction = layout
    parts = tuple([part for word in words for part in word.parts])
    if len(parts) > len(words):
        roles = "".join([w.mask.replace("*", role) for w, role in zip(words, roles, strict=True)])
    if len(forenames) + len(surnames) == len(words):  # each is a single word
        texts = tuple(map(_text, words))
        given, family = texts[: len(forenames)], texts[len(forenames) :]
    else:
        given, family = _items(words, forenames), _items(words, surnames)
    return Name(
        type,
        parts,
        roles,
        given,
        family,
        written(words[particle]) if particle.stop > particle.start else "",
        inverted,
        dates,
        qualifiers,
        conjunction="" if conjunction is None else words[conjunction].text,
    )


@lru_cache(maxsize=_CACHED_SHAPES)
def inverted_layout(given: str, entry: str) -> Layout:
    """For `entry, given`, whose words are taken in the order given, entry."""
    given = re.sub("^B|[By]$", "F", given.translate(_PLAIN)).replace("B", "b")
    entry = _without_loose_links(entry.translate(_PLAIN).replace("B", "b"))
    forenames = len(given.rstrip("pay"))
    return _layout(given + entry, forenames, len(given))


@lru_cache(maxsize=_CACHED_SHAPES)
def forenames_layout(shape: str) -> Layout:
    """For a name known to have no surname, such as a sovereign's."""
    return _layout(shape.translate(_PLAIN).replace("B", "F"), len(shape), len(shape))


@lru_cache(maxsize=_CACHED_SHAPES)
def direct_layout(shape: str) -> Layout:
    shape = _without_loose_links(re.sub("^[BG]", "E", shape).translate(_PLAIN).replace("B", "b"))
    forenames = _count_forenames(shape)
    surname = len(shape) - len(shape[forenames:].lstrip("pa"))
    if shape[forenames : forenames + 1] == "a":
        surname = forenames  # an article alone belongs to its surname
    layout = _layout(shape, forenames, surname)
    roles = [
        DOUBTFUL if role != PARTICLE and _in_doubt(shape, i, forenames) else role
        for i, role in enumerate(layout.roles)
    ]
    return layout._replace(roles="".join(roles))


def _items(words: Sequence[Word], places: tuple[slice, ...]) -> tuple[str, ...]:
    return tuple(
        [words[p.start].text if p.stop - p.start == 1 else written(words[p]) for p in places]
    )


def _without_loose_links(shape: str) -> str:
    """A link with nothing after it is a name: Le, Van, Do."""
    return shape[:-1] + "W" if shape and shape[-1] in _LINKS + "x" else shape


def _count_forenames(shape: str) -> int:
    """The likeliest number of words before the surnames."""
    sure = _SURE_FORENAMES.match(shape)
    if not sure or shape in ("W", "U") or shape[1:2] == "y":
        return 0
    count = sure.end()
    # With two surnames still to come, the next word is one more forename: Luis Martín Pérez Gil.
    if shape[count : count + 1] in ("E", "W") and re.match("[EWS]y?p?a?[^pay]", shape[count + 1 :]):
        return count + (shape[count] == "E" or "p" not in shape[count:])
    return count


def _in_doubt(shape: str, position: int, forenames: int) -> bool:
    letter, following = shape[position], shape[position + 1 : position + 2]
    if "b" in shape:  # a chain of fathers has no surnames
        return position > 0 or letter not in "FV"
    if letter in "SIx" or following == "y":
        return False
    if position == 0 and letter == "E" and len(_ITEM.findall(shape, forenames)) > 1:
        return False  # both surnames are still to come
    if position < forenames:
        return letter not in "FV" or (position > 0 and not following and shape[position - 1] != "p")
    if position > forenames:
        return False
    return position == 0 or bool(following) or letter == "E"


def _layout(shape: str, forenames: int, surname: int) -> Layout:
    """Forenames end at one position and surnames begin at the other; between lies the particle."""
    given = [slice(*item.span()) for item in _ITEM.finditer(shape, 0, forenames)]
    family = [slice(*item.span()) for item in _ITEM.finditer(shape, surname)]
    first_ends = family[0].stop if family else len(shape)
    roles = "".join(
        PARTICLE if letter in _LINKS else _role(i, forenames, first_ends)
        for i, letter in enumerate(shape)
    )
    conjunction = shape.find("y", surname)
    return Layout(
        roles,
        tuple(given),
        slice(forenames, surname),
        tuple(family),
        conjunction if conjunction >= 0 else None,
    )


def _role(position: int, forenames: int, first_surname_ends: int) -> str:
    if position < forenames:
        return FORENAME
    return FIRST_SURNAME if position < first_surname_ends else LATER_SURNAME
