"""What Click itself says to our users. It has no catalogues, so its words go in ours."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from click import core, exceptions, formatting, parser, types

from coteja.language import Language, _
from coteja.locales import catalogue

HELP = _("Show this message and exit.")
PLACEHOLDERS = {
    str(word): word
    for word in (
        _("ARGS"),
        _("CODE"),
        _("COLUMN"),
        _("COMMAND"),
        _("DIR"),
        _("DROP"),
        _("FIELD"),
        _("FILE"),
        _("FILES"),
        _("FLOAT"),
        _("FOLDER"),
        _("FORMAT"),
        _("INTEGER"),
        _("KEEP"),
        _("NAME"),
        _("OPTIONS"),
        _("PATH"),
        _("PID"),
        _("RANGE"),
        _("RULE"),
        _("TEXT"),
        _("TYPE"),
    )
}


# Listed only to be extracted: Click asks the catalogue for them, and fills their gaps, by itself.
WORDS = [
    _("Usage:"),
    _("Options"),
    _("Commands"),
    _("required"),
    _("Aborted!"),
    _("Error: {message}"),
    _("Try '{command} {option}' for help."),
    _("Missing command."),
    _("Missing argument"),
    _("Missing option"),
    _("No such command {name!r}."),
    _("No such option {name!r}."),
    _("Option {name!r} does not take a value."),
    _("Invalid value: {message}"),
    _("Invalid value for {param_hint}: {message}"),
    _("Choose from:\n\t{choices}"),
    _("{value} is not in the range {range}."),
    # Translators: Click fills number_type in English; {number_type:.0} leaves it out.
    _("{value!r} is not a valid {number_type}."),
    # Translators: Click fills name in English; {name:.0} leaves it out.
    _("{name} {filename!r} is not readable."),
]


def plural_words(ngettext: Callable[[str, str, int], str], count: int) -> list[str]:
    return [
        ngettext("Did you mean {possibility}?", "(Did you mean one of: {possibilities}?)", count),
        ngettext(
            "Got unexpected extra argument ({args})",
            "Got unexpected extra arguments ({args})",
            count,
        ),
        ngettext(
            "Option {name!r} requires an argument.",
            "Option {name!r} requires {nargs} arguments.",
            count,
        ),
        ngettext("{value!r} is not {choice}.", "{value!r} is not one of {choices}.", count),
    ]


@contextmanager
def translating_click(language: Language) -> Iterator[None]:
    """Click's modules use the process's gettext domain, which can only be a `.mo` on disk."""
    ours = {"_": catalogue(language).gettext, "ngettext": catalogue(language).ngettext}
    modules = [vars(module) for module in (core, exceptions, formatting, parser, types)]
    theirs = [{name: module[name] for name in ours if name in module} for module in modules]
    for module, found in zip(modules, theirs, strict=True):
        module.update({name: ours[name] for name in found})
    try:
        yield
    finally:
        for module, found in zip(modules, theirs, strict=True):
            module.update(found)
