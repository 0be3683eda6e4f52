"""Answer a 0.2 batch of queries."""

from typing import Any

from coteja.errors import InputError
from coteja.language import Language
from coteja.reconcile.matching.query import DEFAULT_LIMIT, MAX_QUERY_LENGTH, Query
from coteja.reconcile.web.protocol.candidates import candidates_json
from coteja.reconcile.web.protocol.terms import property_id
from coteja.reconcile.web.protocol.values import check_size, limit_of, listed, text_of, types_of
from coteja.reconcile.web.service import Service


def answer_batch(
    batch: Any, service: Service, language: Language, *, explained: bool
) -> dict[str, Any]:
    """Every key gets a result, empty where its query makes no sense."""
    if not isinstance(batch, dict):
        raise InputError('`queries` must be a JSON object such as {"q0": {"query": "Goya"}}')
    check_size(batch, "queries")
    asked = {key: read for key, item in batch.items() if (read := _read(item))}
    answers = service.matcher.match([query for query, _ in asked.values()])
    service.metrics.count_queries(len(batch), sum(bool(answer.match) for answer in answers))
    results: dict[str, Any] = {key: {"result": []} for key in batch}
    for (key, (_, limit)), answer in zip(asked.items(), answers, strict=True):
        results[key]["result"] = candidates_json(
            answer.candidates, limit, language, explained=explained
        )
    return results


def _read(item: Any) -> tuple[Query, int] | None:
    """The matcher's query, and how many of its candidates to send."""
    if not isinstance(item, dict):
        item = {"query": item if isinstance(item, str) else ""}
    text, limit = text_of(item.get("query")), limit_of(item.get("limit"))
    properties = _properties(item["properties"]) if "properties" in item else []
    query = Query.of(text, types_of(item.get("type")), properties, max(limit, DEFAULT_LIMIT))
    if len(text) > MAX_QUERY_LENGTH or not (text.strip() or query.properties):
        return None
    return query, limit


def _properties(items: Any) -> list[tuple[str, str]]:
    named = [(property_id(text_of(p.get("pid"))), p) for p in listed(items) if isinstance(p, dict)]
    return [
        (pid, text_of(value, identifying=pid == "identifier"))
        for pid, item in named
        for value in listed(item.get("v"))
    ]
