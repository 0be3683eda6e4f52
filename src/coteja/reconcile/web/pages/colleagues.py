"""The owner gives colleagues their tokens, and takes them away."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response

from coteja.errors import ConflictError, InputError
from coteja.indexing.store.tokens import MAX_NAME_LENGTH
from coteja.language import _
from coteja.reconcile.web.access import Cataloguer, Owner, access_of
from coteja.reconcile.web.pages.rendering import redirect, render
from coteja.reconcile.web.service import base_url

router = APIRouter(prefix="/colleagues", include_in_schema=False)


@router.get("")
def colleagues_page(request: Request, _: Cataloguer) -> Response:
    return _show(request)


@router.post("")
def add(request: Request, _owner: Owner, name: Annotated[str, Form()] = "") -> Response:
    try:
        return _show(request, name=name, token=access_of(request).tokens.add(name))
    except ConflictError:
        return _show(
            request, 409, name, problem=_("Someone is called “{name}” already.", name=name)
        )
    except InputError:
        return _show(request, 400, name, problem=_("Type a name."))


@router.post("/renew")
def renew(request: Request, _: Owner, name: str) -> Response:
    return _show(request, name=name, token=access_of(request).tokens.renew(name))


@router.post("/remove")
def remove(request: Request, owner: Owner, name: str) -> Response:
    if name == owner:
        raise ConflictError(_("the owner's token can be revoked only with `coteja token revoke`"))
    access_of(request).tokens.revoke(name)
    return redirect(request, "/colleagues")


def _show(
    request: Request, status: int = 200, name: str = "", token: str = "", problem: str = ""
) -> Response:
    tokens = access_of(request).tokens
    page = render(
        request,
        "jobs/colleagues.html",
        status,
        holders=tokens.holders(),
        owner=tokens.owner(),
        name=name,
        token=token,
        problem=problem,
        longest=MAX_NAME_LENGTH,
        address=f"{base_url(request)}/login",
    )
    page.headers["Cache-Control"] = "no-store"
    return page
