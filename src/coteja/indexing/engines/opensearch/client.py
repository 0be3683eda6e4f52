"""Requests to the cluster: typed replies, and errors that are fit to be shown."""

from typing import TypeVar

import msgspec
import opensearchpy
from opensearchpy import TransportError

from coteja.errors import AccessError, UnavailableError, system_cause
from coteja.indexing.engines.opensearch.connections import Connections
from coteja.indexing.engines.opensearch.hosts import read_hosts
from coteja.language import _
from coteja.settings import Settings

T = TypeVar("T")

SLOW_FACTOR = 30  # how much longer than a search the steps of a build may take


class RejectedError(UnavailableError):
    """The cluster answered, but with an error or with a part missing."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


class Shards(msgspec.Struct, gc=False):
    total: int
    successful: int
    failed: int = 0


class Failure(msgspec.Struct):
    type: str = ""
    reason: str | None = None

    def __str__(self) -> str:
        return " ".join(f"{self.type}: {self.reason or ''}".strip(": ").split())[:300]


class Client:
    """Safe to share among threads. Creating one makes no request."""

    def __init__(self, settings: Settings) -> None:
        hosts = read_hosts(settings.opensearch)
        self.address = ", ".join(host.url for host in hosts)
        self.timeout = settings.opensearch_timeout
        self._connections = Connections(hosts, settings.opensearch_ca)

    def ask(
        self, method: str, path: str, reply: type[T], body: object = None, *, slow: bool = False
    ) -> T:
        """Send `body` as JSON, or as lines of JSON if it is bytes already."""
        sent = body if body is None or isinstance(body, bytes) else msgspec.json.encode(body)
        timeout = self.timeout * (SLOW_FACTOR if slow else 1)
        try:
            text = self._connections.request(method, path, sent, timeout)
            return msgspec.json.decode(text, type=reply)
        except TransportError as error:
            raise self._explained(error) from None
        except msgspec.DecodeError:
            raise self.rejected(_("the reply is not one that OpenSearch gives")) from None

    def rejected(self, cause: object, status: int = 0) -> RejectedError:
        return RejectedError(_("{address}: {cause}", address=self.address, cause=cause), status)

    def close(self) -> None:
        self._connections.close()

    def _explained(self, error: TransportError) -> UnavailableError:
        if isinstance(error, opensearchpy.ConnectionTimeout):
            return UnavailableError(
                _("{address}: OpenSearch did not answer in time", address=self.address)
            )
        if isinstance(error, opensearchpy.SSLError) and "CERTIFICATE_VERIFY" in error.error:
            return AccessError(
                _(
                    "{address}: the TLS certificate is not trusted, or is for another host; name"
                    " the CA's file in COTEJA_OPENSEARCH_CA",
                    address=self.address,
                )
            )
        if isinstance(error, opensearchpy.ConnectionError):
            return UnavailableError(
                _(
                    "{address}: OpenSearch cannot be reached{why}",
                    address=self.address,
                    why=_why(error),
                )
            )
        status, failure = int(error.status_code), _failure(error)
        if status in {401, 403} and "block" not in failure.type:
            return AccessError(
                _(
                    "{address}: access denied (HTTP {status}); check COTEJA_OPENSEARCH_USER,"
                    " COTEJA_OPENSEARCH_PASSWORD and that user's permissions",
                    address=self.address,
                    status=status,
                )
            )
        return self.rejected(f"HTTP {status} {failure}".strip(), status)


def _failure(error: TransportError) -> Failure:
    """Only OpenSearch's own account: a proxy's error page may repeat the request's headers."""
    try:
        return msgspec.convert(error.args[2]["error"], Failure)
    except (LookupError, TypeError, msgspec.ValidationError):
        return Failure()


def _why(error: TransportError) -> str:
    if isinstance(error, opensearchpy.SSLError):
        return _(" (the TLS handshake failed)")
    cause = getattr(error.info, "__cause__", None)
    return " (" + system_cause(cause) + ")" if isinstance(cause, OSError) and cause.strerror else ""
