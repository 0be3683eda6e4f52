"""Answer a 1.0-draft batch, whose queries are lists of conditions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from coteja.analyzers.dates.periods import Period, parse_dates
from coteja.analyzers.text.folding import fold
from coteja.errors import InputError
from coteja.indexing.privacy.views import public_facts
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, plain_identifier
from coteja.language import Language
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import (
    DEFAULT_LIMIT,
    MAX_PROPERTIES,
    MAX_QUERY_LENGTH,
    PROPERTIES,
    Query,
)
from coteja.reconcile.web.protocol.candidates import candidates_json
from coteja.reconcile.web.protocol.extension import texts_of
from coteja.reconcile.web.protocol.values import (
    MAX_BATCH,
    check_size,
    limit_of,
    listed,
    text_of,
    types_of,
)
from coteja.reconcile.web.service import Service

MAX_NAMES = 10  # names and ids in one query
POOL = 20  # candidates asked for, where conditions may then rule some out

_ISO_DATE = re.compile(r"(-?\d{1,4})(?:-\d\d){0,2}").fullmatch


@dataclass(frozen=True)
class Condition:
    subject: str  # `name`, `id` or a property
    values: list[str]
    required: bool
    quantifier: Any

    def holds(self, record: Record, entry: Entry, found_by: set[str]) -> bool:
        agreed = self._agreements(record, entry, found_by)
        if self.quantifier == "none":
            return not any(agreed)
        return all(agreed) if self.quantifier == "all" else any(agreed)

    @property
    def checked(self) -> bool:
        """Whether it says more than the matcher weighs."""
        return self.required or self.quantifier == "none"

    def _agreements(self, record: Record, entry: Entry, found_by: set[str]) -> Iterator[bool]:
        """For each value, whether the record has it."""
        if self.subject not in PROPERTIES:
            return (value in found_by for value in self.values)
        if self.subject == "identifier":
            held = entry.identifiers
            return (value == record.id or plain_identifier(value) in held for value in self.values)
        if self.subject in ("place", "occupation"):
            texts = [f" {fold(text)} " for text in texts_of(self.subject, record)]
            return (any(words in text for text in texts) for words in self._words)
        return (_fits(self.subject, year, entry.life) for year in self._years)

    @cached_property
    def _words(self) -> list[str]:
        return [f" {fold(value)} " for value in self.values]

    @cached_property
    def _years(self) -> list[int | None]:
        return list(map(_year, self.values))


class ConditionalQuery:
    """Asks the matcher once for each name or id, then joins and filters what it finds."""

    def __init__(self, item: Any) -> None:
        item = item if isinstance(item, dict) else {}
        self.limit = limit_of(item.get("limit"))
        self.conditions = list(_conditions(item.get("conditions")))
        wanted = [condition for condition in self.conditions if condition.quantifier != "none"]
        properties = [(c.subject, value) for c in wanted for value in c.values]
        texts = [text for c in self.conditions if c.subject not in PROPERTIES for text in c.values]
        self.excluded = set(texts) - {value for _, value in properties}
        self.ids = {text for c in self.conditions if c.subject == "id" for text in c.values}
        checked = any(condition.checked for condition in self.conditions)
        may_drop = checked and (len(self.conditions) > 1 or len(texts) != 1)  # but for a lone name
        size = max(self.limit, POOL if may_drop else DEFAULT_LIMIT)
        self.queries = [
            Query.of(text, types_of(item.get("type")), properties, size)
            for text in list(dict.fromkeys(texts))[:MAX_NAMES] or [""] * bool(properties)
            if len(text) <= MAX_QUERY_LENGTH
        ]

    def candidates(self, answers: dict[Query, Answer], matcher: Matcher) -> list[Candidate]:
        best: dict[str, Candidate] = {}
        found_by: dict[str, set[str]] = {}
        for query in self.queries:
            for candidate in answers[query].candidates:
                key, unwanted = candidate.entry.id, query.text in self.excluded
                if candidate.match or not (unwanted or query.text in self.ids):
                    found_by.setdefault(key, set()).add(query.text)
                if not unwanted and (key not in best or _rank(candidate) < _rank(best[key])):
                    best[key] = candidate
        kept = sorted(self._filtered(best, found_by, matcher), key=_rank)
        if sum(candidate.match for candidate in kept) > 1:  # the names disagree
            return [replace(candidate, match=False) for candidate in kept]
        return kept

    def _filtered(
        self, best: dict[str, Candidate], found_by: dict[str, set[str]], matcher: Matcher
    ) -> list[Candidate]:
        checked = [condition for condition in self.conditions if condition.checked]
        if not checked:
            return [candidate for key, candidate in best.items() if key in found_by]
        kept = []
        for key, stored in matcher.authority.resolve_many(best.keys() & found_by).items():
            record = public_facts(stored)
            failed = [c for c in checked if not c.holds(record, best[key].entry, found_by[key])]
            if not any(condition.required for condition in failed):
                kept.append(replace(best[key], match=False) if failed else best[key])
        return kept


def answer_batch(batch: Any, service: Service, language: Language) -> dict[str, Any]:
    items = batch.get("queries") if isinstance(batch, dict) else batch
    if not isinstance(items, list):
        raise InputError('the body must be {"queries": [...]}')
    check_size(items, "queries")
    matcher = service.matcher
    asked = [ConditionalQuery(item) for item in items]
    queries = list(dict.fromkeys(query for item in asked for query in item.queries))
    check_size(queries, "different names and ids", 2 * MAX_BATCH)
    answers = dict(zip(queries, matcher.match(queries), strict=True))
    found = [
        candidates_json(q.candidates(answers, matcher), q.limit, language, explained=True)
        for q in asked
    ]
    service.metrics.count_queries(len(found), sum(each[0]["match"] for each in found if each))
    for feature in (f for candidates in found for c in candidates for f in c["features"]):
        feature.name = feature.id.replace("_", " ")
    return {"results": [{"candidates": candidates} for candidates in found]}


def _conditions(items: Any) -> Iterator[Condition]:
    """Each is tried on every candidate, so the values past a query's limit are left out."""
    room = {"properties": MAX_PROPERTIES, "names": MAX_PROPERTIES}
    for condition in filter(None, map(_condition, listed(items))):
        kind = "properties" if condition.subject in PROPERTIES else "names"
        if values := condition.values[: room[kind]]:
            room[kind] -= len(values)
            yield replace(condition, values=values)


def _condition(item: Any) -> Condition | None:
    if not isinstance(item, dict):
        return None
    kind = item.get("matchType")
    subject = text_of(item.get("propertyId") if kind == "property" else kind)
    if subject not in (PROPERTIES if kind == "property" else ("name", "id")):
        return None
    identifying = subject in ("id", "identifier")
    texts = (text_of(value, identifying=identifying) for value in listed(item.get("propertyValue")))
    values = [text[: MAX_QUERY_LENGTH + 1] for text in texts if text.strip()]
    if not values:
        return None
    return Condition(subject, values, item.get("required") is True, item.get("matchQuantifier"))


def _rank(candidate: Candidate) -> tuple[bool, float, str]:
    return not candidate.match, -candidate.score, candidate.entry.id


def _fits(pid: str, year: int | None, life: Period | None) -> bool:
    if year is None or life is None:
        return False
    birth, death = life.start, life.end
    if pid == "date":
        return (birth is None or birth <= year) and (death is None or year <= death)
    return year == (birth if pid == "birth" else death)


def _year(text: str) -> int | None:
    if iso := _ISO_DATE(text.strip()):
        return int(iso[1])
    period = parse_dates(text)
    return None if period is None else period.start or period.end
