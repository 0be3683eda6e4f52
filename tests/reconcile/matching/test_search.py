"""One search: a cheap look first, and a wide one only where that settles nothing."""

import pytest

from coteja.indexing.record import Record
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.conftest import file_holding
from tests.support import add

RECORDS = [
    Record("tirso", "person", "Olazábal Ramery, Tirso"),
    Record("fuller", "person", "Olazábal Ramery, Tirso Julián (1842-1921)"),
    Record("twin/1", "person", "Salcedo Urrutia, Blas (1701-1760)"),
    Record("twin/2", "person", "Salcedo Urrutia, Blas (1801-1860)"),
    Record("swapped", "person", "Gorina Maragall, Luis"),
    Record("misprint", "person", "Maragall Gorrina, Luis"),
    Record("short", "person", "Ibarra, María Luisa"),
    Record("long", "person", "Ibarra Marín, María Luisa"),
    Record("Ana Gil Ruiz", "place", "Teruel"),
    Record("ana", "person", "Gil Ruiz, Ana"),
]


@pytest.fixture(scope="module")
def file(tmp_path_factory, engine_url):
    yield from file_holding(tmp_path_factory.mktemp("large"), engine_url, RECORDS)


@pytest.fixture
def ask(file, monkeypatch):
    """The ids that a query finds, and how many trips to the engine they took."""
    trips, search = [], file.search
    monkeypatch.setattr(file, "search", lambda searches: trips.append(1) or search(searches))

    def ask(*queries):
        trips.clear()
        answers = Matcher(file).match([Query(q) if isinstance(q, str) else q for q in queries])
        return [[one.entry.id for one in answer.candidates] for answer in answers], len(trips)

    return ask


@pytest.mark.parametrize("text", ["Tirso Olazábal Ramery", "Olaçabal y Rameri, Tirso"])
def test_a_whole_name_is_settled_in_one_trip_with_its_fuller_rivals(ask, text):
    assert ask(text) == ([["tirso", "fuller"]], 1)


def test_a_name_with_an_unknown_word_is_searched_widely_at_once(ask):
    (found,), trips = ask("Tirso Olazábl Ramery")
    assert (found[0], trips) == ("tirso", 1)


def test_namesakes_are_all_weighed(ask):
    (found,), _ = ask("Blas Salcedo Urrutia")
    assert sorted(found) == ["twin/1", "twin/2"]


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ("Olazábal Ramery, Tirso (1842-1921)", "fuller"),
        (Query("Tirso Olazábal Ramery", properties=(("birth", "1842"),)), "fuller"),
        ("María Luisa Ibarra", "long"),  # a record with one surname settles nothing
        ("Luis Maragall Gorina", "misprint"),  # nor does one with the two swapped
    ],
)
def test_other_records_are_sought_where_they_could_be_the_one(ask, query, wanted):
    (found,), _ = ask(query)
    assert wanted in found


def test_an_id_that_looks_like_a_name_is_still_offered(ask):
    (found,), _ = ask("Ana Gil Ruiz")
    assert found[0] == "Ana Gil Ruiz"


def test_a_batch_takes_two_trips_and_each_answer_keeps_its_place(ask):
    queries = ["Luis Gorina", "Tirso Olazábal Ramery", "Teruel", "María Luisa Ibarra"]
    assert ask(*queries) == ([ask(query)[0][0] for query in queries], 2)


@pytest.mark.parametrize(
    "text", ["Tirso Olazábal", "Luis Maragall Gorina", "Ibarra", "Blas Salcedo"]
)
def test_the_answer_does_not_depend_on_the_limit(file, text):
    answers = Matcher(file).match([Query(text, limit=limit) for limit in (1, 5, 6, 100)])
    firsts = [answer.candidates[0] for answer in answers]
    assert len({(first.entry.id, first.score, first.match) for first in firsts}) == 1
    listed = [[(one.entry.id, one.score) for one in answer.candidates] for answer in answers]
    assert listed[-1][: len(listed[1])] == listed[1]
    assert sum(score for _, score in listed[-1]) <= 100.01


def test_persons_do_not_make_a_town_s_name_common(authority):
    def score():
        (answer,) = Matcher(authority).match([Query("Soria del Duero", ("place",))])
        return [(one.entry.id, one.score) for one in answer.candidates]

    add(authority, Record("town", "place", "Soria"), Record("other", "place", "Aranda de Duero"))
    alone = score()
    add(
        authority,
        *(Record(f"p{n}", "person", f"Soria Duero, Ana ({n})") for n in range(1700, 1900)),
    )
    assert score() == alone != []
