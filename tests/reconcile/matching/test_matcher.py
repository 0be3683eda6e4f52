import pytest

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Identifier, Record, Term
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import MAX_QUERY_LENGTH, Query
from tests.conftest import fresh_settings
from tests.support import add

HEADINGS = {
    "person": [
        "Jiménez de Quesada, Gonzalo (1509-1579)",
        "López de Ayala, Pedro (1332-1407)",
        "Goya Lucientes, Francisco de (1746-1828)",
        "Zumalacárregui Imaz, Tomás de",
        "Maragall Gorina, Joan",
        "Salcedo Barrenechea, Francisco",
        "Felipe II (1527-1598, rey de España)",
        "Herrera, Francisco de (1590-1654)",
        "Herrera, Francisco de (1627-1685)",
        "Ibarra Marín, Joaquín",
        "Casas, Bartolomé de las",
        "Lafuente Ansón, Martín de",
        "Martínez Olmedo, Pedro (padre)",
        "Aragón, Alonso de (I duque de Villahermosa)",
        "Padilla",
        "Padilla (poeta)",
    ],
    "corporate": [
        "Ayuntamiento de Barcelona",
        "Universidad de Granada",
        "Universidad de Valladolid. Facultad de Derecho",
        "Fundación Gregorio Marañón",
        "Red Nacional de Ferrocarriles Españoles",
        "Unión General de Trabajadores",
        "Regimiento de Infantería 12",
    ],
    "place": [
        "Granada (España)",
        "Granada (provincia, España)",
        "Teruel (provincia, España)",
        "Trujillo (Cáceres, España)",
        "Fuentelapeña",
        "Xaltepec",
    ],
    "family": ["Torre, familia de la"],
    "subject": ["Programación lineal", "Ferrocarriles"],
}
OTHERS = [
    Record("soria/1", "place", "Villanueva", place="Soria"),
    Record("burgos/1", "place", "Villanueva", place="Burgos"),
    Record("notary", "person", "Sanz Royo, Blas", occupations=[Term("notario")]),
    Record("painter", "person", "Sanz Royo, Blas", occupations=[Term("pintor")]),
    Record("viaf", "person", "Alas, Leopoldo", identifiers=[Identifier("14766034", "VIAF")]),
    Record("old", "person", "Goya, F.", replaced_by="Goya Lucientes, Francisco de (1746-1828)"),
    Record("gone", "person", "Cifuentes Arriola, Nicanor", deprecated=True),
]


@pytest.fixture(scope="module")
def module_settings(tmp_path_factory, engine_url):
    yield from fresh_settings(tmp_path_factory.mktemp("matcher"), engine_url)


@pytest.fixture(scope="module")
def ask(module_settings):
    with AuthorityFile(module_settings, create=True) as authority:
        named = [Record(name, kind, name) for kind, names in HEADINGS.items() for name in names]
        add(authority, *named, *OTHERS)
        matcher = Matcher(authority)

        def answer(text, kind=None, limit=5, cited=None, **properties):
            return matcher.match([Query.of(text, [kind], properties.items(), limit, cited)])[0]

        yield answer


def matched(answer):
    return answer.match and answer.match.entry.id


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("Gonçalo Ximénez de Quesada", "Jiménez de Quesada"),
        ("GONZALO JIMÃ‰NEZ DE QUESADA", "Jiménez de Quesada"),
        ("Pero López de Ayala", "López de Ayala"),
        ("Dn. Fco. de Goya y Lucientes", "Goya"),
        ("Francisco de Goya", "Goya"),
        ("Tomas Zumalacaregi Imas", "Zumalacárregui"),
        ("Juan Maragall i Gorina", "Maragall"),
        ("Phelipe II", "Felipe II"),
        ("Ajuntament de Barcelona", "Ayuntamiento"),
        ("University of Granada", "Universidad de Granada"),
        ("Facultad de Derecho de la Universidad de Valladolid", "Universidad de Valladolid"),
        ("Provincia de Granada", "Granada (provincia"),
        ("Fuente la Peña", "Fuentelapeña"),
        ("Bartolomé Lascasas", "Casas"),
        ("Martín de la Fuente Ansón", "Lafuente"),
        ("ferrocarríles", "Ferrocarriles"),
    ],
)
def test_another_form_of_a_name_is_matched(ask, text, heading):
    assert (matched(ask(text)) or "").startswith(heading)


@pytest.mark.parametrize(
    ("text", "kind", "heading"),
    [
        ("Tomás de Zumalacárregui", "person", "Zumalacárregui"),
        ("Ferrocarril", "subject", "Ferrocarriles"),
        ("UGT", "corporate", "Unión General"),
        ("RENFE", "corporate", "Red Nacional"),
        ("Regimiento de Infantería Doce", "corporate", "Regimiento"),
        ("San Juan Jaltepeque", "place", "Xaltepec"),
        ("Granada", "place", "Granada (España)"),
        ("Latorre, familia de", "family", "Torre"),
    ],
)
def test_a_distant_form_comes_first(ask, text, kind, heading):
    assert ask(text, kind).candidates[0].entry.name.startswith(heading)


