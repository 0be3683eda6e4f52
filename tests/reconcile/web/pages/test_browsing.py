"""The A to Z page, pages of results, a record's drawings and the file's health."""

from lxml import html

from coteja.errors import UnavailableError
from coteja.indexing.record import Record, Relation
from coteja.indexing.store.pairs import Pair, replace_pairs
from coteja.reconcile.browsing import results
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from tests.support import add


def texts(page, path):
    return [" ".join(found.text_content().split()) for found in page.xpath(path)]


def opened(client, path):
    answer = client.get(path)
    assert answer.status_code == 200
    return html.fromstring(answer.text)


def every_page(client, path):
    while path:
        yield (page := opened(client, path))
        path = next(iter(page.xpath("//a[@rel='next']/@href")), "")


def body(key, name, *relations, years=("", "")):
    linked = [Relation(id=target, role=role) for role, target in relations]
    return Record(key, "corporate", name, [], *years, relations=linked)


def test_the_list_keeps_its_filters_from_page_to_page(client, authority):
    assert "ningún registro" in client.get("/browse").text
    places = [Record(f"p{n}", "place", f"Villa {n}") for n in range(70)]
    add(authority, *places, Record("z", "person", "Zea, <b>Eva</b>", ["Azea"]))
    pages = list(every_page(client, "/browse?type=place"))
    assert [name for page in pages for name in texts(page, "//a[@class='heading']")] == [
        place.name for place in places
    ]
    assert texts(pages[1], "//*[@id='total']") == ["Registros: 70"]
    first = opened(client, "/browse")
    assert texts(first, "//ul/li")[0] == "Azea véase Zea, <b>Eva</b>"
    assert texts(first, "//*[@id='total']") == ["Registros: 71 Reenvíos: 1"]


def test_results_are_counted_and_every_page_has_the_matchers_best(client, authority, monkeypatch):
    add(authority, *(Record(str(n), "person", f"Soto, Eva ({1800 + n})") for n in range(35)))
    (best, *_) = Matcher(authority).match([Query("Eva Soto")])[0].candidates
    pages = list(every_page(client, "/search?q=Eva Soto"))
    listed = [name for page in pages for name in texts(page, "//a[@class='heading']")]
    assert (len(pages), len(listed), len(set(listed))) == (4, 35, 35)
    for page in pages:
        assert texts(page, "//*[@id='total']") == ["Resultados: 35"]
        assert texts(page, "//main//a[starts-with(@href, '/records/')]")[0] == best.entry.name
        assert float(page.xpath("//meter/@value")[0]) == round(best.score, 1)
    assert texts(opened(client, "/search?q=Eva Soto&page=99"), "//nav/span") == ["Página 4 de 4"]
    monkeypatch.setattr(results, "MAX_OFFSET", 20)
    assert "más de" in texts(opened(client, "/search?q=sot"), "//*[@id='total']")[0]


def test_a_hierarchy_joins_relations_and_headings(client, authority, monkeypatch):
    add(
        authority,
        Record("es", "place", "España"),
        body("m", "España. Ministerio de Cultura"),
        body("d", "España. Ministerio de Cultura. Dirección de Archivos"),
        body("s", "España. Ministerio de Cultura. Dirección de Archivos. Subdirección"),
        body("a", "Archivo Histórico", ("superior", "m"), ("subordinate", "n")),
        body("n", "Sección Nobleza", ("subordinate", "m")),  # a circle
        body("x", "España. Ministerio de Cultura y Deporte"),
    )

    def levels(key):
        nodes = opened(client, f"/records/{key}").xpath("//ul[@class='tree']//li/*[1]")
        return [(len(node.xpath("ancestor::li")), node.text) for node in nodes]

    assert levels("m")[-3:] == [
        (3, "España. Ministerio de Cultura"),
        (4, "Dirección de Archivos"),
        (5, "Subdirección"),
    ]
    add(authority, body("n", "Sección Nobleza"))
    assert levels("m") == [
        (1, "España"),
        (2, "Ministerio de Cultura"),
        (3, "Archivo Histórico"),
        (4, "Sección Nobleza"),
        (3, "Dirección de Archivos"),
        (4, "Subdirección"),
    ]

    def down():
        raise UnavailableError("down")

    monkeypatch.setattr(authority.engine, "shelves", down)
    assert [name for _, name in levels("m")][1:] == ["Archivo Histórico", "Sección Nobleza"]


def test_a_timeline_follows_succession_from_either_end(client, authority):
    add(
        authority,
        body("a", "Junta", ("successor", "b"), years=("1800", "1850")),
        body("b", "Comisión", years=("1850", "1900")),
        body("c", "Consejo", ("predecessor", "b"), ("successor", "d"), years=("1900", "2000")),
        body("d", "Agencia"),
    )
    page = opened(client, "/records/c")
    names = texts(page, "//*[@id='timeline']//*[contains(@class, 'node')]")
    assert names == ["Junta", "Comisión", "Consejo", "Agencia"]
    assert page.xpath("//rect/@x") == ["0.0%", "24.8%", "49.5%"]


def test_a_persons_relations_are_drawn_by_kind(client, authority):
    father = Relation("Paz, Luis", category="family", description="padre")
    add(authority, Record("1", "person", "Paz, Ana", relations=[father]))
    add(authority, body("2", "Ateneo", ("", "1")))
    page = opened(client, "/records/1")
    assert texts(page, "//ul[@aria-label='Familiares']/li") == ["padre Paz, Luis"]
    assert page.xpath("//ul[@aria-label='Otras relaciones']//a/@href") == ["/records/2"]


def test_health_tells_not_checked_from_none(client, authority):
    add(authority, Record("1", "person", "Paz, Ana"), Record("2", "person", "Paz, Ana (1900-1950)"))
    assert texts(opened(client, "/"), "//*[@id='health']//b") == ["–", "–", "1"]
    revision = authority.store.last_revision().number
    with authority.writing("audit") as transaction:
        replace_pairs(transaction, [Pair("1", "2", "person", 90, "", "", "")], revision)
    jobs = client.app.state.service.jobs
    job = jobs.draft("check", "ana", "es", result={"findings": 7, "revision": revision})
    job.save(jobs.folder(job))
    assert texts(opened(client, "/"), "//*[@id='health']//b") == ["1", "7", "1"]
    assert "ha cambiado" not in client.get("/").text
    add(authority, Record("3", "place", "Soria"))
    assert client.get("/").text.count("ha cambiado") == 2
