"""Names that are nearly equal and yet say that they are of two entities."""

import pytest

from coteja.indexing.record import Record
from coteja.reconcile.audit.auditor import audit
from tests.support import add, sample_records

MURILLO = "Murillo, Bartolomé Esteban, 1617-1682"
OTHERS = [
    ("person", "Belmonte Quiroga, Anselmo", "Belmonte Quiroga, Anselmo (hijo)"),
    ("person", "Belmonte Quiroga, Anselmo", "Belmonte Quiroga, Anselmo, Jr."),
    ("person", "Belmonte Quiroga, Anselmo", "Anselmo Belmonte Quiroga el Mozo"),
    ("person", "Teixeira Nogueira, Álvaro", "Teixeira Nogueira Filho, Álvaro"),
    ("person", "Belmonte Quiroga, Anselmo", "Viuda de Anselmo Belmonte Quiroga"),
    ("person", MURILLO, f"{MURILLO} (Espíritu)"),
    ("person", MURILLO, f"{MURILLO} (Personaje literario)"),
    ("person", "Valdeolmos, marqués de", "Valdeolmos, marquesa de"),
    ("person", "Conde de Torremarín", "Condesa de Torremarín"),
    ("person", "王明", "汪明"),
    ("person", "田中, 一郎", "田中, 一朗"),
    ("corporate", "Universidad de Oñate", "Universidad de Oñate. Facultad de Derecho"),
    ("corporate", "Universidad de Oñate", "Facultad de Derecho de la Universidad de Oñate"),
    ("corporate", "Universidad de Oñate", "Facultad de Derecho. Universidad de Oñate"),
    ("corporate", "Banco de Tolosa. Archivo", "Banco de Tolosa. Biblioteca"),
    ("corporate", "Ayuntamiento de Ansó", "Pleno del Ayuntamiento de Ansó"),
    ("corporate", "España. Ministerio de Fomento", "España. Ministerio de Ultramar"),
    ("corporate", "Chile. Ministerio de Minería", "Perú. Ministerio de Minería"),
    ("corporate", "Archivo General de Minas (Perú)", "Archivo General de Minas (Bolivia)"),
    (
        "corporate",
        "Universidad de Oñate. Departamento de Química Orgánica",
        "Universidad de Oñate. Departamento de Química Inorgánica",
    ),
    (
        "corporate",
        "Universidad de Oñate. Facultad de Ciencias",
        "Universidad de Oñate. Facultad de Ciencias. Biblioteca",
    ),
    (
        "corporate",
        "Congreso de Archiveros del Duero",
        "Congreso de Archiveros del Duero (3º : 1985 : Zamora)",
    ),
    ("corporate", "Concejo de Villanueva de Gállego", "Concejo de Villanueva de Huerva"),
    ("corporate", "Primera Compañía de Bomberos", "Segunda Compañía de Bomberos"),
    ("person", "Susín Gabarre, Damián", "Damián Susín Gabarre e hijos"),
    ("subject", "Francia--Historia--Siglo XVII", "Francia--Historia--Siglo XVIII"),
    ("subject", "Enseñanza primaria", "Enseñanza secundaria"),
]
SAME = [
    ("person", "Belmonte Quiroga, Anselmo (hijo)", "Anselmo Belmonte Quiroga, Jr."),
    ("person", f"{MURILLO} (Espíritu)", "Bartolomé Esteban Murillo (Espíritu)"),
    ("person", "Valdeolmos, marquesa de", "Marquesa de Valdeolmos"),
    ("person", "龐迪我", "庞迪我"),
    (
        "corporate",
        "Universidad de Oñate. Facultad de Derecho",
        "Facultad de Derecho de la Universidad de Oñate",
    ),
]


def score(authority, entity_type, one, other):
    pair = Record("one", entity_type, one), Record("other", entity_type, other)
    add(authority, *sample_records(), *pair)
    return {pair[:2]: pair.score for pair in audit(authority)}.get(("one", "other"), 0)


@pytest.mark.parametrize(("entity_type", "one", "other"), OTHERS)
def test_a_mark_of_another_entity_keeps_the_score_low(authority, entity_type, one, other):
    assert score(authority, entity_type, one, other) < 30


@pytest.mark.parametrize(("entity_type", "one", "other"), SAME)
def test_a_mark_that_both_have_does_not(authority, entity_type, one, other):
    assert score(authority, entity_type, one, other) > 50


def test_identifiers_that_a_spreadsheet_rounded_join_nobody(cli, tmp_path):
    names = ["Arce Luna, Inés", "Soto Rey, Blas", "Vidal Mena, Eloy"]
    table = tmp_path / "authors.csv"
    table.write_text("Nombre;VIAF\n" + "".join(f"{name};3,10457E+18\n" for name in names), "utf-8")
    assert cli("import", table).exit_code == 0
    assert len(cli("audit", "--min-score", "1").stdout.splitlines()) == 1
