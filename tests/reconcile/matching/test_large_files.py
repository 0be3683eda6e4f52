"""A large file is searched narrowly first, and widely only where that settles nothing."""

import pytest

from coteja.indexing.record import Record
from coteja.reconcile.matching import lexicon
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.conftest import file_holding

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
    monkeypatch.setattr(lexicon, "SMALL_FILE", 0)
    trips, search = [], file.search
    monkeypatch.setattr(file, "search", lambda searches: trips.append(1) or search(searches))

    def ask(*queries):
        trips.clear()
        answers = Matcher(file).match([Query(q) if isinstance(q, str) else q for q in queries])
        return [[one.entry.id for one in answer.candidates] for answer in answers], len(trips)

    return ask


@pytest.mark.parametrize(
    "text", ["Tirso Olazábal Ramery", "Olaçabal y Rameri, Tirso", "Tirso Olazábl Ramery"]
)
def test_a_whole_name_is_settled_by_one_narrow_search(ask, text):
    assert ask(text) == ([["tirso"]], 1)


def test_namesakes_are_all_weighed(ask):
    (found,), _ = ask("Blas Salcedo Urrutia")
    assert sorted(found) == ["twin/1", "twin/2"]


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ("Olazábal Ramery, Tirso (1842-1921)", "fuller"),
        (Query("Tirso Olazábal Ramery", properties=(("birth", "1842"),)), "fuller"),
        (Query("Tirso Olazábal Ramery", limit=10), "fuller"),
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
    queries = ["Luis Maragall Gorina", "Tirso Olazábal Ramery", "Teruel", "María Luisa Ibarra"]
    assert ask(*queries) == ([ask(query)[0][0] for query in queries], 2)
