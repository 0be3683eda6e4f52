"""Each rule on a heading made for it, and building from text and from parts."""

import pytest

from coteja.analyzers.standards.assessing import check_heading
from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from coteja.analyzers.standards.running_rules import RULES
from coteja.analyzers.standards.standard import RULE_SETS, load_standard

# Standard | type | heading | the rule that it breaks | the suggestion
FAULTS = """
estatales|person|Gil Soto, Ana, 1850-1920|punctuation|Gil Soto, Ana (1850-1920)
estatales|person|Чехов, Антон|script|
estatales|person|GIL SOTO, MARIA DE|capitals|Gil Soto, María de
estatales|person|Gil Soto, Doña Ana|address|Gil Soto, Ana
estatales|person|Glez. Soto, Fco.|abbreviation|González Soto, Francisco
estatales|person|Gil Soto, Bdo.|uncertain_abbreviation|
estatales|person|Gil Soto, A.|initials|
estatales|person|Gil Soto, Paco|pet_name|
estatales|person|Perez Soto, Ana|accents|Pérez Soto, Ana
estatales|person|Roxas Soto, Ana|old_spelling|Rojas Soto, Ana
estatales|person|Ana Gil Soto|direct_order|Gil Soto, Ana
estatales|person|Ana Soto|perhaps_direct_order|Soto, Ana
estatales|person|Gil y Soto, Ana|conjunction|Gil Soto, Ana
estatales|person|Gil Soto Vega, Ana|many_surnames|Gil Soto, Ana
estatales|person|Gil, Ana María Luisa Teresa|many_forenames|Gil, Ana María Luisa
estatales|person|De la Vega Soto, Ana|particle_first|Vega Soto, Ana de la
estatales|person|Del Soto, Ana|perhaps_particle_first|Soto, Ana del
estatales|person|Torre Gil, Ana la|article_last|La Torre Gil, Ana
estatales|person|Gil, A. (Ana)|fuller_form|Gil, Ana
estatales|person|Gil, Ana (condesa de Haro)|noble_title|Gil, Ana
estatales|person|Gil, Ana (alias la Rubia)|nickname|Gil, Ana
estatales|person|Gil, Ana (1850-1920, pintora)|surplus_qualifier|Gil, Ana (1850-1920)
estatales|person|Conde de Haro|title_alone|Haro (conde)
estatales|person|Santa Rosa de Lima|dignity_first|Rosa de Lima (santa)
estatales|person|Loyola, Ignacio de (santo)|inverted_dignitary|Ignacio de Loyola (santo)
estatales|person|Pío V (papa, santo)|royal_epithet|Pío V (papa)
estatales|person|Sancho IV|dignity_missing|
estatales|person|Sancho IV de Castilla|realm|Sancho IV (rey de Castilla)
estatales|person|Sancho 4º (rey de Castilla)|regnal_numeral|Sancho IV (rey de Castilla)
estatales|person|Henry VIII (rey de Inglaterra)|spanish_form|Enrique VIII (rey de Inglaterra)
estatales|person|Pío V (Papa)|qualifier_case|Pío V (papa)
estatales|person|Pío V (papa, 1504-1572)|qualifier_order|Pío V (1504-1572, papa)
estatales|person|Ana de Jesús (O.C.D.)|order_initials|Ana de Jesús (OCD)
estatales|person|Gil, Ana (c. 1850 - 1920)|date_form|Gil, Ana (ca.1850-1920)
estatales|person|Gil, Ana (1920-1850)|date_order|
estatales|person|Gil, Ana (1720-1920)|long_life|
estatales|person|Gil, Ana (166.-1742)|unreadable_dates|
estatales|person|Gil, Ana (1850-1920, fl.1900)|several_dates|Gil, Ana (1850-1920)
estatales|person|[Ana Pérez], impresora|direct_order|Pérez, Ana (impresora)
estatales|person|Ana Pérez, condesa de Haro [1850 - 1860]|noble_title|Pérez, Ana (fl.1850-1860)
estatales|person|Gil, Ana, hija de Luis, conde de Haro (1850-)|surplus_qualifier|Gil, Ana (1850-)
estatales|person|Gil, Ana (muerte Burgos 1350)|embedded_dates|Gil, Ana (-1350)
estatales|person|Gil, Ana (Soria, 1850 - Jaca, 1920)|embedded_dates|Gil, Ana (1850-1920)
estatales|person|Gil, Luis, impresor (1541 - 1544)|career_dates|Gil, Luis (fl.1541-1544)
estatales|person|Gil, Luis, obispo de Tuy [1429 - 1460]|date_form|Gil, Luis (fl.1429-1460)
estatales|person|Gil, Luis (70 a.d.C. - 19 a.d.C.)|date_form|Gil, Luis (70 a.C.-19 a.C.)
estatales|person|Sociedad Histórica de Soria|seems_a_body|
estatales|person|Filho, Ernesto Barbosa|kinship_entry|Barbosa Filho, Ernesto
estatales|corporate|Real Cofradía del Rosario|brotherhood_titles|Cofradía del Rosario
estatales|corporate|Foro Sur, Soria, 1984|loose_particulars|Foro Sur (1984, Soria, España)
estatales|corporate|Harinas Soto, SA|legal_form_kept|Harinas Soto, S.A.
estatales|corporate|Harinas Soto (Spain)|official_name|Harinas Soto (España)
estatales|place|Provincia de Lugo|kind_in_name|Lugo (provincia, España)
estatales|place|Úbeda (provincia de Jaén)|unit_label|Úbeda (Jaén, España)
estatales|subject|GEOLOGIA ECONOMICA[ESTUDIO]|capitals|Geología económica (estudio)
estatales|person|A. M. (Ana María) Pérez|fuller_form|Pérez, Ana María
estatales|person|Ana G.|no_heading|
estatales|family|Soto|determiner_missing|Soto, familia
estatales|family|Soto, Linaje|determiner_form|Soto, casa
estatales|family|Soto, familia (conde de Haro)|plural_title|Soto, familia (condes de Haro)
estatales|family|Soto, familia (condes de Oz, duques de Ea)|one_title|Soto, familia (duques de Ea)
estatales|family|Soto, familia (impresor)|plural_activity|
estatales|corporate|Excma. Diputación de Soria|honorific|Diputación de Soria
estatales|corporate|Ilustre Colegio de Notarios|perhaps_honorific|Colegio de Notarios
estatales|corporate|Harinas Soto SL|legal_form_kept|Harinas Soto, S.L.
estatales|corporate|CSIC|acronym|
estatales|corporate|Talleres JMS|inner_acronym|
estatales|corporate|Senado (Chile)|jurisdiction_first|Chile. Senado
estatales|corporate|Ministerio de Fomento|jurisdiction_missing|
estatales|corporate|Chile -- Senado|level_separator|Chile. Senado
estatales|corporate|Sección de Cuentas|dependent_unit|
estatales|corporate|Diócesis de Osma|church_first|Iglesia Católica. Diócesis de Osma
estatales|corporate|Convento de San Pablo|order_first|
estatales|corporate|III Congreso de Historia (1999)|meeting_number|Congreso de Historia (3º, 1999)
estatales|corporate|Congreso de Historia (3º)|meeting_date|
estatales|corporate|Jornadas de Historia|perhaps_meeting_date|
estatales|corporate|Comisión Mixta Perú / Chile|joint_committee|Comisión Mixta Perú/Chile
estatales|place|Carolina, La (Jaén, España)|inverted_article|La Carolina (Jaén, España)
estatales|place|río Duero|first_capital|Río Duero
estatales|place|Olot (Gerona, España)|official_name|Olot (Girona, España)
estatales|place|Olot (España, Girona)|unit_order|Olot (Girona, España)
estatales|place|Soria (Soria, España)|repeated_unit|Soria (España)
estatales|place|Moncayo (Zaragoza y Soria, España)|shared_units|Moncayo (Soria y Zaragoza, España)
estatales|place|Úbeda (Jaén)|country_after_province|Úbeda (Jaén, España)
estatales|place|Úbeda|country_missing|
estatales|place|Navarra (España)|community_kind|Navarra (comunidad autónoma, España)
estatales|subject|Chile -- Historia|subdivision|
estatales|subject|Arte, Historia del|inverted_term|
estatales|subject|Tercera Guerra Carlista (1872-1876)|event_ordinal|Guerra Carlista (1872-1876)
estatales|subject|Batalla de Lepanto|event_date|
aranor|person|Gil, Ana (1850-)|date_form|Gil, Ana (n. 1850)
aranor|person|Gil, Ana (la Rubia)|alias_colon|Gil, Ana (alias: la Rubia)
aranor|person|Gil, Luis (residente en Jaca)|residence|Gil, Luis (vecino de Jaca)
aranor|person|Soto y Vega, Ana|idle_conjunction|Soto Vega, Ana
aranor|person|Ruiz-Soto Gil-Vega, Ana|missing_conjunction|Ruiz-Soto y Gil-Vega, Ana
aranor|person|Pedro el Tejedor|epithet|Pedro (alias: el Tejedor)
aranor|person|Haro, II conde de|broken_title|II conde de Haro
aranor|person|el conde de Haro|article_before_title|Conde de Haro
aranor|person|Corregidor de Jaca|undated_office|
aranor|person|Amadeo (rey de España)|regnal_name|
aranor|person|Felipe I (rey de Aragón)|spanish_crown|Felipe II (rey de España)
aranor|person|Pedro|single_name|
aranor|person|Yusuf ibn Ahmad ibn Hud|chain_of_fathers|
aranor|family|Haro, condes de|entered_under_title|
aranor|family|Gil Soto, familia|unlinked_surnames|
aranor|corporate|Harinas Soto, S.L.|legal_form_dropped|Harinas Soto
aranor|corporate|Chile. Senado|jurisdiction_last|Senado (Chile)
aranor|corporate|Huesca. Ayuntamiento|under_territory|
aranor|corporate|Tribunal Constitucional|national_body|
aranor|corporate|Casino Central (Jaca). Biblioteca|inner_bracket|Casino Central. Biblioteca (Jaca)
aranor|corporate|Jornadas de Historia|event|
aranor|corporate|Soto (talleres)|vague_activity|
bnmm|person|Gil, Ana (1850-1920)|punctuation|Gil, Ana, 1850-1920
bnmm|person|Gil, A.M.|spaced_initials|Gil, A. M.
bnmm|person|Gil, Ana, fl. 1950|modern_floruit|Gil, Ana
bnmm|person|Gil, Ana, alias la Rubia|labelled_nickname|Gil, Ana
bnmm|person|Candil, Fray|inverted_pen_name|Fray Candil
"""
GAPS = {"text": "", "id": ""}
ROWS = [line.split("|") for line in FAULTS.strip().splitlines()]


