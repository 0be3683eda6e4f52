"""Fields beyond ISAAR(CPF) are read from the source's MARC, and edited in place."""

import random

from msgspec.structs import replace

from coteja.indexing.formats.marc import marc_json
from coteja.indexing.formats.marc.attributes import ROLES, attributes_of
from coteja.indexing.formats.marc.export import to_marc
from coteja.indexing.formats.marc.model import Marc, data_field
from coteja.indexing.record import Control, Dates, Original, Record, Relation, Term


def field(tag, *parts):
    return data_field(tag, "  ", *((part[0], part[1:]) for part in parts))


def holding(marc, **fields):
    original = Original("marc", marc_json.encode(marc))
    return Record("1", "person", "Walsh, Rodolfo", original=original, **fields)


SOURCE = Marc(
    "00000nz  a2200000n  4500",
    [
        field("001")._replace(data="1"),
        field("100", "aWalsh, Rodolfo"),
        field("372", "aPeriodismo", "aNovela", "s1950", "2lcsh"),
        field("373", "aPrensa Latin", "s1959", "t1961", "0(x)7"),
        field("377", "aspa", "2iso"),
    ],
)


def test_only_the_edited_subfields_change():
    journalism, novel, agency, _ = attributes_of(holding(SOURCE))
    assert agency == Term("Prensa Latin", "affiliation", Dates("", "1959", "1961"))
    redated = replace(novel, dates=Dates("", "1953"))
    corrected = Term("Prensa Latina", "affiliation", Dates("", "1959", "1962"))
    edited = holding(SOURCE, attributes=[journalism, redated, corrected])
    assert to_marc(edited).fields[2:] == [
        field("372", "aPeriodismo", "s1950", "2lcsh"),
        field("372", "aNovela", "s1953"),
        field("373", "aPrensa Latina", "0(x)7", "s1959", "t1962"),
    ]


def test_any_attributes_come_back_from_any_others():
    chance, marc = random.Random(3), SOURCE
    for _ in range(300):
        terms = [
            Term(chance.choice(["uno", "una", "otro valor"]), role)
            for role in chance.choices(sorted(ROLES.keys() - {"see_also"}), k=chance.randrange(6))
        ]
        for term in terms:
            if term.role in ("activity", "title") and chance.random() < 0.5:
                term.dates = Dates("", str(chance.randrange(1900, 1903)))
        marc = to_marc(holding(marc, attributes=terms))
        assert sorted(map(repr, attributes_of(holding(marc)))) == sorted(map(repr, terms))


def test_a_name_in_the_663_is_hidden_in_its_500():
    relations = [Relation("Hernández, Daniel"), Relation("Lugones, Piri")]
    listed = [Term("Hernández, Daniel", "see_also")]
    marc = to_marc(Record("1", "person", "Walsh", relations=relations, attributes=listed))
    assert [tracing.first("w") for tracing in marc.tagged("500")] == ["nnnc", ""]
    assert marc.tagged("663")[0].values("b") == ["Hernández, Daniel"]


def test_008_and_040_follow_the_control_area():
    control = Control(institution_code="AR-BaBN", rules=["BNMM (AACR2)"])
    marc = to_marc(Record("1", "person", "Walsh, R.", ["Walsh, Rodolfo"], control=control))
    assert marc.control("008")[6:] == "nn acznnaabn           a aaa     |"
    assert marc.tagged("040") == [field("040", "aAR-BaBN", "bspa", "cAR-BaBN", "eaacr")]
    assert len(to_marc(Record("2", "subject", "Minas")).control("008")) == 40
