"""Clients of the service, in this process or over a real socket, on each engine."""

import shutil
import socket
import threading
import time
from contextlib import ExitStack, contextmanager

import pytest
import uvicorn
from fastapi.testclient import TestClient

from coteja.reconcile.jobs.board import Board
from coteja.reconcile.jobs.runner import run
from coteja.reconcile.web.app import create_app
from tests.support import lacking


@pytest.fixture
def client(authority):
    """A client of this test's `authority`, which starts empty."""
    with TestClient(create_app(authority)) as opened:
        yield opened


@pytest.fixture(scope="session")
def sample_client(sample):
    """A client of the shipped sample, shared by many tests: do not write."""
    with TestClient(create_app(sample)) as opened:
        yield opened


@contextmanager
def running(app):
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, proxy_headers=False, ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        while not server.started:
            assert thread.is_alive(), "the server did not start"
            time.sleep(0.01)
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture
def serve():
    """`serve(authority or settings)` gives the URL of a server that lasts until the test ends."""
    with ExitStack() as servers:
        yield lambda source: servers.enter_context(running(create_app(source)))


@pytest.fixture(scope="session")
def sample_url(sample):
    """The URL of a server of the shipped sample: do not write."""
    with running(create_app(sample)) as url:
        yield url


@pytest.fixture(scope="module")
def chromium():
    """Playwright runs an event loop in this thread, so it is stopped after each module."""
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (executable := next(filter(None, map(shutil.which, names)), None)):
        lacking("Chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=executable, args=flags)
        yield browser
        browser.close()


@pytest.fixture
def page(chromium):
    """A tab of a Spanish browser. A script error, a dialog or a CSP breach fails the test."""
    context = chromium.new_context(locale="es-ES", viewport={"width": 1280, "height": 800})
    faults = []
    context.on("weberror", lambda event: faults.append(event.error))
    context.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    context.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    yield context.new_page()
    context.close()
    assert not faults


@pytest.fixture
def instant_jobs(monkeypatch):
    """A job is done by the time that its request is answered, with no process to start."""
    monkeypatch.setattr(Board, "launch", lambda board, job: run(board.authority.settings, job.id))
