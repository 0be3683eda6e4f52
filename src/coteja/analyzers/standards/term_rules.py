"""Rules on places and subjects, which only the Archivos Estatales norm covers."""

import re
from collections.abc import Callable

from coteja.analyzers.grammar.word_kinds import plain_words
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import folded, is_a, opens_with, replacement
from coteja.analyzers.standards.qualifiers import kind_of

_SPAIN = "España"
_SUBDIVISION = re.compile(r"--| [-–—] ")


def official_name(heading: Heading) -> Heading | None:
    def official(name: str) -> str:
        return replacement(name, "official") or name

    def in_spanish(units: list[str]) -> list[str]:
        return [*units[:-1], replacement(units[-1], "country") or units[-1]]

    if spanish := _with_units(heading, in_spanish):
        return spanish
    if heading.standard.name == "aranor" or not any(
        item.endswith(_SPAIN) for item in heading.items
    ):
        return None
    mended = _with_units(heading, lambda units: list(map(official, units))) or heading
    current = heading.type == "place" and not heading.having("former")
    name = official(heading.name) if current else heading.name
    if name != heading.name:
        return mended.but(name=name).also_known_as(heading.name)
    return None if mended is heading else mended


def unit_order(heading: Heading) -> Heading | None:
    return _with_units(heading, lambda units: units[::-1] if units[0] == _SPAIN else units)


def repeated_unit(heading: Heading) -> Heading | None:
    """A province that is named after its capital is left out."""

    def distinct(units: list[str]) -> list[str]:
        own = [heading.name] if heading.type == "place" and not heading.having("activity") else []
        return [*(unit for unit in dict.fromkeys(units[:-1]) if unit not in own), units[-1]]

    return _with_units(heading, distinct)


def shared_units(heading: Heading) -> Heading | None:
    """Two units of one level go in alphabetical order, and three are left out."""

    def mended(units: list[str]) -> list[str]:
        for place, unit in enumerate(units):
            pair = unit.split(" y ")
            level = next((k for k in ("province", "country") if all(is_a(u, k) for u in pair)), "")
            if len(pair) == 2 and level:
                earlier = [other for other in units[:place] if is_a(other, level)]
                both = [] if earlier else [" y ".join(sorted(pair, key=folded))]
                return [u for u in units[:place] if u not in earlier] + both + units[place + 1 :]
        return units

    return _with_units(heading, mended)


def country_after_province(heading: Heading) -> Heading | None:
    def completed(units: list[str]) -> list[str]:
        spanish = is_a(units[-1], "province") and not is_a(units[-1], "also_abroad")
        return [*units, _SPAIN] if spanish else units

    return _with_units(heading, completed)


def country_missing(heading: Heading) -> Heading | None:
    known = is_a(heading.name, "country") or opens_with(heading.name, "wide_feature")
    return None if known or heading.having("place", "former") else heading


def community_kind(heading: Heading) -> Heading | None:
    if heading.items != (_SPAIN,) or not is_a(heading.name, "single_province"):
        return None
    return heading.but(items=("comunidad autónoma", _SPAIN))


def subdivision(heading: Heading) -> Heading | None:
    return heading if _SUBDIVISION.search(heading.name) else None


def inverted_term(heading: Heading) -> Heading | None:
    return heading if ", " in heading.name and " y " not in heading.name else None


def event_ordinal(heading: Heading) -> Heading | None:
    first, _, rest = heading.name.partition(" ")
    numbered = any(word.number for word in plain_words(first))
    if numbered and opens_with(rest, "dated_subject"):
        return heading.but(name=capital(rest)).also_known_as(heading.name)
    numbers = heading.having("number")
    return heading.without(numbers) if numbers else None


def event_date(heading: Heading) -> Heading | None:
    """A proper name makes it one war or treaty, and not the kind."""
    particular = any(word[0].isupper() for word in heading.name.split()[1:])
    undated = not heading.span and not heading.having("activity")
    return heading if particular and undated and opens_with(heading.name, "dated_subject") else None


def _with_units(heading: Heading, mend: Callable[[list[str]], list[str]]) -> Heading | None:
    return heading.with_each_item(
        lambda item: ", ".join(mend(item.split(", "))) if kind_of(item) == "place" else item
    )


RULES: tuple[Rule, ...] = (
    unit_order,
    country_after_province,
    official_name,
    repeated_unit,
    shared_units,
    country_missing,
    community_kind,
    subdivision,
    inverted_term,
    event_ordinal,
    event_date,
)
