"""How each standard writes dates: a pattern that accepts them, and a function that makes them."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.date_spans import Point, Span
from coteja.analyzers.standards.standard import RuleSet
from coteja.analyzers.text.numerals import roman

# ARANOR's words for a start and an end. The record says `nacimiento` where a heading says `n.`.
_EVENTS = {
    "person": ("n.", "m."),
    "family": ("origen", "extinción"),
    "corporate": ("creación", "disolución"),
}
_HEDGE = "(?:probables?|aproximadas?|anterior a|posterior a)"
_ACTIVITY = "(?:(?:inicio de |fin de )?actividad|fecha documentada|fechas documentadas)"


class DateStyle(NamedTuple):
    pattern: re.Pattern[str]
    write: Callable[[Span, EntityType], str]


def date_style(rules: RuleSet, type: EntityType) -> DateStyle:
    return _ARANOR[type] if rules == "aranor" else _STYLES[rules]


def _aranor_pattern(events: str, days: bool = True) -> re.Pattern[str]:
    day = r"(?:-(?:0[1-9]|1[0-2])(?:-[0-3]\d)?)?" if days else ""
    point = rf"(?:\d{{4}}{day}|(?:[12]ª mitad (?:del )?)?s\. [IVX]+)(?: a\.C\.)?"
    colon = "" if "." in events else ":"
    kind = rf"{_ACTIVITY}(?:: {_HEDGE})? |(?:{events})(?:{colon} {_HEDGE})? |{_HEDGE} "
    return re.compile(rf"(?:{kind})?{point}(?: / (?:{kind})?{point})?")


def _aranor(span: Span, type: EntityType) -> str:
    first, last = span.points[0], span.points[-1]
    if span.start and span.end:
        kind = {"activity": "actividad", "attested": "fechas documentadas"}.get(first.meaning, "")
        if first.hedge == last.hedge and first.hedge in ("probable", "aproximada"):
            first, last = replace(first, hedge=f"{first.hedge}s"), replace(last, hedge="")
        return f"{_aranor_bound(kind, first)} / {_aranor_bound('', last)}"
    if first.meaning == "attested" or (span.lone and first.meaning == "activity"):
        return _aranor_bound("fecha documentada", first)
    active = first.meaning == "activity"
    start, end = ("inicio de actividad", "fin de actividad") if active else _EVENTS[type]
    return _aranor_bound("" if span.lone else start if span.start else end, first)


def _aranor_bound(kind: str, point: Point) -> str:
    half = f"{1 + (point.year % 100 > 50)}ª mitad del " if point.length == 50 else ""
    date = f"{half}s. {roman(point.century)}" if point.length > 1 else f"{point.year:04}"
    colon = ":" if kind and point.hedge and not kind.endswith(".") else ""
    return " ".join(filter(None, [kind + colon, point.hedge, date, "a.C." * point.before_christ]))


def _estatales(span: Span, type: EntityType) -> str:
    first = span.points[0]
    active = first.meaning != "life" and first.length == 1 and type in ("person", "family")
    ends = [
        _hedged(point, "s. ", "ca.") + " a.C." * point.before_christ if point else ""
        for point in (span.start, span.end)
    ]
    return "fl." * active + (ends[0] if span.lone else "-".join(ends))


def _bnmm(span: Span, type: EntityType) -> str:
    first, last = span.points[0], span.points[-1]
    start, end = [_hedged(p, "siglo ", "ca. ") if p else "" for p in (span.start, span.end)]
    if span.start and first.before_christ and not (span.end and last.before_christ):
        start += " a. C."
    if span.end and last.before_christ:
        end += " a. C."
    active = first.meaning != "life" and first.length == 1
    return "fl. " * active + (start if span.lone else f"{start}-{end}")


def _hedged(point: Point, century: str, about: str) -> str:
    doubt = "?" if point.hedge == "probable" else ""
    if point.length > 1:
        return f"{century}{roman(point.century)}{doubt}"
    return f"{about if point.hedge and not doubt else ''}{point.year}{doubt}"


def _hyphenated(prefix: str, point: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{prefix})?(?:{point}(?:-(?:{point})?)?|-{point})")


_ARANOR = {
    type: DateStyle(_aranor_pattern("|".join(map(re.escape, words)), type != "family"), _aranor)
    for type, words in _EVENTS.items()
}
_YEAR = r"[1-9]\d{0,3}"
_STYLES = {
    "estatales": DateStyle(
        _hyphenated(r"fl\.", rf"(?:(?:ca\.)?{_YEAR}|s\. [IVX]+)\??(?: a\.C\.)?"),
        _estatales,
    ),
    "bnmm": DateStyle(
        _hyphenated(
            r"(?:fl|n|m)\. ",
            rf"(?:(?:ca\. )?{_YEAR}(?: o \d{{1,4}})?|siglo [IVX]+)\??(?: [ad]\. ?C\.?)?",
        ),
        _bnmm,
    ),
}
# Element 2.1 of an ARANOR record.
ARANOR_EXISTENCE = {
    "person": _aranor_pattern("nacimiento|muerte"),
    "family": _aranor_pattern("origen|extinción"),
    "corporate": _aranor_pattern("creación|disolución"),
}
