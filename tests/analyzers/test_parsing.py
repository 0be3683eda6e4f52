"""The name grammar, on examples of each shape."""

import pytest

from coteja.analyzers.dates.periods import Period
from coteja.analyzers.grammar.name import Title
from coteja.analyzers.grammar.parsing import infer_type, parse

# The text, its words and their roles.
WORDS = {
    "person": """
        García Pérez, Juan (1850-1920) | juan garcia perez | FSL
        Juan García y Pérez | juan garcia y perez | FSpL
        Cruz, Luis de la | luis de la cruz | FppS
        Luis de la Cruz | luis de la cruz | FppS
        Martín García | martin garcia | DS
        Juan Martín Pérez | juan martin perez | FDL
        Mª del Carmen Fdez. López | maria del carmen fernandez lopez | FpFSL
        PEREZ LOPEZ MARIA DEL CARMEN | maria del carmen perez lopez | FpFSL
        GARCIA PEREZ JUAN | juan garcia perez | FSL
        Ladrón de Guevara Gil, Ana | ana ladron de guevara gil | FSpSL
        Excmo. Sr. D. Fco. Silvela | francisco silvela excmo sr don | FSaaa
        San Martín, José de | jose de san martin | FpSS
        San Juan de la Cruz | juan de la cruz san | FppSa
        Eugenio d'Ors | eugenio d ors | FpS
        Ferran de Sagarra i de Siscar | ferran de sagarra i de siscar | FpSppL
        Henry, of Ghent, 1217?-1293 | henry of ghent | FpS
        Marcy, R. B. (Randolph Barnes) | randolph barnes marcy | FFS
        Merrick, W. P. (W. Percy) | w percy merrick | FFS
        Pérez, J. (Jaén) | j perez jaen | FSQ
        Hoskins, Robert, Mrs. | robert hoskins mrs | FSa
        Pérez, Juan I. | juan i perez | FFS
        Pérez, Juan V | juan v perez | FFS
        Pérez, Julio 1850-1920 | julio perez | FS
        Evans, R. H. 1777-1857 | r h evans | FFS
        Dessauer, M. 1842-1895 | m dessauer | FS
        Innocent V, Pope | innocent pope | FT
        Valls Martínez, Xena | xena valls martinez | FSL
        Smith, Earl | earl smith | FS
        Conde Pérez, Ana | ana conde perez | FSL
        Pedro López conde de Haro | pedro lopez conde de haro | FSTpR
        Sástago, II conde de | conde de sastago | TpR
        el conde de Sástago | conde de sastago | TpR
        carlos i de espana | carlos de espana | FpR
        Alfonso X el Sabio, rey de Castilla | alfonso el sabio rey de castilla | FpETpR
        Juan Pérez (a) el Cojo | juan perez el cojo | FSpE
        Juan «el Cojo» Pérez | juan perez el cojo | FSpE
        Ana, hija de Juan Gil, duque de Alba | ana hija de juan gil duque de alba | FQpQQQpQ
        Diego de Astudillo, OP: Dominico | diego de astudillo op dominico | FpSQQ
        Subkī, Aḥmad ibn Khalīl | ahmad ibn khalil subki | FpFS
        GarcÃ\xada, JosÃ© | jose garcia | FS
    """,
    "family": """
        Riva, familia de la | familia de la riva | fppS
        Familia de la Riva | familia de la riva | fppS
        Bureta, condes de | condes de bureta | TpR
        Noel family of Walcot | family noel of walcot | fSpQ
    """,
    "corporate": """
        Excmo. Ayto. de Madrid | excmo ayuntamiento de madrid | aWpW
        Andalucía (España). Consejería de Salud | andalucia consejeria de salud espana | UWpWQ
        Hospital Dr. Negrín | hospital dr negrin | WWW
        Bimbo S. A. de C. V. | bimbo sa | Wf
        U.G.T. | ugt | W
        C. S. I. C. | csic | W
        Ministerio de Estado 1888-1930 | ministerio de estado | WpW
    """,
    "place": """
        Bola, La | la bola | pW
        La Bola | la bola | pW
        Laracha, A | a laracha | pW
        Pobla, Sa | sa pobla | pW
        Voto (Junta de) | junta de voto | WpW
        S Miguel Perote | san miguel perote | WWW
        S. María Tonalá | santa maria tonala | WWW
        Toledo, España | toledo espana | WQ
    """,
    "subject": """
        Arte, Historia del | historia del arte | WpW
        Leyes de Toro (1505) | leyes de toro | WpW
        1984 | 1984 | W
    """,
}


