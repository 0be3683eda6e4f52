"""The cataloguer's routine, and hostile headings, in a real browser."""

from urllib.parse import quote

from playwright.sync_api import expect

from coteja.indexing.record import Identifier, Record, Relation, Resource, Term
from tests.reconcile.web.browsing import log_in_browser, new_token
from tests.support import add

HOSTILE = """Pérez <script>alert(1)</script> "><img src=x onerror=alert(2)> O'Neil {{ 7*7 }}"""


def tab_to(page, selector):
    for _ in range(60):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"the keyboard never reaches {selector}")


def enter(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_from_a_failed_search_to_a_new_record_by_keyboard(page, serve, authority):
    add(authority, Record("ES-22125AHP/RA000001", "person", "Goya Lucientes, Francisco de"))
    url = serve(authority)
    page.goto(url)
    tab_to(page, "[name=q]")
    page.keyboard.type("D. Martín Zapater y Clavería")
    enter(page)
    expect(page.locator(".match")).to_have_count(0)
    tab_to(page, "#create")
    enter(page)
    tab_to(page, "#token")
    page.keyboard.type(new_token(authority))
    enter(page)

    expect(page.locator("#name")).to_have_value("D. Martín Zapater y Clavería")
    for box, text in [("#birth", "12/11/1747"), ("#death", "1803")]:
        tab_to(page, box)
        page.keyboard.type(text)
    heading = "Zapater Clavería, Martín (1747-1803)"
    expect(page.locator("#proposal")).to_contain_text(heading)
    tab_to(page, "#use-proposal")
    page.keyboard.press("Enter")
    expect(page.locator("#name")).to_have_value(heading)
    enter(page)

    expect(page.locator("h1")).to_have_text(heading)
    assert authority.resolve("ES-22125AHP/RA000002").birth == "1747-11-12"
    page.goto(url)
    tab_to(page, "[name=q]")
    page.keyboard.type("zapat")
    expect(page.get_by_role("listbox")).to_contain_text(heading)
    page.keyboard.press("ArrowDown")
    enter(page)
    assert page.url == f"{url}/records/ES-22125AHP/RA000002"


def test_the_form_warns_of_a_duplicate_as_one_types(page, serve, authority):
    add(authority, Record("1", "person", "Jiménez de Quesada, Gonzalo"))
    url = serve(authority)
    log_in_browser(page, url, authority)
    page.goto(f"{url}/new")
    page.type("#name", "Gonçalo Ximénez de Quesada")
    expect(page.locator("#duplicates")).to_contain_text("Jiménez de Quesada, Gonzalo")
    page.get_by_label("Es otra entidad").check()
    with page.expect_response("**/advice/"):
        page.fill("#place", "Sevilla")
    page.get_by_role("button", name="Crear el registro").click()
    expect(page).to_have_url(f"{url}/records/2")


def test_markup_in_a_record_is_text_everywhere(page, serve, authority):
    key = """a/"><i>'?#%41"""
    record = Record(key, "person", HOSTILE, [f"{HOSTILE} 2"], place=HOSTILE)
    record.history, record.extra = f"</textarea>{HOSTILE}", {HOSTILE: "javascript:alert(3)"}
    record.identifiers = [Identifier("javascript:alert(4)", HOSTILE)]
    record.occupations, record.resources = [Term(HOSTILE)], [Resource(HOSTILE, HOSTILE)]
    add(authority, record, Record("2", "person", "Eva", relations=[Relation(HOSTILE, key)]))
    url, text, its = serve(authority), quote(HOSTILE), quote(key)
    log_in_browser(page, url, authority, HOSTILE)
    manifest = page.request.get(f"{url}/reconcile").json()
    suggest = manifest["suggest"]["entity"]
    flyout = suggest["service_url"] + suggest["flyout_service_path"].replace("${id}", its)

    def assert_only_text():
        expect(page.locator("main, body").last).to_contain_text(HOSTILE)
        planted = "img[src=x], script:not([src]), a[href^=javascript]"
        assert page.locator(planted).count() == 0

    for path in (
        f"/search?q={text}",
        f"/records/{its}",
        "/records/2",
        f"/edit/{its}",
        f"/widget?creator={text}",
        f"/new?type=person&name={text}",
    ):
        page.goto(url + path)
        assert_only_text()
    expect(page.locator("#name")).to_have_value(HOSTILE)
    with page.expect_response("**/advice/"):
        page.fill("#name", f"{HOSTILE}.")
    assert_only_text()
    page.goto(manifest["preview"]["url"].replace("{{id}}", its))
    assert_only_text()
    page.goto("about:blank")
    page.set_content(page.request.get(flyout).json()["html"])
    assert_only_text()

    page.goto(url)
    page.type("[name=q]", "perez")
    assert_only_text()
    page.get_by_role("listbox").get_by_role("option").first.click()
    expect(page.locator("h1")).to_have_text(HOSTILE)


def test_several_rows_of_details_are_added_at_once(page, serve, authority):
    add(authority, Record("1", "corporate", "Ayuntamiento de Vitoria"))
    url = serve(authority)
    log_in_browser(page, url, authority)
    page.goto(f"{url}/edit/1")
    rows = page.locator("#variants-rows")
    rows.locator("summary").click()
    for text, language in [("Gasteizko Udala", "eus"), ("Mairie de Vitoria", "fre")]:
        row = rows.locator("fieldset").last
        row.get_by_label("Texto").fill(text)
        row.get_by_label("Clase").select_option("parallel")
        row.get_by_label("Lengua").fill(language)
        rows.get_by_role("button").click()
    enter(page)
    forms = [(form.text, form.kind, form.language) for form in authority.resolve("1").forms]
    assert forms == [
        ("Gasteizko Udala", "parallel", "eus"),
        ("Mairie de Vitoria", "parallel", "fre"),
    ]
