"""`coteja serve`."""

import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.reconcile.sample import AUTHORITIES
from coteja.reconcile.web.connection import MAX_HEAD_BYTES
from coteja.settings import Settings
from tests.reconcile.serving import eventually, serving
from tests.support import add


def one_line(result):
    assert result.exit_code != 0
    [line] = result.stderr.splitlines()
    return line


def test_a_busy_port_is_reported_before_anything_is_imported(cli, settings):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        line = one_line(cli("serve", AUTHORITIES, "--port", port))
    assert f"127.0.0.1:{port}: the port is already in use" in line
    assert not settings.folder.exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.csv"], "absent.csv"),
        ([AUTHORITIES, "--read-only"], "imports nothing"),
        (["--public-url", "example.org"], "public_url"),
    ],
)
def test_a_mistake_gets_one_clear_line(cli, arguments, words):
    assert words in one_line(cli("serve", "--port", 0, *arguments))


@pytest.mark.parametrize("engine_url", ["embedded"], indirect=True)
def test_a_read_only_service_needs_records(cli, settings):
    assert "coteja import" in one_line(cli("serve", "--port", 0, "--read-only"))
    assert not settings.folder.exists()


def test_an_unusable_id_pattern_stops_it_before_anything_is_imported(cli, settings, monkeypatch):
    monkeypatch.setenv("COTEJA_ID_PATTERN", "RA")
    assert "id_pattern" in one_line(cli("serve", AUTHORITIES, "--port", 0))
    assert not settings.folder.exists()


@pytest.mark.skipif(sys.platform == "win32", reason="there, terminating a process kills it")
def test_two_workers_share_their_metrics_and_stop_cleanly(settings):
    with serving(settings, AUTHORITIES, "--workers", 2, "--lang", "en") as server:
        with ThreadPoolExecutor(8) as pool:
            answers = list(pool.map(server.get, ["/api/autocomplete?q=pardo+baz"] * 24))
        assert all(a.json()["results"][0]["description"].startswith("Person ·") for a in answers)
        counted = 'coteja_requests_total{method="GET",route="/api/autocomplete",status="200"} 24.0'
        eventually(lambda: counted in server.get("/metrics").text, 20)
        server.process.terminate()
        assert server.process.wait(60) == 0
        assert "GET /api/autocomplete 200" in server.log
        assert "Traceback" not in server.log


@pytest.mark.skipif(sys.platform == "win32", reason="there, terminating a process kills it")
def test_a_request_under_way_is_answered_before_it_stops(tmp_path):
    body = b'queries={"a": "Emilia Pardo Bazan"}'
    head = f"POST /reconcile HTTP/1.0\r\nContent-Length: {len(body)}\r\n\r\n".encode()
    with serving(Settings(data=str(tmp_path)), AUTHORITIES) as server:
        with socket.create_connection(server.address, timeout=30) as connection:
            connection.sendall(head + body[:10])
            server.get("/health")  # by now it has read what came before
            server.process.terminate()
            eventually(server.is_closed, 60)
            connection.sendall(body[10:])
            assert b"RA000003" in connection.makefile("rb").read()
        assert server.process.wait(60) == 0


def test_a_killed_server_leaves_no_worker_and_no_metrics(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with serving(Settings(data=str(tmp_path)), AUTHORITIES, "--workers", 2) as server:
        [metrics] = tmp_path.glob("coteja-metrics-*")
        server.process.kill()
        assert eventually(server.is_closed, 60)
        assert not metrics.exists() or sys.platform == "win32"  # it keeps files that are open


@pytest.mark.parametrize("engine_url", ["opensearch"], indirect=True)
def test_a_stateless_reader_needs_no_data_folder(sample, tmp_path):
    settings = replace(sample.settings, data=str(tmp_path / "absent"))
    with serving(settings, "--read-only") as server:
        [found] = server.get("/api/autocomplete?q=ES-28079DEMO/RA000003").json()["results"]
        assert found["name"] in server.get(f"/reconcile/preview?id={found['id']}").text
        assert server.get("/health").status_code == 200
    assert not Path(settings.data).exists()


def test_it_starts_with_the_cluster_down_and_says_so(tmp_path):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{unused.getsockname()[1]}"
        settings = Settings(data=str(tmp_path), opensearch=url)
        with AuthorityFile(settings, create=True) as authority:
            add(authority, Record("1", "place", "Teruel"))
        with serving(settings) as server:
            for path in ("/health", "/api/autocomplete?q=t", '/reconcile?queries={"a":"Teruel"}'):
                answer = server.get(path)
                assert (answer.status_code, "retry-after" in answer.headers) == (503, True)
                assert url in answer.json()["detail"]
            assert "coteja_ready 0.0" in server.get("/metrics").text


def test_endless_headers_and_urls_are_cut_off(tmp_path):
    with serving(Settings(data=str(tmp_path)), AUTHORITIES) as server:
        long_header = b"GET /health HTTP/1.1\r\nX-Long: ".ljust(MAX_HEAD_BYTES + 1, b"x")
        long_url = b"GET /health?".ljust(64 * 1024 + 10, b"x") + b" HTTP/1.0\r\n\r\n"
        for request in (long_header, long_url):
            with socket.create_connection(server.address, timeout=30) as connection:
                connection.sendall(request)
                assert connection.recv(1000).startswith(b"HTTP/1.1 400")
