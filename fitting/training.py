"""What the matcher's scorer learns from, and its fitting on all or part of that."""

import os
import pickle
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cached_property, partial
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import numpy as np

from coteja.reconcile.matching.evidence import FEATURES
from coteja.reconcile.matching.model import Parameters
from fitting import local_bodies
from fitting.cases import (
    GOLD_SETS,
    STANDARDS,
    World,
    among,
    by_variants,
    crowded,
    gold,
    standard,
    thinned,
)
from fitting.gathering import Gathered, gather
from fitting.network import Examples, Recipe, fit
from fitting.spanish import Population

Given, Made = TypeVar("Given"), TypeVar("Made")

SOURCES = ("spanish", *GOLD_SETS, "local", "standards")
RECIPE = Recipe(networks=5, hidden=(64,), steps=2_200, decay=0.25, dropout=0.05)
# Every source counts, however small, but a large one counts for somewhat more.
BALANCE = 0.5
# A name that is rare in a small file has namesakes in a national one.
AMONG_STRANGERS = {"philobiblon": 400_000}
CROWDED_FILES = 40  # for each gold set


class Training:
    """With a folder, what takes long is kept there; it is stale once the code changes."""

    def __init__(self, shared: Path, work: Path | None = None) -> None:
        self.shared, self._work = shared, work

    @cached_property
    def evidence(self) -> list[Gathered]:
        named = {f"evidence-{source}": source for source in SOURCES}
        parts = self._each(partial(_gathered, self.shared), named)
        return [one for part in parts.values() for one in part]

    def models(self, trainings: Mapping[str, Sequence[Gathered]]) -> dict[str, Parameters]:
        return self._each(_fitted, trainings)

    def _each(self, make: Callable[[Given], Made], named: Mapping[str, Given]) -> dict[str, Made]:
        files = {name: self._work / f"{name}.pickle" for name in named} if self._work else {}
        made = {
            name: pickle.loads(kept.read_bytes()) for name, kept in files.items() if kept.exists()
        }
        missing = [name for name in named if name not in made]
        os.environ["OPENBLAS_NUM_THREADS"] = "1"
        with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
            for name, result in zip(missing, pool.map(make, map(named.get, missing)), strict=True):
                made[name] = result
                if files:
                    files[name].parent.mkdir(parents=True, exist_ok=True)
                    files[name].write_bytes(pickle.dumps(result))
        return {name: made[name] for name in named}


def worlds(shared: Path, source: str) -> Iterator[World]:
    """A source as given, then at other sizes and with other records missing."""
    if source == "standards":
        for name in STANDARDS:
            yield from standard(shared / "standards", name)
    elif source == "spanish":
        people = Population(shared / "names", 1)
        sizes = [(25, 60)] * 6 + [(400, 500), (8_000, 1_200), (80_000, 2_000)]
        yield from (people.world(*size) for size in sizes)
    elif source == "local":
        people, towns = Population(shared / "names", 2), gold(shared / "gold/municipios").records
        fields = [term.name for term in gold(shared / "gold/subjects").records]
        for size in (24,) * 8 + (60, 200, 400, 6_000):
            yield local_bodies.world(towns, size, people, fields)
    else:
        yield (given := gold(shared / "gold" / source))
        yield from (thinned(given, size, 1) for size in (30_000, 1_000))
        if source in AMONG_STRANGERS:
            strangers = Population(shared / "names", 3).world(AMONG_STRANGERS[source], 0).records
            yield among(given, strangers)
        if (varied := by_variants(given, 1_500)).cases:
            yield varied


def _gathered(shared: Path, source: str) -> list[Gathered]:
    gathered: list[Gathered] = []
    for world in worlds(shared, source):
        gathered += (found := gather(world))
        for seed in range(CROWDED_FILES if world.view == "given" else 0):
            gathered += gather(crowded(world, [one.ids for one in found], seed))
    return gathered


def _fitted(evidence: Sequence[Gathered]) -> Parameters:
    usable = [one for one in evidence if one.ids]
    sizes = Counter(one.source for one in usable)
    examples = Examples(
        np.concatenate([one.rows for one in usable]),
        np.array([key == one.case.expected for one in usable for key in one.ids]),
        np.array([len(one.ids) for one in usable]),
        np.array([sizes[one.source] ** -BALANCE for one in usable], np.float32),
    )
    return fit(examples, FEATURES, RECIPE)
