"""Time the gold sets' own queries over HTTP, against the plain OpenSearch query.

    python -m benchmarks.real_speed --opensearch URL [--crowd N] [--work DIR]

Each set has a file and a server of its own; with --crowd, four sets share one file of that size.
A fifth of the queries warm a tool up. The tools take turns at the rest; none is asked twice.
"""

import argparse
import signal
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from zlib import crc32

from benchmarks.crowding import HIDDEN_SETS, crowd_of
from benchmarks.processes import cost_of, python, serving
from benchmarks.speed import fuzzy
from benchmarks.speed.client import BATCH, Request, ask, chunks, reconciliation, timed
from coteja.reconcile.matching.query import Query
from fitting.cases import gold

SETS = ("scriptorium", "gutenberg", "organisations", "municipios", "investigadores")
PEER, ENGINES = "plain query", ("embedded", "opensearch")
TURN = 20  # batches


def as_sent(query: Query) -> dict[str, object]:
    places = [{"pid": "place", "v": place} for place in query.values("place")]
    return {"query": query.text, "type": query.types[0], "properties": places}


def rates(urls: dict[str, str], peer: str, queries: Sequence[Query]) -> dict[str, float]:
    """Each tool's queries a second."""

    def requests(tool: str, asked: Sequence[Query]) -> list[Request]:
        if tool == PEER:
            return fuzzy.dialect(peer).requests([query.text for query in asked])
        return [reconciliation(map(as_sent, batch)) for batch in chunks(asked, BATCH)]

    for tool, url in urls.items():
        timed(url, requests(tool, queries[::5]))
    rest, seconds = [one for at, one in enumerate(queries) if at % 5], dict.fromkeys(urls, 0.0)
    for turn in chunks(rest, TURN * BATCH):
        for tool, url in urls.items():
            seconds[tool] += timed(url, requests(tool, turn))[0]
    return {tool: len(rest) / spent for tool, spent in seconds.items()}


def measured(
    records: Path, sets: Sequence[str], folder: Path, given: argparse.Namespace
) -> Iterator[tuple[str, dict[str, float]]]:
    cluster, index = given.opensearch, f"real-{crc32(bytes(folder)):08x}"
    options = {engine: ["--data", str(folder / engine)] for engine in given.engines}
    options.get("opensearch", []).extend(["--opensearch", cluster, "--index", index])
    with ExitStack() as stack:
        if not given.work:
            stack.callback(ask, cluster, "DELETE", f"/{index}*")
        for engine, chosen in options.items():
            if not (folder / engine).exists():
                cost_of(python("coteja", "import", records, *chosen))
        if not fuzzy.is_loaded(cluster, peer := f"{index}-peer"):
            fuzzy.load(cluster, peer, records)
        fuzzy.settle(cluster)
        urls = {tool: stack.enter_context(serving(*chosen)).url for tool, chosen in options.items()}
        for name in sets:
            queries = [case.query for case in gold(given.shared / "gold" / name).cases]
            yield name, rates({PEER: cluster} | urls, peer, list(dict.fromkeys(queries)))


def every_set(work: Path, given: argparse.Namespace) -> Iterator[tuple[str, dict[str, float]]]:
    if given.crowd:
        records = crowd_of(given.shared, given.crowd, work)
        yield from measured(records, HIDDEN_SETS, records.with_suffix(""), given)
    for name in () if given.crowd else given.sets:
        yield from measured(
            given.shared / "gold" / name / "records.csv", [name], work / name, given
        )


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that servers are stopped
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--opensearch", required=True, metavar="URL", help="over plain HTTP")
    parser.add_argument("--sets", nargs="+", default=SETS)
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=ENGINES)
    parser.add_argument("--crowd", type=int, metavar="RECORDS")
    parser.add_argument("--work", type=Path, metavar="DIR", help="keep what is made here")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    given = parser.parse_args()
    print(f"| Set | {' | '.join([PEER, *given.engines])} |\n|---|---|{'---|' * len(given.engines)}")
    ratios = []
    with TemporaryDirectory() as temporary:
        for name, rate in every_set((given.work or Path(temporary)).resolve(), given):
            plain = rate.pop(PEER)
            ratios.append([one / plain for one in rate.values()])
            cells = (f"{one:,.0f} ({one / plain:.1f} times)" for one in rate.values())
            print(f"| {name} | {plain:,.0f} | {' | '.join(cells)} |", flush=True)
    means = (f"{geometric_mean(column):.2f} times" for column in zip(*ratios, strict=True))
    print(f"| geometric mean | | {' | '.join(means)} |")


if __name__ == "__main__":
    main()
