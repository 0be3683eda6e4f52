"""Tell a name from the role or subdivisions that follow it, where no markup does."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from coteja.analyzers.text.folding import fold, repair
from coteja.analyzers.wordlists import rows
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import Record

_SUBDIVISION = re.compile(r"(?<!\d)--|--(?!\d|\s*$)|\s[|$‡][tvxyz]|[|$‡][tvxyz]\s")
_LAST_ASIDE = re.compile(r",\s*([^,()]+)$|[(\[]([^()\[\]]+)[)\]]\.?$")
_AUTHORITY_KEY = re.compile(r"::(.*?)(?:::-?\d+)?\s*$", re.DOTALL)  # DSpace: `::key::confidence`
_CLOSING_ENTITY = re.compile(r"&#?\w{1,30};$")
_REMARK = re.compile(r"\s*\([a-záéíóú][^()\d]*\)$")
# A full stop that closes the heading, not one of an initial or an abbreviation.
_FINAL_STOP = re.compile(r"(?:(?<=[^\W\d_]{3}[^\W\d_A-Z])|(?<=[A-ZÑ]{4})|(?<=[\d)?\]]))\.$")
_ABBREVIATED = re.compile(r"(?i)\b(?:[fghlmr]d?[elr]?z|[a-z]{1,2}dez|ltda|corp|hnos|dept|dpto)\.$")


@dataclass(frozen=True)
class Written:
    """A heading's text in three stretches."""

    before: str
    name: str
    after: str

    @classmethod
    def of(cls, text: str) -> "Written":
        name = text.lstrip()
        before = text[: len(text) - len(name)]
        name = name.partition("::")[0]
        if subdivision := _SUBDIVISION.search(name):
            name = name[: subdivision.start()]
        name = without_final_stop(_without_roles(name.rstrip()))
        return cls(before, name, text[len(before) + len(name) :])

    @property
    def whole(self) -> str:
        """The heading with its subdivisions, if it has any."""
        after = self.after.partition("::")[0]
        if not _SUBDIVISION.search(after):
            return ""
        return without_final_stop(repair(_SUBDIVISION.sub(" -- ", self.name + after)))

    @property
    def key(self) -> str:
        found = _AUTHORITY_KEY.search(self.after)
        return found[1].strip() if found else ""

    @property
    def remark(self) -> str:
        """Such as `(hijo del acusado)`, which is not lost when a person's name is reworded."""
        found = _REMARK.search(self.name)
        return found[0] if found else ""

    def renamed(self, record: Record) -> "Written":
        name = record.name
        if record.type == "person" and fold(self.remark) not in fold(name):
            name += self.remark
        if is_same(self.name, name):
            return self
        return Written(self.before, name, self.after.removeprefix("." * name.endswith((".", "-"))))

    def rekeyed(self, key: str) -> "Written":
        head, mark, tail = self.after.partition("::")
        return Written(self.before, self.name, head + mark + tail.replace(self.key, key, 1))

    def __str__(self) -> str:
        return self.before + self.name + self.after


def without_final_stop(name: str) -> str:
    if _CLOSING_ENTITY.search(name[-40:]):
        return name
    name = name.rstrip(" ,;:")
    return name if _ABBREVIATED.search(name) else _FINAL_STOP.sub("", name)


def is_same(name: str, other: str) -> bool:
    """Whether two headings differ only in their closing punctuation."""
    return tidy(name).rstrip(" .,") == tidy(other).rstrip(" .,")


def _without_roles(name: str) -> str:
    while (aside := _LAST_ASIDE.search(name[-80:])) and fold(aside[1] or aside[2]) in _roles():
        rest = name.removesuffix(aside[0]).rstrip()
        if aside[1] and aside[1][0].isupper() and "," not in rest:  # `Wood, Ed`
            break
        name = rest
    return name


@cache
def _roles() -> frozenset[str]:
    text = Path(__file__).with_name("roles.txt").read_text(encoding="utf-8")
    return frozenset(fold(role) for row in rows(text) for role in row)