@pytest.mark.parametrize(("rules", "type", "text", "key", "suggestion"), ROWS)
def test_rule(rules, type, text, key, suggestion):
    found = {finding.key: finding.suggestion for finding in check_heading(text, type, rules)}
    assert found.get(key) == suggestion, found


def test_every_rule_is_used_explained_and_tested():
    stated = {
        (name == "record", key)
        for standard in map(load_standard, RULE_SETS)
        for name, chapter in standard.chapters.items()
        for key in chapter.errors
        | chapter.warnings
        | chapter.advice
        | chapter.notes
        | chapter.guesses
    }
    on_headings = {key for on_record, key in stated if not on_record}
    no_function = {"punctuation", "other_reading", "dates_not_in_heading"}
    assert on_headings == {rule.__name__ for rule in RULES} | no_function
    assert all(Finding(key, "", "error", "", GAPS).message("es") for _, key in stated)
    only_in_building = {
        *("last_surname", "name_in_religion", "only_for_namesakes", "other_reading"),
        *("loose_place", "place_from_file", "plural_article", "spain_assumed"),
    }
    assert on_headings - {row[3] for row in ROWS} == only_in_building | {"dates_not_in_heading"}


@pytest.mark.parametrize(
    "forms",
    [
        ("Gil, Ana (1850 / 1920)", "Gil, Ana (1850-1920)", "Gil, Ana, 1850-1920"),
        ("Gil, Ana (m. probable 1920)", "Gil, Ana (-1920?)", "Gil, Ana, -1920?"),
        ("Gil, Ana (aproximada 0850 / 0920)", "Gil, Ana (ca.850-920)", "Gil, Ana, ca. 850-920"),
        ("Gil, Ana (actividad 1601 / 1620)", "Gil, Ana (fl.1601-1620)", "Gil, Ana, fl. 1601-1620"),
        ("Gil, Ana (s. XV)", "Gil, Ana (s. XV)", "Gil, Ana, siglo XV"),
        ("Pío V (papa; 1504 / 1572)", "Pío V (1504-1572, papa)", "Pío V, Papa, 1504-1572"),
    ],
)
def test_conventions_convert_every_way(forms):
    for text in forms:
        assert tuple(propose(text, "person", rules).heading for rules in RULE_SETS) == forms


