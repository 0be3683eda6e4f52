"""No open door shows a private text, whether the record marks it or only its source does."""

import json
import sqlite3
from contextlib import closing

import pytest
from fastapi.testclient import TestClient
from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats import registry
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.sources import expand
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Control, Original, Record, Relation, Term, encode
from coteja.indexing.store.migration import MIGRATIONS, migrate
from coteja.indexing.store.store import STORE_FILE, Store
from coteja.reconcile.web.app import create_app
from coteja.reconcile.web.pages.downloads import DOWNLOADS
from tests.reconcile.web.browsing import bearer, log_in
from tests.support import add, shared

MARC = r"""=LDR  00000nz  a2200000n  4500
=001  m
=100  1\$aWalsh, Rodolfo,$d1927-1977
=667  \\$aSigiloso apunte.
=670  \\$aFuente abierta
=856  40$uhttp://example.org/abierto$xSigiloso enlace
=880  \\$6667-01$aSigiloso en otra escritura
"""
EAC = """<eac xmlns="https://archivists.org/ns/eac/v2">
<control><recordId>e</recordId></control>
<cpfDescription><identity><entityType value="person"/>
<nameEntry status="authorized"><part>Ibarra, Luisa</part></nameEntry>
<nameEntry audience="internal"><part>Sigiloso, Alias</part></nameEntry></identity>
<description>
<places><place audience="internal"><placeName>Sigiloso del Monte</placeName></place></places>
<occupations audience="internal"><occupation><term>Sigiloso oficio</term></occupation>
<occupation audience="external"><term>Maestra</term></occupation></occupations>
<biogHist><p>Vida abierta.</p><p audience='internal'>Sigiloso párrafo.</p>
<p>Con un <span audience="internal">Sigiloso inciso</span> dentro.</p></biogHist></description>
<relations><relation audience="internal"><targetEntity targetType="person" valueURI="m">
<part>Sigiloso amigo</part></targetEntity></relation></relations>
</cpfDescription></eac>"""
MARKED = Record(
    "k",
    "person",
    "Soto, Eva",
    ["Sigiloso, Eva"],
    history="Sigiloso pasado.\n\nVida abierta.",
    occupations=[Term("Maestra", note="Sigiloso detalle")],
    relations=[Relation("Walsh", "m")],
    control=Control(notes=["Sigiloso aviso", "Nota abierta"]),
    private=["Sigiloso, Eva", "Sigiloso pasado.", "Sigiloso detalle", "Sigiloso aviso", "m"],
)
COLUMNS = ("variants", "place", "occupation", "history", "relations")


def read(path):
    return [item.record for one in expand(path) for item in registry.read(one, ReadOptions())]


@pytest.fixture
def unmarked(tmp_path):
    """As format 1 stored them."""
    (tmp_path / "m.mrk").write_text(MARC, encoding="utf-8")
    (tmp_path / "e.xml").write_text(EAC, encoding="utf-8")
    return [replace(read(tmp_path / name)[0], private=[]) for name in ("m.mrk", "e.xml")]


@pytest.fixture
def filled(authority, unmarked):
    add(authority, *unmarked, MARKED)
    return authority


def everything(client, record_id, name, **options):
    extend = {"ids": [record_id], "properties": [{"id": column} for column in COLUMNS]}
    queries = json.dumps({"q": {"query": name}})
    paths = [
        *(f"/{page}/{record_id}" for page in ("records", "api/records")),
        *(f"/download/{format}/{record_id}" for format in DOWNLOADS),
        *(f"/reconcile/{route}?id={record_id}" for route in ("preview", "flyout/entity")),
        *(f"/{route}?q={text}" for route in ("search", "api/autocomplete") for text in (name, "k")),
        f"/reconcile?extend={json.dumps(extend)}",
        f"/reconcile?queries={queries}&explain=1",
        "/api/autocomplete?q=sigil",
    ]
    answers = [client.get(path, **options) for path in paths]
    answers.append(client.post("/reconcile/v1/extend", json=extend, **options))
    assert {answer.status_code for answer in answers} == {200}
    return {str(answer.url): answer.text for answer in answers}


def leaks(client, **options):
    names = {"m": "Rodolfo Walsh", "e": "Luisa Ibarra", "k": "Eva Soto"}
    answers = [everything(client, key, name, **options) for key, name in names.items()]
    return [url for texts in answers for url, text in texts.items() if "Sigiloso" in text]


def test_a_visitor_sees_all_but_the_private_texts(filled, client):
    assert leaks(client) == []
    assert "Ibarra" not in (page := client.get("/records/m").text)
    assert "Soto" not in page
    marc = client.get("/download/marcxml/m").text
    assert "Fuente abierta" in marc
    assert "http://example.org/abierto" in marc
    for text in ("Vida abierta.", "Maestra"):
        assert text in client.get("/download/eac-cpf/e").text
        assert text in client.get("/records/k").text
    assert client.get("/api/records/k").json()["control"] == {"notes": ["Nota abierta"]}


