"""Measure coteja's speed and memory over HTTP, and print each ratio beside its target.

    python -m benchmarks.speed [--sizes 100000 1000000] [--work DIR] [--parts PART...]

The targets hold at the largest size. Every measurement has a server of its own, warms it up, and
asks it nothing twice. With --work, files, data folders and figures are kept, so that one part can
be run again; give --opensearch too, to keep the indices. A missed target exits with 1.
"""

import argparse
import signal
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.speed import keystrokes, scanners, throughput
from benchmarks.speed.figures import RATE_TARGETS, Figures
from benchmarks.speed.workload import Workload
from scripts.opensearch import temporary_cluster

ENGINES = tuple(RATE_TARGETS)
AT_THE_LARGEST_SIZE = {
    "stages": throughput.stages,
    "workers": throughput.workers,
    "autocomplete": keystrokes.autocomplete,
    "start-up": throughput.start_up,
}
PARTS = ("peer-import", "import", "reconcile", *AT_THE_LARGEST_SIZE, "scanners")
NEED_A_CLUSTER = {"opensearch", "peer-import", "reconcile", "autocomplete"}


def run(loads: Sequence[Workload], engines: Sequence[str], parts: Sequence[str]) -> None:
    for load in loads:
        if "peer-import" in parts:
            load.peer_index(afresh=True)
        for engine in engines if "import" in parts else ():
            load.imported(engine, afresh=True)
    if "reconcile" in parts:
        throughput.reconcile(loads, engines)
    for part in filter(parts.__contains__, AT_THE_LARGEST_SIZE):
        for engine in engines:
            AT_THE_LARGEST_SIZE[part](loads[-1], engine)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--sizes", nargs="+", type=int, default=[100_000, 1_000_000])
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=ENGINES)
    parser.add_argument("--queries", type=int, default=5_000, help="timed in each measurement")
    parser.add_argument("--work", type=Path, metavar="DIR", help="keep what is made here")
    parser.add_argument("--opensearch", default="", metavar="URL", help="a node, over plain HTTP")
    parser.add_argument("--heap", default="2g", help="of the node that is started otherwise")
    parser.add_argument("--csv-reconcile", default="csv-reconcile", metavar="COMMAND")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    return parser.parse_args()


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that servers are stopped
    given = arguments()
    sizes, generator = sorted(given.sizes), given.shared / "tools" / "make_scale.py"
    if not generator.exists():
        sys.exit(f"{generator} is missing: name the reference data with --shared")
    with ExitStack() as stack:
        work = (given.work or Path(stack.enter_context(TemporaryDirectory()))).resolve()
        work.mkdir(parents=True, exist_ok=True)
        url = given.opensearch
        if not url and NEED_A_CLUSTER & {*given.engines, *given.parts}:
            url = stack.enter_context(temporary_cluster(heap=given.heap))[0].url
        figures = Figures(work / "figures.json", given.engines, sizes)
        loads = [Workload(size, work, generator, url, given.queries, figures) for size in sizes]
        if given.opensearch and not given.work:
            for load in loads:
                stack.callback(load.delete_indices)
        run(loads, given.engines, given.parts)
        if "scanners" in given.parts:
            scanners.rapidfuzz(loads[0])
            scanners.csv_reconcile(loads[0], given.csv_reconcile)
    print(f"\nAt {sizes[-1]:,} records:\n\n{figures.table()}")
    sys.exit(not figures.all_met())


if __name__ == "__main__":
    main()