def test_free_text_gives_the_heading_and_its_variants():
    text = "Excmo. Sr. D. Fco. de Soto y Vega, II marqués de la Mina, 1702-1781"
    proposal = propose(text, "person", "estatales")
    assert proposal.heading == "Soto Vega, Francisco de (1702-1781)"
    assert proposal.variants == (
        "Soto y Vega, Francisco de (1702-1781)",
        "Mina, II marqués de la (1702-1781)",
    )


@pytest.mark.parametrize(
    ("parts", "heading"),
    [
        (Parts(forenames="Ana", surnames=("de la Vega", "Gil")), "Vega Gil, Ana de la"),
        (Parts(forenames="Ana", surnames=("Soto", "de la Vega")), "Soto y de la Vega, Ana"),
        (Parts(forenames="Ana", surnames=("Gil",), birth="1850-03-02"), "Gil, Ana (n. 1850)"),
        (Parts(forenames="Rui", surnames=("Sá", "Lima"), name_language="pt"), "Lima, Rui Sá"),
        (Parts(forenames="Ana", surnames=("de Witt",), name_language="en"), "De Witt, Ana"),
        (Parts(forenames="Luis de Granada"), "Luis de Granada"),
        (Parts(forenames="Pío", ordinal="V", qualifiers=("papa",)), "Pío V (papa)"),
    ],
)
def test_parts(parts, heading):
    assert propose("", "person", "aranor", parts).heading == heading


