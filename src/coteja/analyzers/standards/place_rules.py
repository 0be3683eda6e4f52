"""Rules on where a place or a body is: its kind, and the units that contain it."""

import re

from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import folded, is_a, is_territory, opens_with, replacement
from coteja.analyzers.standards.qualifiers import kind_of

_KIND_OF = re.compile(
    r"(?P<the>(?:[Ll]a|[Ee]l) )?(?P<kind>\w+(?: \w+)?) de(?P<article>l| la| los| las)? (?P<name>.+)"
)
_UNIT_LABEL = re.compile(
    r"^(?:en la |en el )?(?:provincia|prov\.|municipio|término|isla|estado|departamento) de ",
    re.IGNORECASE,
)
_MOST_UNITS = 3
_LONGEST_UNIT = 5  # words


def unit_label(heading: Heading) -> Heading | None:
    """`(provincia de Zaragoza)` is `(Zaragoza)`."""

    def bare(item: str) -> str:
        return ", ".join(_UNIT_LABEL.sub("", unit) for unit in item.split(", "))

    return heading.with_each_item(bare)


def kind_in_name(heading: Heading) -> Heading | None:
    """`Provincia de Soria` enters under Soria. With a capital, `Villa de` may be the name's own."""
    found = _KIND_OF.fullmatch(heading.name)
    if not found:
        return None
    kind, name = found["kind"].lower(), found["name"]
    if is_a(kind, "community_style") and is_a(replacement(name, "official") or name, "community"):
        kind = "comunidad autónoma"
    settlement = is_a(kind, "settlement")
    described = found["kind"].islower() or any(map(_UNIT_LABEL.search, heading.items))
    divided = is_a(kind, "division") or (described and (settlement or kind == "barrio"))
    if not divided or name[0].islower():
        return None
    if found["article"]:
        with_article = (
            f"{'El' if found['article'] == 'l' else capital(found['article'][1:])} {name}"
        )
        name = with_article if is_a(with_article, "province") or kind == "comarca" else name
    items = heading.items
    if not heading.having("place") and _is_spanish_division(kind, name):
        items = (*items, "España")
    if not settlement and _needs_kind(kind, name) and kind not in items:
        items = (kind, *items)
    return heading.but(name=name, items=items).also_known_as(heading.name)


def loose_place(heading: Heading) -> Heading | None:
    """`Parroquia de San Lorenzo, Huesca`: what follows the name is where it is."""
    name, *units = heading.name.split(", ")
    if not 0 < len(units) <= _MOST_UNITS or ". " in units[-1]:
        return None
    local = opens_with(name, "local_body") or opens_with(name, "religious_house")
    if heading.having("place") and not local:
        return None
    if not all(unit[0].isupper() and len(unit.split()) <= _LONGEST_UNIT for unit in units if unit):
        return None
    last = _UNIT_LABEL.sub("", units[-1])
    listed = " y " in units[-1] and not is_a(last, "community")
    known = is_territory(last) or replacement(last, "seat")
    if listed or not (known or local or heading.places(last)) or is_a(name, "dignifier"):
        return None
    return heading.but(name=name, items=(", ".join(units), *heading.items))


def place_from_file(heading: Heading) -> Heading | None:
    """The file's own record of a place says what contains it."""

    def completed(item: str) -> str:
        if kind_of(item) != "place" or is_a(item.rpartition(", ")[2], "country"):
            return item
        first, *given = item.split(", ")
        return ", ".join([first, *units]) if (units := _containing(heading, first, given)) else item

    if heading.type != "place":
        return heading.with_each_item(completed)
    places = heading.having("place")
    given = [unit for item in places for unit in item.split(", ")]
    units = _containing(heading, heading.name, given)
    if len(units) > len(given) and not heading.having("activity", "former"):
        return heading.but(items=(*heading.without(places).items, ", ".join(units)))
    return heading.with_each_item(completed)


def spain_assumed(heading: Heading) -> Heading | None:
    """Córdoba, Valencia and others are abroad too, as are Pamplona and Santander."""

    def completed(item: str) -> str:
        last = item.rpartition(", ")[2]
        if (province := replacement(last, "seat")) and not is_a(last, "province"):
            return f"{item}, {province}, España"
        return f"{item}, España" if is_a(last, "also_abroad") else item

    return heading.with_each_item(completed)


def _containing(heading: Heading, name: str, given: list[str]) -> list[str]:
    """The units of the one place of this name that lies in all those given; else none."""
    wanted = {_key(unit) for unit in given}
    fitting = {units for units in heading.places(name) if wanted <= set(map(_key, units))}
    return list(fitting.pop()) if len(fitting) == 1 else []


def _key(unit: str) -> str:
    return folded(replacement(unit, "official") or unit)


def _is_spanish_division(kind: str, name: str) -> bool:
    name = replacement(name, "official") or name
    if folded(kind) == "comunidad autonoma":
        return is_a(name, "community")
    return kind == "provincia" and is_a(name, "province")


def _needs_kind(kind: str, name: str) -> bool:
    """A province or a community has it only where a town or the other has its name."""
    name = replacement(name, "official") or name
    if folded(kind) == "comunidad autonoma":
        return is_a(name, "province") or not is_a(name, "community")
    if kind == "provincia":
        return not (is_a(name, "single_province") or is_a(name, "no_capital_of_its_name"))
    return kind not in ("comarca", "municipio")


RULES: tuple[Rule, ...] = (kind_in_name, loose_place, unit_label, place_from_file)
