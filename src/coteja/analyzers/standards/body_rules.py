"""Rules on corporate bodies: honorifics, legal form, jurisdiction, hierarchy and meetings."""

import re

from coteja.analyzers.grammar import meetings
from coteja.analyzers.grammar.body_words import honorifics_in
from coteja.analyzers.grammar.legal_forms import split_legal_form
from coteja.analyzers.grammar.levels import split_levels
from coteja.analyzers.grammar.word_kinds import plain_words, written
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import folded, is_a, kinds, opens_with, replacement
from coteja.analyzers.standards.qualifiers import kind_of, split_qualifiers
from coteja.analyzers.standards.reading import is_inverted_opening

_LEVEL_MARK = re.compile(r" ?-- ?| > |(?<=[a-zñáéíóú]{5})(?: \. ?|\.)(?=[A-ZÁÉÍÓÚ][a-zñáéíóú]{3})")
_DASH = re.compile(r" [-–—/] (?=(\w+))")
_BRACKET = re.compile(r" \(([^()]*)\)")
_INNER_BRACKET = re.compile(r" \(([^()]*)\)(?=\. )")
_LONGEST_TOWN = 4  # words
_FIRST_MODERN_YEAR = 1834


def level_separator(heading: Heading) -> Heading | None:
    def stop(dash: re.Match[str]) -> str:
        rest = dash.string[dash.end() :]
        unit = opens_with(rest, "dependent_unit") or opens_with(rest, "generic_unit")
        return ". " if unit or "unit" in kinds(dash[1]) else dash[0]

    return heading.mended(name=_DASH.sub(stop, _LEVEL_MARK.sub(". ", heading.name)).strip())


def honorific(heading: Heading) -> Heading | None:
    """`Ilustre` may belong to a college's name, but never to a town council's."""
    words = plain_words(heading.name)
    if written(words) != heading.name:
        return _without_leading(heading, "honorific")
    marked = honorifics_in(words)
    council = bool(marked) and opens_with(written(words[marked[-1] + 1 :]), "council_body")
    gone = [at for at in marked if council or not is_a(words[at].text, "dignifier")]
    if gone and gone == marked and (gone[0] == 0 or council):
        gone += [at + 1 for at in gone if at + 2 in gone]  # Excmo. e Ilmo.
        name = written([word for at, word in enumerate(words) if at not in gone])
        return heading.but(name=capital(name)).also_known_as(heading.name)
    return _without_leading(heading, "honorific")


def perhaps_honorific(heading: Heading) -> Heading | None:
    """`Ilustre` and a string of titles may belong to the name."""
    words = [word for word in heading.name.split()[:3] if is_a(word, "dignifier")]
    several = len(words) > 1 or (words and folded(words[0]) != "real")
    return _without_leading(heading, "dignifier") if several else None


def brotherhood_titles(heading: Heading) -> Heading | None:
    words = heading.name.split()
    start = next((at for at, word in enumerate(words) if is_a(word, "brotherhood")), 0)
    titles = [word for word in words[:start] if "conjunction" not in kinds(word)]
    if not titles or not all(is_a(w, "dignifier") or "honorific" in kinds(w) for w in titles):
        return None
    return heading.but(name=" ".join(words[start:])).also_known_as(heading.name)


def legal_form_kept(heading: Heading) -> Heading | None:
    name, form = split_legal_form(heading.name)
    usual = replacement(form, "legal_form")
    return heading.mended(name=f"{name}, {usual}") if usual and name else None


def legal_form_dropped(heading: Heading) -> Heading | None:
    name, form = split_legal_form(heading.name)
    if not name or not form or ("." not in form and not form.isupper()):
        return None
    return heading.but(name=name).also_known_as(heading.name)


def inverted_article(heading: Heading) -> Heading | None:
    name, comma, article = heading.name.rpartition(", ")
    if not comma or "." in article or not is_inverted_opening(article):
        return None
    if heading.type != "place" and (" " in article or split_legal_form(heading.name)[1]):
        return None
    glue = "" if article.endswith(("'", "’")) else " "
    return heading.but(name=f"{capital(article)}{glue}{name}")


def jurisdiction_first(heading: Heading) -> Heading | None:
    """`Tribunal Supremo (España)` names its country, so the prefix is no guess."""
    countries = [item for item in heading.items if is_a(item, "country")]
    if not countries or not _lacks_jurisdiction(heading):
        return None
    return heading.without(countries).but(name=f"{countries[0]}. {heading.name}")


def jurisdiction_missing(heading: Heading) -> Heading | None:
    return heading if _lacks_jurisdiction(heading) else None


def jurisdiction_last(heading: Heading) -> Heading | None:
    first, *others = split_levels(heading.name)
    if not others or not is_a(first, "country"):
        return None
    items = heading.items if heading.having("place") else (*heading.items, first)
    return heading.but(name=". ".join(others), items=items).also_known_as(heading.name)


def under_territory(heading: Heading) -> Heading | None:
    first, *others = split_levels(heading.name)
    territory = first.partition(" (")[0]
    return (
        heading
        if others and (is_a(territory, "province") or is_a(territory, "community"))
        else None
    )


def national_body(heading: Heading) -> Heading | None:
    national = opens_with(heading.name, "national_body")
    return heading if national and not heading.having("place") else None


def inner_bracket(heading: Heading) -> Heading | None:
    notes = _INNER_BRACKET.findall(heading.name)
    items = [item for note in notes for item in split_qualifiers(note)]
    if not notes or any(kind_of(item) != "place" for item in items):
        return heading if notes else None  # a superior's dates are not its unit's
    return heading.but(name=_INNER_BRACKET.sub("", heading.name), items=(*items, *heading.items))


