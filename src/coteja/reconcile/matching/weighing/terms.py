"""What is particular to places and subjects: territories, negations and opposites."""

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.word_kinds import words_of_kind
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing

_TERRITORIES, _NEGATIONS = words_of_kind("territory"), words_of_kind("negation")


def weigh_place(evidence: Evidence, pairing: Pairing) -> None:
    ours = _TERRITORIES.intersection(pairing.left.form.words)
    theirs = _TERRITORIES.intersection(pairing.right.form.words)
    evidence.kinds_differ = bool(ours or theirs) and ours.isdisjoint(theirs)


def weigh_subject(evidence: Evidence, pairing: Pairing) -> None:
    ours, theirs = pairing.left.form.words, pairing.right.form.words
    evidence.negated_on_one = _NEGATIONS.isdisjoint(ours) != _NEGATIONS.isdisjoint(theirs)


def weigh_contrasts(evidence: Evidence, pairing: Pairing, lists: Equivalents) -> None:
    ours, theirs = pairing.left.core.sounds, pairing.right.core.sounds
    evidence.words_contrast = any(
        lists.contrast(ours[i], theirs[j]) for i in pairing.left_extra for j in pairing.right_extra
    )
