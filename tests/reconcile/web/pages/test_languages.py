"""What goes wrong on a page or in a job is told in the language of whoever reads it."""

import html

import pytest

from coteja.indexing.record import Record
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.web.middleware import limits
from tests.reconcile.web.browsing import log_in
from tests.support import add

pytestmark = pytest.mark.usefixtures("instant_jobs")


@pytest.fixture
def ana(client, authority):
    add(authority, Record("1", "person", "Gil, Ana"))
    log_in(client, authority)
    return client


def upload(client, purpose, content, language="es"):
    return client.post(f"/upload/{purpose}?lang={language}", files={"file": ("a.csv", content)})


def read_in(client, page, language):
    return html.unescape(client.get(page.url.path, params={"lang": language}).text)


def test_a_jobs_stored_error_and_remarks_follow_the_reader(ana):
    failed = upload(ana, "import", b"<uno><dos/></uno>")
    assert "no es un fichero de autoridades" in read_in(ana, failed, "es")
    assert "not an authority file" in read_in(ana, failed, "en")
    done = upload(ana, "import", "id,name\n7,Muñoz Paz\n8,\n".encode("cp1252"), "en")
    assert "a.csv: line 3: the name is empty" in read_in(ana, done, "en")
    spanish = read_in(ana, done, "es")
    assert "a.csv: línea 3: el nombre está vacío" in spanish
    assert "a.csv: leído como Windows-1252<" in spanish


def test_an_unreadable_upload_and_a_refusal_are_in_the_pages_language(ana, monkeypatch):
    assert "un archivo zip o xlsx dañado" in upload(ana, "list", b"PK\x03\x04 cut short").text
    assert "los formatos son" in ana.post("/export?lang=es", data={"format": "pdf"}).text
    assert "the formats are" in ana.post("/export?lang=en", data={"format": "pdf"}).text
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 10)
    refused = upload(ana, "list", b"name\n" * 10)
    assert refused.status_code == 413 and "MiB como mucho" in refused.text


def test_programs_get_errors_in_english(ana):
    answer = ana.get("/api/records/2", headers={"Accept-Language": "es"})
    assert answer.json() == {"detail": "no record has the id `2`"}


def test_an_english_page_does_not_make_the_exported_names_english(ana, authority):
    ana.post("/export?lang=en", data={"format": "skos"})
    board = Board(authority)
    [job] = board.all()
    [written] = board.outputs(job)
    assert job.language == "en" and '"Gil, Ana"@es' in written.read_text(encoding="utf-8")
