"""`coteja link` reads all that a heading and its record say, and rewording loses nothing."""

import pytest

from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.record import Record, Resource
from coteja.indexing.store import headings
from coteja.reconcile.linking.rewording import lost_words
from tests.indexing.formats.marc.samples import SERIALISERS, as_mrk, marc, records
from tests.reconcile.linking.test_link import Runner, book
from tests.support import add


def coded(kind="a", thesaurus="n", uses="aa"):
    return f"008 200101n| {kind}z{thesaurus}nn{uses}bn          |a aaa      "


SOLER = "Soler Marín, Inés, 1870-1931"
FILE = {
    "soler": ["100 1_$aSoler Marín, Inés,$d1870-1931", "400 1_$aSoler, Inés"],
    "work": ["100 1_$aSoler Marín, Inés,$d1870-1931.$tCantos del páramo"],
    "circle": ["100 1_$aUceda Prat, Blas,$d1600-1660,$jCírculo de"],
    "uceda": ["100 1_$aUceda Prat, Blas,$d1600-1660"],
    "cano": ["100 1_$aCano Ibáñez, Tomás"],
    "alias": [coded(uses="ab"), "100 0_$aFígaro Montañés"],
    "greco": ["100 0_$a<<El>> Tostado Abulense", "400 0_$aMadrigal Abulense"],
    "fishing": ["150 __$aPesca", "450 __$aPesquerías"],
    "genre": ["155 __$aSainetes"],
    "laws": ["150 __$aPesca$xLegislación"],
    "lc": [coded(thesaurus="a"), "150 __$aSarampión"],
    "mesh": [coded(thesaurus="c"), "150 __$aSarampión"],
    "bne": [coded(thesaurus="z"), "040 __$aX$fembne", "150 __$aEscorbuto"],
    "see": [coded(kind="c"), "150 __$aAperos"],
    "tail": ["185 __$vDiccionarios"],
    "peru": ["151 __$aPerú"],
}


@pytest.fixture
def link(authority, cli, tmp_path):
    add(authority, *records(as_mrk(marc(f"001 {key}", *lines) for key, lines in FILE.items())))
    return Runner(cli, tmp_path)


def ids(link, lines, *options):
    return [line.partition("$0")[2] for line in link.headings([book(*lines)], *options)]


def test_each_field_finds_the_record_that_is_fit_for_it(link):
    cases = {
        "700 12$aSoler Marín, Inés,$d1870-1931.$tCantos del paramo.": "work",
        "700 12$aSoler Marín, Inés,$d1870-1931.$tCartas.": "soler",
        "700 1_$aUceda Prat, Blas,$d1600-1660,$jCírculo de.": "circle",
        "700 1_$aUceda Prat, Blas,$d1600-1660": "uceda",
        "700 1_$aCano Ibáñez, Tomás,$jBottega di": "",
        "700 0_$aFígaro Montañés": "alias",
        "600 04$aFígaro Montañés": "",
        "700 0_$a¬El¬ Tostado Abulense": "greco",
        "650 _4$aPesca$xLegislación.": "laws",
        "650 _4$aPesca$xLegislación$zPerú": "fishing",
        "650 _0$aSarampión": "lc",
        "650 _2$aSarampión": "mesh",
        "650 _7$aSarampión$2MeSH": "mesh",
        "650 _7$aSarampión$2Medical Subject Headings": "mesh",
        "650 _7$aEscorbuto$2Materias de la Biblioteca Nacional": "bne",
        "650 _4$aSarampión": "",
        "650 _4$aSainetes": "",
        "650 _4$aPesquerías$xLegislación": "laws",
        "650 _4$aPesquerías$xHistoria": "fishing",
        "650 _6$aSarampión": "",
        "650 _7$aEscorbuto$2embne": "bne",
        "650 _4$aEscorbuto": "bne",
        "650 _0$aEscorbuto": "",
        "650 _4$aAperos": "",
        "650 _4$aDiccionarios": "",
    }
    assert dict(zip(cases, ids(link, cases), strict=True)) == cases


def test_non_filing_marks_are_not_copied_into_a_catalogue(link):
    (line,) = link.headings([book("700 0_$aMadrigal Abulense")], "--replace")
    assert line.endswith("$aEl Tostado Abulense$0greco")


def test_a_part_is_never_linked_if_so_asked(link):
    lines = ["650 _4$aPesca$xLegislación", "650 _4$aPesca$zPerú", "650 _4$aPesca"]
    assert ids(link, lines, "--whole-headings") == ["laws", "", "fishing"]
    assert (link.report[0]["status"], link.report[0]["heading"]) == ("not_found", "Pesca -- Perú")
    table = "materia\nPesca--Legislación\nPesca -- Perú\n".encode()
    assert link(table).decode().splitlines()[1:] == [
        "Pesca--Legislación,laws",
        "Pesca -- Perú,fishing",
    ]


def test_a_link_to_an_unfit_record_is_suspect(link):
    lines = ["710 2_$aCano Ibáñez, Tomás$0cano", "650 _2$aSarampión$0lc", "710 1_$aPerú$0peru"]
    link([book(*lines)], "--lang", "en")
    assert {row["id"]: (row["status"], row["reason"][-17:]) for row in link.report} == {
        "cano": ("suspect_link", "d of another type"),
        "lc": ("suspect_link", "another thesaurus"),
        "peru": ("linked", ""),
    }


