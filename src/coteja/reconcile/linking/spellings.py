"""Gather the spellings of a name that the file lacks, and propose its authorized form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from coteja.analyzers.dates.periods import Period, parse_dates
from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar import name as roles
from coteja.analyzers.grammar.name import Name
from coteja.analyzers.grammar.parsing import infer_type, parse
from coteja.analyzers.grammar.word_kinds import kinds_of
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from coteja.analyzers.standards.standard import RuleSet
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import word_sound
from coteja.analyzers.wordlists import read_rows
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.formats.tables.date_cells import year_of

_ENDS = ("birth", "death")
_IGNORED = roles.PARTICLE + roles.ADDRESS + roles.FORM


@dataclass(frozen=True)
class Spelling:
    point: AccessPoint
    count: int
    name: Name

    @classmethod
    def of(cls, point: AccessPoint, count: int) -> "Spelling":
        return cls(point, count, parse(point.name, _type_of(point)))

    @property
    def dates(self) -> Period | None:
        """Its own or, failing those, the years of birth and death beside it in its row."""
        birth, death = (parse_dates(self.fact(pid)) for pid in _ENDS)
        if self.name.dates or not (birth or death):
            return self.name.dates
        return Period(birth.start if birth else None, death.end if death else None)

    def fact(self, wanted: str) -> str:
        return next((value for pid, value in self.point.facts if pid == wanted), "")

    @property
    def key(self) -> str:
        """Alike whatever the order, accents, particles, abbreviations or spelling of a sound."""
        name = self.name
        words = [w for w, role in zip(name.words, name.roles, strict=True) if role not in _IGNORED]
        sounds = [word_sound(_spelt_out().get(word, word)) for word in words or name.words]
        marks = (name.type, name.ordinal, name.marks, fold(self.point.place))
        return " ".join([*(sounds or [self.point.name]), *map(str, marks)])


def groups(alike: Sequence[Spelling]) -> list[list[Spelling]]:
    """Spellings with one key, parted by their dates. With none, one joins only a sole bearer."""
    dated: list[list[Spelling]] = []
    for spelling in sorted(alike, key=_years_known, reverse=True):
        homes = [group for group in dated if _agree(group[0].dates, spelling.dates)]
        exact = [group for group in homes if group[0].dates == spelling.dates]
        if exact or len(homes) == 1:
            (exact or homes)[0].append(spelling)
        else:
            dated.append([spelling])
    return dated


def proposed_form(group: Sequence[Spelling], rules: RuleSet) -> str:
    """Empty where the standard allows no heading from so little."""
    fullest = best(group)
    years = {pid: "" if fullest.name.dates else year_of(fullest.fact(pid)) for pid in _ENDS}
    parts = Parts(birth=years["birth"], death=years["death"])
    return propose(fullest.point.name, fullest.name.type, rules, parts).heading


def best(group: Sequence[Spelling]) -> Spelling:
    """The one that says most: dates, the surname first, full words, accents and capitals."""

    def merit(spelling: Spelling) -> tuple[int, ...]:
        text, name = spelling.point.name, spelling.name
        return (
            _years_known(spelling),
            -text.count("."),
            not (text.isupper() or text.islower()),
            sum(letter in "áéíóúñÁÉÍÓÚÑ" for letter in text),
            name.inverted,
            spelling.count,
        )

    return max(group, key=merit)


def _type_of(point: AccessPoint) -> EntityType:
    if len(point.types) == 1:
        return point.types[0]
    inferred = infer_type(point.name)
    return inferred if inferred in point.types or not point.types else "corporate"


def _years_known(spelling: Spelling) -> int:
    dates = spelling.dates
    return 0 if dates is None else (dates.start is not None) + (dates.end is not None)


def _agree(fuller: Period | None, other: Period | None) -> bool:
    if fuller is None or other is None:
        return True
    return other.start in {None, fuller.start} and other.end in {None, fuller.end}


@cache
def _spelt_out() -> dict[str, str]:
    """The abbreviations that stand for one word only, and are no name themselves."""
    meanings: dict[str, set[str]] = {}
    for full, *short in read_rows("equivalents/abbreviations.txt"):
        for word in short:
            meanings.setdefault(fold(word), set()).add(fold(full))
    return {
        word: min(full)
        for word, full in meanings.items()
        if len(full) == 1 and len(word) > 1 and word not in full and not kinds_of(word)
    }
