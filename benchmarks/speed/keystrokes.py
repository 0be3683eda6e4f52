"""Autocomplete's 95th percentile: idle, during a reconciliation, and during an audit."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import islice, takewhile
from statistics import quantiles
from threading import Event
from urllib.parse import urlencode

from benchmarks.processes import python, running, serving
from benchmarks.speed import figures, fuzzy
from benchmarks.speed.client import RECONCILIATION, Request, chunks, replies, timed
from benchmarks.speed.workload import Workload

LONGEST_PREFIX, SHORT_PREFIX = 16, 3
PAUSE = 0.005  # seconds between keystrokes
AUDIT_PAUSE = 0.03  # longer, so that the keystrokes span more of the audit's stages
QUERIES_PER_TYPED_NAME = 50
TURN = 100  # keystrokes, then as many of the peer's queries


def autocomplete(load: Workload, engine: str) -> None:
    """Each condition gets a new server and the same keystrokes."""
    options, names = load.imported(engine), list(load.expected)
    count = max(load.queries // QUERIES_PER_TYPED_NAME, 2)
    typed = _prefixes(names[:count])
    warm_up = [text for text in _prefixes(names[count : 2 * count]) if text not in typed]
    warm_names = load.names()[0][2 * count :]

    @contextmanager
    def warm_server() -> Iterator[str]:
        with serving(*options) as server:
            timed(server.url, [*RECONCILIATION.requests(warm_names), *map(_request, warm_up)])
            yield server.url

    with warm_server() as url:  # one request after another, as the peer is asked
        _in_turns_with_peer(load, engine, figures.STEADY, url, typed, 0)
    with warm_server() as url:
        idle = _in_turns_with_peer(load, engine, figures.IDLE, url, typed, PAUSE)
    short = {text: spent for text, spent in idle.items() if len(text) <= SHORT_PREFIX}
    load.note(engine, f"{figures.IDLE}, up to {SHORT_PREFIX} letters", _p95(short))
    with warm_server() as url, _reconciling(url, names[load.queries :]) as busy:
        load.note(engine, figures.RECONCILING, _p95(_type(url, typed, PAUSE, busy)))
    with warm_server() as url, running(python("coteja", "audit", *options)) as (audit, _):
        during = _type(url, typed, AUDIT_PAUSE, lambda: audit.poll() is None)
    load.note(engine, figures.AUDITING, _p95(during))


def _in_turns_with_peer(
    load: Workload, engine: str, what: str, url: str, typed: list[str], pause: float
) -> dict[str, float]:
    peer, turns = fuzzy.dialect(load.peer_index()), chunks(typed, TURN)
    spent: dict[str, float] = {}
    seconds = 0.0
    for turn in turns:
        spent |= _type(url, turn, pause, lambda: True)
        seconds += timed(load.cluster, peer.requests(list(islice(load.spare_names, TURN))))[0]
    load.note(engine, what, _p95(spent))
    load.note(engine, what + figures.MEANWHILE, 1000 * seconds / (TURN * len(turns)))
    return spent


def _prefixes(names: Sequence[str]) -> list[str]:
    """From one letter up, and none twice."""
    ends = range(1, LONGEST_PREFIX + 1)
    return list(dict.fromkeys(name[:end].strip().lower() for name in names for end in ends))


def _request(text: str) -> Request:
    return Request("GET", f"/api/autocomplete?{urlencode({'q': text})}")


def _type(
    url: str, texts: Sequence[str], pause: float, busy: Callable[[], bool]
) -> dict[str, float]:
    """Milliseconds for each text, for as long as the other work lasts."""
    answers, spent = replies(url, list(map(_request, texts))), {}
    for text in takewhile(lambda _: busy(), texts):
        started = time.perf_counter()
        next(answers)
        spent[text] = 1000 * (time.perf_counter() - started)
        if pause:
            time.sleep(pause)
    return spent


@contextmanager
def _reconciling(url: str, names: Sequence[str]) -> Iterator[Callable[[], bool]]:
    over = Event()
    batches = takewhile(lambda _: not over.is_set(), RECONCILIATION.requests(names))
    with ThreadPoolExecutor(1) as pool:
        column = pool.submit(lambda: sum(1 for _ in replies(url, batches)))
        try:
            yield lambda: not column.done()
        finally:
            over.set()
        column.result()


def _p95(milliseconds: dict[str, float]) -> float:
    return quantiles(milliseconds.values(), n=20, method="inclusive")[-1]