def test_a_token_or_a_session_shows_them_but_not_as_jsonp(filled, client):
    for record in filled.store.records():
        answer = client.get(f"/api/records/{record.id}", headers=bearer(filled, record.id))
        assert json.loads(encode(record)).items() <= answer.json().items()
        assert "private" in answer.headers["cache-control"]
    log_in(client, filled)
    assert "Sigiloso apunte" in client.get("/records/m").text
    assert "Sigiloso enlace" in client.get("/download/marcxml/m").text
    assert "Sigiloso, Eva" in client.get("/reconcile/flyout/entity?id=k").text
    assert "Sigiloso" not in client.get("/reconcile/flyout/entity?id=k&callback=f").text


def test_a_stateless_reader_shows_them_to_nobody(filled, tmp_path):
    if not filled.settings.opensearch:
        pytest.skip("only a cluster has stateless readers")
    settings = replace(filled.settings, read_only=True, data=str(tmp_path / "none"))
    with AuthorityFile(settings) as reader, TestClient(create_app(reader)) as client:
        assert not reader.has_store
        assert leaks(client, headers=bearer(filled)) == []


def test_rewording_a_private_text_keeps_it_private(filled, client):
    headers = bearer(filled) | {"If-Match": "*"}
    for key in "mek":
        fields = client.get(f"/api/records/{key}", headers=headers).json()
        marks = fields.pop("private", None)
        reworded = json.loads(json.dumps(fields).replace("Sigiloso", "Sigilosos"))
        assert client.put(f"/api/records/{key}", json=reworded, headers=headers).is_success, marks
    changed = {"control": {"notes": ["Otro asunto, también Sigiloso", "Nota abierta"]}}
    assert client.patch("/api/records/k", json=changed, headers=headers).is_success
    assert leaks(client) == []
    assert "Nota abierta" in client.get("/records/k").text


def test_an_edit_of_the_public_copy_loses_nothing(filled, client):
    copy = client.get("/api/records/k")
    headers = bearer(filled) | {"If-Match": copy.headers["etag"]}
    refused = client.patch("/api/records/k", json={"history": "Otra."}, headers=headers)
    assert (refused.status_code, "history" in refused.text) == (412, True)
    edited = copy.json() | {"birth": "1900", "variants": ["Soto, E."]}
    assert client.put("/api/records/k", json=edited, headers=headers).is_success
    stored = filled.resolve("k")
    stored.control.events = []
    assert stored == replace(MARKED, birth="1900", variants=["Sigiloso, Eva", "Soto, E."])


def test_a_former_heading_that_is_now_private_is_not_in_the_history(authority, client):
    add(authority, Record("1", "person", "Sigiloso, Ana"))
    add(authority, Record("1", "person", "Paz, Ana", ["Sigiloso, Ana"], private=["Sigiloso, Ana"]))
    assert "Sigiloso" not in client.get("/records/1").text


def test_a_public_field_of_the_source_can_be_made_private(unmarked):
    record = replace(unmarked[0], private=["Fuente abierta"])
    assert b"Fuente abierta" not in encode(public(record))


def test_a_source_that_cannot_be_read_is_withheld():
    record = replace(MARKED, private=[], original=Original("eac-cpf", '<a audience="internal">'))
    assert public(record).original is None
    assert b"Sigiloso" not in encode(public(record))


def test_a_document_that_is_internal_shows_what_it_calls_external():
    (record,) = read(shared("formats/eac-cpf-2/example-extended.xml"))
    shown = public(record)
    assert shown.history == record.history != ""
    assert 'contactLineType="fax"' in record.original.data
    assert 'contactLineType="fax"' not in shown.original.data


def test_what_was_merged_in_format_1_is_marked_on_upgrading(unmarked, tmp_path):
    path, notes = tmp_path / STORE_FILE, Control(notes=["Sigiloso apunte.", "Nota abierta"])
    chain = [
        replace(unmarked[0], replaced_by="b"),
        Record("b", "person", "Walsh, R.", control=notes, replaced_by="c"),
        Record("c", "person", "Walsh", control=notes),
    ]
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        migrate(db, path, MIGRATIONS[:1])
        for record in chain:
            sql = "INSERT INTO records (id, revision, body) VALUES (?, 1, ?)"
            db.execute(sql, (record.id, encode(record)))
        sql = "INSERT INTO merges (kept, dropped, author, at, decision) VALUES (?, ?, '', '', 0)"
        db.executemany(sql, [("b", "m"), ("c", "b")])
    assert public(Store(tmp_path).get("c")).control.notes == ["Nota abierta"]
