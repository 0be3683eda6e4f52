"""From log odds to scores, and from scores to at most one match."""

import math
from collections.abc import Sequence

from coteja.indexing.search.keys import plain_heading
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.conflicts import conflicts_in
from coteja.reconcile.matching.inquiry import Inquiry

# A match must be this many times as likely as the runner-up, however low the threshold is set.
LEAD = 3
CERTAIN_SCORE = 99.0
# The gold sets leave out most queries that merely repeat a record's name, so the model doubts those
# too much. This scales the odds of "none of them"; namesakes keep their shares of the rest.
# Fitting on such queries instead left "Miguel de Cervantes" unmatched in a small file.
SAME_NAME_DOUBT = 0.4
# Strangers who merely share a word are noise to a reader, once there is something better to show.
LEAST_SCORE, ALWAYS_SHOWN = 0.01, 3


def decide(
    inquiry: Inquiry, comparisons: Sequence[Comparison], log_odds: Sequence[float], threshold: float
) -> Answer:
    """The candidates share one probability with "none of them", so namesakes split it."""
    if not comparisons:
        return Answer([], threshold)
    odds = [math.exp(min(value, 30)) for value in log_odds]
    candidates = [Candidate(one.pairing.held, 0, one, conflicts_in(one)) for one in comparisons]
    known = _is_the_same_name(candidates[odds.index(max(odds))])
    total = (SAME_NAME_DOUBT if known else 1) + sum(odds)
    for candidate, value in zip(candidates, odds, strict=True):
        candidate.score = 100 * value / total
    _favour_the_certain(candidates, inquiry)
    candidates.sort(key=lambda one: (-round(one.score, 3), one.entry.id))
    best, rival = candidates[0], None
    if candidates[1:] and candidates[1].score * LEAD > best.score and candidates[1].score > 1:
        rival = candidates[1].entry
    best.match = not (best.conflicts or rival) and (best.score >= threshold or bool(best.certainty))
    shown = candidates[: inquiry.query.limit]
    while len(shown) > ALWAYS_SHOWN and shown[-1].score < LEAST_SCORE:
        shown.pop()
    for candidate in shown:
        candidate.score = round(candidate.score, 3)
    return Answer(shown, threshold, rival)


def lengthen(
    answer: Answer, comparisons: Sequence[Comparison], log_odds: Sequence[float], limit: int
) -> None:
    """Further candidates share what "none of them" had, and so change no score that was given."""
    odds = [math.exp(min(value, 30)) for value in log_odds]
    left = max(100 - sum(candidate.score for candidate in answer.candidates), 0) / (1 + sum(odds))
    ranked = sorted(zip(odds, comparisons, strict=True), key=lambda pair: -pair[0])
    for value, one in ranked[: limit - len(answer.candidates)]:
        score = min(math.floor(1000 * left * value) / 1000, answer.candidates[-1].score)
        answer.candidates.append(Candidate(one.pairing.held, score, one, conflicts_in(one)))


def _is_the_same_name(candidate: Candidate) -> bool:
    evidence = candidate.comparison.evidence
    unexplained = (
        evidence.asked_extra_notes,
        evidence.asked_ordinal_only,
        evidence.held_ordinal_only,
        evidence.generation_on_one,
    )
    return bool(evidence.same_sounds) and not any(unexplained) and not candidate.conflicts


def _favour_the_certain(candidates: list[Candidate], inquiry: Inquiry) -> None:
    """A record's id, or a heading or identifier that no other has, needs no weighing."""
    heading = plain_heading(inquiry.text)
    named = [
        candidate
        for candidate in candidates
        if candidate.comparison.evidence.held_covered > 0.99
        and not candidate.conflicts
        and plain_heading(candidate.entry.name) == heading
    ]
    if len(named) > 1:  # `ACERO` and `Acero` are two headings to whoever types one of them
        named = [candidate for candidate in named if candidate.entry.name == inquiry.text]
    if len(named) == 1:
        chosen, score = named[0], max(named[0].score, CERTAIN_SCORE)
        chosen.certainty = "by_heading"
    elif identified := [one for one in candidates if one.entry.id == inquiry.named_id]:
        chosen, score = identified[0], 100.0
        chosen.certainty = "by_id"
        chosen.conflicts = ["deprecated"] if chosen.entry.deprecated else []
    elif len(identified := [one for one in candidates if _shares_identifier(one, inquiry)]) == 1:
        chosen, score = identified[0], max(identified[0].score, CERTAIN_SCORE)
        chosen.certainty = "identifiers_agree"
    else:
        return
    others = 100 - chosen.score
    for candidate in candidates:
        candidate.score *= (100 - score) / others if others else 0
    chosen.score = score


def _shares_identifier(candidate: Candidate, inquiry: Inquiry) -> bool:
    """Two schemes may use one number, so a name, if there is one, must not belie it."""
    evidence = candidate.comparison.evidence
    named_alike = not inquiry.text or evidence.agreement > 0.4
    return bool(evidence.identifiers_agree) and named_alike and not candidate.conflicts
