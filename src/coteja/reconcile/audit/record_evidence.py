"""The evidence that only two whole records can give, beside the matcher's."""

import math

import msgspec
from rapidfuzz import fuzz

from coteja.analyzers.grammar.name import PLAIN, SUPERIOR
from coteja.analyzers.grammar.word_kinds import words_of_kind
from coteja.reconcile.audit.dossiers import Dossier, share_identifier
from coteja.reconcile.matching.alignment import Alignment, Words, align
from coteja.reconcile.matching.comparison import Comparer, Comparison
from coteja.reconcile.matching.evidence import FEATURES
from coteja.reconcile.matching.weighing.spelling import coverage

UNLIKE_HEADINGS = 0.6  # in agreement
_UNITS = words_of_kind("unit")


class RecordEvidence(msgspec.Struct, gc=False):
    """As in the matcher's `Evidence`, the fuller record is the "held" one."""

    same_heading: float
    heading_similarity: float
    heading_agreement: float
    asked_by_variant: float
    asked_dated: float
    held_names: float
    # The names of these are also the keys of their phrases.
    thesauri_differ: float  # libraries keep one term twice on purpose, when two thesauri have it
    other_unit: float = 0  # by the headings: a variant often leaves the unit out
    organ_on_one: float = 0  # a council's plenary, which careless lists put for the council
    acronym_only: float = 0


PAIR_FEATURES: tuple[str, ...] = FEATURES + RecordEvidence.__struct_fields__
OWN_CONFLICTS = ("thesauri_differ", "other_unit", "organ_on_one", "acronym_only")


class Findings(msgspec.Struct, gc=False):
    comparison: Comparison
    own: RecordEvidence

    def row(self) -> tuple[float, ...]:
        """The values of `PAIR_FEATURES`."""
        return msgspec.structs.astuple(self.comparison.evidence) + msgspec.structs.astuple(self.own)

    def own_conflicts(self) -> list[str]:
        return [name for name in OWN_CONFLICTS if getattr(self.own, name)]


def compare(asked: Dossier, held: Dossier, comparer: Comparer) -> Findings:
    comparison = comparer.compare(asked.profile, held.profile)
    evidence, pairing = comparison.evidence, comparison.pairing
    evidence.identifiers_agree = evidence.identifiers_agree and share_identifier(asked, held)
    left, right = asked.profile.sides[0].core, held.profile.sides[0].core
    by_headings = pairing.left.core is left and pairing.right.core is right
    personal = bool(evidence.person)
    alignment = pairing.alignment if by_headings else align(left, right, comparer.words, personal)
    own = RecordEvidence(
        asked.heading == held.heading and not evidence.characters_differ,  # folded to pinyin
        fuzz.ratio(asked.heading, held.heading) / 100,
        coverage(left, right, alignment)[0],
        pairing.left.form.text != asked.entry.name,
        bool(asked.entry.life or asked.entry.activity),
        math.log(min(len(held.entry.forms), 8)),
        bool(asked.thesaurus and held.thesaurus and asked.thesaurus != held.thesaurus),
    )
    if evidence.corporate:
        own.organ_on_one = pairing.left.form.of_organ != pairing.right.form.of_organ
        own.other_unit = not own.organ_on_one and _are_other_units(left, right, alignment)
        if len(pairing.left.core.words) == 1 < min(len(left.words), len(right.words)):
            # One record's acronym may also happen to fit the other's heading.
            guessed = evidence.by_acronym and 0.0 in alignment.left and 0.0 in alignment.right
            own.acronym_only = guessed or own.heading_agreement < UNLIKE_HEADINGS
    return Findings(comparison, own)


def _are_other_units(left: Words, right: Words, alignment: Alignment) -> bool:
    """A body and one of its units, or two units of one body."""
    ours = _missing_of_unit(left, alignment.left, right, alignment.right)
    theirs = _missing_of_unit(right, alignment.right, left, alignment.left)
    upturned = _unit_comes_first(left, alignment.left) or _unit_comes_first(right, alignment.right)
    return upturned or max(ours, theirs) > 0.5 or min(ours, theirs) > 0


def _unit_comes_first(words: Words, paired: list[float]) -> bool:
    """`Department of Physics. MIT`: the level that the other name lacks is no superior."""
    units = [at for at, word in enumerate(words.words) if word in _UNITS]
    return bool(units) and all(words.roles[at] == SUPERIOR and not paired[at] for at in units)


def _missing_of_unit(words: Words, paired: list[float], other: Words, theirs: list[float]) -> float:
    """The share of a unit's own words that the other name lacks, if it names the superior body."""
    above = [value for value, role in zip(paired, words.roles, strict=True) if role == SUPERIOR]
    siblings = SUPERIOR in other.roles and all(above)
    if sum(map(bool, above)) < (2 if 0.0 in theirs and not siblings else 1):
        return 0
    unit = [at for at, role in enumerate(words.roles) if role == PLAIN]
    missing = [at for at in unit if not paired[at] and words.sounds[at] not in other.sounds]
    return len(missing) / max(len(unit), 1)
