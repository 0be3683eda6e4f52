"""What tells entities apart, or leaves a name too vague: it bars a match, and caps a score."""

from itertools import compress
from operator import attrgetter

from coteja.reconcile.matching.alignment import Words
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.weighing.pairing import Pairing

# The highest score of a candidate that is another entity, that a source may have got wrong, and
# that the name does not say enough about.
RULED_OUT, CONTRADICTED, UNCONFIRMED = 25.0, 60.0, 85.0
_ALWAYS = {
    "types_differ": CONTRADICTED,
    "ordinals_differ": RULED_OUT,
    "title_ordinals_differ": RULED_OUT,
    "generations_differ": RULED_OUT,
    "genders_differ": RULED_OUT,
    "title_genders_differ": RULED_OUT,
    "characters_differ": RULED_OUT,
    "proxy_on_one": RULED_OUT,
    "dates_impossible": RULED_OUT,
    "second_surnames_differ": CONTRADICTED,
    "surnames_swapped": CONTRADICTED,
    "numbers_differ": RULED_OUT,
    "negated_on_one": RULED_OUT,
    "words_contrast": RULED_OUT,
    "organ_of_held": CONTRADICTED,
    "units_differ": CONTRADICTED,
    "superiors_differ": CONTRADICTED,
    "meeting_on_one": CONTRADICTED,
    "kinds_differ": CONTRADICTED,
    "transcribed": UNCONFIRMED,
    "generic_unit": UNCONFIRMED,
    "order_differs": UNCONFIRMED,
    "two_persons": UNCONFIRMED,
    "number_on_one": UNCONFIRMED,
}
# Sources give one person different names, titles and trades; equal dates show when they do.
_UNLESS_BOTH_YEARS_AGREE = (
    "surnames_differ",
    "forenames_differ",
    "generation_on_one",
    "wife_on_one",
    "two_common_names",
    "two_forenames",
)
_NAMES_DIFFER = frozenset({"surnames_differ", "forenames_differ"})
_UNLESS_A_YEAR_AGREES = ("realms_differ", "titles_differ", "qualifiers_differ")
_always, _unless_both_years_agree, _unless_a_year_agrees = (
    attrgetter(*names) for names in (_ALWAYS, _UNLESS_BOTH_YEARS_AGREE, _UNLESS_A_YEAR_AGREES)
)
_CEILINGS = _ALWAYS | {"places_differ": RULED_OUT}
_CEILINGS |= dict.fromkeys(("lone_word", "two_common_names", "two_forenames"), UNCONFIRMED)


def conflicts_in(comparison: Comparison) -> list[str]:
    """The names of the conflicts, each of which is also the key of its phrase."""
    evidence = comparison.evidence
    found = list(compress(_ALWAYS, _always(evidence)))
    if evidence.years_differ and not evidence.dates_impossible:
        found.append("years_differ")
    agreeing = max(evidence.years_agree, evidence.periods_agree)
    if agreeing < 2:
        found += compress(_UNLESS_BOTH_YEARS_AGREE, _unless_both_years_agree(evidence))
    if not (agreeing and evidence.person):
        found += compress(_UNLESS_A_YEAR_AGREES, _unless_a_year_agrees(evidence))
    # A person has many places, and the record may know another.
    if evidence.places_differ and not evidence.person:
        found.append("places_differ")
    if _words_differ(comparison.pairing) and not evidence.words_contrast:
        found.append("words_differ")
    if _is_lone_word(comparison):
        found.append("lone_word")
    return found


def ceiling_of(conflicts: list[str], comparison: Comparison) -> float:
    """The highest score that a candidate with some conflicts can have."""
    if "qualifiers_differ" in conflicts and not comparison.evidence.person:
        return RULED_OUT  # the standards add one to a body or a place only to tell it from another
    if len(comparison.pairing.alignment.pairs) < 2 and not _NAMES_DIFFER.isdisjoint(conflicts):
        return RULED_OUT  # all that they share is one forename, or one surname
    if conflicts == ["words_differ"] and comparison.evidence.corporate:
        return UNCONFIRMED  # bodies are translated and renamed, and the scorer has seen many
    return min([_CEILINGS.get(name, CONTRADICTED) for name in conflicts])


def _words_differ(pairing: Pairing) -> bool:
    """A body or a place may be cited by a shorter name, but a longer term or surname is another."""
    if pairing.held.type in ("subject", "family"):
        return bool(pairing.left_extra or pairing.right_extra)
    return pairing.held.type != "person" and bool(pairing.left_extra and pairing.right_extra)


def _is_lone_word(comparison: Comparison) -> bool:
    """A bare surname or forename that a fuller name has, with nothing else to go by."""
    evidence, pairing = comparison.evidence, comparison.pairing
    if pairing.held.type != "person" or not _is_one_word(pairing.left.core):
        return False
    return (
        bool(pairing.right_extra or evidence.fuller_rivals or evidence.by_initial)
        and not evidence.ordinals_agree
        and not (evidence.years_agree or evidence.notes_agree or evidence.identifiers_agree)
    )


def _is_one_word(name: Words) -> bool:
    """An initial in place of the only surname adds next to nothing: `F., Virgilio`."""
    words = name.words
    return len(words) == 1 or (len(words) == 2 and len(words[1]) == 1 and words[1].isalpha())
