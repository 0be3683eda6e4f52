"""A light load client: bodies are made beforehand, and replies are read once the clock stops."""

import socket
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlencode, urlsplit

import msgspec
from httptools import HttpResponseParser

from benchmarks.grading import Ranking

T = TypeVar("T")

BATCH = 10  # what OpenRefine sends
# A connection stays with the worker that accepted it, so clients reconnect now and then.
BATCHES_PER_CONNECTION = 10


class Request(NamedTuple):
    method: str
    path: str
    body: bytes = b""
    media_type: str = "application/json"


class Dialect(NamedTuple):
    """How a service is asked about a batch of names, and how its reply is read."""

    request: Callable[[Sequence[str]], Request]
    rankings: Callable[[Any], list[Ranking]]

    def requests(self, names: Sequence[str]) -> list[Request]:
        return [self.request(batch) for batch in chunks(names, BATCH)]


def chunks(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


class _Reply:
    """Filled in by httptools: `http.client` would add a tenth to the time of a quick batch."""

    def __init__(self, connection: socket.socket) -> None:
        self.body, self._whole = b"", False
        parser = HttpResponseParser(self)
        while not self._whole:
            if not (data := connection.recv(1 << 18)):
                raise HTTPException("the connection was closed before the reply ended")
            parser.feed_data(data)
        self.status = parser.get_status_code()

    def on_body(self, part: bytes) -> None:
        self.body += part

    def on_message_complete(self) -> None:
        self._whole = True


def replies(url: str, requests: Iterable[Request]) -> Iterator[bytes]:
    """One request at a time, on one connection."""
    address = urlsplit(url)
    with socket.create_connection((address.hostname, address.port or 80), 600) as connection:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for method, path, body, media_type in requests:
            head = (
                f"{method} {path} HTTP/1.1\r\nHost: {address.netloc}\r\n"
                f"Content-Type: {media_type}\r\nContent-Length: {len(body)}\r\n\r\n"
            )
            connection.sendall(head.encode() + body)
            reply = _Reply(connection)
            if reply.status != 200:
                raise HTTPException(f"{method} {path} gave {reply.status}: {reply.body[:300]!r}")
            yield reply.body


def ask(url: str, method: str, path: str, body: object = None) -> Any:
    (reply,) = replies(url, [Request(method, path, msgspec.json.encode(body) if body else b"")])
    return msgspec.json.decode(reply)


def timed(url: str, requests: Sequence[Request], clients: int = 1) -> tuple[float, list[bytes]]:
    """The seconds that all the requests take, and their replies in order."""
    shares = chunks(requests, BATCHES_PER_CONNECTION) if clients > 1 else [requests]
    with ThreadPoolExecutor(clients) as pool:
        started = time.perf_counter()
        done = list(pool.map(lambda share: list(replies(url, share)), shares))
        return time.perf_counter() - started, [reply for share in done for reply in share]


def reconciliation(queries: Iterable[dict[str, object]]) -> Request:
    batch = {f"q{n}": query | {"limit": 5} for n, query in enumerate(queries)}
    form = urlencode({"queries": msgspec.json.encode(batch)}).encode()
    return Request("POST", "/reconcile", form, "application/x-www-form-urlencoded")


def _persons(names: Sequence[str]) -> Request:
    return reconciliation({"query": name, "type": "person"} for name in names)


def _candidates(reply: Any) -> list[Ranking]:
    results = (reply[f"q{n}"]["result"] for n in range(len(reply)))
    return [[(found["id"], found["score"]) for found in result] for result in results]


RECONCILIATION = Dialect(_persons, _candidates)
