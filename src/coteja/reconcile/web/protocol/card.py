"""A record in a few lines of static HTML, for previews and flyouts."""

from html import escape
from urllib.parse import unquote

from fastapi import Request
from fastapi.responses import HTMLResponse

from coteja.indexing.record import Record
from coteja.language import Language, _
from coteja.reconcile.showing.labels import type_name
from coteja.reconcile.web.audience import PER_VISITOR, Audience
from coteja.reconcile.web.protocol.extension import texts_of
from coteja.reconcile.web.protocol.terms import PROPERTY_NAMES
from coteja.reconcile.web.service import language_of

PREVIEW_SIZE = {"width": 430, "height": 190}

_STYLE = "font:13px/1.4 system-ui,sans-serif;color:#222;background:#fff;overflow-wrap:anywhere"
# Any site may frame a preview; nothing in it may run or load.
_HEADERS = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'"}


def card(record: Record | None, language: Language) -> str:
    if record is None:
        unknown = _("No record has this id.").say(language)
        return f'<div style="{_STYLE}">{unknown}</div>'
    facts = [type_name(record.type, language)]
    facts += [
        text for pid in ("dates", "place", "occupation") for text in texts_of(pid, record)[:2]
    ]
    if record.deprecated:
        facts.insert(0, _("Deprecated record").say(language))
    variants = f"{PROPERTY_NAMES['variants'].say(language)}: " + "; ".join(record.variants)
    lines = [
        _line(record.name, "font-size:15px;font-weight:600", 300),
        _line(" · ".join(facts), "", 160),
        _line(record.id, "color:#595959;font-size:11px", 160),
        _line(variants if record.variants else "", "margin-top:4px", 170),
        _line(record.history, "margin-top:4px;color:#444", 170),
    ]
    return f'<div style="{_STYLE}">{"".join(lines)}</div>'


def preview_page(request: Request) -> HTMLResponse:
    record, language = record_asked_for(request), language_of(request)
    title = escape(record.name) if record else "?"
    head = f'<!doctype html><html lang="{language}"><meta charset="utf-8"><title>{title}</title>'
    page = f'{head}<body style="margin:8px">{card(record, language)}</body></html>'
    return HTMLResponse(page, 200 if record else 404, _HEADERS | PER_VISITOR)


def record_asked_for(request: Request) -> Record | None:
    """OpenRefine leaves `&` and `+` unescaped in an id, so all that follows `id=` goes first."""
    query = request.scope["query_string"].decode("latin-1")
    ids = [unquote(query.removeprefix("id=")), request.query_params.get("id", "")]
    found = Audience(request).facts(ids)
    return found.get(ids[0]) or found.get(ids[1])


def _line(text: str, style: str, most: int) -> str:
    shown = text if len(text) <= most else text[: most - 1] + "…"
    return f'<div style="{style}">{escape(shown)}</div>' if text else ""
