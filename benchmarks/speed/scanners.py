"""The peers that compare a query with every name, for as many queries as they manage in a while."""

import csv
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from rapidfuzz import fuzz, process

from benchmarks.accuracy.peers import sorted_words
from benchmarks.processes import listening
from benchmarks.speed.client import BATCH, RECONCILIATION, chunks, timed
from benchmarks.speed.figures import RATE
from benchmarks.speed.fuzzy import names_in
from benchmarks.speed.workload import Workload
from coteja.analyzers.text.folding import fold
from scripts.opensearch import free_ports

SECONDS = 15


def rapidfuzz(load: Workload) -> None:
    """In this process, with no HTTP to pay for, and with the file's words sorted beforehand."""
    choices = [sorted_words(fold(name)) for _, name in names_in(load.records)]

    def answer(names: Sequence[str]) -> object:
        return [
            process.extract(sorted_words(fold(name)), choices, scorer=fuzz.ratio) for name in names
        ]

    load.note("rapidfuzz", RATE, _rate(load, answer))


def csv_reconcile(load: Workload, command: str) -> None:
    """It cannot share an environment with nomenklatura, so it is run as a command."""
    if not (program := shutil.which(command)):
        print(f"{command} is not measured: install it with pipx, or give --csv-reconcile PATH")
        return
    program, (port,) = str(Path(program).absolute()), free_ports(1)
    with TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        _write_input(load.records, folder, port)
        init = [program, "init", "names.csv", "id", "name", "--config", str(folder / "settings")]
        subprocess.run(init, cwd=folder, check=True, capture_output=True)
        with listening([program, "serve"], port, "/reconcile", folder) as server:
            rate = _rate(load, lambda names: timed(server.url, RECONCILIATION.requests(names)))
    load.note("csv-reconcile", RATE, rate)


def _write_input(records: Path, folder: Path, port: int) -> None:
    with (folder / "names.csv").open("w", encoding="utf-8", newline="") as file:
        rows = ((f"{key}-{at}", name) for at, (key, name) in enumerate(names_in(records)))
        csv.writer(file).writerows([("id", "name"), *rows])
    settings = {
        "SERVER_NAME": f"127.0.0.1:{port}",
        "CSVENCODING": "utf-8",
        "CSVKWARGS": {"delimiter": ","},
    }
    lines = (f"{name} = {value!r}\n" for name, value in settings.items())
    (folder / "settings").write_text("".join(lines), encoding="utf-8")


def _rate(load: Workload, answer: Callable[[Sequence[str]], object]) -> float:
    warm_up, names = load.names()
    answer(warm_up[:BATCH])
    started, answered = time.perf_counter(), 0
    for batch in chunks(names, BATCH):
        answer(batch)
        answered += len(batch)
        if time.perf_counter() - started > SECONDS:
            break
    return answered / (time.perf_counter() - started)
