"""Autocomplete finds a record however its name is begun."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.autocomplete import persons, top_five, with_few_fits
from coteja.indexing.record import Record, Resource
from coteja.indexing.search.completion_keys import completion_keys
from coteja.indexing.search.entry import entry_of
from coteja.reconcile.completion.completer import Completer
from coteja.reconcile.completion.typed_words import typed_words
from fitting.cases import native_records, read_csv
from tests.conftest import file_holding
from tests.support import add, shared

CROWD = [
    Record(f"c{n}", "person", f"León Abad, Ana {'bdfgjklmpr'[n % 10] * 2}a") for n in range(60)
]
RECORDS = [
    *CROWD,
    Record("city", "place", "León (España)"),
    Record("used", "person", "Leonardo Vela, Luis", resources=[Resource("a"), Resource("b")]),
    Record("twice", "person", "Abad Abad, Ana"),
    Record("quesada", "person", "Jiménez de Quesada, Gonzalo", birth="1509", death="1579"),
    Record("cervantes", "person", "Cervantes Saavedra, Miguel de (1547-1616)"),
    Record("teresa", "person", "Teresa de Jesús", ["Cepeda y Ahumada, Teresa"]),
    Record("town", "corporate", "Ayuntamiento de Teruel"),
    Record("union", "corporate", "Unión General de Trabajadores", ["UGT"]),
    Record("f3", "person", "Felipe III, rey de España"),
    Record("f2", "person", "Felipe II, rey de España"),
    Record("ES/old 1", "person", "Zerbantes, M.", replaced_by="cervantes"),
    Record("R-77", "person", "Retirado, Pedro", deprecated=True),
]


@pytest.fixture(scope="module")
def completer(tmp_path_factory, engine_url):
    for file in file_holding(tmp_path_factory.mktemp("completion"), engine_url, RECORDS):
        yield Completer(file)


def ids(completer, text, *arguments, **options):
    return [found.entry.id for found in completer.complete(text, *arguments, **options)]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("j", "quesada"),
        ("gonzalo jim", "quesada"),
        ("QUESADA, Gonz", "quesada"),
        ("Gonçalo Ximén", "quesada"),
        ("Gonzalo JimÃ©nez", "quesada"),
        ("gonzalo 1509", "quesada"),
        ("gonzalo 15", "quesada"),
        ("don gonzalo y jimenez", "quesada"),
        ("miguel de cerv", "cervantes"),
        ("cervnat", "cervantes"),
        ("crevantes", "cervantes"),
        ("migel cervamt", "cervantes"),
        ('"Cervantes Saavedra, Miguel de (15', "cervantes"),
        ("Miguel de Cervantes Saavedra, autor del Quijote", "cervantes"),
        ("cervantes", "cervantes"),
        ("ES/old 1", "cervantes"),
        (" f3 ", "f3"),
        ("felipe ii", "f2"),
        ("felipe iii", "f3"),
        ("jesus ahumada", "teresa"),
        ("Ayto. de Te", "town"),
        ("U.G.T.", "union"),
        ("leon", "city"),
        ("leo", "used"),
        ("l", "used"),
        ("abad ab", "twice"),
    ],
)
def test_the_wanted_record_comes_first(completer, text, first):
    assert ids(completer, text)[0] == first


@pytest.mark.parametrize("text", ["", "  ", "?!", "R-77", "retirado", "wqzk", "leon " * 500])
def test_some_texts_find_nothing(completer, text):
    assert ids(completer, text) == []


def test_it_says_which_variant_fitted(completer):
    [found] = completer.complete("teresa ahum")
    assert found.matched_name == "Cepeda y Ahumada, Teresa"


def test_types_filter_names_and_ids(completer):
    assert ids(completer, "le", ["place"]) == ["city"]
    assert ids(completer, "f3", ["place"]) == []


def test_pages_neither_overlap_nor_skip(completer):
    paged = [key for offset in range(0, 70, 7) for key in ids(completer, "le", (), 7, offset)]
    assert paged == ids(completer, "le", limit=100)
    assert len(set(paged)) == len(CROWD) + 2


SYLLABLES = st.from_regex(
    r"(([bcghjmpqvxzlt]|ch|ll|[gq]u|tz|ny|mp|ph)[aeiouy]){1,6}", fullmatch=True
)


@given(SYLLABLES)
def test_any_beginning_of_a_word_reaches_its_keys(word):
    held = " ".join(completion_keys(entry_of(Record("1", "subject", word)))).split()
    for length in range(1, len(word) + 1):
        [typed] = typed_words(word[:length])
        assert set(held).intersection(typed.keys()), typed


def test_a_forename_and_five_letters_reach_the_top_five(authority):
    path = shared("gold/scriptorium/records.csv")
    add(authority, *native_records(path)[:1500])
    rows = read_csv(path)[:1500]
    wanted = with_few_fits(list(persons(rows, 150)), rows)
    assert len(wanted) > 50
    assert top_five(Completer(authority), [(each.typed, each.id) for each in wanted]) >= 0.97
