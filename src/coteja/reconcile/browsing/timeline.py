"""Lay a line of succession along one axis of years."""

from datetime import date
from typing import NamedTuple

from coteja.analyzers.dates.periods import Period
from coteja.indexing.search.entry import entry_of
from coteja.reconcile.browsing.kin import Node

_THINNEST = 1.0  # per cent of the axis, so that a body of one year is seen


class Bar(NamedTuple):
    """In per cent of the axis."""

    left: float
    width: float
    is_open: bool  # one of its ends is unknown, or has not come


class Timeline(NamedTuple):
    rows: list[tuple[Node, Bar | None]]
    first: int | None  # none if no record has dates
    last: int | None


def timeline(nodes: list[Node]) -> Timeline:
    lives = [entry_of(node.record).life if node.record else None for node in nodes]
    years = [year for life in lives if life for year in (life.start, life.end) if year is not None]
    if not years:
        return Timeline([(node, None) for node in nodes], None, None)
    first, last = min(years), max(years)
    if lives[-1] and lives[-1].end is None:  # the last of the line may still exist
        last = max(last, date.today().year)
    bars = [_bar(life, first, last) if life else None for life in lives]
    return Timeline(list(zip(nodes, bars, strict=True)), first, last)


def _bar(life: Period, first: int, last: int) -> Bar:
    start = first if life.start is None else life.start
    end = last if life.end is None else life.end
    scale = (100 - _THINNEST) / max(1, last - first)
    width = max(0, end - start) * scale + _THINNEST
    return Bar(round((start - first) * scale, 1), round(width, 1), None in (life.start, life.end))
