"""The pages of a check, and the places that each door to `form` takes from the file."""

import pytest
from lxml import html

from coteja.indexing.record import Record
from tests.reconcile.web.browsing import log_in
from tests.support import add

pytestmark = pytest.mark.usefixtures("instant_jobs")

NAMES = ["Pérez y Ruiz, Luis", "Gómez y Díaz, Ana", "Gómez Díaz, Ana", "Pedro Martín Gil"]


@pytest.fixture
def ana(client, authority):
    records = [Record(f"<{n}>", "person", name) for n, name in enumerate(NAMES)]
    add(authority, *records, Record("c", "corporate", "Harinas <i>Soto</i> SA", birth="1900"))
    log_in(client, authority)
    client.post("/check", data={"rules": "estatales"})
    return client


def parsed(client, path):
    return html.fromstring(client.get(path).text)


def findings_at_home(client):
    (link,) = parsed(client, "/").xpath("//*[@id='health']//a[@href='/check']")
    return int(link.getprevious().text)


def names(authority):
    return [record.name for record in authority.store.records()]


def test_the_certain_corrections_of_a_rule_are_applied_and_counted(ana, authority, cli):
    assert findings_at_home(ana) == len(cli("check").stdout.splitlines()) - 1 == 8
    assert "/check?rule=conjunction" in parsed(ana, "/check").xpath("//a/@href")
    page = parsed(ana, "/check?rule=conjunction")
    assert page.xpath("//*[@class='heading']/text()")[:2] == [NAMES[0], "Pérez Ruiz, Luis"]
    done = ana.post(page.xpath("//@formaction")[0])
    assert 'href="/review"' in done.text
    assert names(authority) == ["Pérez Ruiz, Luis", *NAMES[1:], "Harinas <i>Soto</i> SA"]
    assert "Gómez y Díaz, Ana" in parsed(ana, "/review").text_content()
    assert findings_at_home(ana) == 7
    cli("undo")
    assert names(authority)[:4] == NAMES


def test_a_ticked_suggestion_is_applied_only_as_it_was_shown(ana, authority):
    (ticked,) = parsed(ana, "/check?rule=direct_order").xpath("//*[@name='accepted']/@value")
    ana.post("/check/accept?rules=estatales", data={"accepted": ticked.replace("Gil", "Gol")})
    assert names(authority)[:4] == NAMES
    ana.post("/check/accept?rules=estatales", data={"accepted": ticked})
    assert names(authority)[:4] == [*NAMES[:3], "Martín Gil, Pedro"]


def test_names_stay_text(ana):
    page = parsed(ana, "/check?rule=legal_form_kept")
    assert page.xpath("//a[@class='heading']/text()") == ["Harinas <i>Soto</i> SA"]


def test_a_visitor_changes_nothing(ana, authority):
    ana.post("/logout")
    ana.post("/check/fix?rules=estatales")
    assert names(authority)[:4] == NAMES


def test_the_form_offers_the_other_reading(ana):
    advice = ana.post("/advice", data={"type": "person", "name": "Juan Martín Soto"})
    offered = html.fromstring(advice.text).xpath("//@data-proposal")
    assert ["Soto, Juan Mart" in proposal for proposal in offered] == [False, True]
    answer = ana.get("/api/form", params={"text": "Juan Martín Soto"}).json()
    assert answer["other_readings"] == ["Soto, Juan Martín"]


def test_a_place_takes_its_qualifiers_from_the_file(ana, authority, cli):
    add(
        authority,
        Record("1", "place", "Ayerbe (Huesca, España)"),
        Record("2", "place", "Ainzón", place="zaragoza"),
        Record("3", "place", "Mieres (Asturias, España)"),
        Record("4", "place", "Mieres (Girona, España)"),
    )
    for text, type, heading in [
        ("Ayerbe", "place", "Ayerbe (Huesca, España)"),
        ("Casino (Ayerbe)", "corporate", "Casino (Ayerbe, Huesca, España)"),
        ("Club Liceo, Ainzón", "corporate", "Club Liceo (Ainzón, Zaragoza, España)"),
        ("Casino (Mieres)", "corporate", "Casino (Mieres)"),
    ]:
        assert cli("form", text, "--type", type).stdout.splitlines()[0] == heading
        assert (
            ana.get("/api/form", params={"text": text, "type": type}).json()["heading"] == heading
        )
        advice = ana.post("/advice", data={"type": type, "name": text})
        assert f'<p class="heading">{heading}</p>' in advice.text
