"""The A to Z list, on each engine and on a stateless reader."""

import random

import pytest
from fastapi.testclient import TestClient
from msgspec.structs import replace

from coteja.errors import UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.search.filing_keys import filing_key
from coteja.reconcile.browsing.alphabet import Alphabet, Filters
from coteja.reconcile.web.app import create_app
from tests.support import add

IN_ORDER = [
    *("Abad, Luis", "Álvarez, Ana", "alzaga, Eva", "Cano, Eva", "Çapata, Juan", "Chacón, Rosa"),
    *("Cid, Rodrigo", "España", "España. Cortes", "España Nueva", "García, Juan"),
    *("García, Juan (1900-1950)", "García, Juan Carlos", "García Abad, Luis", "García-Baena, P."),
    *("Garcías, Ana", "Llanos, Eva", "Lobo, Eva", "Munoz, Eva", "Munuera, Eva", "Muñiz, Eva"),
    *("Nuzzi, Eva", "Ñandú", "«Ocaña»", "Regimiento 2", "Regimiento 10", "Zúñiga, Eva"),
]


def browse(client, **query):
    answer = client.get("/api/browse", params=query)
    assert answer.status_code == 200, answer.text
    return answer.json()


def names(client, **query):
    return [found["matched_name"] for found in browse(client, **{"limit": 100} | query)["results"]]


def test_names_file_in_spanish_order():
    shuffled = random.Random(1).sample(IN_ORDER, len(IN_ORDER))
    assert sorted(shuffled, key=lambda name: f"{filing_key(name)} ") == IN_ORDER
    assert filing_key("MUN\u0303IZ") == filing_key("Muñiz")


def test_pages_cover_the_list_once_in_both_directions(authority, client):
    shuffled = random.Random(1).sample([*IN_ORDER, "Lobo, Eva", "Lobo, Eva"], len(IN_ORDER) + 2)
    kinds = ("person", "place", "subject")
    add(authority, *(Record(str(n), kinds[n % 3], name) for n, name in enumerate(shuffled)))
    pages = [browse(client, limit=2)]
    while pages[-1]["next"]:
        pages.append(browse(client, limit=2, after=pages[-1]["next"]))
    listed = [found for page in pages for found in page["results"]]
    assert list(dict.fromkeys(found["name"] for found in listed)) == IN_ORDER
    assert len({found["id"] for found in listed}) == len(listed) == pages[0]["total"] == 29
    assert [browse(client, limit=2, before=page["previous"]) for page in pages[1:]] == pages[:-1]
    assert pages[0]["previous"] == ""
    assert names(client, **{"from": "MUÑ"}, limit=3) == ["Muñiz, Eva", "Nuzzi, Eva", "Ñandú"]
    assert names(client, **{"from": "garcia, juan"}, limit=1) == ["García, Juan"]
    beyond = browse(client, **{"from": "zz"})
    assert names(client, before=beyond["previous"], limit=1) == ["Zúñiga, Eva"]


def test_filters_references_and_totals_follow_every_change(authority, client):
    ana = Record("1", "person", "Paz, Ana", ["Azorina", "Zita", "PAZ, Ana"], birth="1900")
    with authority.writing("import") as transaction:
        transaction.add_imported([ana, Record("2", "place", "Bolduque", ["Den Bosch"])], "a b.csv")
    add(authority, Record("3", "family", "Luna"), Record("4", "person", "Gil", deprecated=True))
    assert names(client) == ["Bolduque", "Luna", "Paz, Ana"]
    assert names(client, references=1, type="person") == ["Azorina", "Paz, Ana", "Zita"]
    assert names(client, source="a b.csv", type="place,family") == ["Bolduque"]
    assert names(client, source="-") == ["Luna"]
    assert names(client, source="none") == []
    assert Alphabet(authority).records(Filters(undated=True)) == 1
    add(authority, replace(ana, name="Abad, Ana", variants=["Zita", "Eva"], private=["Eva"]))
    with authority.writing("remove") as transaction:
        transaction.remove("2")
    for _ in range(2):
        assert names(client, references=1) == ["Abad, Ana", "Luna", "Zita"]
        assert Alphabet(authority).totals(Filters()).total() == 3
        assert Alphabet(authority).sources() == {"a b.csv": 1, "-": 1}
        authority.indexer.rebuild()


@pytest.mark.parametrize("query", ["type=x", "limit=0", "after=%00", "from=" + "a" * 3000])
def test_bad_parameters_are_refused(sample_client, query):
    assert sample_client.get(f"/api/browse?{query}").status_code in (400, 422)


def test_a_stateless_reader_gives_the_same_list(sample, sample_client, tmp_path):
    if not sample.settings.opensearch:
        pytest.skip("only a cluster has stateless readers")
    settings = replace(sample.settings, read_only=True, data=str(tmp_path / "none"))
    with AuthorityFile(settings) as reader, TestClient(create_app(reader)) as client:
        query = {"from": "m", "references": 1, "limit": 100}
        assert browse(client, **query) == browse(sample_client, **query)
        assert len(names(client, **query)) == 100


def test_a_damaged_list_is_built_again(authority):
    if authority.settings.opensearch:
        pytest.skip("the cluster keeps its own files")
    add(authority, Record("1", "person", "Paz, Ana"))
    next(authority.settings.folder.rglob("lines.sqlite")).write_bytes(b"\xff" * 4096)
    with pytest.raises(UnavailableError):
        Alphabet(authority)
    assert Alphabet(authority).records(Filters()) == 1
