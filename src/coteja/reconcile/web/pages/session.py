"""Log in with a token or a one-time link, and log out."""

import re
from typing import Annotated

from fastapi import APIRouter, Depends, Form, Query, Request, Response

from coteja.indexing.store.tokens import SESSION_SECONDS, Holder
from coteja.language import _
from coteja.reconcile.web.access import access_of, require_same_origin
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.service import base_path, base_url, service_of

router = APIRouter(include_in_schema=False)

Destination = Annotated[str, Query(alias="next")]
_OWN_PATH = re.compile(r"/(?![/\\])[!-~]*")


@router.get("/login")
def login_form(request: Request, destination: Destination = "", code: str = "") -> Response:
    """A `code` is from the one-time link that `coteja serve` prints."""
    access = access_of(request)
    if code and not service_of(request).settings.read_only:
        if holder := access.by_invitation(request, code):
            return _logged_in(request, holder, destination)
        if access.by_session(request):
            return redirect(request, "/")
    failed = _("That link has been used, or has expired.") if code else ""
    return render(request, "login.html", destination=destination, failed=failed)


@router.post("/login", dependencies=[Depends(require_same_origin)])
def log_in(
    request: Request, token: Annotated[str, Form()] = "", destination: Destination = ""
) -> Response:
    if holder := access_of(request).by_token(request, token):
        return _logged_in(request, holder, destination)
    return render(
        request,
        "login.html",
        403,
        destination=destination,
        failed=_("That token does not exist, or has been revoked."),
    )


def _logged_in(request: Request, holder: Holder, destination: str) -> Response:
    access = access_of(request)
    response = redirect(request, destination if _OWN_PATH.fullmatch(destination) else "/")
    response.set_cookie(
        access.cookie,
        access.tokens.open_session(holder),
        SESSION_SECONDS,
        path=base_path(request) or "/",
        secure=base_url(request).startswith("https:"),
        httponly=True,
        samesite="lax",
    )
    return response


@router.post("/logout", dependencies=[Depends(require_same_origin)])
def log_out(request: Request) -> Response:
    access = access_of(request)
    access.tokens.close_session(request.cookies.get(access.cookie, ""))
    response = redirect(request, "/")
    response.delete_cookie(access.cookie, base_path(request) or "/")
    return response
