"""Keep the index up to date, and clear old jobs away, while nobody is asking."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread

from coteja.errors import CotejaError
from coteja.language import _
from coteja.reconcile.web.service import Service

log = logging.getLogger(__name__)

INTERVAL_SECONDS = 2.0
CLEARING_SECONDS = 60 * 60
WARM_UP_SECONDS = 15  # past this, start anyway and answer 503 meanwhile


@contextmanager
def watching(service: Service) -> Iterator[None]:
    """Warm up; then index what an outage or another process has left pending."""
    tried, stop = Event(), Event()
    thread = Thread(target=_watch, args=(service, tried, stop), name="watch", daemon=True)
    thread.start()
    try:
        tried.wait(WARM_UP_SECONDS)
        yield
    finally:
        stop.set()
        thread.join(INTERVAL_SECONDS)  # a rebuild under way is safe to abandon


def _watch(service: Service, tried: Event, stop: Event) -> None:
    known, clearing_due = "", 0.0
    while not stop.is_set():
        if time.monotonic() >= clearing_due and not service.settings.read_only:
            with suppress(CotejaError):
                service.jobs.clear_old()
            clearing_due = time.monotonic() + CLEARING_SECONDS
        problem = _problem(service)
        if problem and problem != known:
            log.warning(_("Queries cannot be answered: %s"), problem)
        elif known and not problem:
            log.info(_("Queries are answered again."))
        known = problem
        tried.set()
        stop.wait(INTERVAL_SECONDS)


def _problem(service: Service) -> str:
    try:
        service.check()
    except Exception as error:  # whatever it is, the watch must go on
        return error.message if isinstance(error, CotejaError) else repr(error)
    return ""
