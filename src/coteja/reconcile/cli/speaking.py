"""The language in which the commands speak, and the kinds of command and option that speak it."""

import locale
import logging
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from itertools import takewhile
from typing import Any

import click

from coteja.errors import in_words
from coteja.language import LANGUAGES, SOURCE_LANGUAGE, Language, _, say
from coteja.reconcile.cli.click_words import HELP, PLACEHOLDERS, translating_click

_chosen: ContextVar[Language | None] = ContextVar("chosen", default=None)


def chosen_language() -> Language | None:
    """That of `--lang`, or else the system's, if coteja has it."""
    return _chosen.get()


def spoken_language() -> Language:
    return _chosen.get() or SOURCE_LANGUAGE


def said(text: str) -> str:
    return say(text, spoken_language())


@contextmanager
def in_chosen_language(arguments: Sequence[str]) -> Iterator[None]:
    """`--lang` is looked for before Click parses anything, as Click's complaints follow it too."""
    language = _language_given(arguments) or _system_language()
    token = _chosen.set(language)
    try:
        with translating_click(spoken_language()):
            yield
    finally:
        _chosen.reset(token)


def _language_given(arguments: Sequence[str]) -> Language | None:
    words = list(takewhile("--".__ne__, arguments))
    for before, word in reversed(list(zip(["", *words], words, strict=False))):
        flag, _equals, value = word.partition("=")
        if (code := word if before == "--lang" else value if flag == "--lang" else "") in LANGUAGES:
            return code
    return None


def _system_language() -> Language | None:
    """The first of the user's languages that coteja has, found as gettext finds it."""
    variables = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    named = next(filter(None, variables), "") or _windows_locale()
    if named in ("C", "POSIX"):
        return None
    for wanted in (*os.environ.get("LANGUAGE", "").split(":"), named):
        regional = re.split("[.@]", wanted)[0].replace("-", "_")
        for code in (regional, regional.partition("_")[0].lower()):
            if code in LANGUAGES:
                return code
    return None


def _windows_locale() -> str:
    if sys.platform != "win32":
        return ""
    import ctypes

    return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")


def with_placeholders(usage: str) -> str:
    """`--data DIR` is `--data CARPETA` in Spanish."""
    return re.sub("[A-Z]+", lambda word: said(PLACEHOLDERS.get(word[0], word[0])), usage)


class LogFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        shown = logging.makeLogRecord(vars(record))
        shown.msg = _for_log(record.msg)
        if isinstance(record.args, tuple):
            shown.args = tuple(map(_for_log, record.args))
        return super().format(shown)


def _for_log(part: object) -> object:
    part = in_words(part) if isinstance(part, Exception) else part
    return said(part) if isinstance(part, str) else part


class _Helpful:
    """Click reads `help` when it prints it, which is when the language is known."""

    @property
    def help(self) -> str | None:
        return self._help and said(self._help)

    @help.setter
    def help(self, text: str | None) -> None:
        self._help = text


class Option(_Helpful, click.Option):
    def __init__(self, *names: Any, help: str | None = None, **attributes: Any) -> None:
        super().__init__(*names, **attributes)
        self.help = help  # Click would tidy it, which leaves plain English

    def make_metavar(self, ctx: click.Context) -> str:
        return with_placeholders(super().make_metavar(ctx))


class Command(_Helpful, click.Command):
    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return [with_placeholders(piece) for piece in super().collect_usage_pieces(ctx)]

    def get_short_help_str(self, limit: int = 45) -> str:
        return super().get_short_help_str(200)  # Click would cut it short instead of wrapping it

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if found := super().get_help_option(ctx):
            found.help = said(HELP)
        return found


class Group(Command, click.Group):
    command_class = Command


def _note_language(context: click.Context, _option: click.Parameter, given: str | None) -> None:
    """The option may come before the command or after it; all their contexts share `meta`."""
    if given:
        context.meta["language"] = given


option = partial(click.option, cls=Option)
language_option = option(
    "--lang",
    type=click.Choice(LANGUAGES),
    expose_value=False,
    callback=_note_language,
    help=_("Language of messages [the system's] and of explanations in results [es]."),
)
