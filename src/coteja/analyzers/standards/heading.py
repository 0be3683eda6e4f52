"""A heading in the parts that the rules move about, each still as it was written."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from msgspec import Struct, structs

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.date_spans import Span, read_span
from coteja.analyzers.standards.qualifiers import kind_of
from coteja.analyzers.standards.standard import Standard

# For a place's name, the units that contain each place that bears it, from small to large.
Gazetteer = Callable[[str], Sequence[tuple[str, ...]]]


def no_places(name: str) -> Sequence[tuple[str, ...]]:
    return ()


class Heading(Struct, frozen=True):
    standard: Standard
    type: EntityType
    name: str  # the surnames if there are forenames; else the whole name in direct order
    forenames: str = ""
    particle: str = ""  # moved behind the forenames or the determiner
    determiner: str = ""  # familia, casa, condes
    fuller: str = ""  # what the initials stand for
    items: tuple[str, ...] = ()  # the qualifiers, dates included
    work: str = ""  # a title that follows a library's heading
    # What the text does not show.
    language: str = ""
    direct: bool = False  # known to have no surname
    variants: tuple[str, ...] = ()
    reading: int = 0  # which of the ways to invert it is wanted, the likeliest being 0
    places: Gazetteer = no_places

    def but(self, **changes: Any) -> "Heading":
        return structs.replace(self, **changes)

    def mended(self, **changes: Any) -> "Heading | None":
        """The heading with these changes, or None if they change nothing."""
        same = all(getattr(self, field) == value for field, value in changes.items())
        return None if same else self.but(**changes)

    def with_each_item(self, mend: Callable[[str], str]) -> "Heading | None":
        """As `mended`; an item that is mended to nothing goes."""
        return self.mended(items=tuple(filter(None, map(mend, self.items))))

    def without(self, items: Iterable[str]) -> "Heading":
        gone = set(items)
        return self.but(items=tuple(item for item in self.items if item not in gone))

    def also_known_as(self, *names: str) -> "Heading":
        return self.but(variants=(*self.variants, *names))

    def having(self, *kinds: str) -> list[str]:
        return [item for item in self.items if kind_of(item) in kinds]

    @property
    def span(self) -> Span | None:
        return next(filter(None, map(read_span, self.items)), None)

    @property
    def has_dated_titles(self) -> bool:
        """ARANOR puts dates after a family's title or trade, within the same qualifier."""
        return self.type == "family" and self.standard.name == "aranor"

    @property
    def entry(self) -> str:
        """The name with no qualifiers."""
        after = " ".join(filter(None, [self.forenames or self.determiner, self.particle]))
        return f"{self.name}, {after}" if after else self.name

    @property
    def surnames(self) -> str:
        """The entry words with their particle back in front."""
        glue = "" if self.particle.endswith(("d'", "d’")) else " "
        return f"{self.particle}{glue}{self.name}".strip()


# None if the rule is kept; else the corrected heading, or the same one if only a person can tell.
Rule = Callable[[Heading], Heading | None]


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
