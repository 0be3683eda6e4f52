"""Every batch job, through its pages."""

import io
import re
import zipfile

import openpyxl
import pytest
from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.store import headings
from coteja.indexing.store.decisions import current_verdicts
from coteja.indexing.store.tokens import Tokens
from coteja.reconcile.web.middleware import limits
from coteja.reconcile.web.pages import settling
from tests.reconcile.merging.support import add_goyas, everything, propose
from tests.reconcile.web.browsing import HTML, log_in, new_token
from tests.support import add

pytestmark = pytest.mark.usefixtures("instant_jobs")

SHEET = (
    "Inventario\r\n\r\nCaja;Apellidos;Nombre;Lugar\r\n"
    "1;Ruiz Vela;Juan;\r\n2;RUIZ VELA;JUAN;\r\n3;Pardo Bazán;Emilia;\r\n"
    "4;;;\r\n<b>5;Olmo Paz;Eva;Soria\r\n"
)


@pytest.fixture
def ana(client, authority):
    log_in(client, authority)
    return client


@pytest.fixture
def namesakes(authority):
    add(
        authority,
        Record("a/1", "person", "Ruiz Vela, Juan", birth="1700"),
        Record("a:2", "person", "Ruiz Vela, Juan", birth="1900"),
        Record("a/3", "person", "Pardo Bazán, Emilia"),
    )


def upload(client, purpose, name, content):
    return client.post(f"/upload/{purpose}", files={"file": (name, content)})


def counts(page):
    return {name: int(n) for name, n in re.findall(r"<dt>(.*?)</dt><dd>(\d+)</dd>", page.text)}


def bar(page):
    return [int(n) for n in re.findall(r"(?:Enlazados|Dudosos|No están) <b>(\d+)", page.text)]


def fetched(client, page):
    return client.get(re.search(r'href="([^"]+/files/[^"]+)"', page.text)[1])


def matched(client, name, content):
    """The list that the guessed columns give."""
    preview = upload(client, "list", name, content)
    menus = re.findall(r'name="role">(.*?)</select>', preview.text, re.DOTALL)
    roles = [(re.findall(r'value="(\w+)" selected', menu) or ["-"])[0] for menu in menus]
    several = {"several": "true"} if 'name="several" value="true" checked' in preview.text else {}
    return client.post(preview.url, data={"role": roles, **several})


def test_an_import_is_previewed_and_never_stored_under_its_name(ana, authority):
    assert ana.get("/").url.path == "/start"
    table = "id,type,name\n1,person,Ana Gil\n2,martian,Luis Mora\n"
    preview = upload(ana, "import", "../../mis <nombres>.csv", table)
    assert (counts(preview), authority.counts()) == ({"nuevos": 1, "con errores": 1}, {})
    assert "mis &lt;nombres&gt;.csv" in preview.text
    assert "Luis Mora" in fetched(ana, preview).text
    assert not list(authority.settings.folder.parent.rglob("*nombres*"))
    confirm = preview.url.path.replace("/jobs/", "/import/") + "/confirm"
    add(authority, Record("x", "place", "Jaca"))
    assert "es nueva" in ana.post(confirm).text
    assert counts(ana.post(confirm))["nuevos"] == 1
    assert authority.store.stored("1").source == "mis <nombres>.csv"
    assert not list(authority.settings.folder.rglob("upload"))


def test_a_file_that_cannot_be_read_says_why_and_can_be_read_otherwise(ana):
    failed = upload(ana, "import", "gente.csv", "ref;titular\nA;Ana Gil\n")
    assert "Indique abajo qué columna" in failed.text.partition('role="alert"')[2]
    assert "roto.xml" in upload(ana, "import", "roto.xml", "<a>").text.partition('role="alert"')[2]
    again = failed.url.path.replace("/jobs/", "/import/") + "/preview"
    assert counts(ana.post(again, data={"name_column": "titular"})) == {"nuevos": 1}
    assert upload(ana, "list", "vacío.csv", "").status_code == 400


