"""The record form and the relation forms, as a browser without scripts uses them."""

import pytest
from lxml import html
from msgspec.structs import replace

from coteja.errors import UnavailableError
from coteja.indexing.record import Control, Dates, Identifier, Record, Term
from coteja.reconcile.editing.drafts import changed_fields
from tests.reconcile.web.browsing import log_in
from tests.support import add

GOYA = Record(
    "a/1",
    "person",
    "Goya Lucientes, Francisco de",
    ["Goya,  Francisco"],
    "1746",
    identifiers=[Identifier("7", "padrón", official=True)],
    history="\nPintor.\n\nGrabador.",
    places=[Term("Madrid", "residencia", Dates("1775")), Term("Madrid", "boda")],
    control=Control(rules=["ISAAR(CPF)"], sources=["Un libro,\nen dos líneas"]),
)


@pytest.fixture
def browser(client, authority):
    add(authority, GOYA)
    log_in(client, authority)
    return client


def submit(browser, page, action, **typed):
    (form,) = [form for form in html.fromstring(page.text).forms if action in form.action]
    return browser.post(form.action, data=dict(form.form_values()) | typed)


def test_saving_changes_only_the_boxes_that_were_touched(browser, authority):
    page = browser.get("/edit/a/1")
    submit(browser, page, "/edit")
    assert authority.resolve("a/1") == GOYA
    submit(browser, page, "/edit", places="Madrid\r\nMadrid\r\nBurdeos", status="borrador")
    places, control = [*GOYA.places, Term("Burdeos")], replace(GOYA.control, status="borrador")
    expected = replace(GOYA, places=places, control=control)
    assert changed_fields(expected, authority.resolve("a/1")) == []


def test_a_renamed_record_keeps_its_former_heading(browser, authority):
    saved = submit(browser, browser.get("/edit/a/1"), "/edit", name="Goya, Francisco José de")
    assert GOYA.name in authority.resolve("a/1").variants
    assert f"Antes: {GOYA.name}" in saved.text


def test_a_refused_form_keeps_what_was_typed(browser, authority):
    page = browser.get("/edit/a/1")
    bad = submit(browser, page, "/edit", death="ayer", history="Mucho trabajo")
    assert (bad.status_code, "Mucho trabajo" in bad.text) == (400, True)
    assert "Muerte o fin: «ayer» no se entiende" in bad.text
    submit(browser, page, "/edit", place="Fuendetodos")
    stale = submit(browser, bad, "/edit", death="1828")
    assert (stale.status_code, "Mucho trabajo" in stale.text) == (409, True)
    assert authority.resolve("a/1").death == ""


def test_a_duplicate_is_held_back_until_it_is_ticked(browser, authority):
    held = submit(browser, browser.get("/new?name=Francisco de Goya Lucientes"), "/new")
    assert (held.status_code, authority.counts()) == (409, {"person": 1})
    (tick,) = html.fromstring(held.text).xpath("//input[@name='distinct_from']/@value")
    assert submit(browser, held, "/new", distinct_from=tick).url.path == "/records/a/2"


def test_an_outage_keeps_the_form_and_creates_nothing(browser, authority, monkeypatch):
    def down(searches):
        raise UnavailableError("down")

    monkeypatch.setattr(authority.engine, "search", down)
    page = browser.get("/new?name=Eva Soto")
    assert "Ahora no se puede comprobar" in page.text
    refused = submit(browser, page, "/new", history="Mucho trabajo")
    assert (refused.status_code, "Mucho trabajo" in refused.text) == (503, True)
    assert authority.counts() == {"person": 1}


def test_deprecating_and_restoring(browser, authority):
    for button, live in [("deprecate", False), ("restore", True)]:
        page = submit(browser, browser.get("/edit/a/1"), "/edit", button=button)
        assert authority.resolve("a/1").live == live == ("está de baja" not in page.text)


def test_relating_and_unrelating(browser, authority):
    add(authority, Record("b", "corporate", "Real Academia"))
    page = browser.get("/records/a/1")
    assert submit(browser, page, "/relate", target_id="a/1").status_code == 400
    page = submit(browser, page, "/relate", target_id="b", kind="superior", dates="1780-1797")
    (reverse,) = authority.resolve("b").relations
    assert (reverse.id, reverse.role, reverse.dates.end) == ("a/1", "subordinate", "1797")
    submit(browser, page, "/unrelate", position="0")
    assert authority.resolve("b").relations == authority.resolve("a/1").relations == []


def test_unrelating_from_a_stale_page_says_to_reload(browser, authority):
    page = submit(browser, browser.get("/records/a/1"), "/relate", target="Bayeu, Josefa")
    submit(browser, browser.get("/edit/a/1"), "/edit", place="Fuendetodos")
    stale = submit(browser, page, "/unrelate", position="0")
    assert (stale.status_code, "recargue la página" in stale.text) == (412, True)
    assert len(authority.resolve("a/1").relations) == 1
