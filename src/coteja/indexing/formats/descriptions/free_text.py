"""Tell a name from the role or subdivisions that follow it, where no markup does."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from coteja.analyzers.text.folding import fold
from coteja.analyzers.wordlists import rows
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import Record

_SUBDIVISION = re.compile(r"(?<!\d)--|--(?!\d|\s*$)|\s[|$‡][tvxyz]|[|$‡][tvxyz]\s")
_LAST_ASIDE = re.compile(r",\s*([^,()]+)$|[(\[]([^()\[\]]+)[)\]]\.?$")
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
        if subdivision := _SUBDIVISION.search(name):
            name = name[: subdivision.start()]
        name = without_final_stop(_without_roles(name.rstrip()))
        return cls(before, name, text[len(before) + len(name) :])

    @property
    def whole(self) -> str:
        """The heading with its subdivisions, if it has any."""
        divided = _SUBDIVISION.search(self.after)
        return tidy(_SUBDIVISION.sub(" -- ", self.name + self.after)) if divided else ""

    def renamed(self, record: Record) -> str:
        """With the authorized form. A remark such as `(hijo del acusado)` is not lost."""
        name, remark = record.name, _REMARK.search(self.name)
        if remark and record.type == "person" and fold(remark[0]) not in fold(name):
            name += remark[0]
        if is_same(self.name, name):
            return self.before + self.name + self.after
        return self.before + name + self.after.removeprefix("." * name.endswith((".", "-")))


def without_final_stop(name: str) -> str:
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
