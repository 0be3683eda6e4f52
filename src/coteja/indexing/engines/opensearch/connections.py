"""Reach the cluster through whichever of its hosts answers."""

import itertools
import ssl
import time
from base64 import b64encode
from typing import Any

import opensearchpy
from opensearchpy import TransportError, Urllib3HttpConnection
from urllib3.exceptions import ProtocolError

from coteja.errors import InputError, system_cause
from coteja.indexing.engines.opensearch.hosts import Host
from coteja.language import _

CONNECTIONS_PER_HOST = 40  # as many as a server has threads
REST_SECONDS = 20  # for this long, a host that failed is only a last resort
GATEWAY_ERRORS = {502, 503, 504}
WAIT_RAN_OUT = 408  # no failure: the reply says how things stand


class Connections:
    """Hosts take turns. The library's own pool can give up without having tried them all."""

    def __init__(self, hosts: list[Host], ca_file: str) -> None:
        self._hosts = [_Connection(**_options(host, ca_file)) for host in hosts]
        self._turns = itertools.count()

    def request(self, method: str, path: str, body: bytes | None, timeout: float) -> str:
        *others, last = self._in_turn()
        for host in others:
            try:
                return host.request(method, path, body, timeout)
            except TransportError as error:
                if not _is_hosts_fault(error):
                    raise
        try:
            return last.request(method, path, body, timeout)
        except opensearchpy.ConnectionError as error:
            if others or not isinstance(error.info, ProtocolError):
                raise
        return last.request(method, path, body, timeout)  # it had dropped an idle connection

    def close(self) -> None:
        for host in self._hosts:
            host.close()

    def _in_turn(self) -> list["_Connection"]:
        first, now = next(self._turns) % len(self._hosts), time.monotonic()
        hosts = self._hosts[first:] + self._hosts[:first]
        return sorted(hosts, key=lambda host: max(host.rests_until, now))


class _Connection(Urllib3HttpConnection):
    rests_until = 0.0

    def request(self, method: str, path: str, body: bytes | None, timeout: float) -> str:
        try:
            reply = self.perform_request(method, path, None, body, timeout, [WAIT_RAN_OUT])
        except TransportError as error:
            if _is_hosts_fault(error):
                self.rests_until = time.monotonic() + REST_SECONDS
            raise
        self.rests_until = 0.0
        return str(reply[2])

    # The library's log would hold tracebacks, whole records and whatever a proxy echoes.
    def log_request_success(self, *arguments: Any, **options: Any) -> None:
        pass

    log_request_fail = log_request_success


def _is_hosts_fault(error: TransportError) -> bool:
    return isinstance(error, opensearchpy.ConnectionError) or error.status_code in GATEWAY_ERRORS


def _options(host: Host, ca_file: str) -> dict[str, Any]:
    options: dict[str, Any] = {"host": host.name, "port": host.port, "url_prefix": host.path}
    if host.credentials:
        secret = b64encode(":".join(host.credentials).encode(errors="surrogateescape"))
        options["headers"] = {"authorization": f"Basic {secret.decode()}"}
    if host.secure:
        options |= {"use_ssl": True, "ca_certs": _checked(ca_file) if ca_file else None}
    return options | {"pool_maxsize": CONNECTIONS_PER_HOST}


def _checked(ca_file: str) -> str:
    try:
        ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        cause = (
            _("it holds no PEM certificate")
            if isinstance(error, ssl.SSLError)
            else system_cause(error)
        )
        raise InputError(
            _("cannot be used as the cluster's CA: {cause}", cause=cause), ca_file
        ) from error
    return ca_file
