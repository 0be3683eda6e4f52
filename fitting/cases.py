"""Authority files with queries whose answers are known: the gold sets and the standards' cases."""

import csv
import json
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from zlib import crc32

import msgspec

from coteja.analyzers.text.folding import fold
from coteja.indexing.record import Record
from coteja.reconcile.matching.query import Query

GOLD_SETS = (
    "philobiblon",
    "scriptorium",
    "gutenberg",
    "organisations",
    "municipios",
    "colonial",
    "subjects",
    "investigadores",
    "entidades",
)
# Its queries name organs and expect their bodies, which must come first but not be linked.
RANKED_ONLY = "administraciones"
STANDARDS = ("aranor", "estatales", "bnmm", "isaar")
FOLDS = 5


@dataclass(frozen=True)
class Case:
    query: Query
    expected: str  # empty when the entity is not in the file
    entity: str  # the same for all queries about one entity, present or not

    @property
    def fold(self) -> int:
        return crc32(self.entity.encode()) % FOLDS


@dataclass(frozen=True)
class World:
    source: str
    view: str  # "given" for a file as published; the others vary it
    records: list[Record]
    cases: list[Case]


def read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def native_records(path: Path) -> list[Record]:
    """The records of a clean native table, read without the importer."""
    rows = read_csv(path)
    split = [row | {"variants": list(filter(None, row["variants"].split("|")))} for row in rows]
    return msgspec.convert(split, list[Record])


def gold(folder: Path) -> World:
    records = native_records(folder / "records.csv")
    cases = [
        Case(
            Query.of(row["query"], [row["type"]], [("place", row["place"])]),
            row["expected"],
            row["expected"] or row["query"],
        )
        for row in read_csv(folder / "queries.csv")
    ]
    return World(folder.name, "given", records, cases)


def thinned(world: World, size: int, seed: int) -> World:
    """The same source with fewer records, a quarter of the asked-for ones among those gone."""
    chance = random.Random(f"{world.source} {size} {seed}")
    kept = chance.sample(world.records, min(size, len(world.records)))
    by_entity = defaultdict(list)
    for case in world.cases:
        by_entity[case.expected].append(case)
    if size < len(world.records) / 10:  # or hardly any query would be left
        answers = [record for record in world.records if record.id in by_entity]
        kept = kept[: size // 2] + chance.sample(answers, min(size // 2, len(answers)))
    asked = sorted({record.id for record in kept if record.id in by_entity})
    gone = set(chance.sample(asked, len(asked) // 4))
    cases = [
        Case(case.query, "" if key in gone else key, case.entity)
        for key in asked
        for case in by_entity[key]
    ]
    records = {record.id: record for record in kept if record.id not in gone}
    return World(world.source, f"{size} records", list(records.values()), cases)


def among(world: World, strangers: list[Record]) -> World:
    others = [msgspec.structs.replace(one, id=f"stranger {one.id}") for one in strangers]
    return World(world.source, "among strangers", world.records + others, world.cases)


def by_variants(world: World, most: int) -> World:
    """The file asked for by its records' own variants, each taken out of it first."""
    chance = random.Random(f"{world.source} variants")
    varied = [record for record in world.records if record.variants]
    records, cases = {record.id: record for record in world.records}, []
    for record in chance.sample(varied, min(most, len(varied))):
        asked, *kept = chance.sample(record.variants, len(record.variants))
        if not _share_a_word(asked, [record.name, *kept]):
            continue
        records[record.id] = msgspec.structs.replace(record, variants=kept)
        if chance.random() < 0.25:
            del records[record.id]
        query = Query.of(asked, [record.type], [("place", record.place)])
        cases.append(Case(query, record.id if record.id in records else "", record.id))
    return World(world.source, "variants", list(records.values()), cases)


def _share_a_word(text: str, others: list[str]) -> bool:
    """Or its start: the gold sets too leave out the names that nothing could place."""
    starts = [{word[:4] for word in fold(one).split() if word[3:]} for one in (text, *others)]
    return any(starts[0] & theirs for theirs in starts[1:])


def crowded(world: World, neighbours: Sequence[list[str]], seed: int) -> World:
    """A file of a few records that resemble its queries, as a small archive's own names do.

    `neighbours` are the ids that each of the world's cases retrieves.
    """
    chance = random.Random(f"{world.source} {seed}")
    picked = chance.sample(range(len(world.cases)), chance.choice((4, 8, 16, 40)))
    cases = [world.cases[at] for at in picked]
    ids: set[str] = set()
    for at, case in zip(picked, cases, strict=True):
        others = [key for key in neighbours[at] if key != case.expected]
        present = bool(case.expected) and chance.random() < 0.7
        ids.update([case.expected] if present else others[:1], others[: chance.randrange(3) // 2])
    cases = [case if case.expected in ids else replace(case, expected="") for case in cases]
    return World(world.source, "crowded", [one for one in world.records if one.id in ids], cases)


def standard(folder: Path, name: str) -> Iterator[World]:
    """A standard's headings as a file, asked for by its variants, then each look-alike alone."""
    lines = (folder / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [json.loads(line) for line in lines]
    types = {row["heading"]: row["type"] for row in rows if "heading" in row}
    pairs = [row for row in rows if row["kind"] == "distinct"]
    for row in pairs:
        types.setdefault(row["a"], row["type"])
    for row in pairs:
        types.setdefault(row["b"], row["type"])
    records = [Record(heading, entity_type, heading) for heading, entity_type in types.items()]
    variants = [
        Case(Query(row["variant"], (row["type"],)), row["heading"], row["heading"])
        for row in rows
        if row["kind"] == "variant" and row["derivable"]
    ]
    yield World("standards", "variants", records, variants)
    for row in pairs:
        for asked, other in ((row["a"], row["b"]), (row["b"], row["a"])):
            case = Case(Query(asked, (types[asked],)), "", row["a"])
            yield World("standards", "distinct", [Record(other, types[other], other)], [case])
