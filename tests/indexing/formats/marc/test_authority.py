"""Real MARC authority files, and the traps in them."""

import re
from functools import cache

import pytest

from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.formats.base import Rejected
from coteja.indexing.record import Identifier, Relation, Term
from tests.indexing.formats.marc.samples import BOOK, as_mrk, manifest, marc, read, records
from tests.support import shared

DAMAGED = {
    "marc-iso2709/evergreen-auth-1066.mrc": "local tag 103",
    "marc-iso2709/folio-marc8-leader-damaged.mrc": "1927 bytes, but it has 1935",
}


@cache
def items(file):
    return read(shared(f"formats/{file}").read_bytes())


def loaded(file):
    return [item.record for item in items(file)]


def named(file, start):
    return next(record for record in loaded(file) if record.name.startswith(start))


def one(*lines):
    return records(as_mrk([marc("001 1", *lines)]))[0]


def test_every_authority_file_gives_its_count():
    for row in manifest("authority", "marc"):
        found = items(row["file"])
        assert len(found) == int(row["records"]), row["file"]
        if cause := DAMAGED.get(row["file"]):
            assert all(cause in item.cause and item.raw for item in found)
        else:
            assert fold(row["first_heading"]).startswith(fold(found[0].record.name))
            assert all(item.record.id and item.record.original for item in found)


def test_bibliographic_files_are_refused_as_such():
    for row in manifest("description", "marc"):
        with pytest.raises(InputError, match="bibliographic records, not authorities"):
            items(row["file"])


def test_stray_records_are_rejected_one_by_one():
    unimarc = marc("100 __$a19900101aspay50      ba0", "200 _1$aGoya")
    found = read(
        as_mrk([marc("150 __$aPesca"), marc("245 00$aX", leader=BOOK), marc("001 3"), unimarc])
    )
    assert [isinstance(item, Rejected) for item in found] == [False, True, True, True]
    for item, cause in zip(found[1:], ["not an authority", "no heading", "UNIMARC"], strict=True):
        assert cause in item.cause


def test_acronym_and_seat_stay_out_of_a_koha_name():
    file = "marc-iso2709/AUT_CORPO_NAME.mrc"
    body = named(file, "Asociación Argentina de Electrotécnicos")
    assert body.name == "Asociación Argentina de Electrotécnicos"
    assert (body.variants, body.place) == (["AAE"], "Buenos Aires; AR")
    assert body.control.institution_code == "AR-BaUFI"
    assert {record.type for record in loaded(file)} == {"corporate"}
    assert not [r.name for r in loaded(file) if re.search(r"; [A-Z]{2}$", r.name)]


def test_topics_that_differ_only_by_thesaurus():
    steel = [r for r in loaded("marc-iso2709/AUT_TOPIC_TERM.mrc") if r.name == "ACERO"]
    assert len({record.extra["thesaurus"] for record in steel}) == len(steel) > 1
    assert named("marc-iso2709/AUT_TOPIC_TERM.mrc", "MAR DEL PLATA").type == "subject"


def test_a_role_is_not_part_of_the_name():
    assert loaded("marc-iso2709/AUT_PERSO_NAME_prueba.mrc")[0].name == "Salto Dolla, Angel"


def test_lc_names():
    file = "marc-iso2709/folio-lc-100.mrc"
    assert loaded(file)[0].id == "n  00000911"
    assert named(file, "Ortega y Gasset, José").type == "subject"  # composed, and a work
    university = named(file, "Magnitogorski")
    assert 'ГОУ ВПО "МГТУ"' in university.variants
    assert university.relations[0].role == "predecessor"


def test_the_first_of_two_headings_counts():
    assert [record.name for record in loaded("marc-iso2709/folio-multiple-1XX.mrc")] == [
        "DC Talk (Musical group). Jesus freaks. Afrikaans",
        "DC Talk (Musical band). Jesus freaks. Afrikaans",
    ]


