"""The widget's script. Other sites' pages load it, so it carries its words in every language."""

import json
from functools import cache
from pathlib import Path

from fastapi import APIRouter, Response

from coteja.language import LANGUAGES, _

router = APIRouter(include_in_schema=False)

_SCRIPT = Path(__file__).parent.parent / "static" / "widget.js"
_PHRASES = {
    "list": _("Authority records"),
    "found": _("Records found: "),
    "none": _("No record"),
    "failed": _("The authority file does not answer"),
    "create": _("Not here: create it"),
    "variant": _("variant: "),
}


@router.api_route("/static/widget.js", methods=["GET", "HEAD"])
def widget_script() -> Response:
    return Response(_script(), 200, {"Cache-Control": "max-age=3600"}, "text/javascript")


@cache
def _script() -> str:
    phrases = {code: {key: text.say(code) for key, text in _PHRASES.items()} for code in LANGUAGES}
    script = _SCRIPT.read_text(encoding="utf-8")
    return script.replace("PHRASES = {};", f"PHRASES = {json.dumps(phrases)};", 1)
