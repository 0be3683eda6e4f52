"""Fit the audit's two models, and print their accuracy on entities that they were not fitted on.

python -m fitting.audit [--shared FOLDER] [--cache FOLDER] [--no-check]
"""

import argparse
import pickle
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from coteja.reconcile.audit.arrays import Flags, Floats
from coteja.reconcile.audit.record_evidence import PAIR_FEATURES
from coteja.reconcile.audit.scoring import (
    FINAL_FEATURES,
    FINAL_MODEL,
    FIRST_MODEL,
    HOPELESS,
    apply,
    with_standing,
)
from coteja.reconcile.audit.standing import chance
from coteja.reconcile.matching.model import Model, Parameters
from fitting import cases
from fitting.network import Examples, Recipe, fit, save
from fitting.pairs import LabelledPairs, label
from fitting.planting import LIBRARY, planted_files

FIRST = Recipe(networks=1, hidden=(64, 16), steps=4_000, batch=512, dropout=0.05)
FINAL = Recipe(networks=6, hidden=(48, 16), steps=5_000, batch=256, dropout=0.05)
# A real file's own pairs are most of what it has, but their labels are only presumed.
PRESUMED_WEIGHT = 0.25
# It has no known duplicate, so with more weight it teaches that no two subjects are synonyms.
LIBRARY_WEIGHT = 0.05
# Evidence about a query's other candidates, which a pair of records does not have.
UNUSED: tuple[str, ...] = ("lead", "text_lead", "rivals", "fuller_rivals", "types_differ")
# And what only a ceiling may weigh, since the files that are fitted on do not show its worth.
UNUSED += ("organ_of_held", "organ_on_one", "thesauri_differ")


def gathered(shared: Path, cache: Path | None) -> list[LabelledPairs]:
    files = []
    for planted in planted_files(shared):
        path = cache and cache / f"{planted.source} {planted.view}.pickle"
        files.append(pickle.loads(path.read_bytes()) if path and path.exists() else label(planted))
        if path:
            path.write_bytes(pickle.dumps(files[-1]))
    return files


def fit_both(
    files: Sequence[LabelledPairs], held_out: int | None
) -> tuple[Parameters, Parameters, list[Floats]]:
    """The two models, and the final log odds that they give to each file's pairs."""
    weights = [_weights(file) * (file.fold != held_out) for file in files]
    rows, same = [file.rows for file in files], [file.same for file in files]
    first = _fit(rows, same, weights, PAIR_FEATURES, FIRST)
    odds = [apply(Model(first), file.rows, PAIR_FEATURES) for file in files]
    hopeful = [values > HOPELESS for values in odds]
    rows = [
        with_standing(file.rows[kept], values[kept], file.ends[kept], file.twins)
        for file, values, kept in zip(files, odds, hopeful, strict=True)
    ]
    final = _fit(rows, _only(same, hopeful), _only(weights, hopeful), FINAL_FEATURES, FINAL)
    for values, kept, among in zip(odds, hopeful, rows, strict=True):
        values[kept] = apply(Model(final), among, FINAL_FEATURES)
    return first, final, odds


def _only(arrays: Sequence[np.ndarray], flags: Sequence[Flags]) -> list[np.ndarray]:
    return [array[kept] for array, kept in zip(arrays, flags, strict=True)]


def _weights(file: LabelledPairs) -> Floats:
    """A small file counts for more than its size, so that the large ones do not drown it."""
    real = file.source in cases.GOLD_SETS
    weights = file.known * np.where(file.judged | file.same | (not real), 1, PRESUMED_WEIGHT)
    weights *= LIBRARY_WEIGHT if file.source == LIBRARY else 1
    return np.asarray(weights * max(file.duplicates, 300) ** -0.5, np.float32)


def _fit(
    rows: Sequence[Floats],
    same: Sequence[Flags],
    weights: Sequence[Floats],
    features: tuple[str, ...],
    recipe: Recipe,
) -> Parameters:
    used = [at for at, name in enumerate(features) if name not in UNUSED]
    weight = np.concatenate(weights)
    kept = weight > 0
    examples = Examples(
        np.concatenate(rows)[kept][:, used].copy(order="C"),
        np.concatenate(same)[kept],
        np.ones(kept.sum(), np.intp),
        weight[kept],
    )
    return fit(examples, tuple(features[at] for at in used), recipe)


def cross_validated(files: Sequence[LabelledPairs]) -> list[Floats]:
    """Each pair's chance, from models that were fitted without its entity."""
    chances = [np.zeros(len(file.same), np.float32) for file in files]
    for fold in range(cases.FOLDS):
        for file, held, odds in zip(files, chances, fit_both(files, fold)[2], strict=True):
            held[file.fold == fold] = chance(odds)[file.fold == fold]
    return chances


def figures(file: LabelledPairs, chances: Floats) -> str:
    order = np.argsort(-chances[file.judged])
    ranked, same = chances[file.judged][order], file.same[file.judged][order]
    right, made = np.cumsum(same), np.arange(1, len(same) + 1)
    f1 = 2 * right / (made + file.duplicates)
    at_90 = right[right >= 0.9 * made].max(initial=0)
    shares = (right[-1] / file.duplicates, at_90 / file.duplicates, f1.max())
    precision = same[ranked >= 0.9].mean()
    cells = [f"{value:.3f}" for value in (*shares, precision)] + [f"{ranked[f1.argmax()]:.0%}"]
    return f"| {file.source}, {file.view} | {file.duplicates:,} | {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="reference data")
    parser.add_argument("--cache", type=Path, help="keep the evidence here for the next run")
    parser.add_argument("--no-check", action="store_true", help="skip the cross-validation")
    given = parser.parse_args()
    if given.cache:
        given.cache.mkdir(parents=True, exist_ok=True)
    files = gathered(given.shared, given.cache)
    first, final, _ = fit_both(files, None)
    save(first, FIRST_MODEL)
    save(final, FINAL_MODEL)
    if not given.no_check:
        print("| Set | Duplicates | Compared | Found at 90% | Best F1 | Right over 90 | Best cut |")
        for file, chances in zip(files, cross_validated(files), strict=True):
            if file.view in ("given", "in a crowd"):
                print(figures(file, chances))


if __name__ == "__main__":
    main()
