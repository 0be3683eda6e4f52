"""A synthetic file of one size: its queries, and its records loaded into each tool."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from zlib import crc32

from benchmarks.processes import cost_of, python
from benchmarks.speed import fuzzy
from benchmarks.speed.client import ask
from benchmarks.speed.figures import IMPORT, IMPORT_MEMORY, PEER, Figures
from fitting.cases import read_csv

GENERATED_QUERIES = 80_000  # enough to keep a server busy for as long as names are being typed


@dataclass
class Workload:
    size: int
    work: Path
    generator: Path
    cluster: str
    queries: int  # how many are timed, after as many to warm up
    figures: Figures

    @cached_property
    def records(self) -> Path:
        folder = self.work / str(self.size)
        if not (folder / "queries.csv").exists():
            counts = ["--records", str(self.size), "--queries", str(GENERATED_QUERIES)]
            subprocess.run([sys.executable, self.generator, folder, *counts], check=True)
        return folder / "records.csv"

    @cached_property
    def expected(self) -> dict[str, str]:
        """The id that each distinct name should find, if any."""
        rows = read_csv(self.records.with_name("queries.csv"))
        return {row["query"]: row["expected"] for row in rows}

    @cached_property
    def spare_names(self) -> Iterator[str]:
        """From the far end, which no other measurement asks the peer about."""
        return reversed(self.expected)

    def names(self, times: int = 1) -> tuple[list[str], list[str]]:
        """Those to warm up with, and those to time."""
        names, count = list(self.expected), times * self.queries
        return names[:count], names[count : 2 * count]

    def note(self, tool: str, what: str, value: float) -> None:
        self.figures.add(tool, self.size, what, value)

    def options(self, engine: str, label: str = "data") -> list[str]:
        """What names a data folder and its index on the command line."""
        cluster = ["--opensearch", self.cluster, "--index", self._index(label)]
        return ["--data", str(self._folder(engine, label)), *cluster * (engine == "opensearch")]

    def imported(self, engine: str, *, afresh: bool = False) -> list[str]:
        """The options for a data folder that holds the records."""
        done = self._folder(engine, "data") / "imported"
        if afresh or not done.exists():
            self.clear(engine)
            cost = cost_of(python("coteja", "import", self.records, *self.options(engine)))
            done.touch()
            self.note(engine, IMPORT, cost.seconds)
            self.note(engine, IMPORT_MEMORY, cost.peak_bytes / 2**30)
            if engine == "opensearch":
                fuzzy.settle(self.cluster)
        return self.options(engine)

    def peer_index(self, *, afresh: bool = False) -> str:
        index = self._index("peer")
        if afresh or not fuzzy.is_loaded(self.cluster, index):
            self.note(PEER, IMPORT, fuzzy.load(self.cluster, index, self.records))
            fuzzy.settle(self.cluster)
        return index

    def clear(self, engine: str, label: str = "data") -> None:
        shutil.rmtree(self._folder(engine, label), ignore_errors=True)
        if engine == "opensearch":
            ask(self.cluster, "DELETE", f"/{self._index(label)}.*")

    def delete_indices(self) -> None:
        ask(self.cluster, "DELETE", f"/{self._index('*')}")

    def _folder(self, engine: str, label: str) -> Path:
        return self.records.with_name(f"{engine}-{label}")

    def _index(self, label: str) -> str:
        return f"speed-{crc32(bytes(self.work)):08x}-{self.size}-{label}"
