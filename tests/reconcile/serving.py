"""Run `coteja serve` as its users do, in a process of its own."""

import re
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx2

from tests.support import flags


def eventually(condition, seconds=120):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


class Server:
    def __init__(self, process, log):
        self.process, self._log = process, log
        self.url = eventually(self._listening)
        self.address = ("127.0.0.1", httpx2.URL(self.url).port)

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def get(self, path, **options):
        return httpx2.get(self.url + path, trust_env=False, timeout=60, **options)

    def is_closed(self):
        with socket.socket() as probe:
            return probe.connect_ex(self.address) != 0

    def _listening(self):
        assert self.process.poll() is None, self.log
        if printed := re.search(r"OpenRefine: (http://[\d.:]+)", self.log):
            with suppress(httpx2.TransportError):
                httpx2.get(f"{printed[1]}/reconcile", trust_env=False, timeout=60)
                return printed[1]
        return None


@contextmanager
def serving(settings, *arguments):
    command = [sys.executable, "-m", "coteja", "serve", "--port", "0", *flags(settings)]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder, "log")
        with log.open("wb") as stream:
            process = subprocess.Popen([*command, *map(str, arguments)], stderr=stream)
        try:
            yield Server(process, log)
        finally:
            process.terminate()
            process.wait(60)
