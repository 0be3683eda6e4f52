"""Query two stateless readers of a three-node cluster through a reindex and a `kill -9`.

    python -m benchmarks.failover GOLD_SET_FOLDER

The node that is killed is the cluster manager. Records are written all along. The run fails if
an answer differs from the one given at the start, or if a record is lost.
"""

import argparse
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import count, cycle
from pathlib import Path
from threading import Event
from typing import Any

import httpx2
import msgspec

from benchmarks.clustered import imported
from benchmarks.processes import serving
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.settings import Settings
from fitting.cases import gold
from scripts.opensearch import Node, temporary_cluster

BATCH, QUERIES = 10, 500
PAUSE_SECONDS = 0.05  # between requests, so that refusals are not counted faster than answers
FAULTS = ("wrong", "empty", "failed")
COLUMNS = ("right", "503", *FAULTS)
http = httpx2.Client(timeout=60, trust_env=False)


class Load:
    """Steady queries and writes, with each answer counted under the phase in which it began."""

    def __init__(self, authority: AuthorityFile, expected: dict[str, str]) -> None:
        self.authority, self.expected = authority, expected
        self.phase, self.over = "", Event()
        self.tallies: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self.slowest: dict[str, float] = defaultdict(float)
        self.written: list[str] = []

    def query(self, url: str) -> None:
        names = cycle(self.expected)
        while not self.over.wait(PAUSE_SECONDS):
            phase, began = self.phase, time.monotonic()
            self.tallies[phase, url][self._judge(url, [next(names) for _ in range(BATCH)])] += 1
            self.slowest[phase] = max(self.slowest[phase], time.monotonic() - began)

    def write(self) -> None:
        for number in count():
            if self.over.wait(0.5):
                return
            record = Record(f"failover-{number}", "subject", f"Qzx {number}")
            with self.authority.writing("create") as transaction:
                transaction.put(record)
            self.written.append(record.id)

    def _judge(self, url: str, names: list[str]) -> str:
        try:
            reply = reconcile(url, names)
        except httpx2.HTTPError:
            return "failed"
        if reply.status_code != 200:
            return (
                "503" if reply.status_code == 503 and "retry-after" in reply.headers else "failed"
            )
        firsts = first_candidates(reply, names)
        if len(firsts) < len(set(names)):
            return "empty"
        same = all(first["id"] == self.expected[name] for name, first in firsts.items())
        return "right" if same else "wrong"


def reconcile(url: str, names: list[str]) -> httpx2.Response:
    queries = {str(number): {"query": name} for number, name in enumerate(names)}
    return http.post(f"{url}/reconcile", data={"queries": msgspec.json.encode(queries).decode()})


def first_candidates(reply: httpx2.Response, names: list[str]) -> dict[str, Any]:
    results = reply.json()
    return {names[int(key)]: each["result"][0] for key, each in results.items() if each["result"]}


def sure_answers(url: str, names: list[str]) -> dict[str, str]:
    """Only matches: a near tie might rightly turn as the word counts grow."""
    batches = [names[start : start + BATCH] for start in range(0, len(names), BATCH)]
    return {
        name: first["id"]
        for batch in batches
        for name, first in first_candidates(reconcile(url, batch).raise_for_status(), batch).items()
        if first["match"]
    }


@contextmanager
def reader(settings: Settings) -> Iterator[str]:
    options = "--read-only", "--opensearch", settings.opensearch, "--index", settings.index
    with serving(*options) as server:
        yield server.url


def kill_manager(nodes: list[Node]) -> None:
    manager = http.get(f"{nodes[0].url}/_cat/cluster_manager?h=node").text.strip()
    next(node for node in nodes if manager == f"node-{node.port}").stop()


def lost_records(authority: AuthorityFile, written: list[str]) -> int:
    """How many acknowledged records a stateless reader cannot fetch."""
    authority.sync()
    ids = {*written, *(record.id for record in authority.store.records())}
    with AuthorityFile(msgspec.structs.replace(authority.settings, read_only=True)) as stateless:
        return len(ids - stateless.resolve_many(ids).keys())


def run(load: Load, urls: list[str], phases: dict[str, Callable[[], object]], rest: float) -> None:
    load.phase = next(iter(phases))
    with ThreadPoolExecutor(len(urls) + 1) as pool:
        clients = [pool.submit(load.write), *(pool.submit(load.query, url) for url in urls)]
        try:
            for load.phase, act in phases.items():
                act()
                time.sleep(rest)
        finally:
            load.over.set()
    for client in clients:
        client.result()


def report(load: Load, urls: list[str], lost: int) -> bool:
    """Print the requests of each phase; true if every phase got answers, and none was bad."""
    print(f"| Phase | {' | '.join(COLUMNS)} | slowest |\n{'|---' * (len(COLUMNS) + 2)}|")
    passed = not lost
    for phase, slowest in load.slowest.items():
        tally = sum((load.tallies[phase, url] for url in urls), Counter[str]())
        print(f"| {phase} | {' | '.join(str(tally[kind]) for kind in COLUMNS)} | {slowest:.1f} s |")
        passed &= tally["right"] > 0 and not any(tally[fault] for fault in FAULTS)
    print(f"\n{len(load.written)} records were written meanwhile; {lost} records are lost.")
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", type=Path, help="a folder with records.csv and queries.csv")
    parser.add_argument("--seconds", type=float, default=10, help="of queries after each event")
    parser.add_argument("--heap", default="384m")
    given = parser.parse_args()
    names = [case.query.text for case in gold(given.set).cases[:QUERIES]]
    with ExitStack() as stack:
        nodes = stack.enter_context(temporary_cluster(3, given.heap))
        hosts = ",".join(node.url for node in nodes)
        authority = stack.enter_context(imported(given.set / "records.csv", hosts, shards=3))
        urls = [stack.enter_context(reader(authority.settings)) for _ in range(2)]
        load = Load(authority, sure_answers(urls[0], names))
        phases: dict[str, Callable[[], object]] = {
            "steady": lambda: None,
            "reindex": authority.indexer.rebuild,
            "manager killed": lambda: kill_manager(nodes),
            "reindex on two nodes": authority.indexer.rebuild,
        }
        run(load, urls, phases, given.seconds)
        passed = report(load, urls, lost_records(authority, load.written))
    sys.exit(not passed)


if __name__ == "__main__":
    main()
