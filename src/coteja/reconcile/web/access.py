"""Who is asking: the holder of a token, of a browser session or of a reading key."""

from collections.abc import Callable
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPBearer

from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.tokens import Holder, Tokens
from coteja.language import _
from coteja.reconcile.web.attempts import WINDOW_SECONDS, Attempts
from coteja.reconcile.web.service import service_of


class Access:
    """The checks of one process. Tokens are looked up afresh, so revoking one is immediate."""

    def __init__(self, authority: AuthorityFile) -> None:
        if authority.settings.private and not authority.has_store:
            raise InputError(
                _(
                    "a stateless reader has no tokens, so it cannot be `private`: serve from the"
                    " data folder, or close the reader at your proxy"
                )
            )
        self._authority = authority
        self._attempts = Attempts()
        # Browsers share cookies among the ports of a host, so each store names its own.
        self.cookie = f"coteja-{authority.store.id[:8]}" if authority.has_store else ""

    @property
    def tokens(self) -> Tokens:
        return Tokens(self._authority.store)

    def by_token(self, request: Request, token: str) -> Holder | None:
        return self._attempt(request, token.strip(), self.tokens.by_token)

    def by_invitation(self, request: Request, code: str) -> Holder | None:
        return self._attempt(request, code, self.tokens.by_invitation)

    def by_reading_key(self, request: Request, key: str) -> Holder | None:
        return self._attempt(request, key, self.tokens.by_reading_key)

    def by_bearer(self, request: Request) -> Holder | None:
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        return self.by_token(request, token) if scheme.lower() == "bearer" else None

    def by_session(self, request: Request) -> Holder | None:
        session = self.cookie and request.cookies.get(self.cookie)
        return self.tokens.by_session(session) if session else None

    def _attempt(
        self, request: Request, secret: str, look_up: Callable[[str], Holder | None]
    ) -> Holder | None:
        client = request.client.host if request.client else ""
        if self._attempts.exhausted(client):
            wait = {"Retry-After": str(WINDOW_SECONDS)}
            raise HTTPException(429, _("too many wrong tokens: wait a minute"), wait)
        if not (holder := look_up(secret)):
            self._attempts.fail(client, secret)
        return holder


def access_of(request: Request) -> Access:
    access: Access = request.app.state.access
    return access


def unauthorized() -> HTTPException:
    detail = _("send `Authorization: Bearer TOKEN`, with a token from `coteja token add NAME`")
    return HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})


def require_same_origin(request: Request) -> None:
    """Refuse a form unless the browser says that one of our own pages sent it."""
    if site := request.headers.get("sec-fetch-site"):
        ours = site == "same-origin"
    else:  # that header is not sent over plain HTTP, except to localhost
        public = urlsplit(service_of(request).settings.public_url).netloc
        hosts = {request.headers.get("host", ""), public} - {""}
        ours = request.headers.get("origin", "").partition("://")[2] in hosts
    if not ours:
        raise HTTPException(403, _("this form was not sent from one of this service's pages"))


def _require_writable(request: Request) -> None:
    if service_of(request).settings.read_only:
        raise HTTPException(403, _("this service is read-only"))


def _author(request: Request, _: Annotated[object, Depends(HTTPBearer(auto_error=False))]) -> str:
    _require_writable(request)
    if not (holder := access_of(request).by_bearer(request)):
        raise unauthorized()
    return holder.name


def _cataloguer(request: Request) -> str:
    _require_writable(request)
    if request.method not in ("GET", "HEAD"):
        require_same_origin(request)
    if not (holder := access_of(request).by_session(request)):
        raise unauthorized()
    return holder.name


def _owner(request: Request) -> str:
    if (name := _cataloguer(request)) != access_of(request).tokens.owner():
        raise HTTPException(403, _("only the holder of the oldest token may do this"))
    return name


# The name of whoever may write. The API never accepts a cookie, which any site could have sent.
Author = Annotated[str, Depends(_author)]
Cataloguer = Annotated[str, Depends(_cataloguer)]
Owner = Annotated[str, Depends(_owner)]
