"""Walk a browser through every page, empty and then full. Jobs must be `instant_jobs`."""

import time

from filelock import FileLock
from msgspec.structs import replace

from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.job import ALIVE_LOCK
from coteja.reconcile.sample import NAMES
from tests.reconcile.web.browsing import log_in_browser

RECORD = "ES-28079DEMO/RA000002"
EAD = (
    "<ead><archdesc><did><unittitle>Cartas</unittitle></did><controlaccess>"
    "<persname>Francisco de Herrera</persname></controlaccess></archdesc></ead>"
)
UPDATE = (
    "id,type,name,birth\n"
    f'{RECORD},person,"Goya Lucientes, Francisco de (1746-1828)",1746-03-30\n'
    'N1,person,"Bayeu Subías, Josefa",1747\nN2,marciano,Nadie,\n'
)


def press(page, label):
    with page.expect_navigation():
        page.locator("main").get_by_text(label, exact=True).first.click()


def drop(page, name, content):
    with page.expect_navigation():
        page.set_input_files(
            "#file", {"name": name, "mimeType": "text/plain", "buffer": content.encode()}
        )


def tour(page, url, authority):
    """Yields a name for each page while it is shown."""

    def visit(*paths, state=""):
        for path in paths:
            page.goto(f"{url}/{path}")
            yield path + state

    yield from visit("", "login", "nowhere", state=" (stranger)")
    log_in_browser(page, url, authority, "archivo")
    empty = ("start", "browse", "lists", "groups", "review", "headings", "check", "history", "jobs")
    yield from visit(*empty, state=" (empty)")
    page.goto(f"{url}/start")
    press(page, "Probar con un fichero de ejemplo")
    yield from visit("", "search?q=herrera", "browse", "new", "widget", "check", "lists", "groups")
    yield from visit("review", "headings", "import", "export", "hand-back", "backup")
    yield from visit(*(f"{action}/{RECORD}" for action in ("records", "edit", "duplicates")))

    page.goto(f"{url}/lists")
    drop(page, "vacío.csv", "")
    yield "unreadable"
    drop(page, "fondo.xml", EAD)
    yield "catalogue"
    page.goto(f"{url}/lists")
    drop(page, "inventario.csv", NAMES.read_text(encoding="utf-8"))
    yield "columns"
    with page.expect_navigation():
        page.click("button.primary")
    yield "doubtful"
    listed = page.url
    for name, key in (("decided", "1"), ("other", "o")):
        with page.expect_navigation():
            page.keyboard.press(key)
        yield name
    for status in ("linked", "missing"):
        page.goto(f"{listed}?show={status}")
        yield status
    page.keyboard.press("t")
    press(page, "Crear los marcados")
    yield "created"
    page.goto(listed)
    press(page, "Descargar con los enlaces")
    yield "download"

    page.goto(f"{url}/import")
    drop(page, "notas.csv", "ref;titular\nA;Ana Gil\n")
    yield "failed"
    page.goto(f"{url}/import")
    drop(page, "altas.csv", UPDATE)
    yield "preview"
    page.goto(f"{url}/hand-back")
    page.check("[value=atom]")
    press(page, "Preparar los archivos")
    yield "handed back"
    page.goto(f"{url}/colleagues")
    page.fill("#name", "biblioteca")
    press(page, "Añadir")
    yield "colleagues"
    page.goto(f"{url}/check")
    page.select_option("[name=rules]", "bnmm")
    with page.expect_navigation():
        page.click("button.primary")
    yield "checked"
    yield from visit("check?rule=punctuation")
    with page.expect_navigation():
        page.click("button.primary")
    yield "corrected"
    yield from visit("history", "jobs")

    board = Board(authority)
    job = board.draft("match", "archivo", "es", file_name="padrón de 1924.xlsx")
    with FileLock(board.folder(job) / ALIVE_LOCK):
        under_way = {"step": "Matching", "done": 12_400, "total": 31_000, "launched": time.time()}
        replace(job, state="running", **under_way).save(board.folder(job))
        page.goto(f"{url}/jobs/{job.id}")
        yield "running"
        page.goto("about:blank")
