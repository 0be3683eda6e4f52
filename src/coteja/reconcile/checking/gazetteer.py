"""What the file's own place records say contains a place."""

from functools import cache

from coteja.analyzers.standards.heading import Gazetteer
from coteja.analyzers.standards.lexicon import province_named
from coteja.analyzers.standards.reading import read
from coteja.analyzers.standards.standard import load_standard
from coteja.analyzers.text.folding import fold
from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query

_MOST_NAMESAKES = 25


def places_of(matcher: Matcher) -> Gazetteer:
    """It remembers its answers, so make one for each request."""

    @cache
    def containing(name: str) -> list[tuple[str, ...]]:
        (answer,) = matcher.match([Query(name, ("place",), limit=_MOST_NAMESAKES)])
        found = [_units(name, candidate.entry) for candidate in answer.candidates]
        return [units for units in found if units is not None]

    return containing


def _units(name: str, entry: Entry) -> tuple[str, ...] | None:
    """None for another name, or for a province or a diocese that is called after the place."""
    heading = read(entry.name, "place", load_standard("estatales"))
    if entry.type != "place" or fold(heading.name) != fold(name):
        return None
    if heading.having("activity", "former"):
        return None
    if places := heading.having("place"):
        return tuple(", ".join(places).split(", "))
    if province := province_named(entry.place):
        return province, "España"
    return tuple(filter(None, entry.place.split(", ")))
