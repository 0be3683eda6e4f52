"""Refuse an oversized request before it is read."""

from fastapi import HTTPException
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from coteja.language import _
from coteja.reconcile.web.responses import refusal

MAX_BODY_BYTES = 2 * 1024 * 1024
MAX_UPLOAD_BYTES = 512 * 1024 * 1024
# These routes read nothing before they have checked the sender's log-in.
UPLOADS = "/upload/"


def _too_large(limit: int) -> str:
    return _("the body may be {limit} MiB at most", limit=limit // 1024**2)


class BodyLimit:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        path = scope["path"].removeprefix(scope.get("root_path", ""))
        limit = MAX_UPLOAD_BYTES if path.startswith(UPLOADS) else MAX_BODY_BYTES
        headers = Headers(scope=scope)
        declared = headers.get("content-length", "")
        is_over = declared.isdecimal() and float(declared) > limit
        if is_over and "text/html" not in headers.get("accept", ""):  # a browser gets a page
            return await refusal(413, _too_large(limit))(scope, receive, send)
        received = 0

        async def receive_counting() -> Message:  # a chunked body declares no length
            nonlocal received
            if is_over:
                raise HTTPException(413, _too_large(limit))
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, _too_large(limit))
            return message

        return await self.app(scope, receive_counting, send)
