"""What a job in the pages costs: autocomplete's latency meanwhile, and memory as a sheet grows.

    python -m benchmarks.jobs [--rows 100000] [--records 20000] [--opensearch URL]

A sheet of distinct names, half of them in the file, is uploaded, matched, listed and downloaded
through a real service: first a tenth of the rows, then all. Autocomplete is timed on the same
keystrokes while the service is idle and while the larger sheet's jobs run. It fails if the 95th
percentile grows over tenfold, or the largest process by over half.
"""

import argparse
import random
import re
import statistics
import sys
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple
from urllib.request import Request, urlopen

import httpx2

from benchmarks.processes import Server, cost_of, python, resident_bytes, serving
from coteja.indexing.store.store import Store
from coteja.indexing.store.tokens import Tokens

SYLLABLES = ("ba", "ce", "di", "fo", "gu", "la", "me", "ni", "po", "ru", "sa", "te", "vi", "zo")
FORENAMES = ("Ana", "Luis", "Elena", "Pedro", "Teresa", "Martín", "Rosa", "Diego")
MOST_SLOWER, MOST_LARGER = 10, 1.5
IDLE_KEYSTROKES, KEYSTROKE_PAUSE = 500, 0.02
KEYSTROKES_BETWEEN_LOOKS = 10
LONGEST_JOB_SECONDS = 3_600


class Run(NamedTuple):
    seconds: float
    largest_bytes: int
    latencies: list[float]


def names(seed: int) -> Iterator[str]:
    choose = random.Random(seed)
    while True:
        surnames = ("".join(choose.choices(SYLLABLES, k=4)).title() for _ in range(2))
        yield f"{' '.join(surnames)}, {choose.choice(FORENAMES)}"


def write_sheet(path: Path, rows: int, records: int) -> None:
    """A name of the file comes again with another year, so that no row repeats a query."""
    known, strangers = cycle(islice(names(1), records)), names(2)
    with path.open("w", encoding="utf-8") as stream:
        stream.write("signatura;nombre;fecha\n")
        for row in range(rows):
            name = next(strangers if row % 2 else known)
            stream.write(f"Caja {row};{name};{1900 + row // (2 * records)}\n")


def typist(client: httpx2.Client) -> Callable[[], float]:
    """Each call types one more letter, and gives the seconds that its answer took."""
    prefixes = cycle(name[:end] for name in islice(names(1), 2_000) for end in range(2, 12))

    def keystroke() -> float:
        time.sleep(KEYSTROKE_PAUSE)
        started = time.perf_counter()
        client.get("/api/autocomplete", params={"q": next(prefixes)}).raise_for_status()
        return time.perf_counter() - started

    return keystroke


def through_the_pages(client: httpx2.Client, server: Server, sheet: Path, rows: int) -> Run:
    started, keystroke, latencies, sizes = time.perf_counter(), typist(client), [], [0]

    def finished(page: httpx2.Response) -> httpx2.Response:
        while "data-watch" in page.raise_for_status().text:
            if time.perf_counter() - started > LONGEST_JOB_SECONDS:
                sys.exit("a job did not end")
            latencies.extend(keystroke() for _ in range(KEYSTROKES_BETWEEN_LOOKS))
            sizes.append(max(resident_bytes(server.process)))
            page = client.get(page.url)
        return page

    with sheet.open("rb") as stream:
        preview = client.post("/upload/list", files={"file": stream}).raise_for_status()
    roles = {"role": ["-", "name", "date"], "type": "person"}
    listed = finished(client.post(preview.url, data=roles)).url.path
    for status in ("doubtful", "missing", "linked"):
        client.get(listed, params={"show": status, "page": rows}).raise_for_status()
    done = finished(client.post(f"{listed}/download"))
    [address] = re.findall(r'href="([^"]+/files/[^"]+)"', done.text)
    with client.stream("GET", address) as given:
        if sum(1 for _ in given.iter_lines()) != rows + 1:
            sys.exit("the download lacks rows")
    sizes.append(max(resident_bytes(server.process)))
    return Run(time.perf_counter() - started, max(sizes), latencies)


def percentile_95(latencies: list[float]) -> float:
    return statistics.quantiles(latencies, n=20)[-1]


def measure(folder: Path, options: list[str], rows: int, records: int) -> tuple[float, Run, Run]:
    lines = (f"{number};person;{name}\n" for number, name in enumerate(islice(names(1), records)))
    (folder / "records.csv").write_text("id;type;name\n" + "".join(lines), encoding="utf-8")
    cost_of(python("coteja", "import", folder / "records.csv", *options))
    token = Tokens(Store(folder / "data")).add("benchmark")
    browser = {"headers": {"Sec-Fetch-Site": "same-origin"}, "follow_redirects": True}
    with (
        serving(*options) as server,
        httpx2.Client(base_url=server.url, timeout=300, trust_env=False, **browser) as client,
    ):
        client.post("/login", data={"token": token}).raise_for_status()
        keystroke = typist(client)
        idle = percentile_95([keystroke() for _ in range(IDLE_KEYSTROKES)])
        runs = []
        for size in (rows // 10, rows):
            write_sheet(folder / "sheet.csv", size, records)
            runs.append(through_the_pages(client, server, folder / "sheet.csv", size))
    return idle, runs[0], runs[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--opensearch", default="")
    asked, index = parser.parse_args(), f"benchmark-{uuid.uuid4().hex[:8]}"
    cluster = ["--opensearch", asked.opensearch, "--index", index] if asked.opensearch else []
    with tempfile.TemporaryDirectory() as folder:
        try:
            options = ["--data", f"{folder}/data", *cluster]
            idle, small, large = measure(Path(folder), options, asked.rows, asked.records)
        finally:
            if cluster:
                urlopen(Request(f"{asked.opensearch}/{index}*", method="DELETE")).close()
    busy, grown = percentile_95(large.latencies), large.largest_bytes / small.largest_bytes
    print(f"Autocomplete, 95th percentile: {1000 * idle:.1f} ms idle, {1000 * busy:.1f} ms during")
    print(f"the jobs ({len(large.latencies):,} keystrokes): {busy / idle:.2f} times.")
    for rows, run in ((asked.rows // 10, small), (asked.rows, large)):
        print(f"{rows:,} rows: {run.seconds:.0f} s, largest process {run.largest_bytes >> 20} MiB.")
    print(f"Memory ratio: {grown:.2f}.")
    sys.exit(busy / idle > MOST_SLOWER or grown > MOST_LARGER)


if __name__ == "__main__":
    main()
