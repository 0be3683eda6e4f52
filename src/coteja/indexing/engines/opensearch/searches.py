"""Ask one build for entries, records and counts; a reply that is not whole is an error."""

from binascii import a2b_base64
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import Generic, TypeVar

import msgspec

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.indexing.engines.base import Search
from coteja.indexing.engines.opensearch.client import Client, Failure, Shards
from coteja.indexing.engines.opensearch.mapping import LIVE, id_term
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry, unpack_entry
from coteja.indexing.search.filing_keys import Line
from coteja.language import _

H = TypeVar("H")
Body = dict[str, object]

MAX_KEYS = 900  # a node refuses a query of more than 1,024 clauses; the lightest keys give way
IDS_PER_SEARCH = 1_000
MAX_SHELVES = 60_000  # a node refuses more than 65,535 buckets
PARTS = "error timed_out _shards aggregations hits.hits.fields hits.hits.sort hits.hits._source"
WANTED = ",".join(f"responses.{part}" for part in PARTS.split())


class _Fields(msgspec.Struct, gc=False):
    entry: tuple[str]  # Base64, without its padding


class _EntryHit(msgspec.Struct, gc=False):
    fields: _Fields
    sort: list[float]

    def entry(self) -> Entry:
        return unpack_entry(a2b_base64(self.fields.entry[0] + "=="))


class _Source(msgspec.Struct):
    number: int
    record: Record


class _RecordHit(msgspec.Struct):
    source: _Source = msgspec.field(name="_source")


class _LineHit(msgspec.Struct):
    source: dict[str, dict[str, str | int]] = msgspec.field(name="_source")

    def line(self) -> Line:
        return Line._make(self.source["line"][field] for field in Line._fields)


class _Hits(msgspec.Struct, Generic[H]):
    hits: list[H]


class _Bucket(msgspec.Struct):
    key: str
    doc_count: int


class _Buckets(msgspec.Struct):
    buckets: list[_Bucket]


class _Response(msgspec.Struct, Generic[H]):
    error: Failure | None = None
    timed_out: bool = False
    shards: Shards | None = msgspec.field(name="_shards", default=None)
    hits: _Hits[H] | None = None
    aggregations: dict[str, _Buckets] = {}

    @property
    def found(self) -> list[H]:
        return self.hits.hits if self.hits else []


class _Reply(msgspec.Struct, Generic[H]):
    responses: list[_Response[H]]


def find_entries(client: Client, build: str, searches: Sequence[Search]) -> list[list[Entry]]:
    responses = _ask(client, build, [_body(search) for search in searches], _Reply[_EntryHit])
    return [_entries(each.found, search) for each, search in zip(responses, searches, strict=True)]


def find_records(client: Client, build: str, ids: Iterable[str]) -> dict[str, Record]:
    terms = list({id_term(record_id) for record_id in ids})
    bodies: list[Body] = [
        {
            "query": {"terms": {"id": terms[start : start + IDS_PER_SEARCH]}},
            "size": IDS_PER_SEARCH,
        }
        for start in range(0, len(terms), IDS_PER_SEARCH)
    ]
    responses = _ask(client, build, bodies, _Reply[_RecordHit])
    return {hit.source.record.id: hit.source.record for each in responses for hit in each.found}


def find_referrers(client: Client, build: str, record_id: str) -> list[Record]:
    query = {"term": {"related": id_term(record_id)}}
    records: list[Record] = []
    page: Body = {"query": query, "size": IDS_PER_SEARCH, "sort": ["number"]}
    while True:
        (response,) = _ask(client, build, [page], _Reply[_RecordHit])
        records += [hit.source.record for hit in response.found]
        if len(response.found) < IDS_PER_SEARCH:
            return records
        page["search_after"] = [response.found[-1].source.number]


def count_types(client: Client, build: str) -> dict[EntityType, int]:
    body: Body = {"query": LIVE, "size": 0, "aggs": {"types": {"terms": {"field": "type"}}}}
    (response,) = _ask(client, build, [body], _Reply[_RecordHit])
    counts = {bucket.key: bucket.doc_count for bucket in response.aggregations["types"].buckets}
    return {kind: counts[kind] for kind in ENTITY_TYPES if kind in counts}


def count_shelves(client: Client, build: str) -> dict[str, int]:
    """The cluster remembers the answer until the next change."""
    terms = {"field": "line.shelf", "size": MAX_SHELVES}
    body: Body = {"size": 0, "aggs": {"shelves": {"terms": terms}}}
    (response,) = _ask(client, build, [body], _Reply[_RecordHit])
    return {bucket.key: bucket.doc_count for bucket in response.aggregations["shelves"].buckets}


def find_lines(
    client: Client, build: str, shelves: Sequence[str], after: str, limit: int, *, backwards: bool
) -> list[Line]:
    body: Body = {
        "query": {"bool": {"filter": {"terms": {"line.shelf": shelves}}}},
        "sort": [{"line.key": "desc" if backwards else "asc"}],
        "search_after": [after],
        "size": limit,
        "track_total_hits": False,  # lets the sort skip what cannot be on this page
        "_source": ["line"],
    }
    (response,) = _ask(client, build, [body], _Reply[_LineHit])
    return [hit.line() for hit in response.found]


def _body(search: Search) -> Body:
    heaviest = sorted(search.keys.items(), key=itemgetter(1), reverse=True)[:MAX_KEYS]
    scored = [{"term": {"keys": {"value": key, "boost": weight}}} for key, weight in heaviest]
    query: Body = {"should": scored or {"match_none": {}}, "minimum_should_match": 1}
    if search.required:
        query["filter"] = [_one_of(group) for group in search.required]
    return ({"min_score": search.least} if search.least else {}) | {
        "query": {"bool": query},
        "size": search.limit,
        # With one key every score is the same, and an order by number alone can skip ahead.
        "sort": ["number"] if len(search.keys) == 1 else ["_score", "number"],
        "track_total_hits": False,
        "stored_fields": "_none_",
        "docvalue_fields": ["entry"],
    }


def _one_of(keys: Sequence[str]) -> Body:
    return {"term": {"keys": keys[0]}} if len(keys) == 1 else {"terms": {"keys": list(keys)}}


def _entries(hits: list[_EntryHit], search: Search) -> list[Entry]:
    least = hits[0].sort[0] * search.floor if hits and len(search.keys) > 1 else 0
    return [hit.entry() for hit in hits if hit.sort[0] >= least]


def _ask(
    client: Client, build: str, bodies: list[Body], reply: type[_Reply[H]]
) -> list[_Response[H]]:
    if not bodies:
        return []
    lines = b"".join([b"{}\n%b\n" % msgspec.json.encode(body) for body in bodies])
    responses = client.ask(
        "POST", f"/{build}/_msearch?filter_path={WANTED}", reply, lines
    ).responses
    if len(responses) != len(bodies):
        raise client.rejected(_("the reply lacks some of the searches"))
    for response in responses:
        if response.error:
            raise client.rejected(_("a search failed: {error}", error=response.error))
        shards = response.shards
        if response.timed_out or not shards or shards.successful < shards.total or shards.failed:
            raise client.rejected(_("not every shard answered"))
    return responses
