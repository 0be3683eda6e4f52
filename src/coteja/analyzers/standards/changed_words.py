"""Which words a correction leaves out of a heading, and which it brings in."""

import re

from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.lexicon import folded

_WORD = re.compile(r"[^\s,;:()]+")
_FIGURES = re.compile(r"\d+|[IVX]+")


def missing_words(before: Heading, after: Heading) -> list[str]:
    """Those of `before`, as written. Case, accents and the way dates are written do not count."""
    words = _words(after)
    kept = {*folded(" ".join([*words, *after.having("dates")])).split(), *map(_squeezed, words)}
    gone = [
        word
        for word in _words(before)
        if not kept.issuperset(folded(word).split()) and _squeezed(word) not in kept
    ]
    if len(before.having("dates")) > len(after.having("dates")):
        figures = set(_FIGURES.findall(" ".join([*after.items, after.name])))
        gone += [d for d in before.having("dates") if figures.isdisjoint(_FIGURES.findall(d))]
    return list(dict.fromkeys(gone))


def _words(heading: Heading) -> list[str]:
    items = heading.without(heading.having("dates")).items
    return _WORD.findall(" ".join([heading.entry, heading.fuller, *items]))


def _squeezed(word: str) -> str:
    return folded(word).replace(" ", "")
