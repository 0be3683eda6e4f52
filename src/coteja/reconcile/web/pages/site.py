"""Add the pages, the records API and the checks of access to the service."""

import mimetypes
from pathlib import Path

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.web import merges_api, records_api
from coteja.reconcile.web.access import Access
from coteja.reconcile.web.gate import Gate
from coteja.reconcile.web.pages import (
    browse,
    check,
    colleagues,
    deciding,
    downloads,
    exporting,
    form,
    groups,
    heading_review,
    history,
    importing,
    jobs,
    lists,
    record,
    relating,
    review,
    search,
    session,
    settling,
    widget,
)
from coteja.reconcile.web.pages.errors import add_error_pages

PAGES = (
    search,
    browse,
    record,
    downloads,
    session,
    form,
    relating,
    review,
    deciding,
    heading_review,
    jobs,
    history,
    lists,
    settling,
    groups,
    check,
    importing,
    exporting,
    colleagues,
    widget,
)
STATIC = Path(__file__).parent.parent / "static"
# Windows takes media types from its registry, which often calls scripts plain text.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def add_site(app: FastAPI, authority: AuthorityFile) -> None:
    """Call it after the error handlers are added, and before any other middleware."""
    app.state.access = Access(authority)
    for module in (records_api, merges_api, *PAGES):
        app.include_router(module.router)
    for suffix, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app.mount("/static", StaticFiles(directory=STATIC))
    for kind, handler in records_api.ERROR_HANDLERS.items():
        app.add_exception_handler(kind, handler)
    add_error_pages(app)
    if authority.settings.private:
        app.add_middleware(Gate)
