"""Names as documents give them, and headings as real files have them."""

import json
from pathlib import Path

import pytest

from coteja.analyzers.standards.assessing import check_heading
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from tests.support import shared

LINES = Path(__file__).with_name("texts.txt").read_text(encoding="utf-8").splitlines()
TEXTS = [line.split("|") for line in LINES if not line.startswith("#")]


def misses(rows):
    built = ((text, propose(text, type, rules).heading, right) for rules, type, text, right in rows)
    return [row for row in built if row[1] != row[2]]


def test_texts_get_their_headings():
    assert misses(TEXTS) == []


def test_the_reported_cases_get_their_headings():
    lines = shared("reports/form-cases.jsonl").read_text(encoding="utf-8").splitlines()
    cases = map(json.loads, lines)
    assert misses((c["rules"], c["type"], c["text"], c["expected"]) for c in cases) == []


@pytest.mark.parametrize("kin", ["Filho", "Júnior", "Neto", "Sobrinho"])
@pytest.mark.parametrize("rules", ["estatales", "bnmm"])
@pytest.mark.parametrize("language", ["", "pt"])
def test_a_word_of_kinship_goes_with_the_surname_before_it(kin, rules, language):
    proposal = propose(
        f"Ernesto Leal Barbosa {kin}", "person", rules, Parts(name_language=language)
    )
    assert proposal.heading == f"Barbosa {kin}, Ernesto Leal"


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("Luis de la Cruz", ["Luis de la Cruz", "Cruz, Luis de la"]),
        ("Pedro Martín Gil", ["Martín Gil, Pedro", "Gil, Pedro Martín"]),
        ("John Stuart Mill", ["Mill, John Stuart", "Stuart Mill, John"]),
        ("Ana Pérez Ruiz", ["Pérez Ruiz, Ana"]),
    ],
)
def test_every_reading_is_offered(text, readings):
    proposal = propose(text, "person", "estatales")
    assert [proposal.heading, *proposal.other_readings] == readings


def test_what_is_dropped_or_added_is_named():
    text = "Excmo. Sr. Fco. Pérez Ruiz, obispo de Tuy, 1702-1781"
    proposal = propose(text, "person", "estatales")
    said = " ".join(finding.message("en") for finding in proposal.findings)
    assert proposal.heading == "Pérez Ruiz, Francisco (1702-1781)"
    for words in ("Left out: “Excmo. Sr.”", "Added: “Francisco”", "Left out: “obispo de Tuy”"):
        assert words in said


def test_a_qualifier_that_was_chosen_stays():
    heading = "Pérez Ruiz, Luis (1702-1781, obispo de Tuy)"
    assert propose(heading, "person", "estatales").heading == heading


@pytest.mark.parametrize(
    ("birth", "heading"),
    [
        ("", "Alfonso XI (fl.1312-1350, rey de Castilla)"),
        ("1311", "Alfonso XI (1311-, rey de Castilla)"),
    ],
)
def test_a_reign_never_becomes_a_life(birth, heading):
    text = "Alfonso XI, rey de Castilla [1312-09-07 - 1350-03-26]"
    findings = check_heading(text, "person", "estatales", Parts(birth=birth))
    assert {(finding.suggestion, finding.certain) for finding in findings} == {(heading, False)}


@pytest.mark.parametrize(
    ("text", "birth", "heading"),
    [
        ("Gil, Luis, librero (1860 - 1885)", "1830", "Gil, Luis (1830-)"),
        ("Gil, Luis, poeta (1860 - 1877)", "1860", "Gil, Luis (1860-1877)"),
        ("Wilcox, Don", "1905", "Wilcox, Don (1905-)"),
    ],
)
def test_the_record_tells_a_life_from_a_career(text, birth, heading):
    findings = check_heading(text, "person", "estatales", Parts(birth=birth))
    assert {finding.suggestion for finding in findings} == {heading}


@pytest.mark.parametrize(
    ("type", "text", "certain"),
    [
        ("person", "Don Luis Pérez y Ruiz, 1850-1920", True),
        ("person", "PEREZ RUIZ, JOSE", True),
        ("person", "De la Vega Soto, Ana", True),
        ("person", "Pérez, Ana (1850-1920, pintora)", True),
        ("corporate", "Harinas Soto SA", True),
        ("place", "Carolina, La (Jaén)", True),
        ("person", "Pedro Martín Gil", False),  # two readings
        ("person", "Fernando de Aguilar, Calatayud, 1582-1640", False),
        ("person", "Ahmed Asmi Efendi", False),
        ("person", "De la Rey, Jacoba Elizabeth", False),
        ("person", "OLANETA RUIZ, JOSE", False),  # capitals may hide an accent
        ("person", "Luis Pérez, copista (1400 - 1500)", False),  # a century
        ("person", "Pérez, Ana (anterior a 1850 / 1920)", False),
        ("corporate", "Diócesis de Osma", False),  # of which church?
        ("place", "Camotlán, San Pedro", False),
    ],
)
def test_only_what_needs_no_judgement_is_certain(type, text, certain):
    mended = [found for found in check_heading(text, type, "estatales") if found.suggestion]
    assert {found.certain for found in mended} == {certain}


def test_what_marks_another_entity_is_no_surplus():
    assert check_heading("Pérez, Ana (1850-1920, espíritu)", "person", "estatales") == []
