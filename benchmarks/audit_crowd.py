"""The audit's best F1 on gold sets alone, and hidden together among made-up persons.

python -m benchmarks.audit_crowd [--shared FOLDER] [--records N] [--sets SET...]

The sets must be of different types of entity. The shipped models were fitted on some of them, so
what counts there is the loss; `python -m fitting.audit` gives figures on entities not fitted on.
"""

import argparse
import importlib
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType

from benchmarks.crowding import HIDDEN_SETS
from coteja.reconcile.audit.auditor import audit
from fitting.cases import native_records, read_csv
from fitting.gathering import loaded

Rows = list[dict[str, str]]


def tool(shared: Path, name: str) -> ModuleType:
    """The tools are scripts that import each other."""
    sys.path.append(str(shared / "tools"))
    try:
        return importlib.import_module(name)
    finally:
        sys.path.pop()


def planted(shared: Path, name: str, folder: Path) -> Rows:
    """A set with its duplicates. Every set numbers those alike, so each id gets the set's name."""
    tool(shared, "score_audit").plant(shared / "gold" / name, folder / "planted.csv")
    return [row | {"id": f"{name} {row['id']}"} for row in read_csv(folder / "planted.csv")]


def audited(shared: Path, rows: Rows, size: int, folder: Path) -> Rows:
    tool(shared, "crowd").crowd(rows, size, folder / "file.csv")
    with loaded(native_records(folder / "file.csv")) as authority:
        return [pair._asdict() for pair in audit(authority)]


def best_f1(shared: Path, name: str, pairs: Rows) -> float:
    sides = ("left_id", "right_id")
    own = [pair | {side: pair[side].removeprefix(f"{name} ") for side in sides} for pair in pairs]
    return tool(shared, "score_audit").measure(shared / "gold" / name, own)["best_f1"]


def measure(shared: Path, sets: Sequence[str], size: int) -> dict[str, tuple[float, float]]:
    """For each set, the figure alone and in the crowd."""
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        files = {name: planted(shared, name, folder) for name in sets}
        crowded = audited(shared, [row for rows in files.values() for row in rows], size, folder)
        alone = {name: audited(shared, rows, 0, folder) for name, rows in files.items()}
    return {n: (best_f1(shared, n, alone[n]), best_f1(shared, n, crowded)) for n in sets}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    parser.add_argument("--records", type=int, default=200_000)
    parser.add_argument("--sets", nargs="+", default=list(HIDDEN_SETS))
    given = parser.parse_args()
    print(f"| Set | Alone | Among {given.records:,} | Loss |\n|---|---|---|---|")
    for name, (alone, crowded) in measure(given.shared, given.sets, given.records).items():
        print(f"| {name} | {alone:.3f} | {crowded:.3f} | {alone - crowded:.3f} |")


if __name__ == "__main__":
    main()