def test_the_preview_shows_how_columns_are_read_and_takes_corrections(ana, authority):
    page = upload(ana, "import", "a.csv", "Nombre;Vecindad;Fecha\nGil Paz, Ana;Jaca;1937\n")
    assert re.findall(r'value="(\w+)" selected', page.text) == ["name", "place"]
    address = page.url.path.replace("/jobs/", "/import/")
    ana.post(f"{address}/preview", data={"field": ["name", "place", "death"]})
    ana.post(f"{address}/preview", data={"field": ["name", "-", "death"]})
    ana.post(f"{address}/confirm")
    [record] = authority.store.records()
    assert (record.death, record.place) == ("1937", "")
    assert "Gil Paz, Ana" in ana.get("/history").text


@pytest.mark.parametrize("options", [{}, {"several": "true"}])
def test_any_sheet_of_a_workbook_can_be_chosen(namesakes, ana, options):
    book = openpyxl.Workbook()
    for sheet, name in ((book.active, "Eva Olmo"), (book.create_sheet("B"), "Emilia Pardo Bazán")):
        sheet.append(["Nombre"])
        sheet.append([name])
    book.save(saved := io.BytesIO())
    address = upload(ana, "list", "a.xlsx", saved.getvalue()).url.path
    assert "Emilia" in ana.get(f"{address}?sheet=B").text
    page = ana.post(address, data={"role": "name", "sheet": "B", **options})
    given = fetched(ana, ana.post(f"{page.url.path}/download"))
    first, second = (list(s.values)[1] for s in openpyxl.load_workbook(io.BytesIO(given.content)))
    assert (first, second[1]) == (("Eva Olmo",), "a/3")


def test_a_column_that_a_catalogue_would_ignore_is_refused(namesakes, ana):
    address = upload(ana, "list", "a.csv", "Nombre,Apellidos\nEmilia,Pardo Bazán\n").url.path
    refused = ana.post(address, data={"role": ["name", "surname"], "replace": "true"})
    assert (refused.status_code, "solo se usan" in refused.text) == (400, True)


def test_an_upload_needs_a_log_in_and_has_a_limit(client, authority, monkeypatch):
    own_page = {"Sec-Fetch-Site": "same-origin"}
    sent = client.post("/upload/list", files={"file": ("a.csv", "a")}, headers=own_page)
    assert sent.status_code == 401
    log_in(client, authority)
    assert upload(client, "list", "a.csv", "nombre\n" + "Ana Gil\n" * 300_000).status_code == 200
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 1000)
    assert upload(client, "list", "a.csv", "x" * 2000).status_code == 413
    assert len(list(authority.settings.folder.glob("jobs/*/upload"))) == 1


def test_a_sheet_is_settled_created_and_given_back_as_it_was_saved(namesakes, ana, authority):
    page = matched(ana, "caja.csv", SHEET.encode("cp1252"))
    address = page.url.path
    assert (bar(page), headings.tally(authority.store)) == ([1, 2, 1], {"": 2})
    choice = re.search(r'name="choice" value="(\d+:a%3A2)"', page.text)[1]
    page = ana.post(f"{address}/decide", data={"choice": choice})
    assert bar(page) == [3, 0, 1]  # the same name in capitals needs no answer
    assert headings.next_waiting(authority.store) is None
    assert "&lt;b&gt;5" in page.text
    number = re.search(r'name="name-(\d+)" value="Olmo Paz, Eva"', page.text)[1]
    edited = {"ticked": number, f"name-{number}": "Olmo de Paz, Eva", f"type-{number}": "person"}
    assert counts(ana.post(f"{address}/create", data=edited)) == {"creados": 1}
    given = fetched(ana, ana.post(f"{address}/download"))
    assert "caja-coteja.csv" in given.headers["content-disposition"]
    lines = given.content.decode("cp1252").split("\r\n")
    assert all(new.startswith(old) for old, new in zip(SHEET.split("\r\n"), lines, strict=True))
    assert lines[3].endswith(";a:2;Ruiz Vela, Juan;100;true;lo decidió ana")
    assert ";Olmo de Paz, Eva;" in lines[7]


def test_a_sheet_whose_encoding_lacks_a_letter_comes_back_as_a_workbook(ana, authority):
    add(authority, Record("P1", "person", "Wałęsa, Lech", ["Lech Walesa"]))
    page = matched(ana, "a.csv", "nombre;país\nLech Walesa;Polonia\n".encode("cp1252"))
    given = fetched(ana, ana.post(f"{page.url.path}/download"))
    assert "a-coteja.xlsx" in given.headers["content-disposition"]
    _, row = openpyxl.load_workbook(io.BytesIO(given.content)).active.values
    assert row[:4] == ("Lech Walesa", "Polonia", "P1", "Wałęsa, Lech")


