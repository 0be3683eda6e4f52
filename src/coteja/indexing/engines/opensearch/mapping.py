"""What an index holds: a document for each record and see-reference, its state and word counts."""

from hashlib import blake2b

import msgspec

from coteja.indexing.engines.base import Document
from coteja.indexing.record import decode

STATE_ID, VOCABULARY_ID = "state", "vocabulary"  # a record's document has its number as id
LONGEST_ID = 512
LIVE = {"term": {"live": True}}

PROPERTIES = {
    "id": {"type": "keyword", "doc_values": False},
    "type": {"type": "keyword"},
    "live": {"type": "boolean", "doc_values": False},
    "names": {
        "type": "text",
        "analyzer": "folded",
        "fields": {
            "phonetic": {"type": "text", "analyzer": "phonetic"},
            "prefix": {
                "type": "text",
                "analyzer": "prefix",
                "search_analyzer": "prefix_search",
                "index_options": "docs",
            },
        },
    },
    "related": {"type": "keyword", "doc_values": False},
    "record": {"type": "object", "enabled": False},
    "number": {"type": "long"},
    "line": {"properties": {"key": {"type": "keyword"}, "shelf": {"type": "keyword"}}},
    # A key scores its boost and no more, so that no shard's own statistics come into it.
    "keys": {
        "type": "text",
        "analyzer": "whitespace",
        "similarity": "boolean",
        "index_options": "docs",
        "norms": False,
    },
    # Doc values are read in place, where a stored field would have its block decompressed.
    "entry": {"type": "binary", "doc_values": True},
}


def source_of(document: Document) -> bytes:
    record = decode(document.record)
    return msgspec.json.encode(
        {
            "id": id_term(record.id),
            "type": record.type,
            "live": record.live,
            "names": [record.name, *record.variants],
            "related": [id_term(relation.id) for relation in record.relations if relation.id],
            "record": msgspec.Raw(document.record),
            "number": document.number,
            "keys": document.keys,
            "entry": document.entry,
            "line": document.lines[0]._asdict() if document.lines else None,
            "references": len(document.lines[1:]),
        }
    )


def id_term(record_id: str) -> str:
    """The id itself, or a digest of one that cannot be a term."""
    if len(record_id) <= LONGEST_ID and record_id.isprintable():
        return record_id
    return "\t" + blake2b(record_id.encode(errors="surrogatepass"), digest_size=16).hexdigest()
