"""What tells a name from its namesake's, and the words round the name of a body."""

import pytest

from coteja.analyzers.grammar.parsing import infer_type, parse


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("Anselmo Vidal hijo", "younger"),
        ("Vidal, Anselmo, Jr.", "younger"),
        ("Vidal Filho, Anselmo", "younger"),
        ("Filho, Anselmo Vidal", "younger"),
        ("Anselmo Vidal el Mozo", "younger"),
        ("Anselmo Vidal (h.)", "younger"),
        ("Vidal, Anselmo, der Jüngere", "younger"),
        ("Anselmo Vidal père", "elder"),
        ("Vidal, Anselmo, l'aîné", "elder"),
        ("Anselmo Vidal, padre", "elder"),
        ("Anselmo Vidal Neto", "grandchild"),
        ("Anselmo Vidal nieto", "grandchild"),
        ("Vidal, Anselmo (Sobrino)", "nephew"),
        ("Vda. de Anselmo Vidal", "widow"),
        ("Vidal, Viuda de Anselmo", "widow"),
        ("Viuda de Vidal, Anselmo", "widow"),
        ("Hereus d'Anselmo Vidal", "heirs"),
        ("Vidal, Anselmo, 1617-1682, Seguidor de", "follower"),
        ("Vidal, Anselmo, 1617-1682 Taller de.", "workshop"),
        ("Escuela de Anselmo Vidal", "school"),
        ("Anselmo Vidal (atrib.)", "attributed"),
        ("Pseudo-Anselmo Vidal", "pseudo"),
        ("Vidal, Anselmo, 1617-1682 (Espíritu)", "spirit"),
        ("Vidal, Anselmo (Fictitious character)", "character"),
    ],
)
def test_a_mark_is_no_word_of_the_name(text, mark):
    name = parse(text, "person")
    assert (name.words, name.marks) == (("anselmo", "vidal"), (mark,))


@pytest.mark.parametrize(
    "text",
    [
        "Anselmo Vidal Nieto",
        "ANSELMO VIDAL SOBRINO",
        "anselmo vidal nieto",
        "Nieto de la Torre, Ana",
        "Sobrino de Vega, Luis",
        "Mozo Vidal, Anselmo",
        "Neto, Carlos",
        "Carlos Neto",
        "Serra, Pere",
        "Vidal, H.",
        "Vidal, Ana, viuda de Luis Gil",
        "Ana Vidal Vda. de Gil",
        "Juan del Espíritu Santo",
        "Mrs. Mary Vidal",
        "Padre Anselmo Vidal",
    ],
)
def test_surnames_and_remarks_are_no_marks(text):
    assert parse(text, "person").marks == ()


def test_a_wife_under_her_husbands_name():
    assert parse("Vidal, Henry, Mrs.", "person").marks == ("wife",)


@pytest.mark.parametrize(
    ("text", "feminine"),
    [("Marquesa de Osera", True), ("Marqués de Osera", False), ("Ana, regente de Osera", None)],
)
def test_the_gender_of_a_title(text, feminine):
    assert parse(text, "person").titles[0].feminine is feminine


def test_an_ordinal_between_forename_and_epithet():
    numbered, bare = (parse(f"Pere {n} el Gran", "person") for n in ("II", ""))
    assert (numbered.words, numbered.roles, numbered.ordinal) == (bare.words, "FpE", 2)


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("M.I. Ayto. de Jaca", "aWpW"),
        ("M. I. Ayuntamiento de Jaca", "aaWpW"),
        ("Ple de l'Ajuntament", "WppW"),
        ("Il·lm. Ajuntament de Reus", "aWpW"),
        ("Pleno del Excmo. Ayuntamiento", "WpaW"),
        ("Excma. Diputación de Soria. Archivo", "aUpUW"),
        ("Revista Muy Interesante", "WWW"),
    ],
)
def test_honorifics(text, roles):
    assert parse(text, "corporate").roles == roles


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("Harinas Vidal,S.L.", "sl"),
        ("HARINAS VIDAL S L UNIPERSONAL .", "sl"),
        ("Harinas Vidal. S.A.", "sa"),
        ("Harinas Vidal, Societat Anònima", "sa"),
        ("S.A. Harinas Vidal", "sa"),
        ("Harinas Vidal, S.A.P.I. de C.V.", "sa"),
        ("Harinas Vidal Sdad. Coop. And.", "scoop"),
        ("Harinas Vidal Koop. Elk.", "scoop"),
        ("Harinas Vidal E.I.R.L.", "eirl"),
    ],
)
def test_legal_forms(text, form):
    name = parse(text, "corporate")
    assert (name.words, name.roles) == (("harinas", "vidal", form), "WWf")
    assert infer_type(text) == "corporate"


@pytest.mark.parametrize(
    ("text", "levels"),
    [
        ("D.G. DE ADUANAS", 0),
        ("Patronato Mpal. Deportes", 0),
        ("Confed. Hidrográfica del Ebro", 0),
        ("Perú. Congreso", 2),
        ("Aragón. Cortes", 2),
        ("España. Minist. Hacienda. Archivo", 3),
    ],
)
def test_an_abbreviation_ends_no_level(text, levels):
    assert len(parse(text, "corporate").hierarchy) == levels


@pytest.mark.parametrize(
    "text",
    [
        "Congreso de Archivos (3º. 1985. Zamora)",
        "Congreso de Archivos (3 : 1985 : Zamora)",
        "Congreso de Archivos (III, Zamora, 1985)",
        "III Congreso de Archivos, Zamora, 1985",
        "Tercer Congreso de Archivos, Zamora 1985",
        "3er Congreso de Archivos celebrado en Zamora en 1985",
        "Congreso de Archivos, 3º, 1985, Zamora",
    ],
)
def test_a_meetings_number_year_and_place(text):
    name = parse(text, "corporate")
    assert (name.words, name.roles) == (("congreso", "de", "archivos", "zamora"), "WpWQ")
    assert (name.meeting, name.ordinal, name.dates.start) == (True, 3, 1985)
