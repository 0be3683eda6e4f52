"""Rules on what stands in the brackets: dates, capitals, wording and order."""

import re
from dataclasses import replace

from coteja.analyzers.grammar.word_kinds import STOPS
from coteja.analyzers.standards.body_rules import is_meeting
from coteja.analyzers.standards.date_spans import Span, read_span
from coteja.analyzers.standards.date_styles import date_style
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import folded, is_a, kinds, replacement
from coteja.analyzers.standards.qualifiers import DIGNITIES, EXALTED, kind_of, rank_of
from coteja.analyzers.text.numerals import read_ordinal, roman

_MEETING_ORDER = ("number", "dates", "place")
_LONGEST_LIFE = 125
_SHORTEST_WORKING_LIFE = 22
_TITLES = DIGNITIES | {"office", "relation"}
_MAY_HOLD_DATES = ("place", "activity")
# As reference works give it: Moguer, 1881 - San Juan, 1958.
_PLACED_LIFE = re.compile(r"[^\d]+, (?P<birth>\d{4}) ?[-–] ?[^\d]+, (?P<death>\d{4})")
_DATES_LAST = re.compile(r"(\D*[^\W\d])[?:]? (\d{4}.*)")
_ALIAS = re.compile(r"(\w+):? ")
_SHORT_END = re.compile(r"\d{4}-\d\d\b")
_RESIDENT = re.compile(r"^(?:habitante|residente|domiciliado|ciudadano) (?:de|en) ")
_RESIDENT_WOMAN = re.compile(r"^(?:domiciliada|ciudadana) (?:de|en) ")


def date_form(heading: Heading) -> Heading | None:
    style = date_style(heading.standard.name, heading.type)

    def mended(item: str) -> str:
        span = read_span(item)
        cut_short = span and span.end and _SHORT_END.fullmatch(item)
        if not span or (style.pattern.fullmatch(item) and not cut_short):
            return item
        first, last = span.points[0], span.points[-1]
        if first == last and span.start and span.end:
            span = Span(first, None, lone=True)
        if span.lone and heading.type == "person" and first.meaning == "life":
            meaning = "attested" if first.length == 1 else "life"
            span = Span(replace(first, meaning=meaning), None, lone=True)
        return style.write(span, heading.type)

    return _birth_with_death(heading) or heading.with_each_item(mended)


def several_dates(heading: Heading) -> Heading | None:
    """Dates of existence outrank the others, and several terms of office are one activity."""
    dates = heading.having("dates")
    if len(dates) < 2:
        return None
    spans = {item: span for item in dates if (span := read_span(item))}
    others = [item for item, span in spans.items() if span.points[0].meaning != "life"]
    if len(others) < len(dates):
        return heading.without(others) if len(others) == len(dates) - 1 else heading
    points = [replace(p, meaning="activity") for span in spans.values() for p in span.points]
    points.sort(key=lambda point: point.signed)
    write = date_style(heading.standard.name, heading.type).write
    active = write(Span(points[0], points[-1]), heading.type)
    return heading.but(items=(*heading.without(dates).items, active))


def embedded_dates(heading: Heading) -> Heading | None:
    """`muerte Burgos 1350`, `Toledo 1990`: the dates are a qualifier of their own."""
    if life := _PLACED_LIFE.fullmatch(", ".join(heading.items)):
        return heading.but(items=(f"{life['birth']}-{life['death']}",))
    items: list[str] = []
    for item in heading.items:
        found = _DATES_LAST.fullmatch(item) if kind_of(item) in _MAY_HOLD_DATES else None
        if not found or not read_span(found[2]) or kinds(found[1].split()[-1]) & STOPS:
            items.append(item)
            continue
        rest, dates = found.groups()
        word, _, place = rest.partition(" ")
        if read_span(f"{word} {dates}"):
            rest, dates = place, f"{word} {dates}"
        elif heading.type == "person":
            dates = f"fl. {dates}"
        items += filter(None, [rest, dates])
    return heading.mended(items=tuple(items))


def career_dates(heading: Heading) -> Heading | None:
    """Too few years for the life of somebody with a trade or an office."""
    span, years = heading.span, _years(heading.span)
    if not span or years is None or span.points[0].meaning != "life":
        return None
    if not (0 <= years < _SHORTEST_WORKING_LIFE and heading.having("activity", "office", "pope")):
        return None
    return heading.with_each_item(lambda item: f"fl. {item}" if read_span(item) else item)


def date_order(heading: Heading) -> Heading | None:
    years = _years(heading.span)
    return heading if years is not None and years < 0 else None


def long_life(heading: Heading) -> Heading | None:
    return heading if (_years(heading.span) or 0) > _LONGEST_LIFE else None