@pytest.mark.parametrize(
    ("type", "line"),
    [(type, line.strip()) for type, lines in WORDS.items() for line in lines.strip().split("\n")],
)
def test_words_and_roles(type, line):
    text, words, roles = line.split(" | ")
    name = parse(text, type)
    assert (" ".join(name.words), name.roles) == (words, roles)


def test_parts_stay_as_written():
    name = parse("Gómez de las Heras y Ruiz, María del Pilar Ana de", "person")
    assert name.surnames == ("Gómez de las Heras", "Ruiz")
    assert name.forenames == ("María del Pilar", "Ana")
    assert (name.particle, name.conjunction, name.inverted) == ("de", "y", True)


def test_a_title_has_its_own_ordinal_and_dates():
    name = parse("Pedro de Meneses, 1. conde de Vila Real [1424 - 1437-09-22]", "person")
    assert name.titles == (Title("1. conde de Vila Real", "conde", 1, "Vila Real", False),)
    assert (name.ordinal, name.dates) == (None, None)
    assert name.office_dates == Period(1424, 1437, False, "office")


@pytest.mark.parametrize(
    "text", ["Carlos V", "carlos v", "Carlos V.", "Carlos 5º", "Carlos Quinto", "Pope Pius V"]
)
def test_regnal_ordinal(text):
    assert parse(text, "person").ordinal == 5


@pytest.mark.parametrize(
    ("text", "generation"),
    [
        ("Pohl, Frederik, Jr.", "younger"),
        ("Hans Holbein the Younger", "younger"),
        ("Juan de Valera el Mozo", "younger"),
        ("Martínez, Pedro (padre)", "elder"),
        ("Pedro Viejo", None),
    ],
)
def test_generation(text, generation):
    assert parse(text, "person").generation == generation


@pytest.mark.parametrize(
    ("text", "dates"),
    [
        ("Damião de Góis (nac. Alenquer 1502-02-02)", Period(1502, None)),
        ("Pérez, Juan (n. 1850, m. 1920)", Period(1850, 1920)),
        ("Love, Nicholas fl. 1410.", Period(1410, 1410, False, "activity")),
        ("Juan Gil, impresor Toledo (1498 - 1523)", Period(1498, 1523, False, "activity")),
        ("Juan Gil, poeta (1498 - 1523)", Period(1498, 1523)),
        ("Agente 254", None),
    ],
)
def test_dates_in_a_name(text, dates):
    assert parse(text, "person").dates == dates


@pytest.mark.parametrize(
    ("text", "type", "alternatives"),
    [
        ("Aibar/Oibar (Navarra)", "place", ("Aibar (Navarra)", "Oibar (Navarra)")),
        ("Villajoyosa/Vila Joiosa, la", "place", ("Villajoyosa", "la Vila Joiosa")),
        ("Esteras de Lubia o de Soria", "place", ("Esteras de Lubia", "Esteras de Soria")),
        ("Instituto de Ecología (INECOL)", "corporate", ("Instituto de Ecología", "INECOL")),
        ("Ley 16/1985", "subject", ()),
    ],
)
def test_alternatives(text, type, alternatives):
    assert parse(text, type).alternatives == alternatives


@pytest.mark.parametrize("text", ["XIV Congreso de Archivos", "Congreso de Archivos (14º, 2000)"])
def test_a_meeting_has_an_ordinal(text):
    name = parse(text, "corporate")
    assert (name.ordinal, name.words) == (14, ("congreso", "de", "archivos"))


TYPES = {
    "person": "Iglesia, Juan de la|Juan de la Cámara|Felipe II (rey de España)|Villalobos|",
    "family": "Alba, Casa de|Familia Mendoza|Bureta, condes de|Noel family",
    "corporate": "Laurenfilm, S.A.|Ayuntamiento de Huesca|España. Cortes|RENFE|C.S.I.C.|U. G. T.",
    "place": "Bola, La|Río Ebro|Arnedo (La Rioja, España)|Villalba del Rey|Tehuantepec",
    "subject": "Relaciones laborales|Guerra de Cuba|Marxismo",
}


@pytest.mark.parametrize(
    ("type", "text"), [(type, text) for type, texts in TYPES.items() for text in texts.split("|")]
)
def test_infer_type(type, text):
    assert infer_type(text) == type
