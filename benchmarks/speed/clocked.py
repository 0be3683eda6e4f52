"""`coteja`, with a clock on each stage of a query."""

import json
import pkgutil
import time
from collections.abc import Callable
from typing import Any

from coteja.reconcile.cli import main

_INQUIRY, _CANDIDATES = (f"coteja.reconcile.matching.{name}" for name in ("inquiry", "candidates"))
MATCH = "coteja.reconcile.matching.matcher.Matcher.match"
STAGES = {
    "parsing": [f"{_INQUIRY}.{name}" for name in ("repair", "infer_type", "entry_of")],
    "retrieval, choosing keys": [f"{_CANDIDATES}.{name}" for name in ("cheap_search", "_wide")],
    "retrieval, engine": ["coteja.indexing.authority_file.AuthorityFile.search"],
    "scoring": [MATCH],
    "describing candidates": ["coteja.reconcile.web.protocol.queries.candidates_json"],
}


class Clocks:
    """Each stage's seconds so far, less those of the stages inside it; for one client only."""

    def __init__(self) -> None:
        self.seconds = dict.fromkeys(STAGES, 0.0)
        self.total = 0.0

    def attach(self, stage: str, target: str) -> None:
        owner_name, name = target.rsplit(".", 1)
        owner = pkgutil.resolve_name(owner_name)
        setattr(owner, name, self._clocked(stage, getattr(owner, name), report=target == MATCH))

    def _clocked(self, stage: str, work: Callable[..., Any], *, report: bool) -> Callable[..., Any]:
        def clocked(*arguments: Any, **options: Any) -> Any:
            if report:
                print(json.dumps(self.seconds), flush=True)
            counted, started = self.total, time.perf_counter()
            result = work(*arguments, **options)
            own = time.perf_counter() - started - (self.total - counted)
            self.seconds[stage] += own
            self.total += own
            return result

        return clocked


if __name__ == "__main__":
    clocks = Clocks()
    for stage, targets in STAGES.items():
        for target in targets:
            clocks.attach(stage, target)
    main()