def unreadable_dates(heading: Heading) -> Heading | None:
    unread = (re.search(r"\b\d{4}\b", item) for item in heading.having("place", "activity"))
    return heading if any(unread) else None


def modern_floruit(heading: Heading) -> Heading | None:
    span = heading.span
    first = span.points[0] if span else None
    vague = first and (first.meaning != "life" or first.length > 1)
    return (
        heading.without(heading.having("dates"))
        if first and vague and first.signed > 1900
        else None
    )


def qualifier_case(heading: Heading) -> Heading | None:
    """Common nouns and dignities take no capital, but for the BNMM's `Papa` and `Santo`."""
    titles = _TITLES if heading.type in ("person", "family") else frozenset()

    def mended(item: str) -> str:
        kind = kind_of(item)
        if kind == "saint":
            item = replacement(item, "saint") or item
        first, _, rest = item.partition(" ")
        if kind == "noble" and rest and (number := read_ordinal(first)):
            item = f"{roman(number)} {rest}"
        if heading.standard.name == "bnmm" and kind != "activity":
            return capital(item) if kind in EXALTED else item
        english = item.endswith(".") or is_a(item, "english_address")
        if english or kind not in titles | {"activity", "attribute", "former"}:
            return item
        words = item.split()
        place = 1 if len(words) > 1 and read_ordinal(words[0]) else 0
        if words[place].istitle() or (folded(words[place]) == rank_of(item) and kind in titles):
            words[place] = words[place].lower()
        return " ".join(words)

    return heading.with_each_item(mended)


def order_initials(heading: Heading) -> Heading | None:
    def mended(item: str) -> str:
        if kind_of(item) != "order":
            return item
        dotted = replacement(item, "order")
        if heading.standard.name == "estatales":
            return re.sub("[. ]", "", dotted)
        return item if "." in item and folded(item) != "s j" else dotted

    return heading.with_each_item(mended)


def alias_colon(heading: Heading) -> Heading | None:
    def mended(item: str) -> str:
        if kind_of(item) != "byname":
            return item
        word = _ALIAS.match(item)
        if not word or not is_a(word[1], "alias"):
            return f"alias: {item}"
        label = "seudónimo" if folded(word[1]) == "seudonimo" else "alias"
        return f"{label}: {item[word.end() :]}"

    return heading.with_each_item(mended)


def residence(heading: Heading) -> Heading | None:
    return heading.with_each_item(
        lambda item: _RESIDENT_WOMAN.sub("vecina de ", _RESIDENT.sub("vecino de ", item))
    )


def qualifier_order(heading: Heading) -> Heading | None:
    """Kinds that the standard does not rank keep their places."""
    order = heading.standard.chapters[heading.type].order
    if heading.standard.name == "estatales" and heading.type == "corporate" and is_meeting(heading):
        order = _MEETING_ORDER
    ranks = {kind: rank for rank, kinds in enumerate(order) for kind in kinds.split()}
    ranked = iter(sorted(heading.having(*ranks), key=lambda item: ranks[kind_of(item)]))
    return heading.with_each_item(lambda item: next(ranked) if kind_of(item) in ranks else item)


def vague_activity(heading: Heading) -> Heading | None:
    return heading if any(is_a(item, "vague_activity") for item in heading.items) else None


def only_for_namesakes(heading: Heading) -> Heading | None:
    """ARANOR wants no dates in a heading unless two records would otherwise share it."""
    dates = heading.having("dates")
    office = heading.type == "person" and not heading.forenames and not heading.having(*EXALTED)
    return heading.without(dates) if dates and not office else None


def _birth_with_death(heading: Heading) -> Heading | None:
    """`n. 1870, m. 1950` is one qualifier."""
    items = heading.having("dates")
    birth, death = map(read_span, items) if len(items) == 2 else (None, None)
    if not (birth and death) or birth.lone or birth.end or death.start:
        return None
    write = date_style(heading.standard.name, heading.type).write
    life = write(Span(birth.start, death.end), heading.type)
    return heading.without(items[1:]).with_each_item(lambda item: life if item in items else item)


def _years(span: Span | None) -> int | None:
    if not span or not span.start or not span.end:
        return None
    years = span.end.signed - span.start.signed
    return years if span.start.length == span.end.length == 1 or years < -100 else None


RULES: tuple[Rule, ...] = (
    date_form,
    several_dates,
    date_order,
    long_life,
    unreadable_dates,
    modern_floruit,
    qualifier_case,
    order_initials,
    alias_colon,
    residence,
    qualifier_order,
    vague_activity,
    only_for_namesakes,
)
