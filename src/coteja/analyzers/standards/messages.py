"""What each finding says. The keys are those of the rules in data/standards/."""

from coteja.language import _

MESSAGES = {
    "no_name": _("There is no name: it has no letters, or over 1,000 characters."),
    "not_covered": _("The standard does not cover this type of entity; the text stays as it is."),
    "punctuation": _(
        "The punctuation, the spacing or the place of an element is not the standard's."
    ),
    "script": _("A heading is in Latin script: this one needs transliterating."),
    "capitals": _("Capitals follow ordinary spelling; a text in capitals may hide accents."),
    "first_capital": _("The first word takes a capital."),
    "abbreviation": _("Abbreviations are spelled out."),
    "uncertain_abbreviation": _(
        "There is an abbreviation: spell it out if the sources make it certain."
    ),
    "acronym": _("An acronym is no heading: use the full name, and keep the acronym as a variant."),
    "inner_acronym": _("The name holds an acronym: spell it out if its meaning is known."),
    "accents": _("An accent seems to be missing."),
    "old_spelling": _(
        "The spelling looks old: it is modernised unless the name is still written so."
    ),
    "date_form": _("The dates are not written as the standard asks."),
    "date_order": _("The dates end before they start."),
    "long_life": _("The dates span more than a lifetime."),
    "unreadable_dates": _(
        "A qualifier holds a year that does not read as one of the standard's dates."
    ),
    "modern_floruit": _(
        "Neither “fl.” nor a century is used for people of the 20th and 21st centuries."
    ),
    "qualifier_case": _("A qualifier opens with the wrong case."),
    "order_initials": _(
        "The religious order's initials are not written as in the standard's annex."
    ),
    "alias_colon": _("A nickname or pen name follows “alias: ” or “seudónimo: ”."),
    "residence": _("Residence is given as “vecino de” or “vecina de”."),
    "qualifier_order": _("The qualifiers are not in the standard's order."),
    "vague_activity": _("The activity must be specific."),
    "only_for_namesakes": _(
        "Dates are added only to tell namesakes apart; if there are none, leave them out."
    ),
    "address": _("Forms of address (don, fray, sor, doctor…) are no part of the name."),
    "dignity_first": _("The dignity (santo, papa, rey) does not lead the name: it qualifies it."),
    "broken_title": _("A noble title goes in direct order; inverted, it is a variant."),
    "epithet": _("An epithet is no part of the name."),
    "realm": _("The realm goes in the qualifier, with the dignity; check that it is this one."),
    "royal_epithet": _("A sovereign's or a pope's epithet or sainthood stays out of the heading."),
    "nickname": _("Nicknames and pen names are variants."),
    "noble_title": _("A noble title is a variant, not part of the heading."),
    "title_alone": _(
        "When only the title is known, its place is the entry and the dignity qualifies it."
    ),
    "inverted_dignitary": _("Saints and the blessed go in direct order."),
    "regnal_name": _(
        "A sovereign or a pope enters under the regnal name and numeral, even the only one."
    ),
    "dignity_missing": _("A name with a numeral needs its dignity: rey de…, papa…"),
    "spanish_crown": _(
        "The Habsburgs take Castile's numeral and “rey de España”; other crowns are variants."
    ),
    "undated_office": _("A person known only by an office needs dates."),
    "surplus_qualifier": _(
        "A person is qualified by dates, dignity or order; anything else only among namesakes."
    ),
    "direct_order": _("A person enters under the surnames, followed by a comma and the forenames."),
    "perhaps_direct_order": _(
        "The surname leads, except in pen names and names in religion; check where it begins."
    ),
    "last_surname": _("In this language the last surname is the entry word."),
    "many_forenames": _("Three forenames at most are kept."),
    "fuller_form": _("Where it is known what the initials stand for, the name is written in full."),
    "spaced_initials": _("Initials are spaced."),
    "initials": _(
        "There is an initial: spell it out if the sources give the name; never guess it."
    ),
    "pet_name": _(
        "This looks like a pet name: it stands only if no other is attested, and none"
        " may be guessed."
    ),
    "no_heading": _(
        "The standard allows no heading from only a forename, a surname, initials or numbers."
    ),
    "single_name": _(
        "There is no surname or qualifier: check that this is not a nickname or half a name."
    ),
    "particle_first": _("The particle before the surname moves to the end."),
    "perhaps_particle_first": _(
        "In a Spanish name the particle moves to the end; other languages may keep it in front."
    ),
    "article_last": _("This article or prefix stays before the surname, with a capital."),
    "conjunction": _("No “y” or “i” stands between the surnames."),
    "idle_conjunction": _("The “y” between surnames is used only where it prevents confusion."),
    "missing_conjunction": _(
        "A “y” goes in when both surnames are compound or the first is also a forename."
    ),
    "many_surnames": _("Two surnames at most are kept; a compound counts as one."),
    "determiner_missing": _("The word for the kind of group is missing: familia, casa…"),
    "determiner_form": _(
        "The word for the kind of group is not the standard's, or is not written so."
    ),
    "entered_under_title": _("A family enters under its surname; the title is a qualifier."),
    "plural_title": _("A family's title is plural, and in Spanish."),
    "one_title": _("Only one title is given, the highest or the oldest; the others are variants."),
    "plural_activity": _("A family's activity is plural."),
    "level_separator": _("Levels of a hierarchy are joined by a full stop and a space."),
    "honorific": _("Honorifics are left out unless they belong to the name."),
    "perhaps_honorific": _("Check whether the honorifics belong to the name; if not, they go."),
    "legal_form_kept": _("The initials of the legal form come last, with stops, after a comma."),
    "legal_form_dropped": _("The initials of the legal form are left out."),
    "inverted_article": _("An initial article is never inverted."),
    "jurisdiction_first": _(
        "A national or regional organ later than 1834 enters under its territory."
    ),
    "jurisdiction_missing": _(
        "If this is a national or regional organ later than 1834, put its territory first."
    ),
    "jurisdiction_last": _("A body does not enter under its country: the country qualifies it."),
    "under_territory": _("A body does not enter under its territory: use its official name."),
    "national_body": _("A national organ adds its country."),
    "inner_bracket": _("There is one bracket only, after the last level."),
    "church_first": _(
        "Organs of diocesan rank or above enter under their church; check which it is."
    ),
    "order_first": _("A religious house enters under its order: “Clarisas. Convento de…”."),
    "dependent_unit": _(
        "The name does not identify the unit: put first the body that it belongs to."
    ),
    "meeting_number": _("The edition's number goes in the bracket, as an Arabic ordinal."),
    "meeting_date": _("A meeting or a constituent assembly needs its date."),
    "perhaps_meeting_date": _("If this is one particular meeting, it needs its date and place."),
    "event": _("Conferences and other events get no record; their organisers do."),
    "joint_committee": _("The members of a joint committee are joined by a slash with no spaces."),
    "official_name": _(
        "The province, community or country takes the name that the standard gives it."
    ),
    "unit_order": _("Places run from small to large, with the country last."),
    "repeated_unit": _("A division with the same name as the place is left out."),
    "shared_units": _(
        "Two units of one level go in alphabetical order; three or more are left out."
    ),
    "country_after_province": _("The country follows the province."),
    "country_missing": _("A place takes the units that contain it, up to the country."),
    "community_kind": _("A community of one province takes “comunidad autónoma”."),
    "subdivision": _("Subjects have no subdivisions."),
    "inverted_term": _("A subject goes in direct order."),
    "event_ordinal": _("An event is told apart by its dates, not by an ordinal."),
    "event_date": _("A particular event, law or document needs its date."),
    "spanish_form": _(
        "Sovereigns, popes and classical authors take the Spanish form of their name,"
        " if there is one."
    ),
    "chain_of_fathers": _(
        "An Arabic or Hebrew name enters under its best-known element, or its Spanish form."
    ),
    "inverted_pen_name": _("A pen name that is made with a form of address goes in direct order."),
    "unlinked_surnames": _(
        "A family has one name: check whether its parts take a hyphen, “y” or “de”."
    ),
    "article_before_title": _("A title or an office takes no article before it."),
    "regnal_numeral": _("A sovereign's or a pope's ordinal is a Roman numeral."),
    "labelled_nickname": _("A nickname that is not the best-known name goes in a reference."),
    "name_in_religion": _(
        "This is taken for a name in religion, in direct order; if it is a surname, give it as one."
    ),
    "several_dates": _("A heading has one set of dates: those of existence, if they are known."),
    "kinship_entry": _("Filho, Neto, Júnior and Sobrinho go with the surname before them."),
    "other_reading": _(
        "The text can be read in another way; choose the one that the sources bear out."
    ),
    "plural_article": _("“De los” seems to be no part of the surname."),
    "brotherhood_titles": _("A brotherhood loses its honorific titles."),
    "loose_particulars": _("A meeting's date and place go in the bracket."),
    "loose_place": _("The place goes in the bracket, unless it belongs to the name."),
    "kind_in_name": _(
        "A territory enters under its name; its kind, if it is needed, qualifies it."
    ),
    "unit_label": _("The units that contain a place are given by their names alone."),
    "place_from_file": _("The units that contain the place are taken from its record in the file."),
    "spain_assumed": _(
        "This is taken for the place in Spain; other countries have one of that name."
    ),
    "seems_a_body": _("This looks like the name of a body: check the record's type."),
    "embedded_dates": _("Dates are a qualifier of their own, with no places."),
    "career_dates": _("These are too few years for a life: they are taken for dates of activity."),
    "words_dropped": _("Left out: “{text}”."),
    "words_added": _("Added: “{text}”."),
    # Records
    "existence_missing": _(
        "The dates of existence are missing; they are mandatory before the record is finished."
    ),
    "existence_required": _("The record is marked as finished, but lacks the dates of existence."),
    "existence_form": _("The dates of existence “{text}” are not written as the standard asks."),
    "ended_before_start": _("The dates of existence end before they start."),
    "dates_disagree": _("The heading's dates differ from the dates of existence."),
    "dates_not_in_heading": _("A person's dates go in the heading when they are known."),
    "identifier_form": _("The identifier is malformed; the model is ES-22125AHP/RA000001."),
    "foreign_identifier": _("The identifier does not follow the model ES-22125AHP/RA000001."),
    "agency_code": _("The agency code “{text}” does not follow the model ES-22125AHP."),
    "shared_heading": _("Another record has the same heading: {id}."),
    "variant_is_heading": _("The variant “{text}” is the heading of {id}."),
    "repeated_variant": _("The variant “{text}” repeats another of the record's names."),
    "trivial_variant": _(
        "The variant “{text}” differs from the heading only in case, spaces or punctuation."
    ),
    "dotted_acronym": _("The acronym “{text}” is written with no stops or spaces."),
    "parallel_form": _("Only corporate bodies have parallel forms: “{text}”."),
    "unattributed_form": _("The form “{text}” does not say whose rules it follows."),
    "body_only": _("Only corporate bodies have official numbers and a legal status."),
    "legal_nature": _("The legal status opens with “naturaleza pública” or “naturaleza privada”."),
    "person_structure": _("A person has no internal structure or genealogy: use relations."),
    "dangling_relation": _("A relation points to {id}, which is not in the file."),
    "unknown_relation": _("The related entity “{text}” has no record in the file."),
    "stale_relation": _(
        "The relation with {id} calls it “{text}”, which is none of that record's names."
    ),
    "one_way_relation": _("{id} lacks the reverse relation."),
    "incomplete_relation": _("The relation with “{text}” lacks its nature, description or dates."),
    "relation_dates": _("The relation with “{text}” ends before it starts."),
    "handover_date": _("The temporal relation with “{text}” takes one date, that of the handover."),
    "status": _(
        "The status “{text}” is none of borrador, finalizado, a numbered revisión and eliminado."
    ),
    "detail": _("The level of detail “{text}” is none of básico, parcial and completo."),
    "event_dates": _("The record was revised before it was created."),
    "language_code": _("“{text}” is not an ISO code for a language or a script."),
    "marc_missing": _("The mandatory MARC field {text} is missing."),
    "marc_coded": _("{text} does not have the value that the manual sets."),
    "marc_indicator": _("The first indicator of field {text} does not fit the form of the name."),
    "marc_see_also": _("Field 663 and the 500s with $wnnnc always go together."),
}
