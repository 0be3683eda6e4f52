"""Learn the address that the client used, and refuse one that was rebound to this machine."""

import re
import socket
from functools import lru_cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from urllib.parse import SplitResult, urlsplit

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Receive, Scope, Send

from coteja.errors import InputError
from coteja.language import _
from coteja.reconcile.web.responses import refusal
from coteja.settings import Settings

_HOST_PATTERN = r"([\w.-]+|\[[\dA-Fa-f:.]+\])(?::([0-6]?\d{1,4}))?"
_PREFIX_PATTERN = r"(?:/[\w~-][\w.~-]*)*/?"
_HOST = re.compile(_HOST_PATTERN, re.ASCII).fullmatch
_PREFIX = re.compile(_PREFIX_PATTERN, re.ASCII).fullmatch
_PUBLIC_URL = re.compile(f"https?://{_HOST_PATTERN}{_PREFIX_PATTERN}", re.ASCII).fullmatch
_PARAMETERS = re.compile(r'\b(for|proto|host)="?([^";,]+)', re.IGNORECASE).findall


class Proxy:
    """Rewrites the scope, so that routes see the public scheme, host, sub-path and client."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app = app
        self.public = public_address(settings)
        self.networks = trusted_networks(settings)
        known = f"localhost,{socket.gethostname()},{self.public.hostname or ''}"
        self.names = {name.strip() for name in f"{known},{settings.hosts}".lower().split(",")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and (problem := self._rewrite(scope)):
            return await refusal(400, problem)(scope, receive, send)
        return await self.app(scope, receive, send)

    def _rewrite(self, scope: Scope) -> str:
        headers = MutableHeaders(scope=scope)
        if self._is_rebound(headers.get("host", "localhost"), scope):
            return "unknown host name: if it is this service's, add it to the `hosts` setting"
        said = _forwarded(headers) if self._trusts((scope.get("client") or [""])[0]) else {}
        if chain := said.get("for"):
            hops = [hop.strip() for hop in chain.split(",")]
            scope["client"] = (next((h for h in hops[::-1] if not self._trusts(h)), hops[0]), 0)
        scheme, host, prefix = self.public[:3] if self.public.netloc else _address(said, headers)
        if not (_HOST(host or "localhost") and _PREFIX(prefix)):
            return "the host or the forwarded prefix is malformed"
        if host:
            headers["host"] = host
        if scheme in ("http", "https"):
            scope["scheme"] = scheme
        _mount(scope, prefix.rstrip("/") or scope.get("root_path", ""))
        return ""

    def _trusts(self, client: str) -> bool:
        address = _ip(client)
        return address is not None and any(address in network for network in self.networks)

    def _is_rebound(self, host: str, scope: Scope) -> bool:
        """A page that points its own name at loopback must name our port; a proxy names its own."""
        local, port = scope.get("server") or ("", 0)
        address, parts = _ip(local), _HOST(host.lower())
        if not (address and address.is_loopback and parts and int(parts[2] or 80) == port):
            return False
        name = parts[1].rstrip(".")
        return not (name in self.names or name.endswith(".localhost") or _ip(name.strip("[]")))


def public_address(settings: Settings) -> SplitResult:
    if settings.public_url and not _PUBLIC_URL(settings.public_url):
        raise InputError(_("write it like https://example.org/autoridades"), "public_url")
    return urlsplit(settings.public_url)


def trusted_networks(settings: Settings) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(item, False) for item in settings.proxies.replace(",", " ").split()]
    except ValueError as error:
        raise InputError(str(error), "proxies") from error


def _forwarded(headers: MutableHeaders) -> dict[str, str]:
    """What the `X-Forwarded-*` headers say, or else the standard `Forwarded`."""
    said: dict[str, str] = {}
    for name, value in _PARAMETERS(headers.get("forwarded", "")):
        said[name.lower()] = f"{said[name.lower()]},{value}" if name.lower() in said else value
    for name in ("for", "proto", "host", "prefix"):
        if values := headers.getlist(f"x-forwarded-{name}"):
            said[name] = ",".join(values)
    return said


def _address(said: dict[str, str], headers: MutableHeaders) -> tuple[str, ...]:
    """Each proxy adds to the end of a list, so the first item is what the client asked for."""
    lists = (said.get("proto"), said.get("host") or headers.get("host"), said.get("prefix"))
    return tuple((items or "").partition(",")[0].strip() for items in lists)


def _mount(scope: Scope, prefix: str) -> None:
    """Some proxies pass the sub-path on and some strip it; ASGI wants it in both fields."""
    scope["root_path"] = prefix
    if not f"{scope['path']}/".startswith(f"{prefix}/"):
        scope["path"] = prefix + scope["path"]
    elif scope["path"] == prefix:
        scope["path"] += "/"


@lru_cache(maxsize=1024)
def _ip(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address
