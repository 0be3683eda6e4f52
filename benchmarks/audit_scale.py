"""The audit's time and memory as a file grows, and Splink's on the smallest file, in one run.

python -m benchmarks.audit_scale SMALL/records.csv [LARGE/records.csv...] [--no-splink]

Each tool is a process of its own, timed from its start until its pairs are in a CSV file. The
memory is the peak of that process and its children together. A data folder may stand for a table
that Splink does not need: that saves the import, and replaces the folder's queue of pairs.
"""

import argparse
import csv
import tempfile
from pathlib import Path

from benchmarks.processes import Cost, cost_of, python


def run(module: str, *arguments: object) -> Cost:
    return cost_of(python(module, *arguments))


def rows_in(path: Path) -> int:
    with path.open(encoding="utf-8", newline="") as file:
        return sum(1 for _ in csv.reader(file)) - 1


def measure(tool: str, records: Path) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        data, pairs = records, Path(folder, "pairs.csv")
        if tool == "coteja":
            if not records.is_dir():
                data = Path(folder, "data")
                run("coteja", "import", records, "--data", data)
            cost = run("coteja", "audit", "--data", data, "--out", pairs)
        else:
            cost = run("benchmarks.splink_audit", records, pairs)
        figures = (
            f"{cost.seconds:.2f} | {cost.processor_seconds:.2f} | {cost.peak_bytes / 2**30:.2f}"
        )
        print(f"| {tool} | {records} | {figures} | {rows_in(pairs):,} |", flush=True)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files", nargs="+", type=Path, help="tables or data folders, smallest first"
    )
    parser.add_argument("--no-splink", action="store_true")
    given = parser.parse_args()
    print("| Tool | File | Seconds | Processor seconds | GiB | Pairs |")
    print("|---|---|---|---|---|---|", flush=True)
    splink = None if given.no_splink else measure("Splink", given.files[0])
    first, *others = (measure("coteja", path) for path in given.files)
    if splink:
        print(f"\nThe audit takes {first.seconds / splink.seconds:.2f} times as long as Splink.")
    for path, cost in zip(given.files[1:], others, strict=True):
        print(f"{path} takes {cost.seconds / first.seconds:.1f} times as long as the first file.")


if __name__ == "__main__":
    main()
