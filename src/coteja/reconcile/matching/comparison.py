"""Compare two entities: find their closest names, and gather all the evidence."""

from collections.abc import Sequence

import msgspec

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.memo import cached_method
from coteja.indexing.search.entry import Entry
from coteja.indexing.search.vocabulary import Vocabulary
from coteja.reconcile.matching.alignment import JOINED, Alignment, Side, align, side_of
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.spacing import if_run_together, with_particles_joined
from coteja.reconcile.matching.weighing import (
    bodies,
    circumstances,
    notes,
    persons,
    spelling,
    terms,
)
from coteja.reconcile.matching.weighing.pairing import Pairing
from coteja.reconcile.matching.words import WordComparer

# Of all the pairs of names that two entities offer, only so many are aligned.
MAX_ALIGNMENTS = 6
CACHED_PROFILES = 30_000
_PERSONAL, _RUN_TOGETHER = ("person", "family"), ("place", "family")
_PHRASES = ("corporate", "subject")


class Profile(msgspec.Struct, gc=False):
    """An entry with its names weighed for this file."""

    entry: Entry
    sides: list[Side]


class Comparison(msgspec.Struct, gc=False):
    evidence: Evidence
    pairing: Pairing
    equivalents: Equivalents


class Comparer:
    """Made for one state of a file's vocabulary, and safe to share among threads."""

    def __init__(self, vocabulary: Vocabulary, equivalents: Equivalents) -> None:
        self.vocabulary, self.equivalents = vocabulary, equivalents
        self.words = WordComparer(equivalents)
        self.lexicon = cached_method(self._lexicon, len(ENTITY_TYPES))
        self._profiles: dict[str, Profile] = {}

    def _lexicon(self, entity_type: EntityType) -> Lexicon:
        return Lexicon(self.vocabulary, entity_type, self.equivalents)

    def profile(self, entry: Entry) -> Profile:
        lexicon = self.lexicon(entry.type)
        sides = [side_of(form, lexicon) for form in entry.forms]
        for side in sides[1:]:
            _inherit(side, sides[0])
        return Profile(entry, sides)

    def held(self, entry: Entry) -> Profile:
        """The profile of a record, which many queries meet."""
        known = self._profiles.get(entry.id)
        if known is None or (known.entry is not entry and known.entry != entry):
            if len(self._profiles) >= CACHED_PROFILES:
                self._profiles.clear()
            known = self._profiles[entry.id] = self.profile(entry)
        return known

    def compare(self, asked: Profile, held: Profile) -> Comparison:
        return self.weigh(self.pair(asked, held))

    def pair(self, asked: Profile, held: Profile) -> Pairing:
        """Find the closest names, which is enough to tell the hopeless candidates."""
        personal = held.entry.type in _PERSONAL
        left, right, alignment = self._closest(asked.sides, held.sides, personal)
        if min(alignment.left, default=1) < JOINED and min(alignment.right, default=1) < JOINED:
            whole = if_run_together(left, right) if held.entry.type in _RUN_TOGETHER else None
            alignment = whole or with_particles_joined(left, right, alignment)
        return Pairing(
            asked.entry,
            held.entry,
            left,
            right,
            alignment,
            *spelling.coverage(left.core, right.core, alignment),
        )

    def weigh(self, pairing: Pairing) -> Comparison:
        entity_type = pairing.held.type
        personal = entity_type in _PERSONAL
        evidence = Evidence(
            personal,
            entity_type == "corporate",
            entity_type == "place",
            entity_type == "subject",
            pairing.right.form.text != pairing.held.name,
            pairing.held.life is not None,
        )
        notes.weigh(evidence, pairing, self.words)
        if entity_type == "corporate":
            bodies.excuse_acronyms(evidence, pairing)
            bodies.weigh_superiors(evidence, pairing, self.equivalents)
        spelling.weigh(evidence, pairing, self.lexicon(entity_type))
        if personal:
            persons.weigh(evidence, pairing, self.equivalents)
        elif entity_type == "corporate":
            bodies.weigh(evidence, pairing)
        elif entity_type == "place":
            terms.weigh_place(evidence, pairing)
        else:
            terms.weigh_subject(evidence, pairing)
        if pairing.left_extra and pairing.right_extra and not personal:
            terms.weigh_contrasts(evidence, pairing, self.equivalents)
        elif entity_type in _PHRASES and not (pairing.left_extra or pairing.right_extra):
            terms.weigh_same_words(evidence, pairing, self.equivalents)
        if entity_type in _PHRASES:
            terms.weigh_letters(evidence, pairing)
        circumstances.weigh(evidence, pairing, self.words)
        return Comparison(evidence, pairing, self.equivalents)

    def _closest(
        self, lefts: list[Side], rights: list[Side], personal: bool
    ) -> tuple[Side, Side, Alignment]:
        if len(lefts) == len(rights) == 1:
            return lefts[0], rights[0], align(lefts[0].core, rights[0].core, self.words, personal)
        pairs = [(left, right) for left in lefts for right in rights]
        if len(pairs) > MAX_ALIGNMENTS:
            pairs = [pairs[0], *sorted(pairs[1:], key=_rough_distance)[: MAX_ALIGNMENTS - 1]]
        aligned = [(a, b, align(a.core, b.core, self.words, personal)) for a, b in pairs]
        if personal:
            aligned[1:] = [one for one in aligned[1:] if not _hides(*one, lefts[0], rights[0])]
        return max(aligned, key=_fit)