@pytest.mark.parametrize(
    ("birth", "death", "dates"),
    [
        ("12/11/1747", "1803", "1747-1803"),
        ("ca. 1509", "16 de febrero de 1579", "ca.1509-1579"),
        ("", "1579?", "-1579?"),
        ("0004", "0065-04", "4-65"),
        ("-0043-03-20", "0017", "43 a.C.-17"),
    ],
)
def test_a_birth_or_death_in_any_spelling_reaches_the_heading(birth, death, dates):
    parts = Parts(birth=birth, death=death)
    assert propose("Gil, Ana", "person", "estatales", parts).heading == f"Gil, Ana ({dates})"


def test_an_unreadable_birth_is_pointed_out():
    proposal = propose("Gil, Ana", "person", "estatales", Parts(birth="ayer", death="1803"))
    assert "unreadable_dates" in [finding.key for finding in proposal.findings]


@pytest.mark.parametrize(
    ("text", "heading", "key"),
    [
        ("Paco Gil Soto", "Gil Soto, Paco", "pet_name"),
        ("Bdo. Gil Soto", "Gil Soto, Bdo.", "uncertain_abbreviation"),
        ("Ana Roxas Soto", "Roxas Soto, Ana", "old_spelling"),
        ("Luis de la Cruz", "Luis de la Cruz", "name_in_religion"),
    ],
)
def test_what_may_not_be_guessed_is_only_pointed_out(text, heading, key):
    proposal = propose(text, "person", "estatales")
    assert proposal.heading == heading
    assert key in [finding.key for finding in proposal.findings]


@pytest.mark.parametrize(
    "text", ["Juan", "Juan el segoviano", "Dr. Ibáñez", "Elisa G.", "J. R. 25"]
)
def test_estatales_allows_no_heading(text):
    proposal = propose(text, "person", "estatales")
    assert (proposal.heading, [finding.rule for finding in proposal.findings]) == ("", ["2.4.1"])


def test_aranor_says_that_dates_are_for_namesakes():
    (note,) = propose("Gil, Ana, 1850-1920", "person", "aranor").findings
    assert (note.key, note.suggestion) == ("only_for_namesakes", "Gil, Ana")


@pytest.mark.parametrize(
    "text", ["Soler Gil, Pere", "Pascual Rey, Delfín", "San Martín Gil, Ana de"]
)
def test_names_that_look_like_titles_pass(text):
    assert check_heading(text, "person", "estatales") == []


def test_a_type_outside_the_standard_is_left_alone():
    assert check_heading("río  Duero", "place", "bnmm") == []
    assert propose("río  Duero", "place", "bnmm").heading == "río Duero"


@pytest.mark.parametrize("text", ["", " ,. ", "Gil " * 1000])
def test_no_name(text):
    assert [finding.key for finding in check_heading(text, "person", "aranor")] == ["no_name"]
    assert propose(text, "person", "aranor").heading == ""
