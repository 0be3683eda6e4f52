"""How much of each name the other has, how it is spelt there, and what is left over."""

import math
from functools import lru_cache
from operator import mul

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA, LCSseq, Prefix

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import SUPERIOR
from coteja.analyzers.grammar.word_kinds import GIVEN, kinds_of
from coteja.analyzers.text.stems import loose
from coteja.reconcile.matching.alignment import JOINED, Alignment, Pair, Side, Words
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.weighing.pairing import Pairing

_COUNTED_AS = {
    "sound": "by_sound",
    "ending": "by_ending",
    "own": "by_sound",
    "old_form": "by_equivalent",
    "translation": "by_equivalent",
    "pet_form": "by_synonym",
    "synonym": "by_synonym",
    "abbreviation": "by_abbreviation",
    "initial": "by_initial",
    "spelling": "by_spelling",
    "gender": "by_spelling",
    "joined": "by_joining",
    "acronym": "by_acronym",
}
_GIVEN, _GENERIC, _PLACE, _PROPER = range(4)
OMITTED = 0.1  # of the weight of a superior's word that the other name lacks
log_count = math.log1p


def coverage(left: Words, right: Words, alignment: Alignment) -> tuple[float, float, float]:
    """The share of each name's weight that is paired, after the harmonic mean of the two."""
    ours, theirs = _covered(left, alignment.left), _covered(right, alignment.right)
    return 2 * ours * theirs / (ours + theirs or 1), ours, theirs


def _covered(words: Words, closeness: list[float]) -> float:
    weights = words.weights
    if SUPERIOR in words.roles:  # a body is often cited without them
        each = zip(weights, words.roles, closeness, strict=True)
        weights = [
            OMITTED * w if role == SUPERIOR and not paired else w for w, role, paired in each
        ]
    covered: float = sum(map(mul, weights, closeness)) / (sum(weights) or 1)
    return covered


def weigh(evidence: Evidence, pairing: Pairing, lexicon: Lexicon) -> None:
    left, right, alignment = pairing.left.core, pairing.right.core, pairing.alignment
    evidence.agreement = pairing.agreement
    evidence.asked_covered, evidence.held_covered = pairing.asked_covered, pairing.held_covered
    _weigh_wholes(evidence, pairing)
    if alignment.pairs:
        evidence.first_words_paired = min(alignment.left[0], alignment.right[0])
        evidence.asked_rarest_paired = alignment.left[left.weights.index(max(left.weights))]
        evidence.held_rarest_paired = alignment.right[right.weights.index(max(right.weights))]
        evidence.last_words_paired = min(alignment.left[-1], alignment.right[-1])
        _weigh_pairs(evidence, left, right, alignment.pairs, lexicon)
        if evidence.by_joining:
            evidence.same_but_for_spaces = min(*alignment.left, *alignment.right) >= JOINED
    if pairing.left_extra or pairing.right_extra:
        _weigh_extras(evidence, pairing, lexicon)


def _weigh_wholes(evidence: Evidence, pairing: Pairing) -> None:
    left, right = pairing.left.core, pairing.right.core
    evidence.asked_words, evidence.held_words = (
        log_count(len(left.words)),
        log_count(len(right.words)),
    )
    evidence.same_sounds = left.sounds == right.sounds
    evidence.same_words = left.words == right.words
    ours, theirs = pairing.left.text, pairing.right.text
    evidence.text_similarity = fuzz.ratio(ours, theirs) / 100
    short, long = (ours, theirs) if len(ours) < len(theirs) else (theirs, ours)
    evidence.text_containment = evidence.text_similarity * (len(long) / (len(short) or 1) + 1) / 2
    evidence.text_start = Prefix.similarity(ours, theirs) / (len(short) or 1)
    if (our_han := pairing.left.han) != (their_han := pairing.right.han):
        evidence.transcribed = not (our_han and their_han)
        shared = LCSseq.similarity(our_han, their_han)
        evidence.characters_differ = shared < min(len(our_han), len(their_han))
    in_order = "".join(sorted(left.words)), "".join(sorted(right.words))
    evidence.sorted_similarity = fuzz.ratio(*in_order) / 100


def _weigh_pairs(
    evidence: Evidence, left: Words, right: Words, pairs: list[Pair], lexicon: Lexicon
) -> None:
    total = rarest = 0.0
    rarest_sound, last = "", -1
    worst: Pair | None = None
    pairs.sort()
    for pair in pairs:
        i, j, closeness, kind = pair
        weight = right.weights[j]
        if kind != "same":
            name = _COUNTED_AS[kind]
            setattr(evidence, name, min(getattr(evidence, name) + 1, 3))
            if kind != "spelling":
                weight = min(weight, left.weights[i])
            evidence.lost_weight += weight * (1 - closeness)
            if name in ("by_spelling", "by_ending") and (not worst or closeness < worst.closeness):
                worst = pair
        if j == last:
            continue
        evidence.crossings += j < last
        last = j
        total += weight * closeness
        if weight * closeness > rarest:
            rarest, rarest_sound = weight * closeness, right.sounds[j]
    evidence.paired_words = log_count(len(pairs))
    evidence.paired_weight = log_count(total)
    evidence.surprise = min(total - lexicon.log_size, 15)
    evidence.rarest_paired = min(rarest, 10)
    evidence.rarest_holders = min(log_count(lexicon.counts.get(rarest_sound, 0)), 6)
    if worst:
        ours, theirs = left.sounds[worst.left], right.sounds[worst.right]
        evidence.misspelt_distance = 1 - worst.closeness
        evidence.misspelt_edits = OSA.distance(ours, theirs)
        evidence.misspelt_loose_edits = OSA.distance(loose(ours), loose(theirs))
        evidence.misspelt_length = min(len(ours), len(theirs), 12)
        evidence.misspelt_start = ours[0] != theirs[0]
        evidence.misspelt_asked_holders = _familiarity(ours, lexicon)
        evidence.misspelt_held_holders = _familiarity(theirs, lexicon)


