"""How long a page of the A to Z list takes in files of several sizes, against the first file.

python -m benchmarks.browse [--opensearch URL] SMALL_FILE LARGE_FILE...
"""

import argparse
import random
import statistics
import time
from pathlib import Path

from benchmarks.clustered import imported
from coteja.indexing.store.scans import live_at
from coteja.reconcile.browsing.alphabet import Alphabet, Filters

PAGES, SIZE = 200, 50


def measure(records: Path, url: str) -> tuple[int, float]:
    """The records, and the median seconds for a page, its totals and the page before it."""
    with imported(records, url) as authority:
        size, chance = authority.store.size(), random.Random(1)
        numbers = [chance.randint(1, size) for _ in range(PAGES)]
        times = []
        for _, record in list(live_at(authority.store, numbers)):
            filters = Filters(chance.choice([(), (record.type,)]))
            began = time.perf_counter()
            alphabet = Alphabet(authority)
            alphabet.records(filters)
            page = alphabet.page(filters, SIZE, record.name[: chance.randint(1, 12)])
            alphabet.page(filters, SIZE, before=page.previous)
            times.append(time.perf_counter() - began)
    return size, statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--opensearch", default="")
    parser.add_argument("files", nargs="+", type=Path, help="anything that `coteja import` reads")
    given = parser.parse_args()
    measured = [measure(path, given.opensearch) for path in given.files]
    print("| Records | Two pages, ms | Against the first file |\n|---|---|---|")
    for size, seconds in measured:
        print(f"| {size:,} | {seconds * 1000:.1f} | {seconds / measured[0][1]:.2f} |")


if __name__ == "__main__":
    main()
