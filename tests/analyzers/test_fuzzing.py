"""No text makes the grammar fail."""

import random
import re

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coteja.analyzers.dates.periods import iso_date, parse_dates
from coteja.analyzers.entity import ENTITY_TYPES
from coteja.analyzers.grammar import persons
from coteja.analyzers.grammar.name import Name
from coteja.analyzers.grammar.parsing import infer_type, parse
from coteja.analyzers.text.folding import fold, repair

PIECES = re.split(
    r"\s+",
    """Juan María García Pérez Ruano Pilar Borja de la el El d' d'Ors y i I V. D. S S. II 2º 1. 2
    segundo ibn Ben al-Din Mac San don Dr. Mª conde Rey obispo gran condes hijo Jr. alias viejo
    O.P. impresor familia Casa S.A. Congreso Excmo. o & , , , ; : . ( ) ( ) [ ] " « » / - -- ? †
    1850 1850-1920 0 00 24/03/1834 1834-13-45 3-iii-12 marzo Mar 19000607 17uu s. siglo XV 12th
    century mitad 1ª ca. fl. n. m. a.C. or 7 ² ٣ Ã© ß 李 \x00 \u0301 \ud800""",
)


def check(text):
    assert infer_type(text) in ENTITY_TYPES
    if period := parse_dates(text):
        assert period.start is None or period.end is None or period.start <= period.end
    assert re.fullmatch(r"-?\d{4}(-\d\d){0,2}", iso_date(text) or "0000")
    for type in ENTITY_TYPES:
        name = parse(text, type)
        assert len(name.words) == len(name.roles)
        assert all(re.fullmatch("[a-z0-9]+", word) for word in name.words)
        assert name.words or not fold(repair(text))
        assert msgspec.msgpack.decode(msgspec.msgpack.encode(name), type=Name) == name


def jumbles(seed, count):
    chance = random.Random(seed)
    for _ in range(count):
        pieces = chance.choices(PIECES, k=chance.randint(1, 9))
        yield "".join(piece + chance.choice(["", " ", " ", " ", ", "]) for piece in pieces)


def test_jumbled_headings():
    for text in jumbles(seed=1, count=2000):
        check(text)


def test_the_short_cut_for_simple_names_agrees_with_the_whole_grammar():
    chance = random.Random(2)
    words = re.split(" ", "Juan María García Pérez Ruano Xena Pilar de la y San Ben Mac gran OP J.")
    taken = 0
    for _ in range(3000):
        parts = [" ".join(chance.choices(words, k=chance.randint(1, 3))) for _ in range(2)]
        text = chance.choice([", ", " "]).join(parts) + chance.choice(["", " (1850-1920)"])
        if simple := persons._parse_simple(text):
            taken += 1
            assert simple == persons._parse_fully(text), text
    assert taken > 500


@settings(derandomize=True, deadline=None)
@given(st.text())
def test_any_text(text):
    check(text)


@pytest.mark.parametrize(
    "unit", ["de ", "(", "Juan ", "A. ", "1850-", "a, ", "rey ", "Gil y ", "9"]
)
def test_long_text(unit):
    check(unit * 1500)
