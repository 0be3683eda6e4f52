"""What needs no weighing: a record's id, or a name or identifier that no other record has."""

from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.stems import singular
from coteja.indexing.search.keys import plain_heading
from coteja.reconcile.matching.answer import Candidate, Certainty
from coteja.reconcile.matching.inquiry import Inquiry


def certain_one(
    candidates: list[Candidate], inquiry: Inquiry
) -> tuple[Candidate, Certainty] | None:
    whole = [one for one in candidates if one.comparison.evidence.held_covered > 0.89]
    named = _with_the_heading(whole, inquiry.text) if whole else []
    if len(named) == 1:
        return named[0], "by_heading"
    for candidate in candidates:
        if candidate.entry.id == inquiry.named_id:
            return candidate, "by_id"
    if len(identified := [one for one in candidates if _shares_identifier(one, inquiry)]) == 1:
        return identified[0], "identifiers_agree"
    if not named and len(former := _with_the_former_heading(candidates, inquiry.text)) == 1:
        return former[0], "by_former_heading"
    possible = [one for one in whole if not one.conflicts]
    if named or not possible:
        return None
    if len(varied := _with_the_variant(possible, inquiry.text)) == 1:
        return (varied[0], "by_exact_variant") if _is_unrivalled(varied[0], candidates) else None
    if not varied and len(terms := list(filter(_differs_in_number_at_most, possible))) == 1:
        return terms[0], "by_number"
    return None


def _with_the_heading(candidates: list[Candidate], text: str) -> list[Candidate]:
    heading = plain_heading(text)
    named = [
        one for one in candidates if not one.conflicts and plain_heading(one.entry.name) == heading
    ]
    if len(named) > 1:  # `ACERO` and `Acero` are two headings to whoever types one of them
        return [one for one in named if one.entry.name == text] or named
    return named


def _with_the_former_heading(candidates: list[Candidate], text: str) -> list[Candidate]:
    """Descriptions go on citing a heading after it has been corrected."""
    return [
        one
        for one in candidates
        for former in one.entry.former_headings
        if not one.conflicts and plain_heading(former) == plain_heading(text)
    ]


def _with_the_variant(candidates: list[Candidate], text: str) -> list[Candidate]:
    varied = list(filter(_may_be_a_reference, candidates))
    folded = fold(text) if varied else ""
    return [
        one
        for one in varied
        if any(
            form.text != one.entry.name and fold(form.text) == folded for form in one.entry.forms
        )
    ]


def _may_be_a_reference(candidate: Candidate) -> bool:
    """A person's heading without its dates and titles is no see-from form: namesakes share it."""
    evidence = candidate.comparison.evidence
    if not (evidence.same_words and candidate.entry.forms[1:]):
        return False
    return bool(evidence.by_variant or not evidence.person)


def _is_unrivalled(chosen: Candidate, candidates: list[Candidate]) -> bool:
    """No other record has the same words; nor, if it is a person's short name, a fuller one."""
    for other in candidates:
        evidence = other.comparison.evidence
        fuller = evidence.person and evidence.asked_covered > 0.99
        if other is not chosen and not other.conflicts and (evidence.same_words or fuller):
            return False
    return True


def _differs_in_number_at_most(candidate: Candidate) -> bool:
    """A thesaurus has `Cofradías` where people write `cofradía`."""
    evidence, pairing = candidate.comparison.evidence, candidate.comparison.pairing
    if not evidence.subject or evidence.asked_extra_notes or evidence.held_extra_notes:
        return False
    ours, theirs = pairing.left.form.words, pairing.right.form.words
    undated = not (pairing.asked.life or pairing.asked.activity or pairing.held.activity)
    return undated and list(map(singular, ours)) == list(map(singular, theirs))


def _shares_identifier(candidate: Candidate, inquiry: Inquiry) -> bool:
    """Two schemes may use one number, so a name, if there is one, must not belie it."""
    evidence = candidate.comparison.evidence
    if not evidence.identifiers_agree:
        return False
    return (not inquiry.text or evidence.agreement > 0.4) and not candidate.conflicts
