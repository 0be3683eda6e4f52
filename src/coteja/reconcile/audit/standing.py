"""How a pair stands among the other neighbours of its two records.

A third record that resembles one of the two but not the other is a rival: `García, Juan` cannot be
both of two namesakes. One that resembles both is an ally: an entity may be in the file three times.
"""

import numpy as np

from coteja.reconcile.audit.arrays import Floats, Integers, pair_codes, places_in_runs

MAX_THIRDS = 6
_NOBODY = -7.0  # the log odds that stand in for a missing neighbour
_MEASURES = ("best_other", "best_rival", "rival_odds", "lead", "ally")
STANDING_FEATURES = tuple(f"{end}_{name}" for end in ("asked", "held") for name in _MEASURES)


def chance(log_odds: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-np.clip(log_odds, -30, 30))), np.float32)


def standing(ends: Integers, log_odds: Floats, twins: Integers) -> Floats:
    """`STANDING_FEATURES` for each row of `ends`; `twins` is indexed by a record's position."""
    source, target = ends.T.ravel(), ends[:, ::-1].T.ravel()
    odds = np.tile(log_odds, 2)
    order = np.lexsort((twins[target], -odds.round(3), source))  # ties must not go by position
    source, target, odds = source[order], target[order], odds[order]
    first = np.arange(len(source)) - places_in_runs(source)
    codes = pair_codes(*ends.T)
    by_code = np.argsort(codes)
    codes, chances = codes[by_code], chance(log_odds)[by_code]
    best, rival = np.full((2, len(source)), _NOBODY, np.float32)
    total, ally = np.zeros((2, len(source)), np.float32)
    for place in range(MAX_THIRDS):
        at = np.minimum(first + place, len(source) - 1)
        third = target[at]
        exists = (at == first + place) & (source[at] == source) & (third != target)
        theirs = np.where(exists, odds[at], -np.inf)
        wanted = pair_codes(third, target)
        found = np.minimum(np.searchsorted(codes, wanted), len(codes) - 1)
        same = np.where(codes[found] == wanted, chances[found], 0)
        # Among many copies not every pair is compared, and a copy is no rival.
        same[(twins[third] == twins[target]) & (codes[found] != wanted)] = 1
        apart = np.where(twins[third] == twins[source], 0, 1 - same)
        apart *= same < 0.9
        best = np.maximum(best, np.where(apart > 0, theirs, _NOBODY))
        rival = np.maximum(rival, theirs + 2 * np.log(apart + 1e-9))
        total += np.exp(np.minimum(theirs, 12)) * apart**2
        ally = np.maximum(ally, chance(theirs) * same)
    measures = np.empty((len(source), len(_MEASURES)), np.float32)
    lead = np.clip(odds - rival, -6, 6)
    measures[order] = np.column_stack([best, rival, np.log1p(total), lead, ally])
    return np.hstack(np.split(measures, 2))
