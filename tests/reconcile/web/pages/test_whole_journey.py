"""From an empty folder to an export, in a Spanish browser, with no command but `serve`."""

import re
from collections import Counter

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.reconcile.serving import serving
from tests.support import shared

VICTIMS = shared("formats/spreadsheet/euskadi-victimas-1936.xlsx")
JOB_MILLISECONDS = 240_000


def rows_of(path):
    return [list(row) for row in openpyxl.load_workbook(path).active.values]


def messy_sheet(path):
    """Gives the heading that the first row means. The second is a name that two victims share."""
    names = Counter(row[0] for row in rows_of(VICTIMS)[1:] if row[0])
    full = [name for name in names if re.fullmatch(r"\w{6,} \w{6,}, \w{5,}", name)]
    lone, twin = (next(name for name in full if names[name] == count) for count in (1, 2))
    book = openpyxl.Workbook()
    for row in (
        ["Expedientes de responsabilidades"],
        [],
        ["Caja", "Nombre y apellidos", "Notas"],
        [1, "  D. " + " ".join(reversed(lone.upper().split(", "))), "=A4"],
        [2, twin, "carta de su viuda"],
        [],
        [3, "Fco. Ximénez de Quintanilla"],
        [4, "JIMENEZ QUINTANILLA, FRANCISCO"],
    ):
        book.active.append(row)
    book.save(path)
    return lone


def click(page, label):
    page.get_by_role("button", name=label).or_(page.get_by_role("link", name=label)).first.click()


def counted(page, label):
    return int(
        page.locator(".counts div", has_text=label).locator("dd").inner_text().replace(".", "")
    )


def download(page, path):
    with page.expect_download() as started:
        page.locator("a[download]").first.click()
    started.value.save_as(path)
    return rows_of(path)


@pytest.mark.parametrize("engine_url", ["embedded"], indirect=True)  # each job has both elsewhere
def test_the_whole_journey(page, settings, tmp_path):
    lone = messy_sheet(sheet := tmp_path / "expedientes.xlsx")
    page.set_default_timeout(JOB_MILLISECONDS)
    with serving(settings, "--workers", 2) as server:
        page.goto(re.search(r"http\S+code=\S+", server.log)[0])
        page.set_input_files("#file", VICTIMS)
        victims = counted(page, "nuevos")
        assert victims == len([row for row in rows_of(VICTIMS)[1:] if row[0]])
        page.get_by_role("button", name="Importar").click()
        click(page, "Continuar")

        page.click("header >> text=Cotejar")
        page.set_input_files("#file", sheet)
        assert page.get_by_label("Nombre y apellidos").input_value() == "name"
        page.click("button.primary")
        legend = page.locator(".legend")
        legend.wait_for()
        expect(legend).to_have_text("Enlazados 1 Dudosos 1 No están 2", use_inner_text=True)
        assert "carta de su viuda" in page.inner_text(".current")
        chosen = page.locator(".current .offers code").nth(1).inner_text()
        with page.expect_navigation():
            page.keyboard.press("2")

        click(page, "Por crear")
        form = page.get_by_label("Forma autorizada")
        assert form.input_value().endswith("Quintanilla, Francisco")
        form.fill("Jiménez de Quintanilla, Francisco")
        page.get_by_label("Todos").check()
        click(page, "Crear los marcados")
        assert counted(page, "creados") == 1
        click(page, "Continuar")
        click(page, "Descargar con los enlaces")
        given = download(page, tmp_path / "enlazado.xlsx")
        assert [row[:3] for row in given] == rows_of(sheet)
        assert (given[3][4], given[4][3]) == (lone, chosen)
        assert given[6][4] == given[7][4] == "Jiménez de Quintanilla, Francisco"

        page.click("header >> text=Duplicados")
        click(page, "Buscar duplicados")
        page.locator(".rows").wait_for()
        page.wait_for_load_state()
        for key in ("x", "ArrowDown", "x"):
            page.keyboard.press(key)
        click(page, "Fusionar los marcados")
        merged = counted(page, "fusionados")
        assert merged >= 2
        click(page, "historial")
        page.locator("summary").first.click()
        click(page, "Sí, deshacer")
        assert counted(page, "restaurados") == merged

        page.click("header >> text=Fichero")
        page.click(".menu >> text=Exportar")
        page.click("button.primary")
        assert len(download(page, tmp_path / "fichero.xlsx")) == 1 + victims + 1
        assert "Traceback" not in server.log
