"""`GET /api/autocomplete` and `GET /api/browse`, which give records in the same shape."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, Field

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.errors import InputError
from coteja.indexing.search.filing_keys import KEY_PATTERN
from coteja.language import Language, _
from coteja.reconcile.browsing.alphabet import Alphabet, Filters
from coteja.reconcile.completion.completer import MAX_OFFSET, Completion
from coteja.reconcile.matching.query import MAX_LIMIT, MAX_QUERY_LENGTH
from coteja.reconcile.showing.labels import dated_name, describe, lifespan
from coteja.reconcile.web.protocol.terms import type_id
from coteja.reconcile.web.responses import Json
from coteja.reconcile.web.service import language_of, service_of

router = APIRouter(tags=["autocomplete"])

Key = Annotated[str, Query(pattern=KEY_PATTERN)]


class Suggestion(BaseModel):
    id: str
    name: str = Field(description="The authorized form")
    type: EntityType
    label: str = Field(description="The authorized form, with dates if it has none")
    matched_name: str = Field(description="The heading or variant that fits the text")
    birth: str
    death: str
    dates: str
    place: str
    description: str
    uses: int = Field(description="How many resources cite the record")


class Suggestions(BaseModel):
    results: list[Suggestion]


class Browsed(Suggestions):
    total: int = Field(description="How many records the filters admit, from A to Z")
    previous: str = Field(description="Send it as `before`; empty on the first page")
    next: str = Field(description="Send it as `after`; empty on the last page")


@router.get("/api/autocomplete", response_model=Suggestions)
def autocomplete(
    request: Request,
    q: Annotated[str, Query(max_length=MAX_QUERY_LENGTH)] = "",
    type: Annotated[str, Query(description="Entity types, with commas between them")] = "",
    limit: Annotated[int, Query(ge=1, le=MAX_LIMIT)] = 10,
    offset: Annotated[int, Query(ge=0, le=MAX_OFFSET)] = 0,
) -> Json:
    """Records for a half-typed name or an id, best first."""
    found = service_of(request).completer.complete(q, _types(type), limit, offset)
    language = language_of(request)
    return Json({"results": [_suggestion(completion, language) for completion in found]})


@router.get("/api/browse", response_model=Browsed)
def browse(
    request: Request,
    start: Annotated[str, Query(alias="from", max_length=MAX_QUERY_LENGTH)] = "",
    type: Annotated[str, Query(description="Entity types, with commas between them")] = "",
    limit: Annotated[int, Query(ge=1, le=MAX_LIMIT)] = 10,
    source: Annotated[str, Query(description="An imported file, or `-` for created here")] = "",
    references: Annotated[bool, Query(description="List variants too, by `matched_name`")] = False,
    after: Key = "",
    before: Key = "",
) -> Json:
    """Records in Spanish alphabetical order, from that text on."""
    alphabet, language = Alphabet(service_of(request).authority), language_of(request)
    filters = Filters(_types(type), source, references)
    page = alphabet.page(filters, limit, start, after, before)
    results = [_suggestion(Completion(entry, name), language) for name, entry in page.listed]
    total = alphabet.records(filters)
    return Json({"results": results, "total": total, "previous": page.previous, "next": page.next})


def _types(text: str) -> list[EntityType]:
    types = [type_id(name) for name in text.split(",") if name.strip()]
    if None in types:
        raise InputError(
            _("type: choose among {entity_types}", entity_types=", ".join(ENTITY_TYPES))
        )
    return list(dict.fromkeys(filter(None, types)))


def _suggestion(completion: Completion, language: Language) -> dict[str, object]:
    entry = completion.entry
    return {
        "id": entry.id,
        "name": entry.name,
        "type": entry.type,
        "label": dated_name(entry),
        "matched_name": completion.matched_name,
        "birth": entry.birth,
        "death": entry.death,
        "dates": lifespan(entry),
        "place": entry.place,
        "description": describe(entry, language),
        "uses": entry.uses,
    }
