"""Fit the audit's sieve. It reads none of the matcher's evidence, so this is seldom needed.

python -m fitting.sieve [--shared FOLDER]
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from coteja.reconcile.audit.arrays import Flags, Floats, first_of_each
from coteja.reconcile.audit.search import DuplicateSearch
from coteja.reconcile.audit.shortlist import Neighbourhood
from coteja.reconcile.audit.sieve import SIEVE_FEATURES, SIEVE_MODEL
from fitting.gathering import loaded
from fitting.network import Examples, Recipe, fit, save
from fitting.planting import Planted, planted_files

RECIPE = Recipe(networks=1, hidden=(24, 8), steps=6_000, batch=1_024, dropout=0, decay=0.05)
# Duplicates are rare among the pairs, so they are drawn more often; the odds are then set right.
OVERDRAWN = 8
_LIKENESS, _COVERED, _LESS_COVERED = map(
    SIEVE_FEATURES.index, ("likeness", "more_covered", "less_covered")
)


def examples(planted: Planted) -> Iterator[tuple[Floats, Flags]]:
    """The rows of the pairs that a planted record is in, and whether each is a duplicate."""
    originals = planted.originals()
    new = np.array([False, *(record.id in planted.cases for record in planted.records)])
    with loaded(planted.records) as authority:
        for neighbourhood in map(Neighbourhood, DuplicateSearch(authority).sieves()):
            for record, other, rows in map(neighbourhood.candidates, neighbourhood.stretches()):
                # Of two records' names, the closest answer for them.
                order = np.argsort(-rows[:, [_LIKENESS, _COVERED, _LESS_COVERED]].sum(axis=1))
                order = order[first_of_each((record << 32 | other)[order])]
                ours, theirs = originals[record[order]], originals[other[order]]
                known = (new[record] | new[other])[order] & ((ours != "") | (theirs != ""))
                yield rows[order[known]], (ours == theirs)[known]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    files = []
    for planted in planted_files(parser.parse_args().shared):
        rows, same = map(np.concatenate, zip(*examples(planted), strict=True))
        files.append((rows, same, np.where(same, OVERDRAWN, 1) * max(same.sum(), 300) ** -0.5))
    rows, same, weights = map(np.concatenate, zip(*files, strict=True))
    sieve = fit(Examples(rows, same, np.ones(len(same), np.intp), weights), SIEVE_FEATURES, RECIPE)
    sieve.layers[-1].biases[0][0] -= round(float(np.log(OVERDRAWN)), 4)
    save(sieve, SIEVE_MODEL)


if __name__ == "__main__":
    main()
