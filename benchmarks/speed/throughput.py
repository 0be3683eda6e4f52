"""Reconciliation over HTTP: its rate, where its time goes, its memory and its start-up."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from statistics import median

import msgspec

from benchmarks.grading import grade, verdict_of
from benchmarks.processes import cost_of, python, resident_bytes, serving
from benchmarks.speed import figures, fuzzy
from benchmarks.speed.client import RECONCILIATION, Dialect, chunks, timed
from benchmarks.speed.workload import Workload
from coteja.reconcile.sample import AUTHORITIES

CLIENTS, STARTS = 6, 3
TURN = 500  # queries


@dataclass
class _Runner:
    """One tool at one size, and what it has answered so far."""

    load: Workload
    tool: str
    url: str
    dialect: Dialect
    seconds: float = 0
    replies: list[bytes] = field(default_factory=list)

    def run(self, names: Sequence[str]) -> None:
        seconds, replies = timed(self.url, self.dialect.requests(names))
        self.seconds += seconds
        self.replies += replies

    def report(self, names: Sequence[str]) -> None:
        decoded = map(msgspec.json.decode, self.replies)
        verdicts = [verdict_of(one) for reply in decoded for one in self.dialect.rankings(reply)]
        answers = zip(map(self.load.expected.__getitem__, names), verdicts, strict=True)
        self.load.note(self.tool, figures.RATE, len(names) / self.seconds)
        self.load.note(self.tool, figures.QUERY_TIME, 1000 * self.seconds / len(names))
        self.load.note(self.tool, figures.TOP1, grade(answers)["top1"] or 0)


def reconcile(loads: Sequence[Workload], engines: Sequence[str]) -> None:
    """The tools and sizes take turns, so that a machine whose speed drifts slows them alike."""
    with ExitStack() as servers:
        runners = []
        for load in loads:
            peer = fuzzy.dialect(load.peer_index())
            runners.append(_Runner(load, figures.PEER, load.cluster, peer))
            for engine in engines:
                url = servers.enter_context(serving(*load.imported(engine))).url
                runners.append(_Runner(load, engine, url, RECONCILIATION))
        for runner in runners:
            timed(runner.url, runner.dialect.requests(runner.load.names()[0]))
        for start in range(0, loads[0].queries, TURN):
            for runner in runners:
                runner.run(runner.load.names()[1][start : start + TURN])
    for runner in runners:
        runner.report(runner.load.names()[1])


def workers(load: Workload, engine: str) -> None:
    """One worker and two take turns, on the same queries."""
    warm_up, names = load.names(times=2)
    options = load.imported(engine)
    with serving(*options) as one, serving(*options, "--workers", 2) as two:
        servers = {figures.ONE_WORKER: one, figures.TWO_WORKERS: two}
        seconds = dict.fromkeys(servers, 0.0)
        for server in servers.values():
            timed(server.url, RECONCILIATION.requests(warm_up), CLIENTS)
        for turn in chunks(names, CLIENTS * TURN):
            for what, server in servers.items():
                seconds[what] += timed(server.url, RECONCILIATION.requests(turn), CLIENTS)[0]
        largest = max(resident_bytes(one.process) + resident_bytes(two.process))
    for what in servers:
        load.note(engine, what, len(names) / seconds[what])
    load.note(engine, figures.WORKER_MEMORY, largest / 2**30)


def stages(load: Workload, engine: str) -> None:
    warm_up, names = map(RECONCILIATION.requests, load.names())
    with serving(*load.imported(engine), module="benchmarks.speed.clocked") as server:
        timed(server.url, warm_up[1:])
        seconds, _ = timed(server.url, names)
        timed(server.url, warm_up[:1])  # the clocks are printed as each batch begins
        lines = server.output.read_bytes().splitlines()
    before, after = (msgspec.json.decode(lines[at]) for at in (-1 - len(names), -1))
    spent = {stage: after[stage] - before[stage] for stage in after}
    for stage, part in {"HTTP and JSON": seconds - sum(spent.values()), **spent}.items():
        load.note(engine, f"% of a query's time in {stage}", 100 * part / seconds)


def start_up(load: Workload, engine: str) -> None:
    large, sample = load.imported(engine), load.options(engine, "sample")
    load.clear(engine, "sample")
    cost_of(python("coteja", "import", AUTHORITIES, *sample))
    name = next(iter(load.expected))
    rounds = [[_first_answer(each, name) for each in (sample, large)] for _ in range(STARTS)]
    load.note(engine, figures.SAMPLE_START, median(seconds for seconds, _ in rounds))
    load.note(engine, figures.START, median(seconds for _, seconds in rounds))


def _first_answer(options: list[str], name: str) -> float:
    """Seconds from the command to an answered query, so that lazy loading counts too."""
    with serving(*options) as server:
        return server.start_seconds + timed(server.url, RECONCILIATION.requests([name]))[0]
