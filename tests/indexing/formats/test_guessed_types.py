"""A row that does not show its type takes it from the other rows."""

import csv
import io

import pytest

from coteja.analyzers.grammar.parsing import infer_type
from tests.support import shared


def types(cli, path):
    cli("import", path)
    rows = csv.DictReader(io.StringIO(cli("export", "--format", "csv").stdout.lstrip("\ufeff")))
    return {row["name"]: row["type"] for row in rows}


@pytest.mark.parametrize(
    ("doubtful", "others", "type"),
    [
        ("Españoleto, El", ["Gil Soto, Ana", "Vega Ruiz, Luis"], "person"),
        ("Molar, El", ["Río Tajo", "Jaca (Huesca)"], "place"),
        ("Cámara Gil, Eufronio", ["Gil Soto, Ana", "Vega Ruiz, Luis"], "person"),
        ("Eufronio Gil Cámara", ["Vega, Eufronio", "Banco de Soria", "Museo de Jaca"], "person"),
        ("Harinalia", ["Banco de Soria", "Museo de Jaca"], "corporate"),
        ("Banco de Soria", ["Gil Soto, Ana", "Vega Ruiz, Luis"], "corporate"),
        ("Jaca (Huesca)", ["Gil Soto, Ana", "Vega Ruiz, Luis"], "place"),
    ],
)
def test_later_rows_tell_the_type(cli, tmp_path, doubtful, others, type):
    path = tmp_path / "names.csv"
    path.write_text("\n".join(["Nombre", *(f'"{n}"' for n in (doubtful, *others))]), "utf-8")
    assert types(cli, path)[doubtful] == type


@pytest.mark.parametrize(
    ("text", "type"),
    [("Ayto. de Jaca", "corporate"), ("M.I. AYTO. DE JACA", "corporate"), ("Ross, Al", "person")],
)
def test_a_name_alone(text, type):
    assert infer_type(text) == type


def test_a_real_list_of_artists_has_no_places(cli):
    assert "place" not in types(cli, shared("reports/real/tate-artists.csv")).values()
