"""Text for people: written in English where it is used, and translated where it is shown.

`_`, `ngettext` and `pgettext` mark text for the gettext catalogues in `locales`. They give a
`Message`, which knows no language until `say` is asked for one, so that it can cross processes,
be stored, and be read by two people in two languages.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, Self, cast

from coteja.locales import LANGUAGES, SOURCE_LANGUAGE, catalogue

__all__ = [
    "LANGUAGES",
    "SOURCE_LANGUAGE",
    "Language",
    "Message",
    "Stored",
    "_",
    "figure",
    "join",
    "ngettext",
    "pgettext",
    "restored",
    "say",
    "stored",
]

if TYPE_CHECKING:
    Language = str
else:
    Language = Literal[LANGUAGES]  # so that a setting or a parameter of this type is checked

Stored = str | dict[str, Any]
_PLAIN = (str, int, float)


class Message(str):
    """The English text, which remembers its source and what filled its `{named}` gaps.

    `+` and `join` keep that memory. An f-string, and any method of `str`, gives plain English.
    """

    __slots__ = ("context", "gaps", "plural", "source")
    source: str
    plural: str
    context: str
    gaps: Mapping[str, object]

    def __new__(
        cls, source: str, gaps: Mapping[str, object], plural: str = "", context: str = ""
    ) -> Self:
        # A path or the like may not survive a pickle as it prints now.
        gaps = {name: gap if isinstance(gap, _PLAIN) else str(gap) for name, gap in gaps.items()}
        english = plural if plural and gaps["count"] != 1 else source
        message = super().__new__(cls, english.format_map(gaps) if gaps else english)
        message.source, message.gaps = source, gaps
        message.plural, message.context = plural, context
        return message

    def say(self, language: Language, /, **gaps: object) -> str:
        """In that language, or in English if it has no translation. Gaps may be filled only now."""
        translations = catalogue(language)
        if self.plural:
            text = translations.ngettext(self.source, self.plural, cast(int, self.gaps["count"]))
        elif self.context:
            text = translations.pgettext(self.context, self.source)
        else:
            text = translations.gettext(self.source)
        if self.gaps:
            gaps = {**self.gaps, **gaps}
        for name, value in gaps.items():
            if isinstance(value, Message):
                gaps[name] = value.say(language)
            elif not isinstance(value, str) and f"{{{name}:,}}" in text:
                text = text.replace(f"{{{name}:,}}", figure(cast(float, value), language))
        return text.format_map(gaps) if gaps else text

    def filled(self, **gaps: object) -> "Message":
        """For one that was marked before its gaps were known, as in a table."""
        return Message(self.source, {**self.gaps, **gaps}, self.plural, self.context)

    def __add__(self, other: str) -> str:
        return join("", (self, other))

    def __radd__(self, other: str) -> str:
        return join("", (other, self))

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.source, self.gaps, self.plural, self.context)


def _(source: str, /, **gaps: object) -> Message:
    """A gap written `{name:,}` takes the reader's marks for thousands and decimals."""
    return Message(source, gaps)


def ngettext(singular: str, plural: str, count: int, /, **gaps: object) -> Message:
    """The number fills the gap `{count}`."""
    return Message(singular, {"count": count, **gaps}, plural)


def pgettext(context: str, source: str, /, **gaps: object) -> Message:
    """For English words that are translated in one way here and in another elsewhere."""
    return Message(source, gaps, context=context)


def join(separator: str, parts: Iterable[str]) -> str:
    """Like `separator.join(parts)`, but the messages among the parts can still be translated."""
    gaps = {f"part{at}": part for at, part in enumerate(parts)}
    if not any(isinstance(part, Message) for part in gaps.values()):
        return separator.join(gaps.values())
    return Message(separator.join(f"{{{name}}}" for name in gaps), gaps)


def say(text: str, language: Language) -> str:
    """A message in that language; any other text as it is."""
    return text.say(language) if isinstance(text, Message) else text


def stored(text: object, clean: Callable[[str], str] = str) -> Stored:
    """What JSON can hold of a message, for `restored`. `clean` rewrites the text in its gaps."""
    if not isinstance(text, Message):
        return clean(str(text))
    gaps = {
        name: value if isinstance(value, int | float) else stored(value, clean)
        for name, value in text.gaps.items()
    }
    return {"source": text.source, "gaps": gaps, "plural": text.plural, "context": text.context}


def restored(data: Stored) -> str:
    if not isinstance(data, dict):
        return data
    gaps = {name: restored(gap) for name, gap in data["gaps"].items()}
    return Message(data["source"], gaps, data["plural"], data["context"])


def figure(number: float, language: Language) -> str:
    """`1,234.5` in English is `1.234,5` in Spanish."""
    text = f"{number:,}"
    return (
        text if language == SOURCE_LANGUAGE or text.isdigit() else text.translate(_marks(language))
    )


@cache
def _marks(language: Language) -> dict[int, str]:
    from babel import localedata, numbers

    if not localedata.exists(language):
        return {}
    return str.maketrans(
        {",": numbers.get_group_symbol(language), ".": numbers.get_decimal_symbol(language)}
    )
