"""Rules on letters: script, capitals, abbreviations, accents and old spelling."""

import re
import unicodedata
from collections.abc import Callable

from coteja.analyzers.grammar.legal_forms import split_legal_form
from coteja.analyzers.grammar.levels import split_levels
from coteja.analyzers.grammar.word_kinds import STOPS, personal_words, plain_words
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import (
    accented,
    folded,
    is_a,
    kinds,
    listed,
    modernised,
    replacement,
)
from coteja.analyzers.standards.reading import INITIAL
from coteja.analyzers.text.numerals import read_roman
from coteja.analyzers.text.punctuation import DOTTED_ACRONYM

_WORD = re.compile(r"[^\W\d_]+")
_SHORTENED = re.compile(r"[^\W\d_ªº]+(?:\.?[ªº])?\.?")
_RUN_ON = re.compile(r"(?<=[^\W\d_A-Z]\.)(?=[A-ZÁÉÍÓÚ][a-zñáéíóú])")
_INITIALS = re.compile(rf"(?<![^ ]){DOTTED_ACRONYM.pattern}")
_CUT_SHORT = re.compile(r"(?<![\w.])(?:[^\W\d_]{2,}\.|[^\W\d_ªº]+\.?[ªº])")
_ACRONYM = re.compile(rf"[A-ZÑ]{{2,}}|{DOTTED_ACRONYM.pattern}")
_ARABIC_MARKS = "ʻʼʾʿʹʺªº"


def script(heading: Heading) -> Heading | None:
    letters = [] if heading.entry.isascii() else [c for c in heading.entry if c.isalpha()]
    foreign = (c not in _ARABIC_MARKS and "LATIN" not in unicodedata.name(c, "") for c in letters)
    return heading if any(foreign) else None


def capitals(heading: Heading) -> Heading | None:
    """A name all in capitals or with none. One word in capitals may be a body's acronym."""
    if heading.type in ("person", "family"):
        name = _recased(heading.name) if _is_uncased(heading.name) else heading.name
        given = _recased(heading.forenames) if _is_uncased(heading.forenames) else heading.forenames
        return heading.mended(name=name, forenames=given, particle=heading.particle.lower())
    name, form = split_legal_form(heading.name)
    if not name.isupper() or (" " not in name and len(name) < 7) or not _is_uncased(name):
        return None
    if heading.type == "corporate" and " " not in name:
        return None
    cased = name.capitalize() if heading.type == "subject" else _recased(name)
    levels = ". ".join(map(capital, split_levels(cased)))
    return heading.mended(name=f"{levels}, {form}" if form else levels)


def first_capital(heading: Heading) -> Heading | None:
    """A brand's own typography stays: eresMas."""
    first = heading.name.split()[0]
    return heading.mended(name=capital(heading.name)) if first.islower() else None


def abbreviation(heading: Heading) -> Heading | None:
    """Only those with one certain expansion."""
    if heading.type == "corporate":
        name, form = split_legal_form(heading.name)
        full = _expanded(_INITIALS.sub(_spelled_out, name), heading)
        return None if full == name else heading.but(name=f"{full}, {form}" if form else full)
    name = replacement(heading.name, "territory") if heading.type == "place" else ""
    return heading.mended(
        name=name or _expanded(heading.name, heading),
        forenames=_expanded(heading.forenames, heading),
    )


def uncertain_abbreviation(heading: Heading) -> Heading | None:
    name = split_legal_form(heading.name)[0] if heading.type == "corporate" else heading.entry
    cut = [word for level in split_levels(name) for word in _CUT_SHORT.findall(level)]
    short = [word for word in cut if not is_a(word, "usual_abbreviation")]
    return heading if short or (heading.type == "corporate" and INITIAL.search(name)) else None


def acronym(heading: Heading) -> Heading | None:
    name = split_legal_form(heading.name)[0]
    return heading if _ACRONYM.fullmatch(name) and not read_roman(name) else None


def inner_acronym(heading: Heading) -> Heading | None:
    words = _WORD.findall(split_legal_form(heading.name)[0])
    found = len(words) > 1 and any(_ACRONYM.fullmatch(w) and not read_roman(w) for w in words)
    return heading if found else None


def accents(heading: Heading) -> Heading | None:
    return _each_word(
        heading, lambda word: accented(word) if is_a(word, "always_accented") else word
    )


def old_spelling(heading: Heading) -> Heading | None:
    foreign = (heading.forenames or heading.name).split()[0] in listed("foreign_forename").values()
    return None if foreign else _each_word(heading, modernised)


def _each_word(heading: Heading, mend: Callable[[str], str]) -> Heading | None:
    def mended(text: str) -> str:
        return _WORD.sub(lambda word: mend(word[0]) if word[0].istitle() else word[0], text)

    return heading.mended(name=mended(heading.name), forenames=mended(heading.forenames))


def _is_uncased(text: str) -> bool:
    words = _WORD.findall(text)
    return (text.isupper() or text.islower()) and any(len(word) > 2 for word in words)


def _recased(text: str) -> str:
    def cased(match: re.Match[str]) -> str:
        word, after = match[0], text[match.end() : match.end() + 1]
        inner = match.start() > 0 or "particle" in kinds(word)
        if inner and after == " " and kinds(word) & STOPS:
            return word.lower()
        numeral = match.start() > 0 and not word.upper().strip("IVX") and read_roman(word)
        return word.upper() if numeral else accented(word.capitalize())

    return _WORD.sub(cased, text)


def _spelled_out(match: re.Match[str]) -> str:
    inner_form = match.start() and replacement(match[0], "legal_form")
    full = "" if inner_form else replacement(match[0], "initials")
    return full or match[0]


def _expanded(text: str, heading: Heading) -> str:
    personal = heading.type in ("person", "family")

    def full(match: re.Match[str]) -> str:
        short = match[0]
        marked = short[-1] in ".ªº"
        if marked and not personal and (word := replacement(short, "abbreviation")):
            return word
        parts = (personal_words if personal else plain_words)(short)
        known = parts[0].parts[0] if parts and len(parts[0].parts) == 1 else ""
        if len(known) <= len(folded(short)) or short.isupper():
            return short
        return accented(known.capitalize())

    spaced = _RUN_ON.sub(" ", text)
    expanded = _SHORTENED.sub(full, spaced)
    return text if expanded == spaced else expanded


FIRST: tuple[Rule, ...] = (script, capitals)
LAST: tuple[Rule, ...] = (
    first_capital,
    uncertain_abbreviation,
    acronym,
    inner_acronym,
    accents,
    old_spelling,
)
