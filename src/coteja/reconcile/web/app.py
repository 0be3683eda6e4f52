"""Put the routes and middleware together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import APIRouter, FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi_offline import FastAPIOffline
from starlette.requests import ClientDisconnect

from coteja.errors import CotejaError
from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.web import autocomplete, forms_api, monitoring
from coteja.reconcile.web.middleware.cors import ReadOnlyCors
from coteja.reconcile.web.middleware.limits import BodyLimit
from coteja.reconcile.web.middleware.observer import Observer
from coteja.reconcile.web.middleware.proxy import Proxy
from coteja.reconcile.web.pages.site import add_site
from coteja.reconcile.web.protocol import draft_routes, routes
from coteja.reconcile.web.responses import REFUSALS, Json, error_response
from coteja.reconcile.web.service import Service
from coteja.reconcile.web.watch import watching
from coteja.settings import Settings

# Tried in this order, so the busiest come first.
ROUTERS: list[APIRouter] = [
    routes.router,
    autocomplete.router,
    draft_routes.router,
    forms_api.router,
    monitoring.router,
]


def create_app(source: Settings | AuthorityFile) -> FastAPI:
    """The service for these settings, or for an open file, which the caller then closes."""
    authority = AuthorityFile(source) if isinstance(source, Settings) else source
    service = Service(authority)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with watching(service):
            yield
        service.close()
        if authority is not source:
            authority.close()

    app = FastAPIOffline(
        title="coteja",
        version=version("coteja"),
        lifespan=lifespan,
        default_response_class=Json,
        responses=REFUSALS,
        static_url="/docs/assets",
        redoc_url=None,
    )
    app.state.service = service
    app.add_exception_handler(CotejaError, error_response)
    app.add_exception_handler(RequestValidationError, error_response)
    app.add_exception_handler(ClientDisconnect, error_response)
    for router in ROUTERS:
        app.include_router(router)
    add_site(app, authority)
    # The last one added is the first to see a request.
    app.add_middleware(BodyLimit)
    app.add_middleware(ReadOnlyCors)
    app.add_middleware(Proxy, settings=authority.settings)
    app.add_middleware(Observer, metrics=service.metrics)
    return app
