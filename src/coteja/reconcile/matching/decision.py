"""From log odds to scores, and from scores to at most one match."""

import math
from collections.abc import Sequence

from coteja.reconcile.matching.alignment import PLAINLY_ALIKE, is_telling
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.certainty import certain_one
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.conflicts import RULED_OUT, ceiling_of, conflicts_in
from coteja.reconcile.matching.inquiry import Inquiry

# A match must be this many times as likely as the runner-up, however low the threshold is set.
LEAD = 3
CERTAIN_SCORE, VARIANT_SCORE = 99.0, 90.0  # the least for a heading, and a variant, typed exactly
# The gold sets leave out most queries that merely repeat a record's name, so the model doubts those
# too much. This scales the odds of "none of them"; namesakes keep their shares of the rest.
# Fitting on such queries instead left "Miguel de Cervantes" unmatched in a small file.
SAME_NAME_DOUBT = 0.4
# The record that descriptions cite most is up to this much likelier than its rivals: under LEAD,
# so that use alone never links one of two namesakes.
MOST_USED = 2.5
# A record with a lower score is a stranger: one with little of the name, one without its rarest
# word, and one with none of its words.
LEAST_SCORE, LEAST_IF_GENERIC, LEAST_IF_UNLIKE = 1.0, 2.0, 10.0
SAME_WORD = 0.9  # the least closeness of another form of a word, as against a look-alike


def decide(
    inquiry: Inquiry, comparisons: Sequence[Comparison], log_odds: Sequence[float], threshold: float
) -> Answer:
    """The candidates share one probability with "none of them", so namesakes split it."""
    if not comparisons:
        return Answer([], threshold)
    candidates = [Candidate(one.pairing.held, 0, one, conflicts_in(one)) for one in comparisons]
    odds = _favouring_the_used(candidates, list(map(_odds, candidates, log_odds)))
    known = _is_the_same_name(candidates[odds.index(max(odds))])
    total = (SAME_NAME_DOUBT if known else 1) + sum(odds)
    for candidate, value in zip(candidates, odds, strict=True):
        candidate.score = _capped(candidate, 100 * value / total)
    _favour_the_certain(candidates, inquiry)
    candidates.sort(key=lambda one: (-round(one.score, 3), one.entry.id))
    best, rival = candidates[0], None
    if candidates[1:] and candidates[1].score * LEAD > best.score and candidates[1].score > 1:
        rival = candidates[1].entry
    best.match = not (best.conflicts or rival) and (best.score >= threshold or bool(best.certainty))
    shown = [one for one in candidates if not _is_stranger(one, best.match)][: inquiry.query.limit]
    for candidate in shown:
        candidate.score = round(candidate.score, 3)
    return Answer(shown, threshold, rival)


def lengthen(
    answer: Answer, comparisons: Sequence[Comparison], log_odds: Sequence[float], limit: int
) -> None:
    """Further candidates share what "none of them" had, and so change no score that was given."""
    further = [Candidate(one.pairing.held, 0, one, conflicts_in(one)) for one in comparisons]
    odds, given = list(map(_odds, further, log_odds)), answer.candidates
    share = max(100 - sum(candidate.score for candidate in given), 0) / (1 + sum(odds))
    for candidate, value in zip(further, odds, strict=True):
        score = math.floor(1000 * _capped(candidate, share * value)) / 1000
        candidate.score = min(score, given[-1].score)
    further.sort(key=lambda one: -one.score)
    given += [one for one in further if not _is_stranger(one, given[0].match)][: limit - len(given)]


def _odds(candidate: Candidate, log_odds: float) -> float:
    """Another entity takes little from the record that it resembles, however alike they are."""
    odds = math.exp(max(min(log_odds, 30), -30))
    if candidate.conflicts and ceiling_of(candidate.conflicts, candidate.comparison) <= RULED_OUT:
        return 1 / (1 / odds + 100 / RULED_OUT - 1)
    return odds


def _capped(candidate: Candidate, score: float) -> float:
    """Scores near a conflict's ceiling or past it come under it, in the order that they had."""
    if not candidate.conflicts:
        return score
    ceiling = ceiling_of(candidate.conflicts, candidate.comparison)
    knee = 0.8 * ceiling
    return score if score <= knee else knee + (ceiling - knee) * (score - knee) / (100 - knee)


def _favouring_the_used(candidates: list[Candidate], odds: list[float]) -> list[float]:
    """Use says which record is usually meant, not whether one is: the sum stays."""
    uses = [candidate.entry.uses for candidate in candidates]
    if not (most := max(uses)):
        return odds
    shifted = [one * MOST_USED ** (used / (most + 1)) for one, used in zip(odds, uses, strict=True)]
    return [one * sum(odds) / sum(shifted) for one in shifted]


def _is_stranger(candidate: Candidate, beside_a_match: bool) -> bool:
    evidence, pairs = candidate.comparison.evidence, candidate.comparison.pairing.alignment.pairs
    if candidate.score >= LEAST_IF_UNLIKE:
        return False
    if not any(map(is_telling, pairs)):
        return True
    hopeless = candidate.score < LEAST_SCORE and (beside_a_match or candidate.conflicts)
    if hopeless and all(pair.closeness < SAME_WORD for pair in pairs):
        return True
    if evidence.asked_rarest_paired < PLAINLY_ALIKE:
        return candidate.score < LEAST_IF_GENERIC and evidence.held_covered < 0.9
    has_much = evidence.agreement > 0.5 or evidence.asked_covered > 0.9
    return candidate.score < LEAST_SCORE and not has_much


def _is_the_same_name(candidate: Candidate) -> bool:
    evidence = candidate.comparison.evidence
    unexplained = (
        evidence.asked_extra_notes,
        evidence.asked_ordinal_only,
        evidence.held_ordinal_only,
        evidence.held_extra_notes and not evidence.ordinals_agree,
    )
    same = evidence.same_sounds or evidence.same_but_for_spaces
    return bool(same) and not any(unexplained) and not candidate.conflicts


def _favour_the_certain(candidates: list[Candidate], inquiry: Inquiry) -> None:
    if not (certain := certain_one(candidates, inquiry)):
        return
    chosen = certain[0]
    chosen.certainty = certain[1]
    score = max(chosen.score, CERTAIN_SCORE)
    if chosen.certainty in ("by_exact_variant", "by_number"):
        score = VARIANT_SCORE + chosen.score * (1 - VARIANT_SCORE / 100)
    if chosen.certainty == "by_id":
        score, chosen.conflicts = 100.0, ["deprecated"] if chosen.entry.deprecated else []
    others = 100 - chosen.score
    for candidate in candidates:
        candidate.score *= (100 - score) / others if others else 0
    chosen.score = score
