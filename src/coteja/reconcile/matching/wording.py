"""What the matcher tells people. Each is a clause; they are joined with semicolons."""

from functools import cache

from coteja.language import Language, _

CLAUSES = {
    # The decision
    "no_candidates": _("no record resembles this name"),
    "not_matched": _("Not matched: {why}. The closest: {evidence}"),
    "rival": _("it could also be {name}"),
    "low_score": _("the score, {score:.0f}, is under {threshold:g}"),
    "by_id": _("it is the record's id"),
    "by_heading": _("it is the exact authorized form"),
    "by_former_heading": _("it is exactly the former authorized form"),
    "by_exact_variant": _("it is exactly the variant “{name}”, which no other record has"),
    "by_number": _("it is the term “{name}”, in the singular or the plural"),
    "deprecated": _("the record is deprecated"),
    # The name
    "by_variant": _("by the variant “{name}”"),
    "same_name": _("same name"),
    "same_sound": _("they sound the same"),
    "same_surnames": _("same surnames"),
    "shared": _("both have {words}"),
    "nothing_shared": _("no word agrees"),
    "asked_extra": _("the record lacks {words}"),
    "held_extra": _("the record adds {words}"),
    "asked_initials": _("the record does not have the initial {words}"),
    "held_initials": _("the record adds the initial {words}"),
    "held_superiors_omitted": _("the record also names the bodies above it"),
    # Two words
    "instead": _("one has {left} and the other {right}"),
    "sound": _("{left} sounds like {right}"),
    "ending": _("{left} and {right} differ only in their endings"),
    "initial": _("{left} is the initial of {right}"),
    "spelling": _("{left} is spelt much like {right}"),
    "gender": _("{left} resembles {right}"),
    "joined": _("{left} is {right}, joined or split"),
    "acronym": _("{left} is the acronym of {right}"),
    "own": _("{left} stands for {right} in this archive"),
    "old_form": _("{left} is an old form of {right}"),
    "translation": _("{left} is another form of {right}"),
    "abbreviation": _("{left} is short for {right}"),
    "pet_form": _("{left} is a pet form of {right}"),
    "synonym": _("{left} means much the same as {right}"),
    # What else agrees
    "years_agree": _("dates agree"),
    "dates_fit": _("dates are compatible"),
    "ordinals_agree": _("same ordinal"),
    "notes_agree": _("the title or qualifier agrees"),
    "places_agree": _("the place agrees"),
    "occupations_agree": _("the occupation agrees"),
    "identifiers_agree": _("same external identifier"),
    # Conflicts
    "types_differ": _("it is another type of entity"),
    "ordinals_differ": _("the ordinals differ"),
    "title_ordinals_differ": _("it is another holder of the title"),
    "generations_differ": _("they may be father and son"),
    "genders_differ": _("one forename is a man's and the other a woman's"),
    "generation_on_one": _("only one of the names says whether it is the father or the son"),
    "wife_on_one": _("they may be husband and wife"),
    "title_genders_differ": _("one title is a man's and the other a woman's"),
    "characters_differ": _("they are written with different characters"),
    "transcribed": _("a transcription does not say which characters the name has"),
    "proxy_on_one": _(
        "one of the names stands for someone else: a relative, a follower, a spirit or a character"
    ),
    "words_contrast": _("a word of one name excludes a word of the other"),
    "organ_of_held": _("the name is that of an organ of this body, not of the body itself"),
    "generic_unit": _("nothing says which body it belongs to"),
    "meeting_on_one": _("one is a single meeting and the other its series"),
    "dates_impossible": _("the dates are incompatible"),
    "years_differ": _("the dates differ"),
    "surnames_differ": _("the surnames differ"),
    "second_surnames_differ": _("the second surnames differ"),
    "surnames_swapped": _("the surnames are swapped"),
    "two_common_names": _("both are well-known names, so one is hardly a misprint for the other"),
    "two_forenames": _("those are two different forenames"),
    "two_persons": _("the text seems to name two persons"),
    "order_differs": _("the words are in another order"),
    "forenames_differ": _("the forenames differ"),
    "numbers_differ": _("the numbers differ"),
    "number_on_one": _("only one of the names has a number"),
    "negated_on_one": _("one term is the negation of the other"),
    "units_differ": _("it is not the same unit of the body"),
    "superiors_differ": _("they belong to different bodies"),
    "kinds_differ": _("it is another kind of place"),
    "realms_differ": _("the titles are of different places"),
    "titles_differ": _("the titles or offices differ"),
    "qualifiers_differ": _("the qualifiers differ"),
    "places_differ": _("the places differ"),
    "words_differ": _("their words are not the same"),
    "lone_word": _("one word does not identify a person"),
}


def clause(key: str, language: Language, /, **gaps: object) -> str:
    return _translated(language)[key].format_map(gaps)


@cache
def _translated(language: Language) -> dict[str, str]:
    """Looked up once, as every candidate of every query takes several."""
    return {key: message.say(language) for key, message in CLAUSES.items()}
