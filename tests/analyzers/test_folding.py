"""Repairing, folding and the sound of words."""

import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coteja.analyzers.text.folding import fold, fold_character, repair
from coteja.analyzers.text.phonetics import SOUND_RULES, foreign_sound, sound


def key(text):
    return [sound(word) for word in fold(text).split()]


@pytest.mark.parametrize("wrong", ["cp1252", "latin-1", "mac_roman"])
@pytest.mark.parametrize("text", ["José Núñez", "García, Mª Inés", "Gonçalo"])
def test_mojibake_is_repaired(text, wrong):
    assert repair(text.encode().decode(wrong)) == text


@pytest.mark.parametrize(
    ("text", "repaired"),
    [
        (" Pe\u0301rez,\tJuan\x00\n", "Pérez, Juan"),
        ("\ufeffPérez\u00a0Gil\u200e", "Pérez Gil"),
        ("Mu&ntilde;oz &amp; Cía.", "Muñoz & Cía."),
        ("JOÃO IRMÃ DULCE", "JOÃO IRMÃ DULCE"),
    ],
)
def test_repair(text, repaired):
    assert repair(text) == repaired


def test_sound_text_does_not_load_ftfy():
    code = "import sys; from coteja.analyzers.grammar.parsing import parse"
    check = code + "; parse('Mu\\xf1oz', 'person'); sys.exit('ftfy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("NÚÑEZ-Güell, Mª", "nunez guell ma"),
        ("Gonçalo", "gonzalo"),
        ("Gonc\u0327alo", "gonzalo"),
        ("Marcel·lí d’Ors", "marcelli d ors"),
        ("Ṣāʼib ʻAlī", "saib ali"),
        ("Толстой", "tolstoi"),
        ("Straße Łódź", "strasse lodz"),
        ("¿…?", ""),
    ],
)
def test_fold(text, folded):
    assert fold(text) == folded


@settings(derandomize=True, deadline=None)
@given(st.text())
def test_fold_is_a_map_of_characters_that_settles_at_once(text):
    folded = fold(text)
    assert (
        folded.split() == "".join(map(fold_character, unicodedata.normalize("NFC", text))).split()
    )
    assert fold(folded) == folded
    assert all(key(text))


@pytest.mark.parametrize(
    "spellings",
    [
        "Gonçalo Ximénez|Gonzalo Jiménez|Gonsalo Giménes",
        "Córdova|Córdoba",
        "Castillo|Castiyo",
        "Henríquez|Enríquez|Enrikez",
        "Ysabel|Isabel",
        "Phelipe Thomás|Felipe Tomás",
        "Christóval|Cristóbal",
        "Quadrado|Cuadrado",
        "Huexotzingo|Guejocingo",
        "Wifredo|Guifredo",
        "Huesca|Uesca",
        "Canpos|Campos",
        "Messía|Mesía",
        "Çereço|Cerezo",
        "Iuan|Juan",
        "Catalunya|Cataluña",
    ],
)
def test_spellings_share_a_key(spellings):
    first, *others = map(key, spellings.split("|"))
    assert all(other == first for other in others)


@pytest.mark.parametrize(
    "pair", ["Mario María", "Francisco Francisca", "Chaves Caves", "Guerra Jerra", "Chile Gile"]
)
def test_different_sounds_stay_apart(pair):
    left, right = key(pair)
    assert left != right


def test_replacements_mean_the_same_in_java():
    assert all(replacement == fold(replacement) for _, replacement in SOUND_RULES)


def test_foreign_sound():
    assert foreign_sound("smith") == foreign_sound("smyth") != foreign_sound("jones")
