"""The A to Z list."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.reconcile.browsing.alphabet import CREATED_HERE, Alphabet, Filters
from coteja.reconcile.matching.query import MAX_QUERY_LENGTH
from coteja.reconcile.web.autocomplete import Key
from coteja.reconcile.web.pages.rendering import render
from coteja.reconcile.web.service import ServiceDep

LETTERS = "ABCDEFGHIJKLMNÑOPQRSTUVWXYZ"
PAGE = 50

router = APIRouter(include_in_schema=False)


@router.get("/browse")
def browse(
    request: Request,
    service: ServiceDep,
    start: Annotated[str, Query(alias="from")] = "",
    type: str = "",
    source: str = "",
    show: str = "",
    after: Key = "",
    before: Key = "",
) -> Response:
    alphabet, start = Alphabet(service.authority), start[:MAX_QUERY_LENGTH]
    types = [name for name in ENTITY_TYPES if name == type]
    filters = Filters(types, source, references=show != "headings", undated=show == "undated")
    records = alphabet.records(filters)
    return render(
        request,
        "browse.html",
        page=alphabet.page(filters, PAGE, start, after, before),
        start=start,
        chosen={"type": type if types else "", "source": source, "show": show},
        records=records,
        references=alphabet.totals(filters).total() - records,
        sources=sorted(alphabet.sources().items()),
        created_here=CREATED_HERE,
        letters=LETTERS,
    )
