"""Files with known duplicates: each is a file of the matcher's, with its queries as new records."""

import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from coteja.indexing.importing.importer import import_files
from coteja.indexing.record import Identifier, Record, Term
from coteja.indexing.store.scans import live_in
from fitting import local_bodies
from fitting.cases import STANDARDS, Case, World, gold, standard, thinned
from fitting.gathering import loaded
from fitting.spanish import Population

FITTED_SETS = (
    *("philobiblon", "scriptorium", "gutenberg"),
    *("organisations", "municipios", "colonial", "subjects", "entidades"),
)
LIBRARY = "library"
CROWD = 80_000  # made-up persons
MADE_UP = "made-up "  # begins their ids


@dataclass(frozen=True)
class Planted:
    source: str
    view: str
    records: list[Record]
    # By the id of each new record, the query that it was; `expected` is the record that it repeats.
    cases: dict[str, Case]
    clean: bool  # whether the first records are known to have no duplicates among themselves

    def originals(self) -> NDArray[np.str_]:
        """By position in the file, the id of the record that each is or repeats, if any."""
        ids = ["", *(record.id for record in self.records)]
        return np.array([self.cases[key].expected if key in self.cases else key for key in ids])


def planted_files(shared: Path) -> Iterator[Planted]:
    worlds = {name: gold(shared / "gold" / name) for name in FITTED_SETS}
    for world in worlds.values():
        yield as_scored(world)
        yield as_grown(thinned(world, 1_500, seed=1), 0.7, clean=False)
        yield as_grown(thinned(world, 200, seed=2), 0.4, clean=False)
    yield _library(shared / "formats/marc-iso2709/AUT_TOPIC_TERM.mrc")
    for name in STANDARDS:
        world = next(standard(shared / "standards", name))
        yield as_grown(World(world.source, name, world.records, world.cases), 1, clean=True)
    people = Population(shared / "names", seed=8)
    for size, queries in ((300, 60), (3_000, 700)):
        yield as_grown(people.world(size, queries), 1, clean=True)
    crowd = as_grown(people.world(CROWD, 3_000), 1, clean=True)
    yield among(crowd, as_scored(worlds["philobiblon"]))
    fields = [term.name for term in worlds["subjects"].records]
    for size in (40, 80, 160, 1_200):
        local = local_bodies.world(worlds["municipios"].records, size, people, fields)
        typed = [case for case in local.cases if case.query.types]
        records = [_seated(record, people.chance) for record in local.records]
        yield as_grown(World(local.source, local.view, records, typed), 1, clean=True)


def _seated(record: Record, chance: random.Random) -> Record:
    """An archive's bodies are mostly of one town, so that agreeing on it says little."""
    unplaced = record.type == "corporate" and "(" not in record.name
    return replace(record, place="Madrid") if unplaced and chance.random() < 0.5 else record


def _library(path: Path) -> Planted:
    """A technical thesaurus with nothing planted: thousands of terms that differ in one word.

    The file has several, and a term of one may well have a synonym in another.
    """
    with loaded([]) as authority:
        import_files(authority, [path])
        numbered = live_in(authority.store, range(authority.store.size() + 1), None)
        records = [record for _, record in numbered if record.extra.get("thesaurus") == "EIT"]
    return Planted(LIBRARY, "as kept", records, {}, clean=False)


def among(crowd: Planted, hidden: Planted) -> Planted:
    """One file of the two, which teaches what old names are worth among many modern ones."""
    records = [replace(record, id=f"{MADE_UP}{record.id}") for record in crowd.records]
    cases = {
        f"{MADE_UP}{key}": Case(one.query, one.expected and MADE_UP + one.expected, one.entity)
        for key, one in crowd.cases.items()
    }
    records += hidden.records
    return Planted(hidden.source, "in a crowd", records, hidden.cases | cases, hidden.clean)


def as_scored(world: World) -> Planted:
    """One bare record for each entity, its last query: the file on which accuracy is measured."""
    chosen = {case.entity: case for case in world.cases}
    cases = {f"planted-{number}": case for number, case in enumerate(chosen.values())}
    records = [_record(key, case) for key, case in cases.items()]
    return Planted(world.source, "given", [*world.records, *records], cases, clean=False)


def as_grown(world: World, share: float, *, clean: bool) -> Planted:
    """As files grow in life: a duplicate may be as full as its original, and there may be two.

    `share` is that of the queries that are planted.
    """
    chance = random.Random(f"{world.source} {world.view}")
    originals = {record.id: record.copy() for record in world.records}
    cases: dict[str, Case] = {}
    records, copies = [], Counter[str]()
    for case in chance.sample(world.cases, round(share * len(world.cases))):
        if copies[case.entity] < (3 if case.expected else 1):
            copies[case.entity] += 1
            record = _record(f"planted-{len(cases)}", case)
            if original := originals.get(case.expected):
                record = _filled(record, original, chance)
            cases[record.id] = case
            records.append(record)
    view = f"grown from {world.view}"
    return Planted(world.source, view, [*originals.values(), *records], cases, clean)


def _record(key: str, case: Case) -> Record:
    query = case.query
    birth, place = ([*query.values(pid), ""][0] for pid in ("birth", "place"))
    record = Record(key, query.types[0], query.text, birth=birth, place=place)
    record.occupations = [Term(text) for text in query.values("occupation")]
    return record


def _filled(record: Record, original: Record, chance: random.Random) -> Record:
    record.type = original.type
    if chance.random() < 0.15:  # the same heading again, perhaps with a slip
        at = chance.randrange(1, 2 * len(original.name) + 1)
        slip = original.name[:at] + original.name[at + 1 :]
        record.name = slip if original.name[at : at + 1].isalpha() else original.name
    if chance.random() < 0.5:
        record = replace(record, birth=original.birth, death=original.death, place=original.place)
    if chance.random() < 0.2:
        record.variants = [name for name in original.variants if chance.random() < 0.5]
    if chance.random() < 0.08:
        original.identifiers = original.identifiers or [Identifier(f"{chance.random():.9f}")]
        record.identifiers = original.identifiers
    return record
