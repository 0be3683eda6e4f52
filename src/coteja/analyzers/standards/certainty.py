"""Whether a corrected heading is surely right, so that it can be applied with nobody looking."""

import re
from collections.abc import Callable
from functools import cache

from coteja.analyzers.grammar.fuller_forms import spell_out
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.grammar.word_kinds import personal_words, written
from coteja.analyzers.standards.changed_words import missing_words
from coteja.analyzers.standards.date_spans import Span
from coteja.analyzers.standards.dignity_rules import REGNAL, is_name_in_religion, title_variant
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.inverting import is_spanish_surname, readings
from coteja.analyzers.standards.lexicon import (
    accented,
    is_a,
    is_forename,
    is_territory,
    kinds,
    may_be_spanish_forename,
    replacement,
)
from coteja.analyzers.standards.qualifiers import EXALTED
from coteja.analyzers.standards.running_rules import Review
from coteja.analyzers.standards.writing import write
from coteja.analyzers.wordlists import read_rows

_NAME = re.compile(r"[^\W\d_](?:[^\W\d_]|[-'’·., ])*")
_WORD = re.compile(r"[^\W\d_]{2,}")
_BRACKETED = re.compile(r"\(.*\)")
_LONE_DATE = re.compile(r"\d{3,4}(?:-\d\d){0,2}")
_ENGLISH = re.compile(r"\b(?:of|the)\b")


def is_certain(text: str, result: Review) -> bool:
    heading = result.heading
    if "[" in text or text.count("(") != text.count(")"):
        return False
    if not _rules("unsettled").isdisjoint(result.remaining) or not _is_understood(text, heading):
        return False
    return all(
        key in _rules("sure") or (key in _SURE_IF and _SURE_IF[key](before, after))
        for key, before, after in result.steps
    )


@cache
def _rules(kind: str) -> frozenset[str]:
    rows = read_rows("standards/certainty.txt")
    return frozenset(key for first, *keys in rows if first == kind for key in keys)


def _is_understood(text: str, heading: Heading) -> bool:
    """No stray words were taken for a qualifier, and a person is inverted or need not be."""
    bracketed = "".join(_BRACKETED.findall(text))
    loose = [item for item in heading.having("place", "office") if item not in bracketed]
    if heading.type == "place":
        return all(is_territory(item.rpartition(", ")[2]) for item in loose)
    if heading.type != "person":
        return True
    regnal = REGNAL.fullmatch(heading.name)
    numbered = regnal and all(map(is_forename, regnal["name"].split()[:-1])) and not regnal["rest"]
    direct = numbered or heading.having(*EXALTED) or is_name_in_religion(heading.name)
    trades = [item for item in heading.having("activity") if item != item.lower()]
    foreign = heading.standard.name != "bnmm" and any(map(_ENGLISH.search, heading.items))
    if loose or trades or foreign or not (heading.forenames or direct):
        return False
    if _may_be_direct(heading) or any(item.endswith(".") for item in heading.having("saint")):
        return False
    if any(map(_LONE_DATE.fullmatch, heading.items)):  # a birth, a death or a mention?
        return False
    return bool(_NAME.fullmatch(heading.entry)) and _same_marks(text, heading)


def _may_be_direct(heading: Heading) -> bool:
    """In `Fernando de Aguilar, Granada`, what follows the comma is no forename."""
    first, *others = heading.name.split()
    called = any(is_forename(word) or "." in word for word in heading.forenames.split())
    return bool(heading.forenames and others) and is_forename(first) and not called


def _same_marks(text: str, heading: Heading) -> bool:
    """Without its `hijo` or `Espíritu`, it would be another entity's heading."""
    was, now = parse(text, "person"), parse(write(heading), "person")
    return (was.marks, was.generation) == (now.marks, now.generation)


def _has_one_reading(before: Heading, after: Heading) -> bool:
    """Known forenames, then a surname that is known, or alone, or tied to the next by `y`."""
    surnames = [word for word in after.name.split() if word[0].isupper()]
    plain = any(map(is_spanish_surname, surnames[:1])) or len(surnames) == 1 or " y " in after.name
    spelt = all(accented(word) == word for word in after.forenames.split())
    plain = plain and spelt and len(surnames) <= 2
    return len(readings(before)) == 1 and _is_spanish(after) and plain


def _is_spanish(heading: Heading) -> bool:
    return all(
        may_be_spanish_forename(word) or word.islower() for word in heading.forenames.split()
    )


def _keeps_its_dates(before: Heading, after: Heading) -> bool:
    """Neither `anterior a` turned to `ca.`, nor a lone year given a meaning."""
    old, new = before.span, after.span
    return bool(old and new) and (_said(old) == _said(new) or len(before.having("dates")) == 2)


def _said(span: Span | None) -> list[object]:
    points = (span.start, span.end) if span else ()
    return [p and (p.signed, p.length, p.hedge, p.meaning == "life") for p in points]


def _knows_every_word(before: Heading, after: Heading) -> bool:
    """Capitals hide accents, so only listed names can be restored."""
    words = set(_WORD.findall(after.entry)) - set(_WORD.findall(before.entry))
    listed = all(may_be_spanish_forename(w) or is_spanish_surname(w) or w.islower() for w in words)
    return before.type == "person" and listed


def _spells_all_out(before: Heading, after: Heading) -> bool:
    full = spell_out(before.fuller, [], personal_words(before.forenames))
    return full is not None and written(full[1]) == after.forenames


def _has_one_expansion(before: Heading, after: Heading) -> bool:
    """A word that was merely cut may be either number: `Serv.` is Servicio or Servicios."""
    if before.type == "corporate" and is_a(before.name.split()[0], "courtesy"):
        return False  # Dr. Oetker is a brand
    return not any(
        word.endswith(".") and replacement(word, kind) and not is_a(word, "courtesy")
        for word in missing_words(before, after)
        for kind in ("abbreviation", "by_position", "personal_abbreviation")
    )


def _drops_initials(before: Heading, after: Heading) -> bool:
    """`S.A.` is never part of the name, as `Corp.` may be."""
    return bool(replacement(before.name.removeprefix(after.name), "legal_form"))


def _drops_a_trade(before: Heading, after: Heading) -> bool:
    gone = set(before.items) - set(after.items)
    return all(kinds(item.split()[0]) & {"occupation", "office", "rank"} for item in gone)


_SURE_IF: dict[str, Callable[[Heading, Heading], bool]] = {
    "abbreviation": _has_one_expansion,
    "address": lambda before, after: " " in after.entry,
    "capitals": _knows_every_word,
    "date_form": _keeps_its_dates,
    "direct_order": _has_one_reading,
    "epithet": lambda before, after: bool(REGNAL.fullmatch(after.name)),
    "first_capital": lambda before, after: (
        is_a(before.name.split()[0], "wide_feature") or after.type == "subject"
    ),
    "fuller_form": _spells_all_out,
    "legal_form_dropped": _drops_initials,
    "noble_title": lambda before, after: all(map(title_variant, before.having("noble"))),
    "particle_first": lambda before, after: _is_spanish(after),
    "surplus_qualifier": _drops_a_trade,
}
