"""All text goes through the catalogues, and reaches each reader in their language."""

import ast
import csv
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.frontend import CommandLineInterface
from babel.messages.pofile import read_po
from click.testing import CliRunner

from coteja import locales
from coteja.errors import InputError, in_words
from coteja.language import _, figure, join, ngettext, restored, say, stored
from coteja.reconcile.cli import COMMANDS, coteja, speaking
from coteja.reconcile.sample import AUTHORITIES
from coteja.workers import in_workers
from tests.support import ROOT

PACKAGE = ROOT / "src" / "coteja"


def messages_in(path):
    with path.open("rb") as stream:
        return {(entry.context, entry.id): entry for entry in read_po(stream) if entry.id}


def gaps(text):
    return {name for _text, name, _form, _how in Formatter().parse(text) if name is not None}


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def run(*words, **environment):
    return CliRunner().invoke(coteja, list(map(str, words)), env=environment)


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    template = tmp_path_factory.mktemp("messages") / "messages.pot"
    words = ["-q", "extract", "-F", ROOT / "pyproject.toml", "-o", template, PACKAGE]
    CommandLineInterface().run(["pybabel", *map(str, words)])
    return messages_in(template)


def test_every_message_is_in_spanish_and_none_is_stale(extracted):
    spanish = messages_in(locales.FOLDER / "es.po")
    assert len(extracted) > 1000
    assert set(spanish) == set(extracted), "run `make messages`"
    assert not [key for key, entry in spanish.items() if entry.fuzzy or "" in forms(entry.string)]


@pytest.mark.parametrize("path", sorted(locales.FOLDER.glob("*.po")), ids=lambda path: path.stem)
def test_a_translation_has_the_gaps_of_its_source(path):
    for entry in messages_in(path).values():
        for source, translation in zip(forms(entry.id), forms(entry.string), strict=False):
            if translation:
                assert gaps(translation) == gaps(source), source
                assert translation.count("%s") == source.count("%s"), source


def test_every_marked_text_is_a_literal_that_is_extracted_and_gets_its_gaps(extracted):
    sources = {forms(source)[0] for _context, source in extracted}
    for path in PACKAGE.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "_":
                source, given = ast.literal_eval(call.args[0]), {k.arg for k in call.keywords}
                assert source in sources, path
                assert not given or None in given or gaps(source) == given, source


def test_a_message_is_english_until_it_is_said_and_survives_storage():
    count = ngettext("Exported {count:,} record.", "Exported {count:,} records.", 12345)
    text = join(": ", ("{a}.csv", _("line {number}", number=1234))) + " " + count
    for copy in (
        text,
        pickle.loads(pickle.dumps(text)),
        restored(json.loads(json.dumps(stored(text)))),
    ):
        assert copy == "{a}.csv: line 1234 Exported 12,345 records."
        assert say(copy, "es") == "{a}.csv: línea 1234 Se han exportado 12.345 registros."
    assert figure(1234.5, "es") == "1.234,5"


def failing():
    raise InputError(_("the file is empty"), "a.csv", _("line {number}", number=3))


def test_an_error_from_a_worker_can_be_translated():
    with pytest.raises(InputError) as raised:
        list(in_workers(failing, [1], 1))
    error = raised.value
    assert (type(str(error)), str(error)) == (str, "a.csv: line 3: the file is empty")
    assert (error.file, error.place, error.cause) == ("a.csv", "line 3", "the file is empty")
    assert error.say("es") == say(in_words(error), "es") == "a.csv: línea 3: el archivo está vacío"


@pytest.mark.parametrize(
    ("words", "environment", "usage"),
    [
        ("match", {"LANG": None}, "Usage"),
        ("match", {"LANG": "C", "LANGUAGE": "es"}, "Usage"),
        ("match", {"LANG": "ja_JP.UTF-8"}, "Usage"),
        ("match", {"LANG": "es_AR.UTF-8"}, "Uso"),
        ("match", {"LANG": "es_ES@euro", "LC_MESSAGES": "en_GB"}, "Usage"),
        ("match", {"LC_MESSAGES": "en_GB", "LC_ALL": "es_MX"}, "Uso"),
        ("match", {"LANG": "en_US.UTF-8", "LANGUAGE": "ja:es:en"}, "Uso"),
        ("match --lang en", {"LANG": "es_ES.UTF-8"}, "Usage"),
        ("--lang es match", {"LANG": "C"}, "Uso"),
        ("--lang en token add --lang=es", {}, "Uso"),
    ],
)
def test_the_language_is_the_option_or_the_systems(words, environment, usage):
    assert run(*words.split(), "--help", **environment).stdout.startswith(f"{usage}: ")


def test_on_windows_it_is_the_language_of_the_interface(monkeypatch):
    monkeypatch.setattr(speaking, "_windows_locale", lambda: "es_ES")
    assert run("--help", LANG=None).stdout.startswith("Uso: ")
    assert run("--help", LANG="en").stdout.startswith("Usage: ")


