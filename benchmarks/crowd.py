"""Print the `quality` of gold sets alone, and hidden together among made-up persons.

    python -m benchmarks.crowd [--records N] [--opensearch URL] [--work DIR]

Each query is answered by a model that was fitted without its entity. A loss past its margin exits
with 1.
"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.clustered import imported
from benchmarks.crowding import HIDDEN_SETS, crowd_of
from fitting.cases import gold
from fitting.held_out import HeldOut, measures
from fitting.training import Training


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--records", type=int, default=1_000_000)
    parser.add_argument("--opensearch", default="", metavar="URL", help="embedded without it")
    parser.add_argument("--work", type=Path, metavar="DIR", help="as for fitting.matcher")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    given = parser.parse_args()
    models, missed = HeldOut(Training(given.shared, given.work)), False
    print(f"| Set | Alone | Among {given.records:,} | Loss | Margin |\n" + "|---" * 5 + "|")
    with (
        TemporaryDirectory() as folder,
        imported(crowd_of(given.shared, given.records, Path(folder)), given.opensearch) as crowd,
    ):
        for name, margin in HIDDEN_SETS.items():
            world = gold(given.shared / "gold" / name)
            alone, hidden = (
                measures(outcomes)["quality"] or 0
                for outcomes in (models.outcomes(world), models.outcomes_in(crowd, world))
            )
            missed |= alone - hidden > margin
            print(f"| {name} | {alone:.3f} | {hidden:.3f} | {alone - hidden:.3f} | {margin} |")
    sys.exit(missed)


if __name__ == "__main__":
    main()
