"""Gather what is said beside a name: dates, titles, epithets and qualifiers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from coteja.analyzers.dates.periods import Period, split_dates
from coteja.analyzers.grammar.name import PARTICLE, QUALIFIER, Generation, Name, Title
from coteja.analyzers.grammar.word_kinds import STOPS, Word, plain_words

# Worth reading for dates. `S. X.` is somebody's initials, and `1. conde` an ordinal.
_DATED = re.compile(
    r"\d(?!\. [a-z]{3})"
    r"|\b(?:s\. ?[IVXivx]|[Ss]\.? ?[IVX]{2}|(?i:siglo|segle|s[eé]c|saec|si[eè]cle))"
)
_LABEL = re.compile(r"[^:]{1,30}: ")


@dataclass(slots=True)
class Draft:
    """The parts found so far; `words` and `roles` are those that follow the name proper."""

    words: list[str] = field(default_factory=list)
    roles: str = ""
    qualifiers: list[str] = field(default_factory=list)
    dates: Period | None = None
    office_dates: Period | None = None
    ordinal: int | None = None
    titles: tuple[Title, ...] = ()
    addresses: tuple[str, ...] = ()
    epithet: str = ""
    marks: tuple[str, ...] = ()

    def add(self, words: Sequence[Word], role: str) -> None:
        """Add words in a role, which their stop words do not take; the last is never one."""
        for word in words:
            weightless = word is not words[-1] and word.kinds & STOPS
            self.words += word.parts
            self.roles += word.mask.replace("*", PARTICLE if weightless else role)

    def qualify(self, text: str) -> None:
        """Add a qualifier's words, but not its label: `lugar relacionado: Toledo`."""
        label = _LABEL.match(text) if text[:1].islower() else None
        self.add(plain_words(text[label.end() :] if label else text), QUALIFIER)

    def take_dates(self, text: str, of_office: bool = False) -> str:
        """Note the dates at the end of a text, and return the rest."""
        rest, period = find_dates(text)
        self.date(period, of_office)
        return rest

    def date(self, period: Period | None, of_office: bool = False) -> None:
        if period and (of_office or period.meaning == "office"):
            self.office_dates = self.office_dates or replace(period, meaning="office")
        elif period:
            self.dates = _combined(self.dates, period)

    def finish(self, name: Name) -> Name:
        return replace(
            name,
            words=(*name.words, *self.words),
            roles=name.roles + self.roles,
            qualifiers=tuple(self.qualifiers),
            dates=self.dates,
            office_dates=self.office_dates,
            ordinal=self.ordinal,
            titles=self.titles,
            addresses=self.addresses,
            epithet=self.epithet,
            generation=self._generation() if self.marks else None,
            marks=tuple(sorted(set(self.marks))) if self.marks else (),
        )

    def _generation(self) -> Generation | None:
        if "younger" in self.marks:
            return "younger"
        return "elder" if "elder" in self.marks else None


def find_dates(text: str) -> tuple[str, Period | None]:
    """As `split_dates`, except that a small number with nothing to explain it is no year."""
    if not _DATED.search(text):
        return text, None
    rest, period = split_dates(text)
    if period and period.meaning == "attested" and not period.approximate:
        smallest = 1000 if rest else 100
        if 0 <= (period.start or 0) < smallest:
            return text, None
    return rest, period


def _combined(known: Period | None, found: Period) -> Period:
    """Dates of life outrank others, and a birth and a death given apart are one life."""
    if known is None or (known.meaning != "life" and found.meaning == "life"):
        return found
    if known.meaning == found.meaning and known.end is None and found.start is None:
        return replace(known, end=found.end, approximate=known.approximate or found.approximate)
    return known
