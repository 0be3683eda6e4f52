"""Made-up files of Spanish persons, which no gold set covers: two surnames, and many relatives.

Names follow the frequencies of Spain's Instituto Nacional de Estadística. These files teach the
scorer what tells kin apart and what a large file is like; no accuracy is quoted from them.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import accumulate
from pathlib import Path
from string import ascii_lowercase

from coteja.indexing.record import Record, Term
from coteja.reconcile.matching.query import Query
from fitting.cases import Case, World, read_csv

RESPELLINGS = ("j>x", "J>X", "v>b", "b>v", "z>ç", "i>y", "ll>y", "ez>es", "s>ss", "f>ph", "g>j")
TRADES = (
    *("notario", "médico", "pintor", "alcalde", "abogado", "arquitecto", "labrador", "sastre"),
    *("herrero", "músico", "impresor", "platero", "maestro", "militar", "boticario", "cantero"),
)
TOWNS = ("Sevilla", "Toledo", "Zaragoza", "Burgos", "Lima", "Valencia", "Huesca", "Cádiz")


@dataclass(frozen=True)
class Person:
    given: str
    first: str
    second: str
    birth: int
    death: int
    trade: str
    town: str


class Population:
    def __init__(self, names: Path, seed: int) -> None:
        self.chance = random.Random(seed)
        self.given = self._drawing(names, ["hombres.csv", "mujeres.csv"], "nombre", "frec")
        self.surname = self._drawing(names, ["apellidos.csv"], "apellido", "frec_pri")

    def world(self, size: int, queries: int) -> World:
        chance = self.chance
        people: list[Person] = []
        while len(people) < size:
            related = people and chance.random() < 0.12
            people.append(self._relative(chance.choice(people)) if related else self._stranger())
        records = [self._record(str(number), person) for number, person in enumerate(people)]
        cases = []
        for number in range(queries):
            at, luck = chance.randrange(size), chance.random()
            absent = self._stranger() if luck < 0.12 else self._relative(people[at])
            person, expected = (absent, "") if luck < 0.27 else (people[at], str(at))
            cases.append(Case(self._query(person), expected, f"{size} {number}"))
        return World("spanish", f"{size} records", records, cases)

    def _drawing(self, folder: Path, files: list[str], name: str, count: str) -> Callable[[], str]:
        rows = [row for file in files for row in read_csv(folder / file)]
        names = [row[name].title() for row in rows]
        totals = list(accumulate(int(row[count] or 0) for row in rows))
        return lambda: self.chance.choices(names, cum_weights=totals)[0]

    def _stranger(self) -> Person:
        chance = self.chance
        birth = chance.randrange(1480, 1960)
        names = self.given(), self.surname(), self.surname()
        death = birth + chance.randrange(22, 90)
        return Person(*names, birth, death, chance.choice(TRADES), chance.choice(TOWNS))

    def _relative(self, kin: Person) -> Person:
        other, shift = self._stranger(), self.chance.randrange(20, 45)
        birth = kin.birth + self.chance.choice((-shift, shift))
        later = replace(
            kin, birth=birth, death=birth + other.death - other.birth, trade=other.trade
        )
        feminine = kin.given.removesuffix("o") + "a"
        options = [
            (replace(later, given=other.given), 6),  # a sibling
            (replace(later, second=other.second), 5),  # a child named after its father
            (replace(later, given=other.given, second=other.second), 2),
            (replace(later, first=other.first, second=kin.first), 1),  # a daughter's child
            (replace(later, first=kin.second, second=kin.first), 1),
            (replace(later, given=feminine if kin.given.endswith("o") else other.given), 2),
            (replace(later, town=other.town), 1),  # a namesake
            (replace(other, given=kin.given), 3),  # no kin at all
        ]
        people, weights = zip(*options, strict=True)
        relative: Person = self.chance.choices(people, weights)[0]
        return relative

    def _record(self, key: str, person: Person) -> Record:
        chance = self.chance
        surnames = chance.choices([f"{person.first} {person.second}", person.first], [9, 1])[0]
        dates = chance.choice([" ({}-{})", ", {}-{}", ""]).format(person.birth, person.death)
        trade = f" ({person.trade})" if not dates and chance.random() < 0.1 else ""
        return Record(
            key,
            "person",
            f"{surnames}, {person.given}{dates}{trade}",
            [self._cited(person)] if chance.random() < 0.2 else [],
            place=person.town if chance.random() < 0.4 else "",
            occupations=[Term(person.trade)] if chance.random() < 0.4 else [],
        )

    def _query(self, person: Person) -> Query:
        chance, text = self.chance, self._cited(person)
        properties: list[tuple[str, object]] = []
        luck = chance.random()
        if luck < 0.1:
            text += f" ({person.birth + chance.choice([0] * 9 + [1])}-{person.death})"
        elif luck < 0.16:
            properties.append(("birth", person.birth))
        elif luck < 0.22:
            properties.append(("date", chance.randrange(person.birth + 15, person.death)))
        elif luck < 0.3:
            properties.append(("place", chance.choice([person.town] * 5 + [chance.choice(TOWNS)])))
        elif luck < 0.4:
            properties.append(("occupation", person.trade))
        return Query.of(text, ["person"], properties)

    def _cited(self, person: Person) -> str:
        """The name as a description might give it."""
        chance, first, second = self.chance, person.first, person.second
        given = chance.choices(
            [person.given, person.given.split()[0], f"{person.given[0]}."], [30, 2, 1]
        )[0]
        surnames = chance.choices([f"{first} {second}", f"{first} y {second}", first], [12, 3, 3])[
            0
        ]
        shapes = [f"{given} {surnames}", f"{surnames}, {given}", f"{surnames} {given}", first]
        text = chance.choices(shapes, [60, 32, 6, 2])[0]
        luck, at = chance.random(), chance.randrange(1, max(len(text) - 1, 2))
        if luck < 0.2:
            old, new = chance.choice(RESPELLINGS).split(">")
            return text.replace(old, new, 1)
        if luck < 0.3:
            return text[:at] + text[at + 1 :]
        if luck < 0.35:
            return text[:at] + chance.choice(ascii_lowercase) + text[at + chance.randrange(2) :]
        if luck < 0.37:
            return text[:at] + text[at : at + 2][::-1] + text[at + 2 :]
        return text
