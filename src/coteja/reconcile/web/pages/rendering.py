"""Render a template in the visitor's language, with links that hold under a proxy's sub-path."""

from functools import cache, partial
from typing import TYPE_CHECKING

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.language import LANGUAGES, Language, pgettext, restored
from coteja.reconcile.showing import labels
from coteja.reconcile.showing.templating import environment, template_words
from coteja.reconcile.web.access import access_of
from coteja.reconcile.web.links import here, record_path, route_path, url
from coteja.reconcile.web.pages import words
from coteja.reconcile.web.service import language_of, service_of

if TYPE_CHECKING:
    from jinja2 import Environment

LANGUAGE_COOKIE = "coteja-lang"
YEAR_SECONDS = 365 * 24 * 60 * 60
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
        " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "private, no-cache",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def render(
    request: Request, template: str, /, status_code: int = 200, **context: object
) -> HTMLResponse:
    language = page_language(request)
    settings = service_of(request).settings
    # An error page must not need the store, which may be what failed.
    holder = access_of(request).by_session(request) if status_code < 500 else None
    common = {
        **template_words(language),
        "url": partial(url, request),
        "record_url": lambda key, page="records": url(request, record_path(key, page)),
        "here": partial(here, request),
        "section": route_path(request).strip("/").partition("/")[0],
        "file_name": settings.name,
        "user": holder.name if holder else "",
        "writable": not settings.read_only,
        "can_write": bool(holder) and not settings.read_only,
    }
    html = _environment().get_template(template).render(common | context)
    response = HTMLResponse(html.encode(errors="replace"), status_code, HEADERS)
    if request.query_params.get("lang") == language:
        response.set_cookie(LANGUAGE_COOKIE, language, YEAR_SECONDS, httponly=True)
    return response


def page_language(request: Request) -> Language:
    """The language last chosen with the switch, else the browser's."""
    chosen = request.query_params.get("lang") or request.cookies.get(LANGUAGE_COOKIE)
    return next((code for code in LANGUAGES if code == chosen), language_of(request))


def languages_named() -> dict[Language, str]:
    """Each under its own name, for the switch."""
    # Translators: the name of your language, in that language.
    own_name = pgettext("this language", "English")
    return {code: own_name.say(code) for code in LANGUAGES}


def redirect(request: Request, path: str, /, **query: object) -> RedirectResponse:
    return RedirectResponse(url(request, path, **query), 303)


@cache
def _environment() -> "Environment":
    pages = environment("coteja.reconcile.web", "templates")
    pages.globals.update(
        entity_types=ENTITY_TYPES,
        type_names=labels.TYPE_NAMES,
        words=words,
        languages=languages_named,
        lifespan=labels.lifespan,
        restored=restored,
    )
    return pages
