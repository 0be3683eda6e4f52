"""A query as the queue keeps it, and what its own dates and place say of a record."""

from collections.abc import Collection, Iterable

from coteja.analyzers.dates.periods import parse_dates
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.search.entry import Entry, sounds_in
from coteja.reconcile.matching.query import Query
from coteja.reconcile.matching.weighing.circumstances import possible_years

Fact = tuple[str, str]  # a query's property, and its value

# How far two sources may disagree on a year: calendars differ, and `ca.` is a guess.
_SLACK, _APPROXIMATE_SLACK = 2, 10


def point_of(query: Query) -> AccessPoint:
    place = next(iter(query.values("place")), "")
    facts = tuple(sorted(set(query.properties) - {("place", place)}))
    return AccessPoint(query.text, query.types, place=place, facts=facts)


def query_of(point: AccessPoint) -> Query:
    return Query.of(point.name, point.types, [("place", point.place), *point.facts])


def facts_of(point: AccessPoint) -> frozenset[Fact]:
    return frozenset((*point.facts, ("place", point.place))) - {("place", "")}


def contradict(facts: Collection[Fact], seen: Collection[Fact], entry: Entry | None) -> bool:
    """Whether a row's facts are at odds with a record, or with the row that was decided.

    The facts that the cataloguer saw contradict nothing: the decision was made knowing them.
    """
    new = [fact for fact in facts if fact not in seen]
    places = _values(new, "place")
    known = [*map(sounds_in, _values(seen, "place")), *(entry.places if entry else ())]
    if places and known and not _share_a_place(map(sounds_in, _values(facts, "place")), known):
        return True
    return any(_is_impossible(pid, value, seen, entry) for pid, value in new)


def _values(facts: Iterable[Fact], wanted: str) -> list[str]:
    return [value for pid, value in facts if pid == wanted]


def _share_a_place(ours: Iterable[tuple[str, ...]], theirs: list[tuple[str, ...]]) -> bool:
    """Toledo is also Toledo (España)."""
    return any({*one} <= {*other} or {*other} <= {*one} for one in ours for other in theirs)


def _is_impossible(pid: str, value: str, seen: Collection[Fact], entry: Entry | None) -> bool:
    if pid not in ("birth", "death", "date") or not (years := _years(value)):
        return False
    spans = [possible_years(entry)] if entry else []
    if pid != "date":
        spans += filter(None, map(_years, _values(seen, pid)))
        life = entry.life if entry else None
        if life and (year := life.start if pid == "birth" else life.end) is not None:
            slack = _APPROXIMATE_SLACK if life.approximate else 0
            spans.append((year - slack, year + slack))
    slack = _SLACK * (pid != "date")  # the possible years have theirs already
    return any(years[0] > last + slack or years[1] < first - slack for first, last in spans)


def _years(text: str) -> tuple[int, int] | None:
    period = parse_dates(text)
    if not period or not (ends := [end for end in (period.start, period.end) if end is not None]):
        return None
    slack = _APPROXIMATE_SLACK if period.approximate else 0
    return min(ends) - slack, max(ends) + slack
