"""Run the service under uvicorn, in one process or in several."""

import errno
import gc
import ipaddress
import json
import logging
import os
import shutil
import signal
import socket
import sys
import time
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import parent_process
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any

import msgspec
import uvicorn
from starlette.types import ASGIApp

from coteja.errors import InputError, system_cause
from coteja.language import _
from coteja.reconcile.web.connection import Connection
from coteja.settings import Settings

SHUTDOWN_SECONDS = 20  # for requests under way
KEEP_ALIVE_SECONDS = 75  # longer than proxies keep an idle connection, so that they close first
OPEN_TRIES, OPEN_PAUSE_SECONDS = 600, 0.2
_SETTINGS_VARIABLE = "COTEJA_WORKER_SETTINGS"
_METRICS_PREFIX = "coteja-metrics-"


def free_port(host: str, port: int) -> int:
    """The port, which the system chooses if it is 0; raises if it cannot be listened on."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.create_server((host, port), family=family) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = _("the port is already in use; choose another with --port")
        else:
            bare = OSError(error.errno, str(error.strerror).partition(" (")[0])
            cause = _("cannot listen there: {cause}", cause=system_cause(bare))
        raise InputError(cause, f"{host}:{port}") from error
    except TypeError as error:  # a name that cannot be encoded
        raise InputError(_("not a host name"), host) from error


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def open_when_ready(url: str, host: str, port: int) -> None:
    """Show a page in the user's browser as soon as the service listens."""

    def wait_and_open() -> None:
        for _attempt in range(OPEN_TRIES):
            with suppress(OSError), socket.create_connection((host, port), 1):
                webbrowser.open(url)
                return
            time.sleep(OPEN_PAUSE_SECONDS)

    Thread(target=wait_and_open, daemon=True).start()


def run(settings: Settings, host: str, port: int, workers: int) -> None:
    """Serve until interrupted or terminated, then finish the requests under way."""
    # uvicorn raises the signal again once it has shut down: leave as if by Ctrl+C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _worker_environment(settings, workers):
        uvicorn.run(
            f"{__name__}:worker",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            http=Connection,
            ws="none",
            lifespan="on",
            proxy_headers=False,
            server_header=False,
            access_log=False,
            log_config=_log_config(settings),
            timeout_worker_healthcheck=60,  # a busy machine's workers are slow, not hung
            timeout_keep_alive=KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=SHUTDOWN_SECONDS,
        )


def worker() -> ASGIApp:
    """Build the application, in each process that serves."""
    from coteja.reconcile.web.app import create_app

    app = create_app(msgspec.convert(json.loads(os.environ[_SETTINGS_VARIABLE]), Settings))
    # Each time autocomplete waits for a batch's thread to yield, it waits this long, not 5 ms.
    sys.setswitchinterval(0.0005)
    # Requests leave almost no cycles, and a collection that walks the caches stalls everyone.
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
    Thread(target=_stop_with_parent, daemon=True).start()
    return app


def _stop_with_parent() -> None:
    """Workers of a killed server would keep its port, and its folder of metrics would stay."""
    if parent := parent_process():
        parent.join()
        pool = Path(os.environ.get("PROMETHEUS_MULTIPROC_DIR", ""))
        if pool.name.startswith(_METRICS_PREFIX):
            shutil.rmtree(pool, ignore_errors=True)
        signal.raise_signal(signal.SIGTERM)


@contextmanager
def _worker_environment(settings: Settings, workers: int) -> Iterator[None]:
    """Spawned workers learn their settings, and where to pool metrics, from the environment."""
    os.environ[_SETTINGS_VARIABLE] = json.dumps(msgspec.to_builtins(settings))
    if workers == 1:
        yield
        return
    with TemporaryDirectory(prefix=_METRICS_PREFIX, ignore_cleanup_errors=True) as folder:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
        yield


def _log_config(settings: Settings) -> dict[str, Any]:
    line = {"format": "%(asctime)s %(levelname)s %(message)s", "datefmt": "%Y-%m-%dT%H:%M:%S%z"}
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": line},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
        "root": {"handlers": ["stderr"], "level": logging.WARNING},
        "loggers": {
            "coteja": {"level": logging.INFO},
            "coteja.requests": {"level": logging.INFO if settings.request_log else logging.WARNING},
        },
    }
