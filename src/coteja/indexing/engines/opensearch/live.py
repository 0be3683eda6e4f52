"""Which build is live, how far it has got, and its word counts."""

import threading
import time
import zlib
from dataclasses import dataclass

import msgspec

from coteja.indexing.engines.base import IndexState
from coteja.indexing.engines.opensearch.client import Client, Failure
from coteja.indexing.engines.opensearch.mapping import STATE_ID, VOCABULARY_ID
from coteja.indexing.search.vocabulary import Vocabulary, unpack_vocabulary
from coteja.language import _


class _Source(msgspec.Struct):
    state: IndexState | None = None
    vocabulary: bytes = b""


class _Document(
    msgspec.Struct, rename={"index": "_index", "version": "_version", "source": "_source"}
):
    index: str
    version: int = 0
    source: msgspec.Raw = msgspec.Raw(b"{}")  # another system's index may hold anything
    error: Failure | None = None


class _Documents(msgspec.Struct):
    docs: tuple[_Document, _Document]


@dataclass(frozen=True)
class Live:
    build: str
    state: IndexState
    vocabulary_version: int
    seen_at: float


def look(client: Client, name: str) -> Live | Failure | None:
    """What stands behind a name; None if that is not a whole build, or why it cannot be read."""
    wanted = {"docs": [{"_id": STATE_ID}, {"_id": VOCABULARY_ID, "_source": False}]}
    head, words = client.ask("POST", f"/{name}/_mget", _Documents, wanted).docs
    if failure := head.error or words.error:
        return None if failure.type == "index_not_found_exception" else failure
    state = _decoded(head).state
    if state is None or not words.version or not head.index.startswith(f"{name}."):
        return None
    return Live(head.index, state, words.version, time.monotonic())


class VocabularyCache:
    """Fetches the word counts again only when they have changed, and once for all threads."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._lock = threading.Lock()
        self._held: tuple[str, int, Vocabulary] | None = None

    def of(self, live: Live) -> Vocabulary:
        if not self._lock.acquire(timeout=self._client.timeout):
            raise self._client.rejected(_("the word counts did not arrive in time"))
        try:
            held = self._held
            if not held or held[0] != live.build or held[1] < live.vocabulary_version:
                held = self._held = self._fetch(live.build)
            return held[2]
        finally:
            self._lock.release()

    def _fetch(self, build: str) -> tuple[str, int, Vocabulary]:
        document = self._client.ask("GET", f"/{build}/_doc/{VOCABULARY_ID}", _Document)
        try:
            packed = zlib.decompress(_decoded(document).vocabulary)
            return build, document.version, unpack_vocabulary(packed)
        except (zlib.error, msgspec.DecodeError):
            raise self._client.rejected(_("the index is damaged; run `coteja reindex`")) from None


def _decoded(document: _Document) -> _Source:
    try:
        return msgspec.json.decode(document.source, type=_Source)
    except msgspec.DecodeError:
        return _Source()