def _familiarity(sound: str, lexicon: Lexicon) -> float:
    """0 for a word that neither the file nor the lists know, growing with how common it is."""
    return (sound in lexicon.counts) + max(0, 9.5 - lexicon.weight(sound))


def _weigh_extras(evidence: Evidence, pairing: Pairing, lexicon: Lexicon) -> None:
    left, right = pairing.left.core, pairing.right.core
    ours, theirs = pairing.left_extra, pairing.right_extra
    if ours:
        (
            evidence.asked_extra,
            evidence.asked_extra_weight,
            evidence.asked_extra_rarest,
            evidence.asked_extra_first,
            evidence.asked_extra_last,
            evidence.asked_extra_given,
            evidence.asked_extra_generic,
            evidence.asked_extra_places,
        ) = _describe_extras(left, ours, lexicon.equivalents)
        evidence.asked_extra_conjoined = _follows_conjunction(pairing.left, ours)
        holders = min([lexicon.counts.get(left.sounds[at], 0) for at in ours])
        evidence.asked_extra_unknown = not holders
        evidence.asked_extra_holders = min(log_count(holders), 6)
    if theirs:
        (
            evidence.held_extra,
            evidence.held_extra_weight,
            evidence.held_extra_rarest,
            evidence.held_extra_first,
            evidence.held_extra_last,
            evidence.held_extra_given,
            evidence.held_extra_generic,
            evidence.held_extra_places,
        ) = _describe_extras(right, theirs, lexicon.equivalents)
        evidence.held_extra_holders = min(
            log_count(min([lexicon.counts.get(right.sounds[at], 0) for at in theirs])), 6
        )
        evidence.held_extra_conjoined = _follows_conjunction(pairing.right, theirs)
    if ours and theirs:
        rests = (
            "".join([left.sounds[at] for at in ours]),
            "".join([right.sounds[at] for at in theirs]),
        )
        evidence.replaced_similarity = fuzz.ratio(*rests) / 100
        evidence.replaced_weight = min(evidence.asked_extra_rarest, evidence.held_extra_rarest)
        evidence.replaced_initials = rests[0][:1] == rests[1][:1]
    is_number = _has_figure if lexicon.personal else lexicon.equivalents.is_number
    if any(is_number(left.sounds[at]) for at in ours):
        evidence.numbers_differ = any(is_number(right.sounds[at]) for at in theirs)
    if lexicon.type == "corporate" and not evidence.numbers_differ:
        extras = [left.sounds[at] for at in ours] + [right.sounds[at] for at in theirs]
        evidence.number_on_one = len(extras) == 1 and is_number(extras[0])


def _describe_extras(words: Words, extra: list[int], lists: Equivalents) -> tuple[float, ...]:
    weights = [words.weights[at] for at in extra]
    classes = [0, 0, 0, 0]
    for at in extra:
        classes[_class_of(words.words[at], words.sounds[at], lists)] += 1
    return (
        log_count(len(extra)),
        log_count(sum(weights)),
        min(max(weights), 10),
        extra[0] == 0,
        extra[-1] == len(words.words) - 1,
        min(classes[_GIVEN], 3),
        min(classes[_GENERIC], 3),
        min(classes[_PLACE], 3),
    )


def is_place_word(word: str, sound: str, lists: Equivalents) -> bool:
    return _class_of(word, sound, lists) == _PLACE


def is_common_word(word: str, sound: str, lists: Equivalents) -> bool:
    return _class_of(word, sound, lists) == _GENERIC


@lru_cache(maxsize=1 << 16)
def _class_of(word: str, sound: str, equivalents: Equivalents) -> int:
    kinds, lists = kinds_of(word), equivalents.lists_of(sound, False)
    if "saint" in kinds or kinds & GIVEN or "forenames" in lists:
        return _GIVEN
    if "places" in lists or kinds & {"country", "region"}:
        return _PLACE
    return _GENERIC if kinds or lists else _PROPER


def _follows_conjunction(side: Side, extra: list[int]) -> bool:
    at = layout_of(side.form.roles).core[extra[0]]
    return extra[0] > 0 and "conjunction" in kinds_of(side.form.words[at - 1])


def _has_figure(sound: str) -> bool:
    return sound[:1].isdigit()
