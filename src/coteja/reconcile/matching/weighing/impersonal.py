"""What is particular to bodies, places and subjects: units, territories and negations."""

from coteja.analyzers.grammar.name import PLAIN, SUPERIOR
from coteja.analyzers.grammar.word_kinds import kinds_of
from coteja.reconcile.matching.alignment import Words
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing

_BODY_WORDS = frozenset({"body", "unit"})


def weigh_body(evidence: Evidence, pairing: Pairing) -> None:
    left, right, alignment = pairing.left.core, pairing.right.core, pairing.alignment
    ours, theirs = _body_words(left), _body_words(right)
    if ours and theirs:
        heads = alignment.left[ours[0]], alignment.right[theirs[0]]
        evidence.kinds_of_body_agree, evidence.kinds_of_body_differ = all(heads), not any(heads)
    our_extra, their_extra = set(pairing.left_extra), set(pairing.right_extra)
    # `Biblioteca de la Universidad de Granada` holds the whole name of another body.
    contains = (theirs and not their_extra and our_extra.intersection(ours)) or (
        ours and not our_extra and their_extra.intersection(theirs)
    )
    evidence.units_differ = (
        bool(contains)
        or _unit_is_missing(left, alignment.left)
        or _unit_is_missing(right, alignment.right)
    )
    evidence.superiors_differ = _has_superior(left, our_extra) and _has_superior(right, their_extra)


def weigh_place(evidence: Evidence, pairing: Pairing) -> None:
    ours, theirs = (
        {word for word in side.form.words if "territory" in kinds_of(word)}
        for side in (pairing.left, pairing.right)
    )
    evidence.kinds_differ = bool(ours or theirs) and ours.isdisjoint(theirs)


def weigh_subject(evidence: Evidence, pairing: Pairing) -> None:
    ours, theirs = (
        any("negation" in kinds_of(word) for word in side.form.words)
        for side in (pairing.left, pairing.right)
    )
    evidence.negated_on_one = ours != theirs


def _body_words(words: Words) -> list[int]:
    return [at for at, word in enumerate(words.words) if kinds_of(word) & _BODY_WORDS]


def _has_superior(words: Words, positions: set[int]) -> bool:
    return any(words.roles[at] == SUPERIOR for at in positions)


def _unit_is_missing(words: Words, closeness: list[float]) -> bool:
    """Whether the other name has half or less of this subordinate body's own."""
    if SUPERIOR not in words.roles:
        return False
    unit = [value for value, role in zip(closeness, words.roles, strict=True) if role == PLAIN]
    return 2 * unit.count(0) >= max(len(unit), 1)
