"""A name taken apart: its parts as written, and its words as the matcher compares them."""

from typing import Final, Literal

from msgspec import Struct

from coteja.analyzers.dates.periods import Period
from coteja.analyzers.entity import EntityType

# The letters of `Name.roles`.
FORENAME: Final = "F"
FIRST_SURNAME: Final = "S"  # every word of a compound: Ladrón de Guevara is "SpS"
LATER_SURNAME: Final = "L"
DOUBTFUL: Final = "D"  # in direct order, a word that may be a forename or a surname
PARTICLE: Final = "p"  # also conjunctions and stop words, in any part of the name
ADDRESS: Final = "a"  # don, fray, san, Excmo.
TITLE: Final = "T"  # rey, conde, obispo
REALM: Final = "R"  # the place of a title
EPITHET: Final = "E"
QUALIFIER: Final = "Q"
PLAIN: Final = "W"  # a word of the name of a body, a place or a subject
SUPERIOR: Final = "U"  # a word of a superior body
FORM: Final = "f"  # a legal form or a family's determiner

Generation = Literal["elder", "younger"]


class Title(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """A dignity or an office: `II conde de Sástago` has rank `conde` and realm `Sástago`."""

    text: str
    rank: str
    ordinal: int | None = None
    realm: str = ""
    feminine: bool | None = None  # None where the word does not say: regente


class Name(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """What `parsing.parse` reads in a text.

    `words` are folded and in direct order, the name proper first, and `roles` has a letter for
    each. Dates, ordinals and marks are not words. Every other text is as written.
    """

    type: EntityType
    words: tuple[str, ...] = ()
    roles: str = ""
    # In direct order a doubtful word is listed on its likelier side; `roles` keeps the doubt.
    forenames: tuple[str, ...] = ()
    surnames: tuple[str, ...] = ()  # a compound is one item; a linking `y` is in none
    particle: str = ""  # before the first surname, or a place's article, wherever it was written
    inverted: bool = False
    dates: Period | None = None
    qualifiers: tuple[str, ...] = ()  # every item in brackets or added after a comma, dates too
    ordinal: int | None = None  # of a sovereign, a pope or a meeting
    titles: tuple[Title, ...] = ()
    office_dates: Period | None = None
    addresses: tuple[str, ...] = ()
    epithet: str = ""  # or an alias
    generation: Generation | None = None
    fuller_form: str = ""
    conjunction: str = ""  # the `y` or `i` between surnames
    hierarchy: tuple[str, ...] = ()  # top down, the unit itself last; empty for a single level
    determiner: str = ""
    alternatives: tuple[str, ...] = ()  # whole names, each fit to parse: the halves of `A/B`
    marks: tuple[str, ...] = ()  # what makes it another's name, sorted, as data/marks.txt calls it
    meeting: bool = False  # its number is `ordinal`, its year `dates`, and its place a qualifier
