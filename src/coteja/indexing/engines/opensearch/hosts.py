"""Read the cluster's addresses, and keep the credentials apart from all that may be shown."""

import os
import re
from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from coteja.errors import InputError
from coteja.language import _

# A password may hold commas and at signs: a host begins at its scheme, and its name at the last @.
_BETWEEN_HOSTS = re.compile(r"\s*,\s*(?=https?://)", re.IGNORECASE)
_URL = re.compile(r"(https?)://(?:(.*)@)?([^@,\s?#]+)", re.IGNORECASE)
_DEFAULT_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True)
class Host:
    url: str  # with no credentials
    name: str
    port: int
    path: str
    credentials: tuple[str, str] | None = field(repr=False)

    @property
    def secure(self) -> bool:
        return self.url.startswith("https:")


def read_hosts(setting: str) -> list[Host]:
    """The hosts of the `opensearch` setting. No error repeats it: it may hold a password."""
    try:
        return [_host(text) for text in _BETWEEN_HOSTS.split(setting.strip(", \t\r\n"))]
    except ValueError:
        cause = _(
            "expected a URL such as http://localhost:9200, or several with commas between them"
        )
        raise InputError(cause, "--opensearch") from None


def _host(text: str) -> Host:
    if not (found := _URL.fullmatch(text)):
        raise ValueError
    scheme = found[1].lower()
    url = f"{scheme}://{found[3].rstrip('/')}"
    parts = urlsplit(url)
    if not parts.hostname:
        raise ValueError
    port = parts.port or _DEFAULT_PORTS[scheme]
    return Host(url, parts.hostname, port, parts.path, _credentials(found[2] or ""))


def _credentials(in_url: str) -> tuple[str, str] | None:
    user, _, password = in_url.partition(":")
    user = unquote(user) or os.environ.get("COTEJA_OPENSEARCH_USER", "")
    password = unquote(password) or os.environ.get("COTEJA_OPENSEARCH_PASSWORD", "")
    return (user, password) if user else None
