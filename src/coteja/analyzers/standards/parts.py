"""What is known of a name apart from its text."""

import re
from dataclasses import dataclass

from coteja.analyzers.dates.periods import iso_date
from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.type_guessing import infer_type
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.lexicon import is_a, replacement
from coteja.analyzers.standards.qualifiers import split_qualifiers
from coteja.analyzers.standards.reading import split_particle
from coteja.analyzers.standards.surname_rules import needs_conjunction
from coteja.analyzers.text.folding import repair

_TERRITORY = re.compile(
    r"(?:^|^la |\(|, )(?:provincia|prov\.|comunidad autónoma) de ", re.IGNORECASE
)


@dataclass(frozen=True, kw_only=True)
class Parts:
    """Names and dates replace those in the text; qualifiers are added to its own.

    Forenames with no surnames and no text are a name in direct order, such as a name in religion.
    """

    forenames: str = ""
    surnames: tuple[str, ...] = ()
    ordinal: str = ""
    determiner: str = ""
    dates: str = ""
    birth: str = ""  # with `death`, it stands in for `dates`
    death: str = ""
    qualifiers: tuple[str, ...] = ()  # titles, places, occupations
    name_language: str = ""  # ISO 639-1; it settles the entry word

    def likely_type(self, text: str) -> EntityType:
        if self.determiner:
            return "family"
        if self.forenames or not text.split():
            return "person"
        type = infer_type(_opening_spelled_out(text))
        return "place" if type in ("person", "subject") and _TERRITORY.search(text) else type

    def added_to(self, heading: Heading) -> Heading:
        heading = self._named(heading)
        dates = repair(self.dates) or self._life()
        added = split_qualifiers(
            repair(";".join([*self.qualifiers, dates])), heading.has_dated_titles
        )
        kept = heading.without(heading.having("dates") if dates else []).items
        items = (*kept, *(item for item in added if item not in kept))
        if heading.type == "family" and not heading.determiner:  # a library's first qualifier
            determiner = next((item for item in items if is_a(item, "determiner")), "")
            heading = heading.but(determiner=determiner)
            items = tuple(item for item in items if item != determiner)
        return heading.but(items=items, language=self.name_language.lower())

    def _named(self, heading: Heading) -> Heading:
        surnames = [name for name in map(repair, self.surnames) if name]
        person = heading.type == "person"
        linked = person and heading.standard.name == "aranor" and len(surnames) == 2
        name = (" y " if linked and needs_conjunction(*surnames) else " ").join(surnames)
        heading = heading.but(name=name or heading.name)
        forenames = repair(self.forenames) if person else ""
        if forenames and not heading.name:
            heading = heading.but(name=forenames, direct=True)
        elif forenames:
            forenames, particle = split_particle(forenames)
            heading = heading.but(forenames=forenames, particle=particle or heading.particle)
        if heading.type == "family" and (determiner := repair(self.determiner)):
            determiner, particle = split_particle(determiner)
            heading = heading.but(determiner=determiner, particle=particle or heading.particle)
        ordinal = repair(self.ordinal)
        if ordinal and person and not heading.forenames:
            return heading.but(name=f"{heading.name} {ordinal}".strip())
        return heading.but(items=(ordinal, *heading.items)) if ordinal else heading

    def _life(self) -> str:
        start, end = _year(self.birth), _year(self.death)
        return f"{start} / {end}".strip() if start or end else ""


NO_PARTS = Parts()


def _opening_spelled_out(text: str) -> str:
    """`Hdad.` and `Excma. Dip.` name bodies."""
    words = text.split()
    for at, word in enumerate(words[:2]):
        full = replacement(word, "abbreviation") or replacement(word, "by_position")
        if full and word.endswith((".", "º")):
            words[at] = full.partition("/")[0]
    return " ".join(words)


def _year(date: str) -> str:
    """The year of an exact date. Anything else, such as `ca. 1509`, is left for the rules."""
    if not (exact := iso_date(date)):
        return repair(date)
    year = exact.lstrip("-0").partition("-")[0]
    return f"{year} a.C." if exact.startswith("-") else year