def test_a_libreoffice_sheet_comes_back_as_a_workbook(namesakes, ana):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    rows = "".join(
        '<table:table-row><table:table-cell office:value-type="string">'
        f"<text:p>{cell}</text:p></table:table-cell></table:table-row>"
        for cell in ("Nombre", "Emilia Pardo Bazán")
    )
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Hoja">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    page = matched(ana, "a.ods", saved.getvalue())
    given = fetched(ana, ana.post(f"{page.url.path}/download"))
    _, row = openpyxl.load_workbook(io.BytesIO(given.content)).active.values
    assert row[:2] == ("Emilia Pardo Bazán", "a/3")


def test_many_are_decided_and_taken_back_at_once(namesakes, ana, authority, monkeypatch):
    page = matched(ana, "a.csv", "nombre\nJuan Ruiz Vela\nJ. Ruiz Vela\n")
    address, before = page.url.path, everything(authority)
    ticked = re.findall(r'name="ticked" value="(.*?)"', page.text)
    form = {"ticked": ticked, "bulk": "first", "as_variant": "true"}
    page = ana.post(f"{address}/decide", data=form)
    assert bar(page) == [0, 2, 0]  # nothing tells the namesakes apart
    assert "Quedan por decidir 2" in page.text
    monkeypatch.setattr(settling, "CLEAR_LEAD", 0)
    assert bar(ana.post(f"{address}/decide", data=form)) == [2, 0, 0]
    assert sum(len(record.variants) for record in authority.store.records()) == 2
    number = headings.last_decided(authority.store, "ana").number
    assert bar(ana.post(f"{address}/undo?number={number}")) == [0, 2, 0]
    assert [record.variants for record in authority.store.records()] == [[]] * len(before)
    assert bar(ana.post(f"{address}/decide", data=form | {"bulk": "none"})) == [0, 0, 2]


def test_a_name_that_the_guard_holds_becomes_doubtful(namesakes, ana, authority):
    address = matched(ana, "a.csv", "nombre\nZacarías Quintero\n").url.path
    form = {"ticked": "1", "name-1": "Pardo Bazán, Emilia", "type-1": "person"}
    assert list(counts(ana.post(f"{address}/create", data=form)).values()) == [0, 1]
    assert bar(page := ana.get(address)) == [0, 1, 0]
    assert 'value="1:a/3"' in page.text


def test_a_list_says_when_records_came_since_it_was_matched(namesakes, ana):
    address = matched(ana, "a.csv", "nombre\nZacarías Quintero Olmo\n").url.path
    assert "ha cambiado" not in ana.get(address).text
    preview = upload(ana, "import", "b.csv", "nombre\nZacarías Quintero Olmo\n")
    assert "--type" not in preview.text
    ana.post(preview.url.path.replace("/jobs/", "/import/") + "/confirm")
    assert "ha cambiado" in ana.get(address).text
    page = ana.post(f"{address}/again")
    assert (bar(page), "ha cambiado" in page.text) == ([1, 0, 0], False)


def test_rows_of_instructions_can_be_skipped(namesakes, ana):
    page = upload(ana, "list", "a.csv", "nombre\nEscriba aquí\nEmilia Pardo Bazán\n")
    assert bar(ana.post(page.url, data={"role": "name", "skip_rows": 1})) == [1, 0, 0]


def test_a_catalogue_goes_through_the_same_list(namesakes, ana):
    catalogue = (
        "<ead><archdesc><controlaccess><persname>Ruiz Vela, Juan</persname>"
        "<persname>Emilia Pardo Bazán</persname></controlaccess></archdesc></ead>"
    )
    page = matched(ana, "fondo.xml", catalogue)
    assert bar(page) == [1, 1, 0]
    choice = re.search(r'name="choice" value="(\d+:a/1)"', page.text)[1]
    assert bar(ana.post(f"{page.url.path}/decide", data={"choice": choice})) == [2, 0, 0]
    given = fetched(ana, ana.post(f"{page.url.path}/download")).text
    assert re.findall(r'authfilenumber="(.*?)"', given) == ["a/1", "a/3"]
    lists = matched(ana, "a.csv", "título,personas\nCarta,Juan Ruiz Vela|Emilia Pardo Bazán\n")
    assert bar(lists) == [1, 1, 0]


