"""Bodies as hierarchies: the lowest level identifies one; the upper ones confirm or deny."""

from rapidfuzz.distance import LCSseq

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.body_levels import has_units, is_kind_of_body
from coteja.analyzers.grammar.name import FORM, SUPERIOR
from coteja.analyzers.grammar.word_kinds import words_of_kind
from coteja.indexing.search.entry import Entry, Form
from coteja.reconcile.matching.alignment import Side, Words
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing
from coteja.reconcile.matching.weighing.spelling import is_common_word, is_place_word, log_count

_BODY_WORDS = words_of_kind("body") | words_of_kind("unit")


def excuse_acronyms(evidence: Evidence, pairing: Pairing) -> None:
    """`CYMI Control y Montajes Industriales` adds nothing to the name that it abbreviates."""
    for side, extra in ((pairing.left, pairing.left_extra), (pairing.right, pairing.right_extra)):
        words = side.core.words
        for at in {0, len(words) - 1}.intersection(extra) if len(words) > 2 else ():
            if _abbreviates(words[at], [word for word in side.form.words if word != words[at]]):
                extra.remove(at)
                evidence.extra_acronym = 1


def _abbreviates(acronym: str, words: list[str]) -> bool:
    """Its letters stand in order among the starts of the words, and most are initials."""
    if not (1 < len(acronym) < 10 and words and acronym[0] == words[0][0]):
        return False
    starts, initials = ("".join([word[:cut] for word in words]) for cut in (4, 1))
    in_order = LCSseq.similarity(acronym, starts) == len(acronym)
    return in_order and 2 * LCSseq.similarity(acronym, initials) > len(acronym)


def weigh_superiors(evidence: Evidence, pairing: Pairing, lists: Equivalents) -> None:
    """A superior's words that the other name lacks are left out of the pairing's extra ones."""
    left, right = pairing.left, pairing.right
    if SUPERIOR not in left.core.roles and SUPERIOR not in right.core.roles:
        return
    ours, theirs = _telling(left, pairing.left_extra), _telling(right, pairing.right_extra)
    our_levels = [at for at in ours if left.core.roles[at] == SUPERIOR]
    their_levels = [at for at in theirs if right.core.roles[at] == SUPERIOR]
    pairing.left_extra = [at for at in pairing.left_extra if left.core.roles[at] != SUPERIOR]
    pairing.right_extra = [at for at in pairing.right_extra if right.core.roles[at] != SUPERIOR]
    evidence.asked_superiors_omitted = log_count(len(our_levels))
    evidence.held_superiors_omitted = log_count(len(their_levels))
    own, generic = 0.0, True
    for i, j, closeness, _ in pairing.alignment.pairs:
        word, sound, weight = right.core.words[j], right.core.sounds[j], right.core.weights[j]
        if SUPERIOR not in (left.core.roles[i], right.core.roles[j]):
            own += weight * closeness
            generic = generic and is_common_word(word, sound, lists)
        elif not is_kind_of_body(word):
            evidence.superiors_agree = max(evidence.superiors_agree, min(weight * closeness, 10))
    evidence.unit_weight = log_count(own)
    if not (our_levels or their_levels):
        evidence.generic_unit = _owner_unsaid(left, pairing.alignment.left) or _owner_unsaid(
            right, pairing.alignment.right
        )
        return
    our_places = _places(left, ours, evidence.asked_extra_notes, lists)
    their_places = _places(right, theirs, evidence.held_extra_notes, lists)
    # A jurisdiction on one side and a ministry on the other may be two levels of one line.
    apart = (len(ours) > sum(our_places[: len(ours)])) and (
        len(theirs) > sum(their_places[: len(theirs)])
    )
    evidence.superiors_differ = apart or (any(our_places) and any(their_places))
    confirmed = (
        evidence.superiors_agree or evidence.asked_extra_explained or evidence.held_extra_explained
    )
    evidence.generic_unit = generic and not confirmed


def weigh(evidence: Evidence, pairing: Pairing) -> None:
    left, right, alignment = pairing.left.core, pairing.right.core, pairing.alignment
    ours, theirs = _body_words(left), _body_words(right)
    if ours and theirs:
        heads = alignment.left[ours[0]], alignment.right[theirs[0]]
        evidence.kinds_of_body_agree, evidence.kinds_of_body_differ = all(heads), not any(heads)
    our_extra, their_extra = pairing.left_extra, pairing.right_extra
    contains = (theirs and not their_extra and _adds_a_body(left, ours, our_extra)) or (
        ours and not our_extra and _adds_a_body(right, theirs, their_extra)
    )
    evidence.units_differ = (
        bool(contains)
        or _unit_is_missing(left, alignment.left)
        or _unit_is_missing(right, alignment.right)
    )
    asked, held = pairing.left.form, pairing.right.form
    evidence.organ_of_held = asked.of_organ
    if asked.meeting or held.meeting:
        evidence.meeting_on_one = _is_one(asked, pairing.asked) != _is_one(held, pairing.held)
    if FORM in asked.roles and FORM in held.roles:
        same = asked.words[asked.roles.index(FORM)] == held.words[held.roles.index(FORM)]
        evidence.legal_forms_agree, evidence.legal_forms_differ = same, not same


def _owner_unsaid(side: Side, paired: list[float]) -> bool:
    """The Museo de Alicante need not be the Museo de la Universidad de Alicante."""
    words = side.core.words
    return side.core.roles.find(SUPERIOR) == 1 and has_units(words[1]) and not paired[1]


def _telling(side: Side, extra: list[int]) -> list[int]:
    words = side.core.words
    return [at for at in extra if len(words[at]) > 1 and not is_kind_of_body(words[at])]


def _places(side: Side, extra: list[int], with_notes: float, lists: Equivalents) -> list[bool]:
    """Which of the extra words name places, and then which of an unconfirmed qualifier's."""
    named = [(side.core.words[at], side.core.sounds[at]) for at in extra]
    named += zip(side.notes.words, side.notes.sounds, strict=True) if with_notes else ()
    return [is_place_word(word, sound, lists) for word, sound in named]


def _body_words(words: Words) -> list[int]:
    return [at for at, word in enumerate(words.words) if word in _BODY_WORDS]


def _adds_a_body(name: Words, body_words: list[int], extra: list[int]) -> bool:
    """`Museo del Banco de España` does; a university after the whole name only says whose it is."""
    added = [at for at in body_words if at in extra]
    whose = len(added) == 1 and has_units(name.words[added[0]])
    return bool(added) and not (whose and extra == list(range(added[0], len(name.words))))


def _unit_is_missing(words: Words, closeness: list[float]) -> bool:
    """Whether the other name has half or less of this subordinate body's own."""
    if SUPERIOR not in words.roles:
        return False
    unit = closeness[: words.roles.index(SUPERIOR)]
    return 2 * unit.count(0) >= max(len(unit), 1)


def _is_one(meeting: Form, entry: Entry) -> bool:
    period = entry.activity or entry.life
    return bool(meeting.ordinal or (period and period.start == period.end))