def church_first(heading: Heading) -> Heading | None:
    if not opens_with(heading.name, "church_body"):
        return None
    return heading.but(name=f"Iglesia Católica. {heading.name}").also_known_as(heading.name)


def order_first(heading: Heading) -> Heading | None:
    return heading if opens_with(heading.name, "religious_house") else None


def dependent_unit(heading: Heading) -> Heading | None:
    """First, or straight under a government that has many units of that name."""
    levels = split_levels(heading.name)
    if opens_with(levels[0], "dependent_unit") or is_a(levels[0], "generic_unit"):
        return heading
    general = len(levels) == 2 and (
        opens_with(levels[0], "government") or is_a(levels[0], "country")
    )
    return heading if general and is_a(levels[1], "generic_unit") else None


def loose_particulars(heading: Heading) -> Heading | None:
    """A meeting's year and place, where commas or `celebrado en` add them to its name."""
    *superiors, unit = split_levels(heading.name)
    if superiors and heading.span and _is_venue(unit, superiors[-1]):
        return heading.but(name=". ".join(superiors), items=(*heading.items, unit))
    if not is_meeting(heading):
        return None
    dated = f"{unit}, {heading.span.points[0].year}" if heading.span else unit
    name, added = meetings.split_meeting(dated)
    flat = _BRACKET.sub(r", \1", ", ".join(added))
    known = ("dates",) if heading.span else ()
    items = [item for item in split_qualifiers(flat) if kind_of(item) not in known]
    if not items or not folded(name) or not unit.startswith(name):
        return None
    return heading.but(name=". ".join([*superiors, name]), items=(*items, *heading.items))


def meeting_number(heading: Heading) -> Heading | None:
    """The edition leaves the name and becomes an Arabic ordinal."""
    *superiors, unit = split_levels(heading.name)
    words, items = unit.split(), heading.items
    if len(words) > 1 and is_meeting(heading):
        council = opens_with(unit, "council") and words[-1].isupper()
        place = -1 if council else 0
        edition = _number(words[place])
        if edition and (
            council or is_a(words[1], "meeting") or meetings.is_meeting(plain_words(unit))
        ):
            del words[place]
            items = (f"{edition}º", *items)
    name = ". ".join([*superiors, " ".join(words)]) if items != heading.items else heading.name
    numbers = {item: _number(item) for item in items if kind_of(item) == "number"}
    items = tuple(f"{numbers[item]}º" if numbers.get(item) else item for item in items)
    return heading.mended(name=name, items=items)


def meeting_date(heading: Heading) -> Heading | None:
    needed = heading.having("number") or "constituyente" in folded(_unit(heading))
    return heading if needed and not heading.span else None


def perhaps_meeting_date(heading: Heading) -> Heading | None:
    undated = not heading.span and not heading.having("number")
    return heading if undated and opens_with(_unit(heading), "event") else None


def event(heading: Heading) -> Heading | None:
    unit = _unit(heading)
    numbered = is_meeting(heading) and (heading.having("number") or _number(unit.split()[0]))
    return heading if numbered or opens_with(unit, "event") else None


def joint_committee(heading: Heading) -> Heading | None:
    joint = opens_with(_unit(heading), "joint")
    return heading.mended(name=re.sub(" ?/ ?", "/", heading.name)) if joint else None


def is_meeting(heading: Heading) -> bool:
    words = _unit(heading).split()[:2]
    listed = any(is_a(word, "meeting") or "meeting" in kinds(word) for word in words)
    return listed or bool(heading.having("number"))


def _is_venue(level: str, before: str) -> bool:
    """`Simposio de Mudejarismo. Teruel, 1984`; but not a meeting's `Comité` or `Sección`."""
    words = plain_words(level.partition(",")[0])
    organ = any(word.kinds & {"body", "unit", "meeting"} for word in words)
    return meetings.is_meeting(plain_words(before)) and len(words) <= _LONGEST_TOWN and not organ


def _unit(heading: Heading) -> str:
    return split_levels(heading.name)[-1]


def _number(text: str) -> int | None:
    words = plain_words(text)
    if len(words) != 1:
        return None
    plural = plain_words(text.removesuffix("s")) if text.endswith("as") else words  # Terceras
    return words[0].number or plural[0].number


def _lacks_jurisdiction(heading: Heading) -> bool:
    span = heading.span
    old = span and span.end and span.end.signed <= _FIRST_MODERN_YEAR
    named = any(is_a(word, "country") or is_a(word, "community") for word in heading.name.split())
    return opens_with(heading.name, "national_body") and not old and not named


def _without_leading(heading: Heading, kind: str) -> Heading | None:
    words = heading.name.split()
    count = 0
    while count < len(words) - 1 and (
        is_a(words[count], kind)
        or (count and kinds(words[count]) & {"conjunction", "article"})
        or (
            count
            and is_a(words[count], "dignifier")
            and folded(words[count - 1]) in ("alteza", "y")
        )
    ):
        count += 1
    if not count or (count == 1 and folded(words[0]) in ("su", "muy")):
        return None
    return heading.but(name=capital(" ".join(words[count:]))).also_known_as(heading.name)


BEFORE_SPELLING: tuple[Rule, ...] = (level_separator, honorific, inverted_article)
RULES: tuple[Rule, ...] = (
    brotherhood_titles,
    perhaps_honorific,
    legal_form_kept,
    legal_form_dropped,
    jurisdiction_first,
    jurisdiction_missing,
    jurisdiction_last,
    under_territory,
    national_body,
    inner_bracket,
    church_first,
    order_first,
    dependent_unit,
    loose_particulars,
    meeting_number,
    meeting_date,
    perhaps_meeting_date,
    event,
    joint_committee,
)
