"""The figures measured, and the targets that their ratios must meet."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

RATE, TOP1 = "queries a second", "top1"
IMPORT, IMPORT_MEMORY = "seconds to import", "GiB to import"
START, SAMPLE_START, WORKER_MEMORY = (
    "seconds to start",
    "seconds to start the sample",
    "GiB a worker",
)
ONE_WORKER, TWO_WORKERS = "queries a second, one worker", "queries a second, two workers"
QUERY_TIME, IDLE = "ms a query", "autocomplete p95 ms, idle"
STEADY = "autocomplete p95 ms, idle, with no pauses"
MEANWHILE = "; the peer's ms a query meanwhile"
RECONCILING, AUDITING = "autocomplete p95 ms, reconciling", "autocomplete p95 ms, auditing"
PEER = "plain OpenSearch"
RATE_TARGETS = {"embedded": 5, "opensearch": 2.5}


def key(tool: str, size: int, what: str) -> str:
    return f"{tool}, {size:,} records: {what}"


class Target(NamedTuple):
    label: str
    figure: str
    against: str = ""  # the figure that it is divided by
    least: float = 0
    most: float = float("inf")


def targets(engine: str, small: int, large: int) -> Iterator[Target]:
    def ours(what: str) -> str:
        return key(engine, large, what)

    def peers(what: str) -> str:
        return key(PEER, large, what)

    yield Target("queries a second / the peer's", ours(RATE), peers(RATE), RATE_TARGETS[engine])
    yield Target("top1 / the peer's", ours(TOP1), peers(TOP1), least=1)
    if small < large:
        smaller = key(engine, small, QUERY_TIME)
        yield Target(f"time a query / at {small:,} records", ours(QUERY_TIME), smaller, most=1.5)
    yield Target("two workers / one", ours(TWO_WORKERS), ours(ONE_WORKER), least=1.5)
    for label, what in ("", STEADY), (", with pauses", IDLE):
        label = f"autocomplete p95{label} / the peer's mean query"
        yield Target(label, ours(what), ours(what + MEANWHILE), most=1)
    yield Target("autocomplete p95, reconciling / idle", ours(RECONCILING), ours(IDLE), most=10)
    yield Target("autocomplete p95, auditing / idle", ours(AUDITING), ours(IDLE), most=10)
    yield Target("import time / the peer's", ours(IMPORT), peers(IMPORT), most=3)
    yield Target(IMPORT_MEMORY, ours(IMPORT_MEMORY), most=1)
    yield Target(WORKER_MEMORY, ours(WORKER_MEMORY), most=1)
    yield Target("start-up / the sample's", ours(START), ours(SAMPLE_START), most=3)


class Figures:
    """Kept in a file, so that one part can be run again; a ratio to an old figure says so."""

    def __init__(self, path: Path, engines: Sequence[str], sizes: Sequence[int]) -> None:
        self._path = path
        self._values: dict[str, float] = json.loads(path.read_bytes()) if path.exists() else {}
        self._fresh: set[str] = set()
        self._targets = [
            (engine, target)
            for engine in engines
            for target in targets(engine, sizes[0], sizes[-1])
        ]

    def add(self, tool: str, size: int, what: str, value: float) -> None:
        name = key(tool, size, what)
        self._values[name] = value
        self._fresh.add(name)
        self._path.write_text(json.dumps(self._values, indent=1), encoding="utf-8")
        print(f"{name} = {_shown(value)}", flush=True)
        for engine, target in self._measured():
            if name in (target.figure, target.against):
                print("   ", self._row(engine, target), flush=True)

    def table(self) -> str:
        rows = [self._row(engine, target) for engine, target in self._measured()]
        return "\n".join(
            ["| Engine | Measure | Figures | Result | Target | |", "|---" * 6 + "|", *rows]
        )

    def all_met(self) -> bool:
        return all(self._is_met(target) for _, target in self._measured())

    def _measured(self) -> Iterator[tuple[str, Target]]:
        for engine, target in self._targets:
            if (names := _terms(target)) <= self._values.keys() and names & self._fresh:
                yield engine, target

    def _result(self, target: Target) -> float:
        return self._values[target.figure] / self._values.get(target.against, 1)

    def _is_met(self, target: Target) -> bool:
        return target.least <= self._result(target) <= target.most

    def _row(self, engine: str, target: Target) -> str:
        terms = " / ".join(
            _shown(self._values[name]) + " (earlier run)" * (name not in self._fresh)
            for name in filter(None, (target.figure, target.against))
        )
        bound = f"at least {target.least}" if target.least else f"at most {target.most}"
        verdict = "met" if self._is_met(target) else "MISSED"
        result = f"{self._result(target):.3f}"
        return f"| {' | '.join([engine, target.label, terms, result, bound, verdict])} |"


def _terms(target: Target) -> set[str]:
    return {target.figure, target.against} - {""}


def _shown(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
