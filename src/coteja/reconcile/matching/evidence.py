"""The named evidence that a name is, or is not, a record's.

"Asked" is the name being looked for and "held" the record's. A weight is minus the logarithm of a
word's share of the file: about 3 for García, 9 or more for a word that one record has.
"""

import msgspec


class Evidence(msgspec.Struct, gc=False):
    # The record
    person: float = 0
    corporate: float = 0
    place: float = 0
    subject: float = 0
    by_variant: float = 0  # the closest name is not the heading
    held_dated: float = 0  # those whose dates are known are cited more

    # The names as wholes
    same_sounds: float = 0
    same_words: float = 0
    same_but_for_spaces: float = 0
    text_similarity: float = 0
    sorted_similarity: float = 0
    text_containment: float = 0
    text_start: float = 0  # how much of the shorter begins the other, as if it had been cut off
    agreement: float = 0  # the harmonic mean of the next two
    asked_covered: float = 0  # the share of its weight that the other name has
    held_covered: float = 0
    asked_words: float = 0
    held_words: float = 0
    paired_words: float = 0
    paired_weight: float = 0
    surprise: float = 0  # how unlikely it is that a stranger in this file has the paired words
    rarest_paired: float = 0
    rarest_holders: float = 0  # the logarithm of how many records hold that word
    crossings: float = 0
    order_differs: float = 0  # where it tells: José Juan, Derecho de la historia
    first_words_paired: float = 0
    last_words_paired: float = 0
    asked_rarest_paired: float = 0  # the closeness of the pair of its rarest word
    held_rarest_paired: float = 0
    characters_differ: float = 0  # both are written in Han
    transcribed: float = 0  # only one is

    # Paired words that are not written alike
    by_sound: float = 0
    by_ending: float = 0
    by_equivalent: float = 0
    by_synonym: float = 0
    by_abbreviation: float = 0
    by_initial: float = 0
    by_spelling: float = 0
    by_joining: float = 0
    by_acronym: float = 0
    lost_weight: float = 0
    misspelt_distance: float = 0  # this and the next six are of the least similar pair
    misspelt_edits: float = 0
    misspelt_loose_edits: float = 0
    misspelt_length: float = 0
    misspelt_start: float = 0  # the first letters differ
    misspelt_asked_holders: float = 0  # a word that the file knows well is no misspelling
    misspelt_held_holders: float = 0

    # Words that only one name has
    asked_extra: float = 0
    asked_extra_weight: float = 0
    asked_extra_rarest: float = 0
    asked_extra_unknown: float = 0  # no record has it
    asked_extra_holders: float = 0  # the logarithm of how many records have the rarest
    asked_extra_first: float = 0
    asked_extra_last: float = 0
    asked_extra_given: float = 0  # forenames, or a patron saint
    asked_extra_generic: float = 0
    asked_extra_places: float = 0
    asked_extra_explained: float = 0  # the record has it in a qualifier, a place or another name
    asked_explained_share: float = 0  # of the name's weight
    asked_extra_conjoined: float = 0  # after an `y`
    held_extra: float = 0
    held_extra_weight: float = 0
    held_extra_rarest: float = 0
    held_extra_holders: float = 0
    held_extra_first: float = 0
    held_extra_last: float = 0
    held_extra_given: float = 0
    held_extra_generic: float = 0
    held_extra_places: float = 0
    held_extra_explained: float = 0
    held_explained_share: float = 0
    held_extra_conjoined: float = 0
    replaced_similarity: float = 0  # between the extra words of the two
    replaced_weight: float = 0  # both have an extra word: the lesser of their rarest
    replaced_initials: float = 0  # they begin with the same letter
    words_contrast: float = 0  # primaria and secundaria
    numbers_differ: float = 0
    number_on_one: float = 0  # and it is all that differs: Juzgado nº 2, Juzgado
    negated_on_one: float = 0

    # Personal and family names
    asked_inverted: float = 0
    first_forenames_agree: float = 0
    forenames_differ: float = 0
    asked_extra_forenames: float = 0
    held_extra_forenames: float = 0
    asked_extra_initials: float = 0
    held_extra_initials: float = 0
    asked_surname_paired: float = 0
    held_surname_paired: float = 0
    surnames_agree: float = 0
    surnames_differ: float = 0
    second_surnames_agree: float = 0
    asked_extra_surnames: float = 0
    held_extra_surnames: float = 0
    second_surnames_differ: float = 0
    surnames_swapped: float = 0
    two_common_names: float = 0  # Marín is seldom a misprint for Martín
    two_forenames: float = 0  # nor Lucía for Alicia
    two_persons: float = 0  # the text goes on to name somebody else
    surname_shifted: float = 0  # one's first surname is the other's second
    forename_as_surname: float = 0
    asked_particle_only: float = 0  # before the first surname that both have: de Toledo
    held_particle_only: float = 0
    fathers_agree: float = 0  # the names that follow `ibn` or `ben`
    lineages_differ: float = 0  # one's father is the other's own name, or his grandfather
    genders_differ: float = 0
    proxy_on_one: float = 0  # a widow, heirs, a follower, a spirit
    married_on_one: float = 0
    wife_on_one: float = 0  # Mrs. before what may be her husband's name
    held_as_relative: float = 0  # the record tells who it is by naming somebody else

    # Bodies within bodies
    kinds_of_body_agree: float = 0
    kinds_of_body_differ: float = 0
    units_differ: float = 0
    superiors_differ: float = 0
    superiors_agree: float = 0  # the weight of the rarest word that confirms one
    asked_superiors_omitted: float = 0  # the record does not name them
    held_superiors_omitted: float = 0
    unit_weight: float = 0  # of the words of the unit's own name that both have
    generic_unit: float = 0  # many bodies have one so called, and nothing says whose this is
    extra_acronym: float = 0  # a word that one name adds is the acronym of the rest
    organ_of_held: float = 0
    meeting_on_one: float = 0  # one meeting, and its series
    legal_forms_agree: float = 0
    legal_forms_differ: float = 0

    # Ordinals, titles and qualifiers
    ordinals_agree: float = 0
    ordinals_differ: float = 0
    asked_ordinal_only: float = 0
    held_ordinal_only: float = 0
    title_ordinals_agree: float = 0
    title_ordinals_differ: float = 0
    generations_agree: float = 0
    generations_differ: float = 0
    generation_on_one: float = 0
    notes_agree: float = 0
    notes_agree_weight: float = 0
    asked_extra_notes: float = 0
    held_extra_notes: float = 0
    held_titled: float = 0
    titles_differ: float = 0
    title_genders_differ: float = 0
    realms_differ: float = 0
    qualifiers_differ: float = 0
    kinds_differ: float = 0  # of place: a town and its province

    # Dates and properties
    years_agree: float = 0  # of birth and of death, counting each
    years_near: float = 0
    years_differ: float = 0
    periods_agree: float = 0
    dates_fit: float = 0
    dates_impossible: float = 0
    places_agree: float = 0
    places_differ: float = 0
    occupations_agree: float = 0
    occupations_differ: float = 0
    identifiers_agree: float = 0
    types_differ: float = 0

    # The other candidates
    lead: float = 0  # in `agreement`, over the best of them
    text_lead: float = 0
    fuller_rivals: float = 0  # other persons have the name's one word among their surnames
    rivals: float = 0  # the logarithm of how many cover the name as well


FEATURES: tuple[str, ...] = Evidence.__struct_fields__
