"""Rules on a person's name proper: what it enters under, and what is too little to enter."""

import re

from coteja.analyzers.grammar.legal_forms import split_legal_form
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.grammar.type_guessing import Guess, guess_type
from coteja.analyzers.standards.dignity_rules import REGNAL, is_name_in_religion
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.inverting import inverted, is_plain_surname, under_last_word
from coteja.analyzers.standards.lexicon import (
    is_a,
    is_forename,
    kinds,
    spanish_forename,
)
from coteja.analyzers.standards.qualifiers import DIGNITIES
from coteja.analyzers.standards.reading import INITIAL, is_link

_MOST_FORENAMES = 3
_LAST_SURNAME_LANGUAGES = ("pt", "en", "nl", "sv", "da", "no")
_JOINED_INITIALS = re.compile(r"(?<=\b[A-ZÁÉÍÓÚ]\.)(?=[A-ZÁÉÍÓÚ])")
_END_OF_ANTIQUITY = 1000


def seems_a_body(heading: Heading) -> Heading | None:
    first, *others = heading.entry.split()
    if heading.type != "person" or not others or is_forename(first) or heading.having(*DIGNITIES):
        return None
    form = split_legal_form(heading.entry)[1]
    if heading.forenames and form == form.upper():  # Knox, Inc.; but Smith, S. A.
        return None
    return heading if guess_type(heading.entry) == Guess("corporate") else None


def direct_order(heading: Heading) -> Heading | None:
    """A known forename and two surnames, or one that is plainly a surname."""
    entered = inverted(heading)
    if not entered or not is_forename(heading.name.split()[0]):
        return None
    words = [word for word in entered.name.split() if not is_link(word)]
    plain = any(map(is_plain_surname, words))
    return entered if plain or (len(words) > 1 and words == entered.name.split()) else None


def perhaps_direct_order(heading: Heading) -> Heading | None:
    return inverted(heading)


def last_surname(heading: Heading) -> Heading | None:
    """Only when the language is given: no heading shows it."""
    if heading.language not in _LAST_SURNAME_LANGUAGES or not heading.forenames:
        return None
    moved = under_last_word(heading)
    return None if moved is heading else moved


def kinship_entry(heading: Heading) -> Heading | None:
    """`Filho, Ernesto Leal Barbosa`; but Neto is a surname too, where no other comes before it."""
    *forenames, last = heading.forenames.split() or [""]
    if not is_a(heading.name, "kinship") or not forenames or is_forename(last) or heading.particle:
        return None
    if INITIAL.search(last):
        return None
    return heading.but(name=f"{last} {heading.name}", forenames=" ".join(forenames))


def many_forenames(heading: Heading) -> Heading | None:
    if heading.forenames.count(" ") < _MOST_FORENAMES:
        return None
    forenames = parse(f"Pérez, {heading.forenames}", "person").forenames
    kept = " ".join(forenames[:_MOST_FORENAMES])
    if len(forenames) <= _MOST_FORENAMES or not heading.forenames.startswith(kept):
        return None
    return heading.but(forenames=kept).also_known_as(heading.entry)


def fuller_form(heading: Heading) -> Heading | None:
    """Outside libraries, what the initials stand for takes their place."""
    if not heading.fuller:
        return None
    if heading.forenames:
        return heading.but(fuller="", forenames=heading.fuller).also_known_as(heading.entry)
    surnames = INITIAL.split(heading.name)[-1]
    return heading.but(fuller="", name=heading.fuller + surnames).also_known_as(heading.name)


def spaced_initials(heading: Heading) -> Heading | None:
    field = "forenames" if heading.forenames else "name"
    return heading.mended(**{field: _JOINED_INITIALS.sub(" ", getattr(heading, field))})


def initials(heading: Heading) -> Heading | None:
    return heading if heading.forenames and INITIAL.search(heading.entry) else None


def pet_name(heading: Heading) -> Heading | None:
    return heading if is_a(heading.forenames.partition(" ")[0], "pet") else None


def no_heading(heading: Heading) -> Heading | None:
    """A forename or a surname alone, a forename and an initial, or mere letters and numbers."""
    if not _stands_alone(heading) or inverted(heading):
        return None
    words = [word for word in INITIAL.sub("", heading.name).split() if not word.isdigit()]
    surname = len(words) == 1 and is_plain_surname(words[0])
    return heading if surname or all(map(is_forename, words)) else None


def single_name(heading: Heading) -> Heading | None:
    """It may be a pen name, a nickname or half a name."""
    bare = _stands_alone(heading) and not heading.items and not parse(heading.name, "person").marks
    lone = " " not in heading.name or all(map(is_forename, heading.name.split()))
    refused = "no_heading" in heading.standard.chapters["person"].errors and no_heading(heading)
    return heading if bare and lone and not refused else None


def spanish_form(heading: Heading) -> Heading | None:
    """Sovereigns, popes, saints and those known by a forename alone go by its Spanish form."""
    first, space, rest = heading.name.partition(" ")
    famous = heading.having("sovereign", "pope") or (not rest and heading.standard.name == "bnmm")
    if heading.forenames or not famous:
        return None
    return heading.mended(name=spanish_forename(first) + space + rest)


def name_in_religion(heading: Heading) -> Heading | None:
    """A layman may have the same words for a surname: Luis de la Cruz."""
    told = heading.forenames or heading.direct or heading.having(*DIGNITIES, "order")
    return heading if not told and is_name_in_religion(heading.name) else None


def chain_of_fathers(heading: Heading) -> Heading | None:
    links = [word for word in heading.name.split() if "lineage" in kinds(word)]
    return heading if len(links) > 1 else None


def inverted_pen_name(heading: Heading) -> Heading | None:
    """`Mocho, Fray`: with no forename, the address is part of the name."""
    addresses = heading.having("courtesy")
    if heading.forenames or not addresses or " " in heading.name or is_forename(heading.name):
        return None
    return heading.without(addresses).but(name=f"{capital(addresses[0])} {heading.name}")


def _stands_alone(heading: Heading) -> bool:
    span = heading.span
    ancient = span and span.points[0].signed < _END_OF_ANTIQUITY
    special = heading.having(*DIGNITIES, "order", "office") or REGNAL.fullmatch(heading.name)
    return not (heading.forenames or special or ancient)


BEFORE_SURNAMES: tuple[Rule, ...] = (
    fuller_form,
    direct_order,
    perhaps_direct_order,
    last_surname,
    kinship_entry,
)
AFTER_SURNAMES: tuple[Rule, ...] = (
    many_forenames,
    spaced_initials,
    initials,
    pet_name,
    no_heading,
    single_name,
    spanish_form,
    name_in_religion,
    chain_of_fathers,
    inverted_pen_name,
)
