"""Take the docs' screenshots: `python -m scripts.screenshots`. Needs Chromium and Pillow."""

import shutil
from io import BytesIO
from tempfile import TemporaryDirectory
from unittest.mock import patch

from PIL import Image
from playwright.sync_api import sync_playwright

from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.runner import run
from coteja.reconcile.web.app import create_app
from coteja.settings import Settings
from tests.reconcile.web.conftest import running
from tests.reconcile.web.tour import tour
from tests.support import ROOT

# By its name in the tour: a page's file under docs/, and the height of the window.
SHOTS = {
    "start (empty)": ("guia/inicio.png", 540),
    "columns": ("guia/columnas.png", 560),
    "decided": ("screenshot.png", 800),
    "missing": ("guia/crear.png", 560),
    "groups": ("guia/duplicados.png", 500),
    "history": ("guia/historial.png", 450),
}
WIDTH, COLOURS = 1100, 128


def main() -> None:
    with (
        TemporaryDirectory() as folder,
        AuthorityFile(settings := Settings(data=folder), create=True) as authority,
        patch.object(Board, "launch", lambda _, job: run(settings, job.id)),
        running(create_app(authority)) as url,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-lcd-text"]
        )
        page = browser.new_page(locale="es-ES")
        for name in tour(page, url, authority):
            if name in SHOTS:
                file, height = SHOTS[name]
                page.set_viewport_size({"width": WIDTH, "height": height})
                image = Image.open(BytesIO(page.screenshot()))
                few = image.quantize(COLOURS, Image.Quantize.FASTOCTREE)
                few.save(ROOT / "docs" / file, optimize=True)


if __name__ == "__main__":
    main()
