"""See-references are documents of their own, as a document can be sorted into one place only.

A record's document counts them, so that a change can delete those that it no longer has.
"""

from collections.abc import Iterator, Mapping

import msgspec

from coteja.indexing.engines.base import Document
from coteja.indexing.engines.opensearch.bulk import delete_action, index_action
from coteja.indexing.engines.opensearch.client import Client, Failure
from coteja.language import _


class _Counted(msgspec.Struct):
    references: int = 0


class _Held(msgspec.Struct):
    source: _Counted = msgspec.field(name="_source", default_factory=_Counted)
    error: Failure | None = None


class _Reply(msgspec.Struct):
    docs: list[_Held]


def reference_actions(document: Document) -> Iterator[bytes]:
    for at, line in enumerate(document.lines[1:]):
        yield index_action(f"{document.number}.{at}", msgspec.json.encode({"line": line._asdict()}))


def surplus_actions(client: Client, build: str, wanted: Mapping[int, int]) -> list[bytes]:
    """Deletions that leave each of these records with no more than so many references."""
    path = f"/{build}/_mget?_source_includes=references"
    held = client.ask("POST", path, _Reply, {"ids": list(map(str, wanted))}).docs
    if failure := next((each.error for each in held if each.error), None):
        raise client.rejected(_("a record could not be read: {failure}", failure=failure))
    return [
        delete_action(f"{number}.{at}")
        for (number, kept), each in zip(wanted.items(), held, strict=True)
        for at in range(kept, each.source.references)
    ]