def test_a_decision_made_with_no_thesaurus_holds_under_its_own(link, authority):
    point = AccessPoint("Rubéola", ("subject",))
    with authority.store.transaction("review", "test") as transaction:
        headings.enqueue(transaction, point, 1, Resource(), [])
        headings.decide(transaction, headings.find(transaction, point).number, "linked", "lc")
    assert ids(link, ["650 _0$aRubéola", "650 _2$aRubéola"]) == ["lc", ""]


def test_a_heading_that_would_lose_something_is_linked_left_and_reported(link):
    lines = ["700 1_$aCano Ibañez, Tomas,$d1801-1860", "700 1_$aSoler, Inés$c(Pianista)$0soler"]
    assert link.headings([book(*lines)], "--replace") == [lines[0][6:] + "$0cano", lines[1][6:]]
    assert sorted(reason.partition(": ")[2] for reason in link.column("reason")) == [
        "1801 1860",
        "Pianista",
    ]
    assert "not reworded, so that nothing is lost: 2" in link.result.stderr


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        ("D. Fco. Ximénez Glez.", ""),
        ("JIMENEZ Y GONZALES, F. (n. 1850)", ""),
        ("Jiménez Gonzláez, Paco, 1850-99", ""),
        ("Jiménez González, Francisco, Jr.", "Jr"),
        ("Jiménez González, Francisco, 1850-1901", "1901"),
        ("Jiménez González, Francisco, fray", "fray"),
        ("Francisco Jiménez González notario", "notario"),
        ("Jiménez González, Francisco, conde de Jimena", "conde Jimena"),
        ("Jiménez González, Francisco [Zamora]", "Zamora"),
        ("Jiménez González, Francisco et al.", "et al"),
        ("¿Jiménez González, Francisco?", "?"),
        ("[Jiménez González, Francisco]", "["),
        ("Jiménez González, Francisco, 1850?-1899", ""),
    ],
)
def test_the_words_that_a_rewording_would_lose(text, lost):
    record = Record("1", "person", "Jiménez González, Francisco", birth="1850", death="1899")
    assert " ".join(lost_words(text, record)) == lost


@pytest.mark.parametrize("name", SERIALISERS)
def test_fields_that_become_identical_are_kept_once(link, name):
    good = "700 1_$aSoler Marín, Inés,$d1870-1931$0soler"
    twice = ["650 _4$aPesca$0fishing"] * 2  # not of our making
    editor = "700 1_$aSoler Marín, Inés,$d1870-1931,$eed.$0soler"
    before = book(*twice, "700 1_$aSoler, Inés", "700 1_$aSoler, Inés,$eed.", good)
    before.add_field(*marc("700 1_$aSoler, Ines").fields)
    after = link(SERIALISERS[name]([before, book(good)]), "--replace")
    expected = SERIALISERS[name]([book(*twice, good, editor), book(good)])
    if name in {"marc-json", "marcxml"}:
        after = after.decode().encode("ascii", "xmlcharrefreplace")
        after, expected = b"".join(after.split()), b"".join(expected.split())
    assert after == expected


def test_only_the_name_changes_in_a_finding_aid(link):
    def aid(*names):
        body = f"<archdesc><controlaccess>{''.join(names)}</controlaccess></archdesc>"
        return f"<ead><control><recordid>a</recordid></control>{body}</ead>".encode()

    def person(parts, key=""):
        return f"<persname{key and f' identifier={chr(34)}{key}{chr(34)}'}>{parts}</persname>"

    post, new = '<part localtype="oficio">maestra</part>', f"<part>{SOLER}</part>"
    apart = f'<part localtype="nombre">Inés</part>{post}<part localtype="apellidos">Soler</part>'
    letters = "<part>Soler, Inés</part><part>1870-1931</part><part>Cartas</part>"
    marked = '<part><emph render="bold">Soler</emph>, Inés</part>'
    keyed = '<part identifier="x">Soler</part><part>Inés</part>'
    plain = ["<part>Soler, Inés</part>", "<part>Soler, Ines</part>"]
    after = [new + post, f"{new}<part>Cartas</part>", marked, keyed, new]
    assert link(aid(*map(person, [apart, letters, marked, keyed, *plain])), "--replace") == aid(
        *(person(parts, "soler") for parts in after)
    )
    assert any("etiquetas" in reason for reason in link.column("reason"))


def test_only_the_name_changes_in_a_cell(link, authority):
    add(authority, Record("old", "person", "Cano, T.", replaced_by="cano"))
    rows = {
        "Cano Ib&aacute;&ntilde;ez, Tom&#225;s; Soler, In&eacute;s": (
            f'Cano Ib&aacute;&ntilde;ez, Tom&#225;s; {SOLER}",,cano|soler'
        ),
        "Pérez &amp; Hijos;Soler, Inés": f'Pérez &amp; Hijos;{SOLER}",,|soler',
        "Soler, Inés::rp7::600": f'{SOLER}::rp7::600",,soler',
        "Cano Ibáñez, Tomás::old::-1": 'Cano Ibáñez, Tomás::cano::-1",,cano',
        "Soler, Inés|Soler, Ines": f'{SOLER}",,soler',
    }
    table = "personas,papel\n" + "".join(f'"{row}",\n' for row in rows)
    table += '"Soler, Inés|Soler, Ines",autora|editora\n'
    assert [line[1:] for line in link(table.encode(), "--replace").decode().splitlines()[1:]] == [
        *rows.values(),
        f'{SOLER}|{SOLER}",autora|editora,soler|soler',
    ]


def test_dspace_columns_are_known(link):
    table = 'id,dc.contributor.advisor[es],dc.subject\n1,"Soler, Inés::x::600",Pesca||Otra; más\n'
    assert link(table.encode()).decode().endswith(",soler,fishing|\n")
