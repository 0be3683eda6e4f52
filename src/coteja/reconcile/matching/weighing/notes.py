"""Ordinals, titles, epithets and qualifiers, and the leftover words that they account for."""

from collections.abc import Sequence

from coteja.analyzers.grammar.name import EPITHET, QUALIFIER, REALM, TITLE
from coteja.analyzers.grammar.word_kinds import kinds_of
from coteja.indexing.search.entry import Entry, Form
from coteja.reconcile.matching.alignment import NO_WORDS, Side, Words, align, unpaired
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing
from coteja.reconcile.matching.words import WordComparer

LEAST_CLOSENESS = 0.75


def weigh(evidence: Evidence, pairing: Pairing, words: WordComparer) -> None:
    left, right, alignment = pairing.left, pairing.right, pairing.alignment
    _weigh_numbering(evidence, left.form, right.form)
    ours, theirs = unpaired(alignment.left), unpaired(alignment.right)
    pairing.left_extra = ours and _unexplained(left.core, ours, right, pairing.held, words)
    pairing.right_extra = theirs and _unexplained(right.core, theirs, left, pairing.asked, words)
    if explained := len(ours) - len(pairing.left_extra):
        evidence.asked_extra_explained = explained
        evidence.asked_explained_share = _share(left.core, ours, pairing.left_extra)
    if explained := len(theirs) - len(pairing.right_extra):
        evidence.held_extra_explained = explained
        evidence.held_explained_share = _share(right.core, theirs, pairing.right_extra)
    if left.notes is not NO_WORDS or right.notes is not NO_WORDS:
        _weigh_notes(evidence, pairing, words)


def _weigh_numbering(evidence: Evidence, left: Form, right: Form) -> None:
    if left.ordinal and right.ordinal:
        evidence.ordinals_agree = left.ordinal == right.ordinal
        evidence.ordinals_differ = left.ordinal != right.ordinal
    elif left.ordinal or right.ordinal:
        evidence.asked_ordinal_only = bool(left.ordinal)
        evidence.held_ordinal_only = bool(right.ordinal)
    if left.title_ordinal and right.title_ordinal:
        evidence.title_ordinals_agree = left.title_ordinal == right.title_ordinal
        evidence.title_ordinals_differ = left.title_ordinal != right.title_ordinal
    if left.feminine_title is not None and right.feminine_title is not None:
        evidence.title_genders_differ = left.feminine_title != right.feminine_title
    if left.generation and right.generation:
        evidence.generations_agree = left.generation == right.generation
        evidence.generations_differ = left.generation != right.generation
    elif left.generation or right.generation:
        evidence.generation_on_one = 1


def _weigh_notes(evidence: Evidence, pairing: Pairing, words: WordComparer) -> None:
    left, right = pairing.left, pairing.right
    alignment = align(left.notes, right.notes, words, False)
    ours, theirs = (
        [at for at, closeness in enumerate(side) if closeness < LEAST_CLOSENESS]
        for side in (alignment.left, alignment.right)
    )
    ours = _unexplained(left.notes, ours, right, pairing.held, words, pairing.alignment.right)
    theirs = _unexplained(right.notes, theirs, left, pairing.asked, words, pairing.alignment.left)
    agreed = [weight for at, weight in enumerate(left.notes.weights) if at not in ours]
    evidence.notes_agree = min(len(agreed), 4)
    evidence.notes_agree_weight = max(agreed, default=0)
    evidence.asked_extra_notes, evidence.held_extra_notes = min(len(ours), 4), min(len(theirs), 4)
    our_roles = {left.notes.roles[at] for at in ours}
    their_roles = {right.notes.roles[at] for at in theirs}
    shared = {left.notes.roles[at] for at in range(len(left.notes.roles)) if at not in ours}
    evidence.titles_differ = TITLE in (our_roles & their_roles) - shared
    evidence.realms_differ = REALM in (our_roles & their_roles) - shared
    evidence.qualifiers_differ = bool({QUALIFIER, EPITHET} & our_roles & their_roles) or (
        bool(ours and theirs and not agreed) and QUALIFIER in our_roles | their_roles
    )
    evidence.held_titled = TITLE in right.notes.roles
    evidence.held_as_relative = _own_part(right.notes.words) < len(right.notes.words)


def _own_part(words: Sequence[str]) -> int:
    """How many words come before one such as `hija de`, after which somebody else is named."""
    return next((at for at, word in enumerate(words) if "relation" in kinds_of(word)), len(words))


def _share(words: Words, positions: list[int], but: list[int]) -> float:
    return sum([words.weights[at] for at in positions if at not in but]) / sum(words.weights)


def _unexplained(
    own: Words,
    positions: list[int],
    other: Side,
    entry: Entry,
    words: WordComparer,
    paired: list[float] | None = None,
) -> list[int]:
    """Those of the words that the other entity has nowhere else either.

    Words of a note are also looked for among the other name's own, but for those `paired` already.
    """
    in_core = paired is not None
    if not (in_core or other.notes.words or entry.places or entry.occupations or entry.forms[1:]):
        return positions
    near = list(zip(other.notes.words, other.notes.sounds, strict=True))
    if not in_core:
        del near[_own_part(other.notes.words) :]
    facts = [sound for fact in (*entry.places[:3], entry.occupations) for sound in fact]
    # A surname may be a birthplace, but Benítez is not from Don Benito.
    exactly = entry.type == "person" and not in_core
    near += [] if exactly else [(sound, sound) for sound in facts]
    near += [(other.core.words[at], other.core.sounds[at]) for at in unpaired(paired or [])]
    far = {
        sound
        for form in entry.forms
        if form.text != other.form.text
        for sound in form.sounds[: _own_part(form.words)]
    }
    far.difference_update(other.core.sounds)
    far.update(facts)
    return [
        at
        for at in positions
        if own.sounds[at] not in far and not _among(own.words[at], own.sounds[at], near, words)
    ]


def _among(word: str, sound: str, others: list[tuple[str, str]], words: WordComparer) -> bool:
    for other, other_sound in others:
        if sound == other_sound:
            return True
        like = words.compare(word, sound, other, other_sound, False)
        if like and like.closeness > LEAST_CLOSENESS:
            return True
    return False