@pytest.mark.parametrize(
    ("text", "kind", "conflict"),
    [
        ("Felipe III", "person", "ordinals_differ"),
        ("Alonso de Aragón, II duque de Villahermosa", "person", "title_ordinals_differ"),
        ("Francisco Salcedo Urrutia", "person", "second_surnames_differ"),
        ("Francisco Barrenechea Salcedo", "person", "surnames_swapped"),
        ("Francisca Salcedo Barrenechea", "person", "genders_differ"),
        ("Ignacio Salcedo Barrenechea", "person", "forenames_differ"),
        ("Martínez Olmedo, Pedro (hijo)", "person", "generations_differ"),
        ("Goya Lucientes, Francisco de (1890-1950)", "person", "dates_impossible"),
        ("Viuda de Joaquín Ibarra Marín", "person", "proxy_on_one"),
        ("Zumalacárregui", "person", "lone_word"),
        ("Gregorio Marañón", None, "types_differ"),
        ("Tomás de Zumalacárregui Imaz", "corporate", "types_differ"),
        ("Universidad de Valladolid", "corporate", "units_differ"),
        ("Biblioteca de la Universidad de Granada", "corporate", "units_differ"),
        ("Regimiento de Infantería 21", "corporate", "numbers_differ"),
        ("Teruel", "place", "kinds_differ"),
        ("Trujillo (La Libertad, Perú)", "place", "qualifiers_differ"),
        ("Programación no lineal", "subject", "negated_on_one"),
    ],
)
def test_what_tells_entities_apart_bars_a_match(ask, text, kind, conflict):
    answer = ask(text, kind)
    assert answer.match is None
    assert any(conflict in candidate.conflicts for candidate in answer.candidates)
    assert answer.explain("es").startswith("Sin enlazar: ")


def test_every_unique_heading_is_matched_to_its_own_record(ask):
    for kind, names in HEADINGS.items():
        assert [matched(ask(name, kind)) for name in names] == names


def test_a_bare_name_that_fits_two_namesakes_matches_neither_whatever_the_limit(ask):
    answer = ask("Francisco de Herrera", "person", limit=1)
    assert (answer.match, len(answer.candidates)) == (None, 1)
    assert 35 < answer.candidates[0].score < 55
    assert "it could also be Herrera" in answer.explain("en")
    assert matched(ask("Sanz Royo, Blas", "person")) is None


@pytest.mark.parametrize(
    ("text", "known", "expected"),
    [
        ("Francisco de Herrera", {"birth": 1627}, "Herrera, Francisco de (1627-1685)"),
        ("Francisco de Herrera", {"death": "1654-12-29"}, "Herrera, Francisco de (1590-1654)"),
        ("Francisco de Herrera", {"date": 1680}, "Herrera, Francisco de (1627-1685)"),
        ("Francisco de Herrera", {"cited": 1615}, "Herrera, Francisco de (1590-1654)"),
        ("Villanueva", {"place": "Burgos"}, "burgos/1"),
        ("Villanueva", {"place": "Huelva"}, None),
        ("Blas Sanz Royo", {"occupation": "Notario"}, "notary"),
        ("", {"identifier": "http://viaf.org/viaf/14766034/"}, "viaf"),
    ],
)
def test_properties_tell_namesakes_apart(ask, text, known, expected):
    assert matched(ask(text, **known)) == expected


def test_the_dates_of_a_reign_are_not_those_of_a_life(ask):
    assert matched(ask("Felipe II, rey de España [1556 - 1598]")) == HEADINGS["person"][6]


def test_an_id_finds_its_record_and_a_former_id_its_successor(ask):
    assert matched(ask(" soria/1 ")) == "soria/1"
    assert matched(ask("old")) == "Goya Lucientes, Francisco de (1746-1828)"


def test_a_deprecated_record_is_never_matched(ask):
    assert matched(ask("Cifuentes Arriola, Nicanor")) is None
    assert ask("gone").explain("en").startswith("Not matched: the record is deprecated")


def test_the_evidence_is_named_and_put_into_words(ask):
    candidate = ask("Pero López de Ayala (1332-1407)").match
    assert "Pero is an old form of Pedro; dates agree" in candidate.explain("en")
    assert "Pero es una forma antigua de Pedro" in candidate.explain("es")
    assert ("years_agree", 2) in zip(*candidate.features(), strict=True)


@pytest.mark.parametrize(
    "text",
    ["", " ", "???", "de la", '" OR * AND (', "\x00", "\ud800", "a" * (MAX_QUERY_LENGTH + 1)],
)
def test_what_is_no_name_matches_nothing(ask, text):
    assert ask(text).match is None


def test_the_archive_s_own_equivalences_apply_at_once(authority):
    add(authority, Record("1", "corporate", "Ayuntamiento de Tudela"))
    matcher, query = Matcher(authority), [Query("Regidoría de Tudela", ("corporate",))]
    assert matcher.match(query)[0].match is None
    own = authority.settings.folder / "equivalents.txt"
    own.write_text("# Voces locales\nAyuntamiento; Regidoría\n", encoding="cp1252")
    assert "stands for Ayuntamiento" in matcher.match(query)[0].match.explain("en")


@pytest.mark.parametrize("text", ["Miguel de Cervantes", "Clarín", "Familia Mendoza", "cofradias"])
def test_a_name_that_one_record_has_word_for_word_is_matched(sample, text):
    assert Matcher(sample).match([Query(text)])[0].match