def test_titles_are_subjects_and_xml_is_unicode_whatever_the_leader_says():
    found = loaded("marcxml/lc-names-20.xml")
    assert sum(record.type == "subject" for record in found) == 10  # nine titles, one name-title
    assert found[2].name.startswith("Ārmīn")


def test_pseudonyms_are_relations():
    (twain,) = loaded("marcxml/lc-twain.xml")
    assert twain.relations[0].name == "Clemens, Samuel Langhorne, 1835-1910"
    assert not any("Clemens" in variant for variant in twain.variants)
    assert (twain.birth, twain.death, twain.place) == ("1835-11-30", "1910-04-21", "Florida (Mo.)")


def test_gnd():
    (person,) = loaded("marcxml/oai-gnd-list-records.xml")
    assert [relation.id for relation in person.relations] == ["960236007"]
    assert person.occupations[0] == Term("Kunsthistorikerin")
    assert person.places == [Term("Rom", "birth")]
    assert {identifier.scheme for identifier in person.identifiers} == {"gnd", "DE-588"}


def test_bibsys():
    (person,) = loaded("marcxml/bibsys-authority.xml")
    assert (person.name, person.birth) == ("Hamsun, Marie, 1881-1969", "1881")
    assert Identifier("0000000120169813", "isni") in person.identifiers


def test_viaf_clusters():
    person = loaded("marcxml/sru-viaf-clusters-not-marc.xml")[0]
    assert (person.id, person.birth, person.death) == ("17281333", "1790-03-10", "1855-01")
    assert Identifier("XX960540", "bne") in person.identifiers
    assert "Arago, Giacomo" in person.variants


def test_aleph_and_libris():
    assert loaded("marc-aleph/asteri-auth-110.seq")[0].variants[0] == "Idrottsföreningen Minken"
    (person,) = loaded("marc-json/libris-auth-lagerlof.json")
    assert person.name == "Lagerlöf, Selma, 1858-1940"
    assert person.identifiers[0].value.startswith("http://dbpedia.org/")


@pytest.mark.parametrize(
    ("line", "kind", "name"),
    [
        ("100 3_$aHabsburgo (Casa)", "family", "Habsburgo (Casa)"),
        ("100 0_$aJuan Pablo$bII$cPapa$d1920-2005", "person", "Juan Pablo II, Papa, 1920-2005"),
        ("100 1_$aRueda, J.$qJesús$d(1961-)", "person", "Rueda, J. (Jesús) (1961-)"),
        ("110 1_$aEspaña$bCortes", "corporate", "España. Cortes"),
        ("111 2_$aCoyuntura$n(3º :$d1990 :$cLugo)", "corporate", "Coyuntura (3º : 1990 : Lugo)"),
        ("151 __$aEspaña$xHistoria$y1808", "subject", "España -- Historia -- 1808"),
        ("110 1_$aEspaña.$tConstitución,$d1978", "subject", "España. Constitución, 1978"),
        ("180 __$xHistoria", "subject", "Historia"),
    ],
)
def test_headings(line, kind, name):
    record = one(line)
    assert (record.type, record.name) == (kind, name)


@pytest.mark.parametrize(
    ("lines", "dates"),
    [
        (["100 1_$aA, B$d1914-1984", "046 __$f19140826"], ("1914-08-26", "1984")),
        (["100 0_$aPlatón,$d427?-348? a. C."], ("-0427", "-0348")),
        (["100 1_$aA, B$dfl. 1600-1620"], ("", "")),
        (["100 1_$aA, B", "046 __$f17uu$s1750$2edtf"], ("", "")),
        (["110 2_$aA", "046 __$s1835$t1936"], ("1835", "1936")),
    ],
)
def test_dates(lines, dates):
    record = one(*lines)
    assert (record.birth, record.death) == dates


def test_a_relation_keeps_its_label():
    record = one("110 2_$aLes Luthiers", "500 1_$wr$iIntegrante:$aMundstock, Marcos$07")
    expected = Relation("Mundstock, Marcos", "7", "person", "associative", "", "Integrante")
    assert record.relations == [expected]
