"""Mixed load on loopback: does a request ever fail, and does the server's memory grow?

    python -m benchmarks.load [RECORDS.csv] [--minutes 10] [--clients 50] [--opensearch URL]

The first fifth of the time warms up. Growth is the median resident size in the last fifth over
that in the second. The run fails on any error, on a lost write, or on growth past a tenth.
"""

import argparse
import random
import statistics
import sys
import time
import uuid
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from threading import Event
from urllib.parse import quote

import httpx2
import msgspec

from benchmarks.clustered import imported
from benchmarks.processes import Server, resident_bytes, serving
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.indexing.store.tokens import Tokens
from coteja.reconcile.sample import AUTHORITIES

MAX_GROWTH = 1.1
RECORDS_ASKED = 5_000
BATCH = 10


class Client:
    """One user, who sends the next request as soon as the last is answered."""

    def __init__(self, seed: int, url: str, token: str, records: Sequence[Record]) -> None:
        self.chance, self.records = random.Random(seed), records
        self.http = httpx2.Client(base_url=url, timeout=120, trust_env=False)
        self.bearer = {"Authorization": f"Bearer {token}"}
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[tuple[str, str]] = Counter()
        self.written: dict[str, str] = {}  # the place last given to each new record

    def work(self, over: Event) -> None:
        shares = {self.reconcile: 30, self.autocomplete: 50, self.page: 18, self.write: 2}
        with self.http:
            while not over.is_set():
                self._attempt(*self.chance.choices(list(shares), list(shares.values())))

    def reconcile(self) -> None:
        queries = {str(number): {"query": self._misspelt()} for number in range(BATCH)}
        form = {"queries": msgspec.json.encode(queries).decode()}
        if self.http.post("/reconcile", data=form).raise_for_status().json().keys() != set(queries):
            raise ValueError("a query has no answer")

    def autocomplete(self) -> None:
        typed = self._misspelt()[: self.chance.randint(1, 15)]
        self.http.get("/api/autocomplete", params={"q": typed}).raise_for_status()

    def page(self) -> None:
        record = self.chance.choice(self.records)
        paths = ["/", f"/search?q={quote(record.name)}", f"/records/{quote(record.id)}"]
        self.http.get(self.chance.choice(paths)).raise_for_status()

    def write(self) -> None:
        """Create a record, then edit it. Its name is like no other, so none is refused."""
        key = uuid.UUID(int=self.chance.getrandbits(128)).hex
        new = {"id": key, "type": "subject", "name": key, "place": "Soria"}
        created = self.http.post("/api/records", json=new, headers=self.bearer).raise_for_status()
        self.written[key] = "Soria"
        headers = self.bearer | {"If-Match": created.headers["ETag"]}
        edited = self.http.patch(f"/api/records/{key}", json={"place": "Lugo"}, headers=headers)
        edited.raise_for_status()
        self.written[key] = "Lugo"

    def _misspelt(self) -> str:
        name = self.chance.choice(self.records).name
        dropped = self.chance.randrange(2 * len(name))  # half the time, none is
        return name[:dropped] + name[dropped + 1 :]

    def _attempt(self, act: Callable[[], None]) -> None:
        started = time.perf_counter()
        try:
            act()
        except httpx2.HTTPStatusError as error:
            reply = error.response
            self.errors[act.__name__, f"{reply.status_code} {reply.text[:100]}"] += 1
        except (httpx2.HTTPError, ValueError) as error:
            self.errors[act.__name__, repr(error)] += 1
        self.seconds[act.__name__].append(time.perf_counter() - started)


def sizes_under_load(server: Server, clients: Sequence[Client], seconds: float) -> list[int]:
    """The server's resident bytes, at a hundred even intervals."""
    over, sizes = Event(), []
    with ThreadPoolExecutor(len(clients)) as pool:
        working = [pool.submit(client.work, over) for client in clients]
        try:
            for _ in range(100):
                time.sleep(seconds / 100)
                sizes.append(sum(resident_bytes(server.process)))
        finally:
            over.set()
    for client in working:
        client.result()
    return sizes


def report(authority: AuthorityFile, clients: Sequence[Client], sizes: Sequence[int]) -> bool:
    """Print the figures, and say whether they pass."""
    for kind in sorted({kind for client in clients for kind in client.seconds}):
        times = sorted(1000 * each for client in clients for each in client.seconds[kind])
        median, slow = times[len(times) // 2], times[len(times) * 95 // 100]
        print(f"{kind}: {len(times):,}; median {median:,.0f} ms, 95th percentile {slow:,.0f} ms")
    errors = sum((client.errors for client in clients), Counter[tuple[str, str]]())
    for (kind, cause), count in errors.most_common(10):
        print(f"  {count:,} of {kind}: {cause}")
    written = {key: place for client in clients for key, place in client.written.items()}
    stored = {key: record.place for key, record in authority.resolve_many(written).items()}
    lost = len(written.items() - stored.items())
    fifths = [statistics.median(sizes[start : start + 20]) / 2**20 for start in range(0, 100, 20)]
    growth = fifths[-1] / fifths[1]
    print(f"errors: {errors.total():,}; records written: {len(written):,}, lost: {lost:,}")
    print(f"MiB in each fifth: {', '.join(f'{size:.0f}' for size in fifths)}; growth {growth:.3f}")
    return not errors and not lost and growth <= MAX_GROWTH


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path, nargs="?", default=AUTHORITIES)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--opensearch", default="", metavar="URL")
    args = parser.parse_args()
    with imported(args.records, args.opensearch) as authority:
        settings, token = authority.settings, Tokens(authority.store).add("load")
        records = list(islice(authority.store.records(), RECORDS_ASKED))
        options = ["--data", settings.data, "--index", settings.index, "--workers", args.workers]
        with serving(*options, "--opensearch", args.opensearch) as server:
            clients = [Client(seed, server.url, token, records) for seed in range(args.clients)]
            sizes = sizes_under_load(server, clients, 60 * args.minutes)
        sys.exit(not report(authority, clients, sizes))


if __name__ == "__main__":
    main()
