"""Send many changes in few requests, while Python prepares the next ones."""

import time
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from http import HTTPStatus

import msgspec

from coteja.indexing.batching import batches
from coteja.indexing.engines.opensearch.client import Client, Failure, RejectedError
from coteja.language import _

REQUEST_BYTES = 2_000_000  # the smallest managed nodes take 10 MB
REQUESTS_IN_FLIGHT = 2
PAUSES = (0.05, 0.2, 0.5, 1, 2, 4, 8, 16, 32)  # seconds, each time that the cluster is too busy
PAUSES_WHEN_LIVE = 5  # someone is waiting, and the change log keeps what is not indexed


class _Item(msgspec.Struct, gc=False):
    status: int
    error: Failure | None = None


class _Reply(msgspec.Struct):
    items: list[dict[str, _Item]]


def index_action(document_id: int | str, source: bytes) -> bytes:
    return b'{"index":{"_id":"%b"}}\n%b\n' % (str(document_id).encode(), source)


def delete_action(document_id: int | str) -> bytes:
    return b'{"delete":{"_id":"%b"}}\n' % str(document_id).encode()


class Bulk:
    def __init__(self, client: Client, alias: str, *, slow: bool) -> None:
        self._client, self._slow = client, slow
        self.requests = 0
        self._path = (
            f"/{alias}/_bulk?require_alias=true&filter_path=items.*.status,items.*.error"
            f"&timeout={round(client.timeout * 1000)}ms"
        )

    def send(self, actions: Iterable[bytes]) -> None:
        """Return once every action is durable. They may be applied in any order."""
        sent: deque[Future[None]] = deque()
        with ThreadPoolExecutor(REQUESTS_IN_FLIGHT) as senders:
            for batch in batches(actions, len, REQUEST_BYTES):
                if len(sent) == REQUESTS_IN_FLIGHT:
                    sent.popleft().result()
                self.requests += 1
                sent.append(senders.submit(self._deliver, batch))
            for request in sent:
                request.result()

    def _deliver(self, actions: list[bytes]) -> None:
        pauses = iter(PAUSES if self._slow else PAUSES[:PAUSES_WHEN_LIVE])
        while actions := self._put_off(actions):
            if (pause := next(pauses, None)) is None:
                raise self._client.rejected(_("OpenSearch is too busy to take writes (HTTP 429)"))
            time.sleep(pause)

    def _put_off(self, actions: list[bytes]) -> list[bytes]:
        """Send actions once, and return those that the cluster was too busy for."""
        try:
            reply = self._client.ask("POST", self._path, _Reply, b"".join(actions), slow=self._slow)
        except RejectedError as error:
            if error.status == HTTPStatus.TOO_MANY_REQUESTS:
                return actions
            raise
        results = [result for item in reply.items for result in item.values()]
        if len(results) != len(actions):
            raise self._client.rejected(_("the reply to a write lacks some of its items"))
        return [
            action
            for action, result in zip(actions, results, strict=True)
            if result.error and self._may_pass(result)
        ]

    def _may_pass(self, failed: _Item) -> bool:
        # A full disk answers 429 too, but waiting does not mend it.
        if failed.status != HTTPStatus.TOO_MANY_REQUESTS or "cluster_block" in str(failed.error):
            raise self._client.rejected(
                _("a write failed: {error}", error=failed.error), failed.status
            )
        return True
