"""Ask the matcher about headings: once each, unless dates rule a candidate out for some uses."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from coteja.analyzers.text.folding import fold
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.store.headings import Offer
from coteja.language import LANGUAGES
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from coteja.reconcile.matching.weighing.circumstances import possible_years

CANDIDATES = 9  # one for each digit key of the review page
# Scores are probabilities: under one chance in five between them, candidates are not worth a look.
DOUBT_SCORE, OFFER_SCORE = 20, 3
_TWO_PERSONS = re.compile(r";|, (?:y|and|&) |\S [^\s,]+ (?:and|&) \S+ \S")

Years = Collection[int | None]


@dataclass(frozen=True)
class Finding:
    """What the matcher says of a heading in descriptions of some year."""

    point: AccessPoint
    candidates: list[Candidate]
    match: Candidate | None = None
    note: str = ""

    def namesakes(self) -> list[Candidate]:
        """The candidates that have this very heading or, if none has, this very variant."""
        name = fold(self.point.name)
        headed = [found for found in self.candidates if fold(found.entry.name) == name]
        return headed or [found for found in self.candidates if fold(found.matched_name) == name]

    def offers(self) -> tuple[Offer, ...]:
        """The candidates that deserve a cataloguer's time."""
        likely = [found for found in self.candidates if found.score >= OFFER_SCORE]
        if sum(found.score for found in likely) < DOUBT_SCORE:
            likely = []
        name = fold(self.point.name)
        worthy = (c for c in self.candidates if c in likely or fold(c.matched_name) == name)
        return tuple(map(_offer, worthy))


class Finder:
    def __init__(self, authority: AuthorityFile) -> None:
        self.matcher = Matcher(authority)

    def find(
        self, cited: Mapping[AccessPoint, Years]
    ) -> dict[tuple[AccessPoint, int | None], Finding]:
        answers: dict[Query, Answer] = {}
        latest = {point: _query(point, _latest(years)) for point, years in cited.items()}
        self._ask(latest.values(), answers)
        queries = {
            (point, year): _query(point, asked)
            for point, years in cited.items()
            for year, asked in _eras(years, answers[latest[point]]).items()
        }
        self._ask(queries.values(), answers)
        return {key: _finding(key[0], answers[query]) for key, query in queries.items()}

    def _ask(self, queries: Iterable[Query], answers: dict[Query, Answer]) -> None:
        if new := [query for query in dict.fromkeys(queries) if query not in answers]:
            answers.update(zip(new, self.matcher.match(new), strict=True))


def _finding(point: AccessPoint, answer: Answer) -> Finding:
    if point.types == ("person",) and _TWO_PERSONS.search(point.name):
        return Finding(point, answer.candidates, note="two_persons")
    return Finding(point, answer.candidates, answer.match)


def _query(point: AccessPoint, year: int | None) -> Query:
    return Query.of(point.name, point.types, [("place", point.place)], CANDIDATES, year)


def _latest(years: Years) -> int | None:
    """The year that rules out the fewest candidates; an unknown one rules out none."""
    return None if None in years else max(filter(None, years), default=None)


def _eras(years: Years, answer: Answer) -> dict[int | None, int | None]:
    """For each year, the latest in which the same candidates had been born."""
    births = sorted(possible_years(found.entry)[0] for found in answer.candidates)
    eras: dict[int, list[int | None]] = {}
    for year in years:
        born = len(births) if year is None else bisect_right(births, year)
        eras.setdefault(born, []).append(year)
    return {year: latest for era in eras.values() for latest in [_latest(era)] for year in era}


def _offer(found: Candidate) -> Offer:
    reasons: dict[str, str] = {language: found.explain(language) for language in LANGUAGES}
    return Offer(found.entry.id, found.entry.name, round(float(found.score), 1), reasons)