def rank_among(comparisons: Sequence[Comparison], field: Sequence[Comparison]) -> None:
    """Add to each candidate's evidence how it stands among the others that are not ruled out."""
    possible = [other.evidence for other in field if not _is_ruled_out(other.evidence)]
    for comparison in comparisons:
        one = comparison.evidence
        agreement = similarity = 0.0
        rivals = 0
        for other in possible:
            if other is not one:
                agreement = max(agreement, other.agreement)
                similarity = max(similarity, other.text_similarity)
                rivals += other.asked_covered >= one.asked_covered - 0.03
        one.lead, one.text_lead = one.agreement - agreement, one.text_similarity - similarity
        one.rivals = spelling.log_count(rivals)
        if one.person and len(comparison.pairing.left.core.words) == 1:
            one.fuller_rivals = any(o is not one and _bears_the_surname(o) for o in possible)


def _bears_the_surname(evidence: Evidence) -> bool:
    fuller = evidence.person and evidence.held_extra and evidence.asked_covered > 0.99
    return bool(fuller and evidence.held_extra_first and not evidence.proxy_on_one)


def _is_ruled_out(evidence: Evidence) -> bool:
    elsewhere = evidence.places_differ and not evidence.person
    return bool(
        elsewhere or evidence.types_differ or evidence.dates_impossible or evidence.ordinals_differ
    )


def _inherit(variant: Side, heading: Side) -> None:
    """A variant seldom repeats the heading's title or ordinal, which hold for it all the same."""
    if not variant.notes.words:
        variant.notes = heading.notes
    own, form = variant.form, heading.form
    if form.ordinal or form.title_ordinal or form.marks or form.meeting:
        same_name = not set(heading.core.sounds).isdisjoint(variant.core.sounds)
        variant.form = msgspec.structs.replace(
            own,
            ordinal=own.ordinal or (form.ordinal if same_name else None),
            title_ordinal=own.title_ordinal or form.title_ordinal,
            generation=own.generation or form.generation,
            marks=own.marks or form.marks,
            meeting=own.meeting or form.meeting,
        )


def _rough_distance(pair: tuple[Side, Side]) -> float:
    left, right = ({sound[:4] for sound in side.core.sounds} for side in pair)
    return -len(left & right) / (len(left | right) or 1)


def _hides(left: Side, right: Side, alignment: Alignment, *headings: Side) -> bool:
    """Whether a shortened variant would turn a different surname into a merely missing one."""
    sides = zip((left, right), headings, (alignment.right, alignment.left), strict=True)
    return any(
        0.0 in other and set(side.core.sounds) < set(heading.core.sounds)
        for side, heading, other in sides
    )


def _fit(aligned: tuple[Side, Side, Alignment]) -> float:
    left, right, alignment = aligned
    ours, theirs = left.form.ordinal, right.form.ordinal
    ordinals = 0.0 if ours is None or theirs is None else 0.1 if ours == theirs else -0.1
    shared_notes = len(set(left.notes.sounds).intersection(right.notes.sounds))
    in_order = left.core.sounds == right.core.sounds
    agreement = spelling.coverage(left.core, right.core, alignment)[0]
    marked = (left.form.marks != right.form.marks) + (left.han != right.han) + left.form.of_organ
    marked += (left.form.feminine_title, right.form.feminine_title) in (
        (True, False),
        (False, True),
    )
    return agreement + ordinals + 0.01 * shared_notes + 0.005 * in_order - 0.02 * marked
