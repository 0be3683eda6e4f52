"""Every heading and date that the four standards print, against its labelled parts."""

import json
import re

import pytest

from coteja.analyzers.dates.periods import parse_dates
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.numerals import read_ordinal
from tests.support import shared

CASES = [
    json.loads(line)
    for standard in ("aranor", "estatales", "bnmm", "isaar")
    for line in shared(f"standards/{standard}.jsonl").read_text(encoding="utf-8").splitlines()
]
HEADINGS = [case for case in CASES if case["kind"] == "heading"]
DATES = [case for case in CASES if case["kind"] == "date"]

# Headings whose labels say more than their text does: the parts that differ, and why.
COMMA_LEVELS = "a comma parts its levels, but elsewhere lies inside a body's name"
TUSCANY = "Granducato di Toscana"
BEYOND_THE_TEXT = {
    "Fray Mocho, 1858-1903": ({"forename"}, "a pseudonym that reads as a form of address"),
    "MacCarthy, Sir Desmond": ({"forename"}, "the label counts a form of address as a forename"),
    "Black Community School, Townsville, Qld": ({"qualifiers"}, "only a gazetteer knows the town"),
    "Somme, préfecture": ({"hierarchy"}, COMMA_LEVELS),
    "Toscana (Granducato), Segreteria del regio diritto": ({"hierarchy"}, COMMA_LEVELS),
} | {
    TUSCANY + rest: ({"hierarchy", "qualifiers"}, COMMA_LEVELS)
    for rest in (
        ", principato mediceo, Auditore dei benefici ecclesiastici, Firenze (1545-1722)",
        ", principato mediceo, Segreteria del Regio diritto, Firenze (1722-1737)",
        " (1814-1859), Restaurazione lorenese, Ministero degli affari ecclesiastici,"
        " Firenze (1848 - 1861)",
        " (1814-1859), Restaurazione lorenese, Ufficio dello stato civile toscano,"
        " Firenze (1817-1865)",
    )
}
# A lone date, labelled from the field or the sentence in which it stood.
LONE_DATES = {
    "19000607",
    "19350624",
    "18710129",
    "19360328",
    "[1912-07-14,1912-07-19]",
    "1983-03-05",
    "01 de noviembre de 1950",
    "21 Jan. 1992",
}


def items(qualifiers):
    """Split at commas too, since the standards differ on them; dates are checked apart."""
    pieces = [piece.strip() for item in qualifiers for piece in item.split(",")]
    return [piece for piece in pieces if not re.search(r"\d|^siglo", piece)]


def differences(case):
    name = parse(case["heading"], case["type"])
    parts = case.get("parts", {})
    period = name.dates
    surnames = [word for word in fold(" ".join(name.surnames)).split() if word not in ("y", "i")]
    forename = " ".join([*name.forenames, name.particle])
    if not name.inverted:  # the labels put the whole of a direct name here
        forename = " ".join([forename, *name.surnames])
    titles = [title.text for title in name.titles] + list(name.addresses)
    titles += [title.text.partition(" ")[2] for title in name.titles if title.ordinal]
    checks = {
        "surname": lambda value: (
            surnames == [w for w in fold(value).split() if w not in ("y", "i")]
        ),
        "forename": lambda value: forename.split() == value.split(),
        "ordinal": lambda value: (
            read_ordinal(value) in (name.ordinal, *(title.ordinal for title in name.titles))
        ),
        "title": lambda value: value in titles,
        "qualifiers": lambda value: (
            items(value)
            == [
                item
                for item in items(name.qualifiers)
                if item not in titles or item in items(value)
            ]
        ),
        "hierarchy": lambda value: list(name.hierarchy) == value,
        "start": lambda value: period and period.start == value,
        "end": lambda value: period and period.end == value,
    }
    found = {part for part, value in parts.items() if not checks[part](value)}
    found |= {"hierarchy"} if name.hierarchy and "hierarchy" not in parts else set()
    found |= {"ordinal"} if name.ordinal and parts and "ordinal" not in parts else set()
    return found | ({"dates"} if period and parts and not {"start", "end"} & set(parts) else set())


@pytest.mark.parametrize("case", HEADINGS, ids=lambda case: fold(case["heading"])[:50])
def test_heading(case):
    name = parse(case["heading"], case["type"])
    assert len(name.roles) == len(name.words) > 0
    if not case.get("irregular"):
        expected, _reason = BEYOND_THE_TEXT.get(case["heading"], (set(), ""))
        assert differences(case) == expected


@pytest.mark.parametrize("case", DATES, ids=lambda case: fold(case["text"]))
def test_date(case):
    period = parse_dates(case["text"])
    start, end = case["start"], case["end"]
    if case["text"] in LONE_DATES:
        start = end = start or end
    assert (period.start, period.end, period.approximate) == (start, end, case["approximate"])
    if case["meaning"] == "documented" or case["text"] in LONE_DATES:
        assert period.meaning == "attested"
    elif case["meaning"] in ("birth", "death", "origin", "dissolution", "extinction"):
        assert period.meaning == "life"
    elif re.search("actividad|fl", case["text"]):
        assert period.meaning == "activity"
