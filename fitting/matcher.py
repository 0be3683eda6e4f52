"""Fit the matcher's scorer, or measure it on queries that it was not fitted on.

python -m fitting.matcher               fit on everything, and write the shipped model
python -m fitting.matcher --by entity   five folds, no entity on both sides
python -m fitting.matcher --by set      each gold set in turn, fitted on the others alone
"""

import argparse
import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from coteja.reconcile.matching.matcher import MODEL_FILE
from fitting.cases import GOLD_SETS, RANKED_ONLY, gold
from fitting.gathering import Gathered
from fitting.held_out import HeldOut, Outcome, measures
from fitting.network import save
from fitting.training import Training, worlds


def _print_recall(evidence: Sequence[Gathered]) -> None:
    for source in GOLD_SETS:
        asked = [one for one in evidence if (one.source, one.view) == (source, "given")]
        found = [one.case.expected in one.ids for one in asked if one.case.expected]
        print(f"{source}: the right record is among the candidates for {np.mean(found):.3f}")


def _print_measures(training: Training, by: str) -> None:
    models, shared = HeldOut(training, by_set=by == "set"), training.shared
    for name in (*GOLD_SETS, RANKED_ONLY):
        figures = measures(models.outcomes(gold(shared / "gold" / name)))
        print(f"by {by}, {name}: {json.dumps(figures)}", flush=True)
    views: dict[str, list[Outcome]] = defaultdict(list)
    for world in worlds(shared, "standards"):
        views[world.view] += models.outcomes(world)
    for view, outcomes in views.items():
        print(f"by {by}, the standards' {view}: {json.dumps(measures(outcomes))}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    parser.add_argument("--by", choices=["entity", "set"], action="append", default=[])
    parser.add_argument("--save", action="store_true", help="with --by, write the model too")
    parser.add_argument("--work", type=Path, metavar="DIR", help="keep evidence and models here")
    arguments = parser.parse_args()
    training = Training(arguments.shared, arguments.work)
    _print_recall(training.evidence)
    if arguments.save or not arguments.by:
        save(training.models({"whole": training.evidence})["whole"], MODEL_FILE)
    for by in arguments.by:
        _print_measures(training, by)


if __name__ == "__main__":
    main()
