"""Rules on the surnames of a person or a family: particles, the conjunction, how many."""

import re

from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import folded, is_a, is_forename, is_spanish_forename, kinds
from coteja.analyzers.standards.qualifiers import kind_of
from coteja.analyzers.standards.reading import is_link

_CONJUNCTION = re.compile(r" (?:[yi]|eta|e(?= H?[IiÍ])|Y) ")
_ELISION = re.compile(r"^([dD]['’])(?=\w)")
_MOST_SURNAMES = 2


def particle_first(heading: Heading) -> Heading | None:
    """With no language given, a lone particle that has a capital may be a foreign name's own."""
    found = _leading_particle(heading)
    if not found:
        return None
    written, moved = found
    spanish = _is_spanish(heading) and len(_surnames(moved.name)) > 1
    several = folded(written) in ("de la", "de los", "de las")
    return moved if heading.language or written[0].islower() or several or spanish else None


def perhaps_particle_first(heading: Heading) -> Heading | None:
    found = _leading_particle(heading)
    iberian = found and folded(found[0]) in ("de", "del")
    return found[1] if found and iberian and _is_spanish(heading) else None


def article_last(heading: Heading) -> Heading | None:
    """An article alone belongs to the surname, as does what the language keeps in front."""
    particle = folded(heading.particle)
    kept = particle in ("la", "las", "los", "el") and heading.language in ("", "es")
    if heading.language and particle:
        kept = not any(f"{particle} ".startswith(f"{moved} ") for moved in _movable(heading))
    if kept:
        return heading.but(name=capital(heading.surnames), particle="")
    first = heading.name.split()[0]
    entered = _has_surnames(heading) and first.islower() and is_link(first)
    return heading.mended(name=capital(heading.name)) if entered else None


def conjunction(heading: Heading) -> Heading | None:
    plain = _CONJUNCTION.sub(" ", heading.name) if _has_surnames(heading) else heading.name
    return heading.but(name=plain).also_known_as(heading.entry) if plain != heading.name else None


def idle_conjunction(heading: Heading) -> Heading | None:
    first, *second = _CONJUNCTION.split(heading.name, maxsplit=1)
    if not second or is_forename(first) or needs_conjunction(first, second[0]):
        return None
    return conjunction(heading)


def missing_conjunction(heading: Heading) -> Heading | None:
    if not heading.forenames or " " not in heading.name or _CONJUNCTION.search(heading.name):
        return None
    surnames = _surnames(heading.name)
    if len(surnames) != 2 or not needs_conjunction(*surnames):
        return None
    return heading.but(name=" y ".join(surnames)).also_known_as(heading.entry)


def many_surnames(heading: Heading) -> Heading | None:
    if heading.name.count(" ") < _MOST_SURNAMES or not _has_surnames(heading):
        return None
    halves = _CONJUNCTION.split(heading.name)
    surnames = halves if len(halves) > 1 else _surnames(heading.name)
    if len(surnames) <= _MOST_SURNAMES:
        return None
    kept = heading.name[: heading.name.index(surnames[1], len(surnames[0])) + len(surnames[1])]
    return heading.but(name=kept).also_known_as(heading.entry)


def unlinked_surnames(heading: Heading) -> Heading | None:
    """A family has one name, whose parts are tied by a hyphen, `y` or `de`."""
    return heading if " " in heading.name and len(_surnames(heading.name)) > 1 else None


def needs_conjunction(first: str, second: str) -> bool:
    """ARANOR's three cases: two compounds, a first that is a forename, a second with a particle."""
    compounds = all(re.search("-| del? ", surname) for surname in (first, second))
    return compounds or "forename" in kinds(first) or second.startswith(("de ", "del "))


def _has_surnames(heading: Heading) -> bool:
    return bool(heading.forenames or heading.determiner) and kind_of(heading.determiner) != "noble"


def _is_spanish(heading: Heading) -> bool:
    return heading.type == "family" or is_spanish_forename(heading.forenames.partition(" ")[0])


def _movable(heading: Heading) -> tuple[str, ...]:
    table = heading.standard.moved_particles
    return table.get(heading.language, table["any"])


def _leading_particle(heading: Heading) -> tuple[str, Heading] | None:
    """The particle that opens the entry, as written, and the heading once it has moved."""
    if heading.particle or not (heading.forenames or heading.determiner):
        return None
    words = _ELISION.sub(r"\1 ", heading.name).split()
    for count in range(min(3, len(words) - 1), 0, -1):
        particle = " ".join(words[:count])
        # In `de La Almunia` the capital shows that the article is the place's own.
        own = count > 1 and words[0].islower() and not particle.islower()
        if folded(particle) in _movable(heading) and "." not in particle and not own:
            name = capital(" ".join(words[count:]))
            return particle, heading.but(name=name, particle=particle.lower())
    return None


def _surnames(text: str) -> list[str]:
    """Each surname, a compound counting as one; the whole text if the grammar would drop a word."""
    surnames: list[str] = []
    for surname in parse(f"{text}, Juan", "person").surnames:
        # What hangs from a hyphen may bind the next word: Borbón-Dos Sicilias.
        last = surnames[-1].rpartition("-")[2] if surnames and "-" in surnames[-1] else ""
        if is_link(last) or "saint" in kinds(last) or (surnames and is_a(surnames[-1], "prefix")):
            surnames[-1] += f" {surname}"
        else:
            surnames.append(surname)
    return surnames if " ".join(surnames) == text else [text]


RULES: tuple[Rule, ...] = (
    particle_first,
    perhaps_particle_first,
    article_last,
    many_surnames,
    conjunction,
    idle_conjunction,
    missing_conjunction,
    unlinked_surnames,
)
