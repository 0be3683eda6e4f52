"""Jinja as the pages and the reports use it: whatever a template shows is in its language."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from coteja.language import Language, Message, _, figure, ngettext, pgettext, say

if TYPE_CHECKING:
    from jinja2 import Environment
    from jinja2.runtime import Context


def environment(package: str, folder: str) -> "Environment":
    """Render its templates with `template_words`, and import their macros `with context`."""
    import jinja2

    @jinja2.pass_context
    def translated(context: "Context", value: object) -> object:
        return value.say(context["lang"]) if isinstance(value, Message) else value

    return jinja2.Environment(
        loader=jinja2.PackageLoader(package, folder),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=translated,
    )


def template_words(language: Language) -> dict[str, object]:
    """These translate at once, so that a template can join and filter what they give."""

    def at_once(mark: Callable[..., Message]) -> Callable[..., str]:
        def translate(*source: Any, **gaps: object) -> str:
            return mark(*source, **gaps).say(language)

        return translate

    return {
        "lang": language,
        "_": at_once(_),
        "ngettext": at_once(ngettext),
        "pgettext": at_once(pgettext),
        "say": partial(say, language=language),
        "number": partial(figure, language=language),
    }