@pytest.mark.parametrize("command", ["", *COMMANDS, "token add", "token list", "token revoke"])
def test_no_help_is_left_in_english(command):
    text = run("--lang", "es", *command.split(), "--help").stdout
    prose = re.sub(r"--[\w-]+|`.*?`|\[.*?\]", "", text)
    assert "Opciones:" in text
    assert not re.findall(r"(?i)\b(the|of|and|for|with|this|is|file|text|path|name)\b", prose)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("match", "Falta el argumento 'ARCHIVO'"),
        ("match a.csv", "Falta la opción '--column'"),
        ("match a.csv --colum b", "¿Quería decir"),
        ("match a.csv --column", "necesita un valor"),
        ("match a.csv --column b --property c", "no tiene la forma COLUMNA=PROPIEDAD"),
        ("cotejar", "No existe la orden"),
        ("serve --port x", "no es un número"),
        ("serve --port 70000", "fuera del intervalo"),
        ("form --type gato Gil", "no es ninguno de estos"),
        ("reindex more", "Sobra un argumento"),
        ("merge A", "indique el identificador"),
    ],
)
def test_clicks_complaints_are_translated_and_keep_their_status(words, said):
    spanish, english = run(*words.split(), LANG="es_ES"), run(*words.split())
    assert said in spanish.stderr and said not in english.stderr
    assert spanish.exit_code == english.exit_code == 2


def test_a_spanish_session_changes_nothing_that_programs_read(cli, tmp_path, monkeypatch):
    names, bad = tmp_path / "nombres.csv", tmp_path / "mal.csv"
    names.write_text("nombre,año\nMiguel de Cervantes Saavedra,1547\n", encoding="utf-8")
    bad.write_text("id,tipo,Titular\n1,gato,Gil\n", encoding="utf-8")
    assert "Se han importado" in cli("--lang", "es", "import", AUTHORITIES).stderr
    asked = ("match", names, "--column", "nombre")
    english = cli(*asked, "--type", "person", "--property", "año=birth")
    skos = cli("export", "--format", "skos").stdout
    assert cli("export", "--format", "skos", "--lang", "en").stdout == skos

    monkeypatch.setenv("LANG", "es_ES.UTF-8")
    spanish = cli(*asked, "--type", "Persona", "--property", "año=nacimiento")
    assert spanish.stdout == english.stdout and "las fechas" in english.stdout
    assert english.stderr.startswith("Matched 1 of 1") and "enlazadas: 1 de 1" in spanish.stderr
    for words in (("--lang", "en", *asked), (*asked, "--lang", "en")):
        assert "same name" in cli(*words).stdout

    refused = cli("import", bad, "--map", "nombre=Titular")
    assert refused.exit_code == 1 and "línea 2: tipo desconocido: 'gato'" in refused.stderr
    bad.write_text("<eac-cpf xmlns='urn:isbn:1-931666-33-4'><control>", encoding="utf-8")
    assert "XML mal formado: el archivo está cortado" in cli("import", bad).stderr
    bad.write_text("id,name\nX,Gil\nX,Paz\n", encoding="utf-8")
    cli("import", bad, "--skip-invalid", "--rejects", tmp_path / "rejects.csv")
    with (tmp_path / "rejects.csv").open(encoding="utf-8-sig") as stream:
        [row] = csv.DictReader(stream)
    assert (row["place"], row["cause"]) == (
        "línea 3",
        "el identificador 'X' ya es de 'Gil' (línea 2)",
    )


CATALAN = """
msgid ""
msgstr "Content-Type: text/plain; charset=utf-8\\n"

msgid "Usage:"
msgstr "Ús:"

msgctxt "this language"
msgid "English"
msgstr "Català"

msgid "Log in"
msgstr "Entreu"

msgid "Corporate body"
msgstr "Institució"

msgid "same name"
msgstr "el mateix nom"

msgid "No record"
msgstr "Cap registre"
"""
IN_CATALAN = """
import sys
from click.testing import CliRunner
from fastapi.testclient import TestClient
from coteja.reconcile.cli import coteja
from coteja.reconcile.web.app import create_app
from coteja.settings import load_settings

def run(*words):
    return CliRunner().invoke(coteja, words, env={"LANG": "ca_ES.UTF-8"}).output

assert run("--help").startswith("Ús: ")
assert "Imported 1 record" in run("import", "names.csv", "--type", "institució")
assert "el mateix nom" in run("match", "asked.csv", "--column", "name", "--lang", "ca")
with TestClient(create_app(load_settings(language="ca")), "http://localhost") as client:
    assert 'hreflang="ca">Català<' in client.get("/?lang=es").text
    assert "Entreu" in client.get("/?lang=ca").text
    assert "Cap registre" in client.get("/static/widget.js").text
    client.cookies.clear()
    assert "Institució<" in client.get("/browse", headers={"Accept-Language": "ca-ES"}).text
"""


def test_one_more_file_is_one_more_language(tmp_path):
    copy = Path(shutil.copytree(PACKAGE, tmp_path / "coteja"))
    (copy / "locales" / "ca.po").write_text(CATALAN, encoding="utf-8")
    (tmp_path / "names.csv").write_text("name\nArxiu de Reus\n", encoding="utf-8")
    (tmp_path / "asked.csv").write_text("name\nArxiu Reus\n", encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", IN_CATALAN], cwd=tmp_path, env=environment, capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()


def test_a_catalogue_is_compiled_again_when_it_changes_and_needs_no_writing(tmp_path, monkeypatch):
    monkeypatch.setattr(locales, "FOLDER", tmp_path)
    read = locales.catalogue.__wrapped__
    for word in ("Ús:", "Uso:"):
        (tmp_path / "es.po").write_text(CATALAN.replace("Ús:", word), encoding="utf-8")
        assert read("es").gettext("Usage:") == read("es").gettext("Usage:") == word
    assert len(list(tmp_path.rglob("*.mo"))) == 1
    shutil.rmtree(tmp_path / "__pycache__")
    (tmp_path / "__pycache__").touch()
    assert read("es").gettext("Usage:") == "Uso:"
