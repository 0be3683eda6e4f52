"""Pairs that differ by a hair: some are one entity, and some must never be linked."""

import pytest

from coteja.indexing.record import Record
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.conftest import file_holding
from tests.support import sample_records

SAME = [
    ("person", "Latorre Vega, Juan de", "Juan de la Torre Vega"),
    ("place", "Valdepeñas", "Val de Peñas"),
    ("corporate", "Asociación de Vecinos San Blas", "A.V. San Blas"),
    ("corporate", "Asociación de Vecinos Delicias", "AA.VV. Delicias"),
    ("corporate", "Juzgado de Primera Instancia nº 2 de Jaca", "Juzgado 1ª Instancia núm. 2 Jaca"),
    ("corporate", "Exposición Regional de Lugo (1896)", "Exposición Regional de Lugo de 1896"),
    ("subject", "Constitución española (1978)", "Constitución española de 1978"),
    ("subject", "Portugal--Historia--Siglo XIV", "Portugal - Historia - Siglo 14"),
]
OTHER = [
    ("person", "Rubio Tudela, Juan José", "José Juan Rubio Tudela", "order_differs"),
    ("person", "Marín Ocete, Manuel", "Manuel Martín Ocete", "two_common_names"),
    ("person", "Escuer Lalaguna, Rosa", "Rosario Escuer Lalaguna", "two_forenames"),
    ("person", "Montes Vega, Ramón", "Ramón Montes Vega y Luisa Cano", "two_persons"),
    ("person", "Susín Gabarre, Damián", "Damián Susín Gabarre e hijos", "two_persons"),
    ("person", "Torrente Bara, Fidel", "Fidel Torrente Bara; Ana Gil Pérez", "two_persons"),
    ("person", "Puyal Mas, Telmo", "Familia de Telmo Puyal Mas", "proxy_on_one"),
    ("corporate", "Embajada de Francia en Perú", "Embajada de Perú en Francia", "order_differs"),
    ("corporate", "Museo de Alicante", "Museo de la Universidad de Alicante", "generic_unit"),
    ("person", "Camón Aznar, Efrén", "Yerno de Efrén Camón Aznar", "proxy_on_one"),
    ("person", "Baso Andreu, Saturio", "Legado Saturio Baso Andreu", "proxy_on_one"),
    ("corporate", "Juzgado de Paz de Boltaña", "Juzgado de Paz nº 2 de Boltaña", "number_on_one"),
    ("corporate", "Lanceros Vigésimo", "Lanceros Trigésimo", "numbers_differ"),
    ("corporate", "Consulado de Austria", "Consulado de Australia", "two_common_names"),
    ("corporate", "Normal de Maestros de Lugo", "Normal de Maestras de Lugo", "words_contrast"),
    ("corporate", "Notaría de Sariñena", "Notario de Sariñena", "words_contrast"),
    ("corporate", "Grupo Escolar A de Monzón", "Grupo Escolar B de Monzón", "numbers_differ"),
    (
        "subject",
        "Francia--Historia--Siglo XVIII",
        "Francia--Historia--Siglo XVII",
        "numbers_differ",
    ),
    ("subject", "Historia del derecho", "Derecho de la historia", "order_differs"),
    ("subject", "Constitución chilena (1833)", "Constitución chilena de 1925", "dates_impossible"),
    ("subject", "Agenda", "Agenda 2030", "words_differ"),
]


@pytest.fixture(scope="module")
def matcher(tmp_path_factory, engine_url):
    held = [Record(heading, kind, heading) for kind, heading, *_ in (*SAME, *OTHER)]
    folder = tmp_path_factory.mktemp("alike")
    for file in file_holding(folder, engine_url, [*sample_records(), *held]):
        yield Matcher(file)


def ask(matcher, text, kind):
    return matcher.match([Query.of(text, [kind])])[0]


@pytest.mark.parametrize(("kind", "heading", "text"), SAME)
def test_spaces_figures_and_listed_phrases_make_no_other_name(matcher, kind, heading, text):
    answer = ask(matcher, text, kind)
    assert answer.match and answer.match.entry.id == heading, answer.explain("en")


@pytest.mark.parametrize(("kind", "heading", "text", "conflict"), OTHER)
def test_a_small_difference_that_tells_bars_the_link(matcher, kind, heading, text, conflict):
    answer = ask(matcher, text, kind)
    assert not answer.match
    assert conflict in {one.entry.id: one.conflicts for one in answer.candidates}[heading]


def test_a_reason_quotes_a_phrase_as_it_is_written(matcher):
    reason = ask(matcher, "A.V. San Blas", "corporate").explain("es")
    assert "A.V. equivale a Asociación de Vecinos" in reason


def test_a_prefix_makes_another_body(matcher):
    answer = ask(matcher, "Subdirección General de Aduanas de España", "corporate")
    assert all(one.score <= 25 for one in answer.candidates)


def test_a_reason_says_when_a_persons_place_counts_against_the_record(matcher):
    (answer,) = matcher.match([Query.of("Miguel de Cervantes", ["person"], [("place", "Lima")])])
    assert "the places differ" in answer.candidates[0].explain("en")


def test_a_university_named_after_the_whole_name_is_no_other_body(matcher):
    answer = ask(matcher, "Institución Libre de Enseñanza, Universidad de Jaén", "corporate")
    assert answer.candidates[0].entry.name.startswith("Institución")
    assert not answer.candidates[0].conflicts
