"""Show a browser a page where a program would get a JSON error."""

from collections.abc import Awaitable, Callable
from typing import cast

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from coteja.errors import UNEXPECTED, CotejaError
from coteja.language import Message, _
from coteja.reconcile.web.links import here, route_path
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.pages.words import ERRORS
from coteja.reconcile.web.responses import refusal

Handler = Callable[[Request, Exception], Awaitable[Response]]


def add_error_pages(app: FastAPI) -> None:
    """Call it once every other handler is registered."""
    app.add_exception_handler(Exception, _unexpected)
    for kind, handler in list(app.exception_handlers.items()):
        app.add_exception_handler(kind, _or_page(cast(Handler, handler)))


async def _unexpected(request: Request, error: Exception) -> Response:
    return refusal(500, UNEXPECTED)


def _or_page(handler: Handler) -> Handler:
    async def handle(request: Request, error: Exception) -> Response:
        response = await handler(request, error)
        return _page(request, response, error) if _wants_page(request) else response

    return handle


def _wants_page(request: Request) -> bool:
    for_programs = route_path(request).startswith(("/api/", "/reconcile", "/health"))
    return "text/html" in request.headers.get("accept", "") and not for_programs


def _page(request: Request, answer: Response, error: Exception) -> Response:
    status = answer.status_code
    if status == 401:
        returnable = request.method == "GET" and not route_path(request).startswith("/key/")
        return redirect(request, "/login", next=here(request) if returnable else "")
    page = render(
        request,
        "error.html",
        status,
        kind=_worded_as(status),
        detail=_detail(error) if status != 404 else "",
    )
    page.headers.update({k: v for k, v in answer.headers.items() if k in ("retry-after", "allow")})
    return page


def _detail(error: Exception) -> str:
    """The frameworks' own complaints are in English only, and are left out."""
    if isinstance(error, CotejaError):
        return error.message
    if isinstance(error, RequestValidationError):
        return _(
            "{field}: this value is missing or cannot be used", field=error.errors()[0]["loc"][-1]
        )
    if isinstance(error, HTTPException):
        return error.detail if isinstance(error.detail, Message) else ""
    return UNEXPECTED


def _worded_as(status: int) -> int:
    """The status whose phrases explain this one. To a person, a stale copy is a conflict."""
    if status == 412:
        return 409
    return status if status in ERRORS else 400
