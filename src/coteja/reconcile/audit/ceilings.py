"""What the standards say tells entities apart keeps a pair doubtful, whatever the models say.

These conflicts are too rare among known duplicates for a model to learn what they mean.
"""

import numpy as np

from coteja.reconcile.audit.arrays import Flags, Floats
from coteja.reconcile.audit.record_evidence import OWN_CONFLICTS, PAIR_FEATURES

CEILING = -0.9  # in log odds: a score of 29
IDENTIFIED = 1.0  # a score of 73: a pen name and a real one may have nothing else in common
_ALWAYS = (
    "ordinals_differ",
    "generations_differ",
    "numbers_differ",
    "kinds_differ",
    "negated_on_one",
    "words_contrast",
    "characters_differ",
    "proxy_on_one",
    "title_genders_differ",
    "meeting_on_one",
    "order_differs",
    "two_persons",
    "two_forenames",
    *OWN_CONFLICTS,
)
_UNLESS_A_YEAR_AGREES = (
    "dates_impossible",
    "genders_differ",
    "title_ordinals_differ",
    "generation_on_one",
    "wife_on_one",
)


def column(rows: Floats, name: str) -> Floats:
    return rows[:, PAIR_FEATURES.index(name)]


def told_apart(rows: Floats) -> Flags:
    def any_of(*names: str) -> Flags:
        return np.asarray(np.any([column(rows, name) for name in names], axis=0))

    brothers = any_of("forenames_differ") & any_of("surnames_agree")
    brothers &= ~any_of("first_forenames_agree", "forename_as_surname")
    undated = any_of(*_UNLESS_A_YEAR_AGREES) | brothers | (column(rows, "years_differ") > 1)
    # Villanueva de Gállego and Villanueva de Huerva: each has a proper name of its own.
    named_apart = any_of("asked_extra") & any_of("held_extra") & any_of("corporate", "place")
    undated |= named_apart & ~any_of("asked_extra_generic", "held_extra_generic")
    apart = any_of(*_ALWAYS) | (undated & ~any_of("years_agree"))
    return apart & ~any_of("identifiers_agree")


def capped(log_odds: Floats, rows: Floats) -> Floats:
    """Pairs that are told apart go under the ceiling, in the order that they had.

    Those that share an identifier are likely whatever their names, unless their dates deny it.
    """
    misdated = column(rows, "years_differ") + column(rows, "dates_impossible")
    identified = (column(rows, "identifiers_agree") > 0) & (misdated == 0)
    log_odds = np.where(identified, np.maximum(log_odds, IDENTIFIED), log_odds)
    lowered = np.minimum(log_odds, CEILING - np.logaddexp(0, 3 - log_odds) / 3)
    return np.where(told_apart(rows), lowered, log_odds).astype(np.float32)
