"""Rules on a person's name proper: what it enters under, and what is too little to enter."""

import re

from coteja.analyzers.grammar.name import Name
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.standards.dignity_rules import REGNAL
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import (
    folded,
    is_a,
    is_forename,
    is_pet_name,
    is_spanish_forename,
    kinds,
    listed,
    spanish_forename,
)
from coteja.analyzers.standards.qualifiers import DIGNITIES, EXALTED, kind_of
from coteja.analyzers.standards.reading import INITIAL, is_link
from coteja.analyzers.standards.surname_rules import particle_first

_MOST_FORENAMES = 3
_LAST_SURNAME_LANGUAGES = ("pt", "en", "nl", "sv", "da", "no")
_JOINED_INITIALS = re.compile(r"(?<=\b[A-ZÁÉÍÓÚ]\.)(?=[A-ZÁÉÍÓÚ])")
_OF_DEVOTION = re.compile(r" de(?:l| la| los| las)? (.+)")
_END_OF_ANTIQUITY = 1000


def direct_order(heading: Heading) -> Heading | None:
    """A known forename and two surnames, or one that is plainly a surname."""
    inverted = _inverted(heading)
    if not inverted or not is_forename(heading.name.split()[0]):
        return None
    words = [word for word in inverted.name.split() if not is_link(word)]
    plain = any(map(_is_plain_surname, words))
    return inverted if plain or (len(words) > 1 and words == inverted.name.split()) else None


def perhaps_direct_order(heading: Heading) -> Heading | None:
    return _inverted(heading)


def last_surname(heading: Heading) -> Heading | None:
    """Only when the language is given: no heading shows it."""
    words = heading.name.split()
    if heading.language not in _LAST_SURNAME_LANGUAGES or not heading.forenames:
        return None
    return _under_last_word(heading) if len(words) > 1 and not _is_prefixed(words) else None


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
    return heading if any(map(is_pet_name, heading.forenames.split())) else None


def no_heading(heading: Heading) -> Heading | None:
    """A forename or a surname alone, a forename and an initial, or mere letters and numbers."""
    if not _stands_alone(heading) or _inverted(heading):
        return None
    words = [word for word in INITIAL.sub("", heading.name).split() if not word.isdigit()]
    surname = len(words) == 1 and _is_plain_surname(words[0])
    return heading if surname or all(map(is_forename, words)) else None


def single_name(heading: Heading) -> Heading | None:
    """It may be a pen name, a nickname or half a name."""
    bare = _stands_alone(heading) and not heading.items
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
    return heading if not told and _is_name_in_religion(heading.name) else None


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


def _inverted(heading: Heading) -> Heading | None:
    if heading.forenames or heading.direct or not _may_have_surnames(heading):
        return None
    name = parse(heading.name, "person")
    if not name.forenames or not name.surnames or not _is_whole(name, heading.name):
        return None
    given = " ".join(name.forenames)
    surnames = heading.name.replace(given, "", 1).strip()
    if heading.name not in (f"{given} {surnames}", f"{surnames} {given}"):
        return None
    words = surnames.split()
    if len(words) > 1 and _is_rare_forename(words[0]) and words[1][0].isupper():
        given += f" {words.pop(0)}"
    inverted = heading.but(name=" ".join(words), forenames=given)
    roman = heading.span and heading.span.points[0].before_christ
    foreign = not heading.language and (roman or _looks_foreign(given.split()[0], words))
    return _under_last_word(inverted) if foreign and not _is_prefixed(words) else inverted


def _is_rare_forename(word: str) -> bool:
    return not kinds(word) and is_spanish_forename(word) and word.endswith("a")


def _looks_foreign(forename: str, surnames: list[str]) -> bool:
    """John Fitzgerald Kennedy does; Edgar Pérez Gil does not."""
    first = next((word for word in surnames if not is_link(word)), "")
    spanish = _is_plain_surname(first) or is_a(first, "spelling") or "y" in surnames
    return forename in listed("foreign_forename").values() and not spanish


def _is_plain_surname(word: str) -> bool:
    return "surname" in kinds(word) or folded(word).endswith("ez")


def _may_have_surnames(heading: Heading) -> bool:
    words = heading.name.split()
    if heading.having(*EXALTED) or heading.having("attribute") not in ([], ["deducido"]):
        return False
    if any(" " not in title for title in heading.having("noble")):
        return False  # Saint Germain (conde)
    if len(words) < 2 or REGNAL.fullmatch(heading.name) or kind_of(heading.name) != "place":
        return False
    if is_a(words[0], "article") or is_a(words[0], "courtesy") or INITIAL.fullmatch(words[-1]):
        return False
    return not _is_name_in_religion(heading.name) and not all(map(_is_only_given, words))


def _is_name_in_religion(text: str) -> bool:
    devotion = _OF_DEVOTION.search(text)
    if not devotion or is_a(devotion[1], "saintly_surname"):
        return False
    holy = is_a(devotion[1], "devotion") or "saint" in kinds(devotion[1].split()[0])
    return holy and all(map(is_forename, text[: devotion.start()].split()))


def _is_only_given(word: str) -> bool:
    return "forename" in kinds(word)


def _is_whole(name: Name, text: str) -> bool:
    """Every word is a name or a link, as in no phrase and no Arabic chain of fathers."""
    words = text.split()
    if any("lineage" in kinds(word) and word.islower() for word in words):
        return False
    named = all(
        not word[0].islower() or word[:2] in ("d'", "d’") or is_link(word) or len(word) == 1
        for word in words
    )
    return named and not (name.titles or name.epithet or name.addresses or re.search(r"\d", text))


def _is_prefixed(words: list[str]) -> bool:
    return all(
        is_link(word) or is_a(word, "prefix") or kinds(word) & {"prefix", "saint", "lineage"}
        for word in words[:-1]
    )


def _under_last_word(heading: Heading) -> Heading:
    words = heading.surnames.split()
    entry = len(words) - 1
    while entry and _is_prefixed(words[entry - 1 : entry + 1]):
        entry -= 1
    forenames = " ".join([heading.forenames, *words[:entry]])
    moved = heading.but(name=" ".join(words[entry:]), forenames=forenames, particle="")
    return moved.also_known_as((particle_first(heading) or heading).entry)


BEFORE_SURNAMES: tuple[Rule, ...] = (fuller_form, direct_order, perhaps_direct_order, last_surname)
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
