"""Candidates and suggestions, as both versions of the protocol write them."""

from collections.abc import Sequence
from typing import Any

import msgspec
from fastapi import Request

from coteja.language import Language
from coteja.reconcile.completion.completer import Completion
from coteja.reconcile.matching.answer import Candidate
from coteja.reconcile.showing.labels import describe, distinct_names
from coteja.reconcile.web.protocol.terms import (
    beginning_with,
    property_terms,
    type_term,
    type_terms,
)
from coteja.reconcile.web.protocol.values import types_of
from coteja.reconcile.web.service import language_of, service_of

SUGGESTIONS = 10


class Feature(msgspec.Struct, omit_defaults=True, gc=False):
    id: str
    value: float
    name: str = ""  # only in 1.0-draft


def candidates_json(
    candidates: Sequence[Candidate], limit: int, language: Language, *, explained: bool
) -> list[dict[str, Any]]:
    """Candidates past `limit` only show which of the others have namesakes."""
    names = distinct_names([candidate.entry for candidate in candidates])
    return [
        {
            "id": candidate.entry.id,
            "name": name,
            "score": round(candidate.score, 3),
            "match": candidate.match,
            "type": [type_term(candidate.entry.type, language)],
            "description": _description(candidate, language, explained),
            "features": list(map(Feature, *candidate.features())),
        }
        for candidate, name in zip(candidates[:limit], names, strict=False)
    ]


def _description(candidate: Candidate, language: Language, explained: bool) -> str:
    facts = describe(candidate.entry, language)
    return f"{facts} — {candidate.explain(language)}" if explained else facts


def suggest(
    request: Request, kind: str, prefix: str, type_hint: str, limit: int, offset: int
) -> list[dict[str, Any]]:
    language = language_of(request)
    if kind == "entity":
        found = service_of(request).completer.complete(prefix, types_of(type_hint), limit, offset)
        return _entities(found, language)
    offered = type_terms(language) if kind == "type" else property_terms(language)
    return beginning_with(prefix, offered, of_types=kind == "type")[offset:][:limit]


def _entities(found: Sequence[Completion], language: Language) -> list[dict[str, Any]]:
    names = distinct_names([completion.entry for completion in found])
    return [
        {
            "id": completion.entry.id,
            "name": name,
            "description": describe(completion.entry, language) + _variant(completion),
            "notable": [completion.entry.type],
        }
        for completion, name in zip(found, names, strict=True)
    ]


def _variant(completion: Completion) -> str:
    return (
        "" if completion.matched_name == completion.entry.name else f" ← {completion.matched_name}"
    )
