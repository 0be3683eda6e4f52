"""Bodies and their units, kin, titles and qualifiers, tried on the sample as a new user would."""

import pytest

from coteja.indexing.record import Record, Resource
from coteja.reconcile.editing.guard import likely_duplicates
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.conftest import file_holding
from tests.support import add, sample_records

OTHERS = [
    Record("stub", "person", "Olazábal"),
    Record("tirso", "person", "Olazábal Ramery, Tirso"),
    Record("juan", "person", "Olazábal Ramery, Juan"),
    Record("calatayud", "corporate", "Ayuntamiento de Calatayud"),
    Record("third", "corporate", "Congreso de Archiveros del Duero (3º. 1985. Zamora)"),
    Record("wang", "person", "王明"),
    Record("tanaka", "person", "田中, 一郎"),
    Record("pantoja", "person", "龐迪我"),
    Record("riego", "subject", "Regadíos artificiales", variants=["Riegos", "Irrigación"]),
    Record("cenlle", "corporate", "Sociedad Agraria de Cenlle", variants=["La Labradora"]),
]


@pytest.fixture(scope="module")
def matcher(tmp_path_factory, engine_url):
    records = [*sample_records(), *OTHERS]
    for file in file_holding(tmp_path_factory.mktemp("archival"), engine_url, records):
        yield Matcher(file)


def ask(matcher, text, kind=None):
    return matcher.match([Query.of(text, [kind])])[0]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("Dirección General de Aduanas", "Aduanas"),
        ("D.G. de Aduanas", "Aduanas"),
        ("Dirección General de Aduanas del Ministerio de Hacienda", "Aduanas"),
        ("España. Dirección General de Aduanas", "Aduanas"),
        ("Dirección General de Aduanas (España)", "Aduanas"),
        ("Facultad de Derecho de Salamanca", "Facultad de Derecho"),
        ("Facultad de Derecho, Universidad de Salamanca", "Facultad de Derecho"),
    ],
)
def test_a_unit_comes_first_in_any_wording_and_the_guard_holds_it(matcher, text, unit):
    first = ask(matcher, text).candidates[0]
    assert first.entry.name.endswith(unit) and first.score >= 30
    held = likely_duplicates(matcher, Record("", "corporate", text))
    assert held[0].candidate.entry.id == first.entry.id


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        *(
            (f"Francisco Pizarro {mark}", "Pizarro, Francisco")
            for mark in ("hijo", "Jr.", "el Mozo", "Filho", "(Espíritu)", "(Personaje literario)")
        ),
        ("Seguidor de Francisco de Goya", "Goya"),
        ("Pleno del Ayuntamiento de Calatayud", "Ayuntamiento de Calatayud"),
        ("Alcaldía del Excmo. Ayto. de Calatayud", "Ayuntamiento de Calatayud"),
        ("Congreso de Archiveros del Duero", "Congreso de Archiveros"),
    ],
)
def test_what_may_be_another_entity_is_offered_and_never_linked(matcher, text, heading):
    answer = ask(matcher, text)
    assert answer.candidates[0].entry.name.startswith(heading)
    assert answer.candidates[0].conflicts and answer.candidates[0].score <= 85
    assert not answer.match


def test_an_organ_says_that_it_is_one(matcher):
    assert "órgano" in ask(matcher, "Pleno del Ayuntamiento de Calatayud").explain("es")


def test_a_lone_surname_is_not_linked_to_a_stub_that_fuller_names_share(matcher):
    answer = ask(matcher, "Olazábal", "person")
    assert {one.entry.id for one in answer.candidates} >= {"stub", "tirso", "juan"}
    assert not answer.match


@pytest.mark.parametrize(
    "text",
    ["Marquesa de Santillana", "Archivo General de la Nación (Perú)", "Enseñanza secundaria"],
)
def test_a_conflict_makes_the_score_low(matcher, text):
    assert all(one.score <= 25 for one in ask(matcher, text).candidates)


@pytest.mark.parametrize(
    ("text", "heading"),
    [("Lorca", "García Lorca, Federico"), ("Pere III el Cerimoniós", "Pedro IV")],
)
def test_the_one_usually_meant_comes_first(matcher, text, heading):
    assert ask(matcher, text).candidates[0].entry.name.startswith(heading)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("cofradía", "Cofradías"),
        ("Riegos", "Regadíos"),
        ("irrigación", "Regadíos"),
        ("La Labradora", "Sociedad Agraria"),
        ("Excmo. Ayto. de Calatayud", "Ayuntamiento de Calatayud"),
        ("庞迪我", "龐迪我"),
    ],
)
def test_a_form_that_only_one_record_has_is_linked(matcher, text, heading):
    match = ask(matcher, text).match
    assert match and match.entry.name.startswith(heading)


@pytest.mark.parametrize("text", ["汪明", "王铭", "田中, 一朗"])
def test_han_names_that_only_sound_alike_are_not_linked(matcher, text):
    answer = ask(matcher, text, "person")
    assert not answer.match and all(one.score <= 25 for one in answer.candidates)


@pytest.mark.parametrize("text", ["Aduanas de Irún", "D.G. de Aduanas", "D. Francisco Pizarro"])
def test_no_reason_is_one_that_a_cataloguer_would_laugh_at(matcher, text):
    for reason in (one.explain("es") for one in ask(matcher, text).candidates):
        assert "Habana" not in reason and "le falta D" not in reason


@pytest.mark.parametrize("text", ["Wolfgang Schimmelpfennig", "Cooperativa Vinícola de Yecla"])
def test_when_nothing_fits_no_stranger_is_shown(matcher, text):
    assert ask(matcher, text).candidates == []


def test_the_namesake_that_descriptions_cite_comes_first_but_is_not_linked(authority):
    cited = [Resource(f"Legajo {number}") for number in range(8)]
    name = "Salcedo Urrutia, Blas"
    add(authority, Record("a", "person", name), Record("b", "person", name, resources=cited))
    answer = ask(Matcher(authority), "Blas Salcedo Urrutia")
    assert [one.entry.id for one in answer.candidates] == ["b", "a"] and not answer.match


def test_an_identifier_that_became_an_exponent_is_no_evidence(matcher):
    query = Query.of("Tirso Olazábal Ramery", ["person"], [("identifier", "1,23457E+15")])
    assert not matcher.match([query])[0].candidates[0].comparison.pairing.asked.identifiers
