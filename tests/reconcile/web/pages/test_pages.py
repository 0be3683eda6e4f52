"""The pages that anyone may read."""

import re

import pytest
from fastapi.testclient import TestClient
from lxml import html
from msgspec.structs import replace

from coteja.indexing.formats import registry
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.sources import single_source
from coteja.indexing.record import Record, Relation, Resource
from coteja.reconcile.web.app import create_app
from tests.reconcile.web.browsing import HTML, log_in
from tests.support import add, sample_records

GOYA = "ES-28079DEMO/RA000002"


def dom(response):
    return html.fromstring(response.text)


def test_the_home_page_counts_and_gives_the_address(sample_client):
    page = dom(sample_client.get("/"))
    assert page.xpath("//dl[@class='counts']//dd")[0].text == str(len(sample_records()))
    assert page.get_element_by_id("endpoint").text == "http://testserver/reconcile"


def test_the_language_follows_the_browser_then_the_switch(sample):
    client = TestClient(create_app(sample), headers={"Accept-Language": "fr, en-GB;q=0.8"})
    page = dom(client.get("/search?q=goya"))
    assert page.get("lang") == "en"
    assert 'value="goya"' in client.get(page.xpath("//a[@hreflang='es']/@href")[0]).text
    assert dom(client.get("/")).get("lang") == "es"


def test_search_scores_and_explains(sample_client):
    page = dom(sample_client.get("/search", params={"q": "Fco. de Goya y Lucientes"}))
    (first,) = page.find_class("match")
    assert first.xpath(".//a/@href") == [f"/records/{GOYA}"]
    assert float(first.xpath(".//meter/@value")[0]) > 85
    assert first.find_class("why")[0].text


def test_search_finds_a_half_typed_name_and_offers_to_create(sample_client):
    page = dom(sample_client.get("/search", params={"q": "lucien", "type": "person"}))
    assert f"/records/{GOYA}" in page.xpath("//a/@href")
    assert page.get_element_by_id("create").get("href") == "/new?name=lucien&type=person"


def test_a_record_shows_relations_from_both_ends_and_counts_its_resources(client, authority):
    cited = [Resource(f"Legajo {n}", catalogue="atom") for n in range(130)]
    add(
        authority,
        Record("1", "corporate", "Consejo", relations=[Relation("Junta", "x")], resources=cited),
        Record("2", "corporate", "Sala", relations=[Relation(id="1", role="superior")]),
    )
    page = dom(client.get("/records/1?lang=en"))
    relations = " ".join(page.get_element_by_id("relations").text_content().split())
    assert "Junta" in relations
    assert "Superior of Sala" in relations
    assert re.search(
        "(?s)atom: 130.*And 30 more", page.get_element_by_id("resources").text_content()
    )


def test_a_former_id_redirects_for_now(client, authority):
    add(authority, Record("a/1", "place", "Soria"), Record("old", "place", "S", replaced_by="a/1"))
    response = client.get("/records/old")
    assert (response.history[0].status_code, response.url.path) == (307, "/records/a/1")
    assert "old se fusionó" in response.text
    assert "fusionó" not in client.get("/records/a/1?former=other").text


def test_an_id_with_a_raw_question_mark_is_found(client, authority):
    add(authority, Record("ficha?n=7", "place", "Soria"))
    assert dom(client.get("/records/ficha?n=7")).findtext(".//h1") == "Soria"


def test_an_id_is_not_taken_for_one_that_ends_in_a_question_mark(client, authority):
    add(authority, Record("7", "place", "Soria"), Record("7?", "place", "Teruel"))
    for path, name in [("7", "Soria"), ("7%3F", "Teruel")]:
        assert dom(client.get(f"/records/{path}")).findtext(".//h1") == name


def test_every_download_can_be_imported_again(sample_client, tmp_path):
    links = dom(sample_client.get(f"/records/{GOYA}")).xpath("//a[contains(@href, 'download')]")
    assert len(links) >= 6
    for link in links:
        response = sample_client.get(link.get("href"))
        path = tmp_path / response.headers["content-disposition"].split('"')[1]
        path.write_bytes(response.content)
        (read,) = registry.read(single_source(path), ReadOptions())
        assert read.record.name.startswith("Goya Lucientes, Francisco de")


def test_errors_are_pages_for_browsers_only(sample_client):
    for path in ("/records/nobody", "/nowhere", f"/download/pdf/{GOYA}"):
        response = sample_client.get(path, headers=HTML)
        assert (response.status_code, dom(response).findtext(".//h1")) == (404, "No se encuentra")
        assert "detail" in sample_client.get(path).json()
    assert "detail" in sample_client.get("/api/records/nobody", headers=HTML).json()


def test_every_link_keeps_a_proxy_s_sub_path(authority, settings):
    add(authority, Record("1", "place", "Soria"))
    public = replace(settings, public_url="http://testserver/archivo")
    with TestClient(create_app(public), "http://testserver/archivo/") as client:
        log_in(client, authority)
        for path in ("", "search?q=Soria", "records/1", "edit/1", "new?name=Soria", "widget", "x"):
            response = client.get(path)
            links = dom(response).xpath("//@href | //@src | //@action | //@data-advice")
            assert [link for link in links if not link.startswith("/archivo/")] == ["#content"]
            assert "default-src 'none'" in response.headers["content-security-policy"]


@pytest.mark.parametrize("engine_url", ["opensearch"], indirect=True)
def test_a_stateless_reader_shows_a_record_without_its_history(sample, tmp_path):
    settings = replace(sample.settings, read_only=True, data=str(tmp_path / "none"))
    with TestClient(create_app(settings)) as reader:
        page = reader.get(f"/records/{GOYA}").text
        assert "Fuendetodos" in page
        assert "Historial" not in page
        for path in ("/", "/search?q=goya", f"/download/marc/{GOYA}", f"/api/records/{GOYA}"):
            assert reader.get(path).status_code == 200


def test_a_plus_in_an_address_is_a_space_unless_an_id_has_it(client, authority):
    ids = ["a b", "c d", "c+d", "e+f g"]
    add(authority, *(Record(key, "subject", f"Tema {at}") for at, key in enumerate(ids)))
    for address, at in [("a+b", 0), ("c%20d", 1), ("c+d", 2), ("e%2Bf+g", 3)]:
        assert f"<h1>Tema {at}</h1>" in client.get(f"/records/{address}").text
