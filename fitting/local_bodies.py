"""Made-up files of Spanish places, bodies and families, headed as the standards prescribe.

No gold set has qualifiers or hierarchies, so these teach the scorer that a town is not its
province, nor an archive its town council. No accuracy is quoted from them.
"""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import fold
from coteja.indexing.record import Record
from coteja.reconcile.matching.query import Query
from fitting.cases import Case, World
from fitting.spanish import TOWNS, Population

BODIES = ("Ayuntamiento", "Universidad", "Juzgado de Paz", "Cámara Agraria", "Hospital General")
UNITS = ("Archivo", "Biblioteca", "Servicio de Cultura", "Secretaría General", "Sección de Obras")
HOUSES = ("Parroquia", "Convento", "Cofradía", "Colegio")
ORGANS = ("Pleno", "Presidencia", "Junta de Gobierno", "Consejo Rector", "Gerencia")
STATES = ("España", "Chile", "México", "Argentina", "Perú", "Aragón", "Andalucía")
MINISTRIES = ("Hacienda", "Cultura", "Fomento", "Justicia", "Educación", "Agricultura", "Sanidad")
# Each kind of unit, with how it is abbreviated.
OFFICES = {
    "Dirección General": ("D.G.", "Dir. Gral.", "Direcció General"),
    "Subdirección General": ("S.G.", "Subdir. Gral."),
    "Instituto Nacional": ("I.N.", "Inst. Nac."),
    "Comisión Asesora": ("Com. Asesora",),
    "Servicio": ("Serv.", "Servei"),
}
FACULTIES = ("Derecho", "Medicina", "Ciencias", "Filosofía y Letras", "Farmacia", "Veterinaria")
SAINTS = ("San Juan Bautista", "San Pedro", "Santa Ana", "San Miguel", "Santa Clara", "San Pablo")


class Entity(NamedTuple):
    type: EntityType
    heading: str
    citations: list[str]


def world(
    towns: list[Record], size: int, population: Population, fields: Sequence[str] = ()
) -> World:
    """`towns` lends real place names, each with its province; `fields`, what offices deal with."""
    chance = population.chance
    plain = [town for town in towns if not set(town.name) & set("(),/")]
    groups = [_around(town, population) for town in chance.sample(plain, max(size // 8, 3))]
    for field in chance.sample(fields, min(max(size // 8, 3), len(fields))):
        groups.append(_offices(field, chance))
    entities = list({entity.heading: entity for group in groups for entity in group}.values())
    held = set(chance.sample(range(len(entities)), round(0.75 * len(entities))))
    records = [Record(str(at), *entities[at][:2]) for at in sorted(held)]
    cases = []
    for at in chance.sample(range(len(entities)), min(len(entities), 1_200)):
        text = _blurred(chance.choice(entities[at].citations), chance)
        types = [entities[at].type] if chance.random() < 0.7 else []
        cases.append(Case(Query.of(text, types), str(at) if at in held else "", text))
    return World("local", f"{size} records", records, cases)


def _around(town: Record, population: Population) -> Iterator[Entity]:
    chance, name, province = population.chance, town.name, town.place.title()
    for unit in {province, chance.choice(TOWNS)} if chance.random() < 0.2 else {province}:
        cited = [name, name, f"{name} ({unit})", f"{name}, {unit}", f"{name} (España)"]
        yield Entity("place", f"{name} ({unit}, España)", cited)
    for kind in chance.sample(("provincia", "diócesis", "comarca"), chance.choice((0, 1, 1, 2))):
        cited = [f"{kind.capitalize()} de {name}"] * 2 + [f"{name} ({kind})"]
        yield Entity("place", f"{name} ({kind}, España)", cited)
    for kind in chance.sample(BODIES, 2):
        body = f"{kind} de {name}"
        cited = [body, f"{name}. {kind}", f"{body} ({province})", f"{kind} {name}"]
        yield Entity("corporate", body, [*cited, f"{chance.choice(ORGANS)} del Excmo. {body}"])
        for subject in chance.sample(FACULTIES, 2 * (kind == "Universidad")):
            unit = f"Facultad de {subject}"
            cited = [f"{unit} de {name}", f"{unit} de la {body}", f"{unit} ({name})", unit]
            yield Entity("corporate", f"{body}. {unit}", cited)
        for unit in chance.sample(UNITS, chance.randrange(3)):
            cited = [f"{body}. {unit}", f"{unit} del {body}", f"{body}, {unit}", f"{body} {unit}"]
            yield Entity("corporate", f"{body}. {unit}", cited)
    house = f"{chance.choice(HOUSES)} de {chance.choice(SAINTS)}"
    cited = [f"{house} de {name}", f"{house} ({name})", f"{house}, {name}"]
    yield Entity("corporate", f"{house} ({name}, {province}, España)", cited)
    yield from _kin(name, population)


def _offices(field: str, chance: random.Random) -> Iterator[Entity]:
    kind = chance.choice(list(OFFICES))
    unit, ministry = f"{kind} de {field}", f"Ministerio de {chance.choice(MINISTRIES)}"
    short = f"{chance.choice(OFFICES[kind])} de {field}"
    for state in chance.sample(STATES, chance.choice((1, 1, 1, 2))):
        cited = [f"{ministry} de {state}", f"{ministry} ({state})"]
        yield Entity("corporate", f"{state}. {ministry}", cited)
        cited = [unit, unit, short, f"{unit} del {ministry}", f"{state}. {unit}"]
        cited += [f"{unit} ({state})", f"{ministry}. {unit}", f"{unit}. {ministry}"]
        levels = chance.choice(([state, ministry], [state, ministry], [state], [ministry]))
        yield Entity("corporate", ". ".join([*levels, unit]), cited)


def _kin(town: str, population: Population) -> Iterator[Entity]:
    chance = population.chance
    given, surname, second = population.given(), population.surname(), population.surname()
    for place in {town, chance.choice(TOWNS)} if chance.random() < 0.3 else {town}:
        cited = [f"Familia {surname} ({place})", f"{surname}, familia", f"Familia {surname}"]
        yield Entity("family", f"{surname}, familia ({place})", cited)
    if chance.random() < 0.4:
        person = f"{given} {surname} {second}"
        cited = [
            person,
            f"{given} {surname}",
            f"{surname} {second}",
            chance.choice((surname, second)),
        ]
        yield Entity("person", f"{surname} {second}, {given}", cited)
        namesake = f"{chance.choice(('Fundación', 'Museo', 'Instituto'))} {person}"
        yield Entity("corporate", namesake, [namesake])


def _blurred(text: str, chance: random.Random) -> str:
    luck, at = chance.random(), chance.randrange(1, max(len(text), 2))
    if luck < 0.15:
        return text[:at] + text[at + 1 :]
    if luck > 0.95 and (space := text.find(" ", at)) > 0 and text[space - 1].isalpha():
        return text[:space] + text[space + 1].lower() + text[space + 2 :]
    return text.upper() if luck < 0.25 else fold(text) if luck < 0.3 else text
