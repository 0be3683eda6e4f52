"""Spread tasks over processes, which are spawned so that every system behaves alike."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import Any, TypeVar

from coteja.errors import UnavailableError
from coteja.language import _

Task = TypeVar("Task")
Result = TypeVar("Result")

_prepared: Callable[[], Callable[[Any], Any]]  # in a worker process


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def in_workers(
    prepare: Callable[[], Callable[[Task], Result]],
    tasks: Iterable[Task],
    processes: int,
    ahead: int = 0,
) -> Iterator[Result]:
    """Yield each task's result in order, reading only a few tasks ahead, or `ahead` more.

    Each process calls `prepare` once, for the function that does a task; `prepare`, tasks and
    results must be picklable.
    """
    pool = ProcessPoolExecutor(processes, get_context("spawn"), _start, (prepare,))
    pending: deque[Future[Result]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(_do, task))
            if len(pending) > 2 * processes + ahead:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor as error:
        raise UnavailableError(
            _("a worker process was ended, perhaps for lack of memory")
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start(prepare: Callable[[], Callable[[Any], Any]]) -> None:
    global _prepared
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches the parent too, which ends us
    Thread(target=_end_with_parent, daemon=True).start()
    # Put off until the first task, whose error reaches the caller as it is.
    _prepared = cache(prepare)


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _do(task: Any) -> Any:
    return _prepared()(task)