def test_groups_are_merged_as_one_change_or_set_apart(ana, authority):
    add_goyas(authority)
    before = everything(authority)
    propose(authority, ("a", "b", 97), ("a", "son", 10))
    page = ana.get("/groups")
    assert len(re.findall('name="group"', page.text)) == 1
    form = {"action": "merge", "group": ['["a", "b"]', '["b", "c"]', '["c", "ateneo"]']}
    assert list(counts(ana.post("/groups", data=form)).values()) == [2, 1]
    ana.post(re.search(r'action="(/history/undo[^"]+)"', ana.get("/history").text)[1])
    assert everything(authority) == before
    page = ana.post("/groups", data={"action": "different", "group": '["a", "b"]'})
    assert current_verdicts(authority.store) == {("a", "b"): "different"}
    assert 'name="group"' not in page.text


@pytest.mark.parametrize("kept", ["a", "b"])
def test_the_record_to_keep_is_chosen_in_the_list(ana, authority, kept):
    add_goyas(authority)
    ana.post("/groups", data={"action": "merge", "group": '["a", "b"]', "keep-1": f'"{kept}"'})
    assert authority.resolve("a").id == authority.resolve("b").id == kept


def test_export_hand_back_and_backup(namesakes, ana, authority, tmp_path):
    def archive(path, **form):
        return zipfile.ZipFile(io.BytesIO(fetched(ana, ana.post(path, data=form)).content))

    book = fetched(ana, ana.post("/export", data={"format": "xlsx"})).content
    assert len(list(openpyxl.load_workbook(io.BytesIO(book)).active.rows)) == 4
    assert len(archive("/export", format="eac-cpf").namelist()) == 3
    assert any("README" in name for name in archive("/hand-back", system="koha").namelist())
    archive("/backup").extractall(tmp_path / "copy")
    [folder] = (tmp_path / "copy").iterdir()
    with AuthorityFile(replace(authority.settings, data=str(folder), opensearch="")) as copy:
        assert list(copy.store.records()) == list(authority.store.records())


def test_only_the_owner_manages_colleagues_and_takes_the_backup(namesakes, ana, authority):
    backup = re.search(r'href="([^"]+/files/[^"]+)"', ana.post("/backup").text)[1]
    token = re.search(r"coteja_[\w-]+", ana.post("/colleagues", data={"name": "Luis"}).text)[0]
    assert ana.post("/colleagues", data={"name": "Luis"}).status_code == 409
    assert ana.post("/colleagues/remove?name=ana").status_code == 409
    ana.post("/colleagues", data={"name": "Eva"})
    ana.post("/colleagues/remove?name=Eva")
    assert [holder.name for holder in Tokens(authority.store).holders()] == ["Luis", "ana"]
    assert ana.post("/login", data={"token": token}).history
    for path in (
        "/colleagues",
        "/colleagues/renew?name=ana",
        "/colleagues/remove?name=ana",
        "/backup",
    ):
        assert ana.post(path).status_code == 403
    assert ana.get(backup).status_code == 404


def test_the_owners_link_works_once(client, authority):
    tokens = Tokens(authority.store)
    stale, code = tokens.invite_owner("ana"), tokens.invite_owner("ana")
    assert "ya se usó" in client.get(f"/login?code={stale}", headers=HTML).text
    assert tokens.holders() == []
    assert "Salir" in client.get(f"/login?code={code}", headers=HTML).text
    client.cookies.clear()
    assert "ya se usó" in client.get(f"/login?code={code}", headers=HTML).text
    new_token(authority, "luis")
    assert tokens.by_invitation(tokens.invite_owner("other")).name == "ana"
    tokens.revoke("ana")
    assert tokens.invite_owner("ana") is None


def test_the_sample_leaves_something_behind_every_tab(ana):
    assert ana.post("/start/sample").url.path == "/"
    assert all(bar(ana.get("/lists")))
    assert 'name="group"' in ana.get("/groups").text
    assert "Trastámara" in ana.get("/records/ES-28079DEMO/RA000018").text
    assert ana.post("/start/sample").status_code == 409
