"""Rules on letters: script, capitals, abbreviations, accents and old spelling."""

import re
import unicodedata
from collections.abc import Callable
from itertools import pairwise

from coteja.analyzers.grammar.body_words import with_saints
from coteja.analyzers.grammar.legal_forms import split_legal_form
from coteja.analyzers.grammar.levels import split_levels
from coteja.analyzers.grammar.word_kinds import STOPS, personal_words, plain_words, written
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.inverting import is_spanish_surname
from coteja.analyzers.standards.lexicon import (
    accented,
    folded,
    is_a,
    is_forename,
    is_territory,
    kinds,
    listed,
    may_be_spanish_forename,
    modernised,
    opens_with,
    replacement,
    with_accents,
    with_stress,
)
from coteja.analyzers.standards.qualifiers import kind_of
from coteja.analyzers.standards.reading import INITIAL
from coteja.analyzers.text.numerals import read_roman
from coteja.analyzers.text.punctuation import DOTTED_ACRONYM

_WORD = re.compile(r"[^\W\d_]+")
_SHORTENED = re.compile(r"[^\W\d_ªº]+(?:\.?[ªº])?\.?")
_RUN_ON = re.compile(r"(?<=[^\W\d_A-Z]\.)(?=[A-ZÁÉÍÓÚ][a-zñáéíóú])")
_INITIALS = re.compile(rf"(?<![^ ]){DOTTED_ACRONYM.pattern}")
_CUT_SHORT = re.compile(r"(?<![\w.])(?:[^\W\d_]{2,}\.|[^\W\d_ªº]+\.?[ªº])")
_ACRONYM = re.compile(rf"[A-ZÑ]{{2,}}|{DOTTED_ACRONYM.pattern}")
_RAISED = re.compile(r"[ªº]|(?<=[A-ZÑ])ñ")
_VOWEL = re.compile("[AEIOUYÁÉÍÓÚÀÈÒÄÖÜ]")
_CAPITALS = re.compile(r"((?:[A-ZÁÉÍÓÚÑÇ'-]+ )*[A-ZÁÉÍÓÚÑÇ'-]+) ([A-ZÁÉÍÓÚ][a-záéíóúñ].*)")
_OWN_ARTICLE = re.compile(
    "|".join(rf"\b{name[0].lower()}{name[1:]}\b" for name in listed("own_article").values())
)
_UNSAYABLE = re.compile("[^AEIOUYÁÉÍÓÚ]{4}")
_SHORTEST_NAME = 4
_ARABIC_MARKS = "ʻʼʾʿʹʺªº"


def script(heading: Heading) -> Heading | None:
    letters = [] if heading.entry.isascii() else [c for c in heading.entry if c.isalpha()]
    foreign = (c not in _ARABIC_MARKS and "LATIN" not in unicodedata.name(c, "") for c in letters)
    return heading if any(foreign) else None


def capitals(heading: Heading) -> Heading | None:
    """A name in capitals or with none. One word in capitals may be a body's acronym."""
    items = tuple(_recased_places(item) for item in heading.items)
    if heading.type in ("person", "family"):
        heading_in_order = _surnames_in_capitals(heading)
        if not heading.forenames and len(heading.name) < _SHORTEST_NAME:
            return None  # a monogram
        name, given = heading_in_order.name, heading_in_order.forenames
        if heading.entry.islower() or not (name.islower() or given.islower()):
            name, given = _recased_name(name), _recased_name(given)
        particle = heading.particle.lower()
        return heading.mended(name=name, forenames=given, particle=particle, items=items)
    body = heading.type == "corporate"
    name, form = split_legal_form(heading.name) if body else (heading.name, "")
    lone = _may_be_acronym(name, body and not form) and not (heading.type == "place" and items)
    if lone or not (_is_uncased(name) and not name.islower()):
        return heading.mended(items=items)
    sentence = heading.type == "subject" and not opens_with(name, "dated_subject")
    cased = _recased(name, sentence, common=heading.type != "place")
    if sentence:
        items = tuple(
            _recased(item, True, True).lower() if item.isupper() else item for item in items
        )
    levels = ". ".join(map(capital, split_levels(cased)))
    return heading.mended(name=f"{levels}, {form}" if form else levels, items=items)


def first_capital(heading: Heading) -> Heading | None:
    """A brand's own typography stays: eresMas."""
    first = heading.name.split()[0]
    return heading.mended(name=capital(heading.name)) if first.islower() else None


def abbreviation(heading: Heading) -> Heading | None:
    """Only those with one certain expansion."""
    if heading.type == "corporate":
        name, form = split_legal_form(heading.name)
        full = _with_saints(_expanded(_INITIALS.sub(_spelled_out, name), heading), heading)
        return None if full == name else heading.but(name=f"{full}, {form}" if form else full)
    name = replacement(heading.name, "territory") if heading.type == "place" else ""
    return heading.mended(
        name=name or _with_saints(_expanded(heading.name, heading), heading),
        forenames=_expanded(heading.forenames, heading),
        items=tuple(
            _expanded(i, heading) if kind_of(i) == "relation" else i for i in heading.items
        ),
    )


def uncertain_abbreviation(heading: Heading) -> Heading | None:
    name = split_legal_form(heading.name)[0] if heading.type == "corporate" else heading.entry
    cut = [word for level in split_levels(name) for word in _CUT_SHORT.findall(level)]
    short = [word for word in cut if not is_a(word, "usual_abbreviation")]
    initial = heading.type == "corporate" and any(
        INITIAL.search(word) and not is_forename(before)  # Fundación Juan N. Corpas
        for before, word in pairwise(["", *name.split()])
    )
    return heading if short or initial else None


def acronym(heading: Heading) -> Heading | None:
    """With a legal form, it is likely to be the firm's legal name."""
    return heading if _ACRONYM.fullmatch(heading.name) and not read_roman(heading.name) else None


def inner_acronym(heading: Heading) -> Heading | None:
    name = split_legal_form(heading.name)[0]
    words = [] if name.isupper() else _WORD.findall(name)
    found = len(words) > 1 and any(_ACRONYM.fullmatch(w) and not read_roman(w) for w in words)
    return heading if found else None


def accents(heading: Heading) -> Heading | None:
    if heading.forenames and is_a(heading.forenames.split()[0], "foreign_forename"):
        return None
    return _each_word(
        heading, lambda word: accented(word) if is_a(word, "always_accented") else word
    )


def old_spelling(heading: Heading) -> Heading | None:
    """Only in Spanish names: Thomas and Gökçe are no old spellings."""
    first = (heading.forenames or heading.name).split()[0]
    if heading.type == "person" and not may_be_spanish_forename(modernised(first)):
        return None
    mended = _each_word(heading, lambda w: w if is_a(w, "foreign_forename") else modernised(w))
    if mended and heading.forenames and mended.name == heading.name:  # Hensley, Sophia
        return mended if any(map(is_spanish_surname, heading.name.split())) else None
    return mended


def _each_word(heading: Heading, mend: Callable[[str], str]) -> Heading | None:
    def mended(text: str) -> str:
        return _WORD.sub(lambda word: mend(word[0]) if word[0].istitle() else word[0], text)

    return heading.mended(name=mended(heading.name), forenames=mended(heading.forenames))


def _is_uncased(text: str) -> bool:
    words = _WORD.findall(_RAISED.sub("", text))
    letters = "".join(words)
    return (letters.isupper() or letters.islower()) and any(len(word) > 2 for word in words)


def _is_shouted(word: str) -> bool:
    """More than initials or a numeral."""
    return word.isupper() and len(word) > 2 and bool(_VOWEL.search(word)) and not read_roman(word)


def _surnames_in_capitals(heading: Heading) -> Heading:
    """`GARCÍA MOLINA Andrés` shows where its surnames end."""
    found = None if heading.forenames or heading.type != "person" else _CAPITALS.match(heading.name)
    if not found or not is_forename(found[2].split()[0]) or not _is_shouted(found[1].split()[-1]):
        return heading
    return heading.but(name=found[1], forenames=found[2])


def _recased_name(text: str) -> str:
    if _is_uncased(text):
        return _recased(text)
    if not any(map(_is_shouted, _WORD.findall(text))):
        return text
    pairs = zip(text.split(), _recased(text).split(), strict=True)
    return " ".join(new if old.isupper() else old for old, new in pairs)


def _recased_places(item: str) -> str:
    """Only names that are known, since a qualifier may well be an acronym."""
    units = item.split(", ")
    return ", ".join(map(_recased, units)) if item.isupper() and is_territory(units[-1]) else item


def _recased(text: str, sentence: bool = False, common: bool = False) -> str:
    """`common` is for the names of bodies and subjects, which hold common nouns and acronyms."""

    def cased(match: re.Match[str]) -> str:
        word, after = match[0], text[match.end() : match.end() + 1]
        before = text[match.start() - 1 : match.start()]
        if len(word) == 1 and after == ".":
            return word.upper()
        inner = match.start() > 0 or "particle" in kinds(word)
        if inner and after in (" ", "'") and before != "-" and kinds(word) & STOPS:
            return word.lower()
        if match.start() > 0 and not word.upper().strip("IVX") and read_roman(word):
            return word.upper()
        if common and after != "." and len(word) > 1 and not _VOWEL.search(word.upper()):
            return word
        if word.upper().startswith("MC") and len(word) > 4:
            return f"Mc{word[2:].capitalize()}"
        spelt = (with_stress if common else with_accents)(word.capitalize())
        return spelt.lower() if sentence and match.start() and not is_territory(word) else spelt

    return _OWN_ARTICLE.sub(lambda place: capital(place[0]), _WORD.sub(cased, text))


def _may_be_acronym(name: str, is_body: bool) -> bool:
    """One word may well be a body's; any other is taken for a word if it can be said."""
    if " " in name or "-" in name:
        return False
    sayable = len(name) > _SHORTEST_NAME and name.isalpha() and not _UNSAYABLE.search(name)
    return is_body or not sayable


def _spelled_out(match: re.Match[str]) -> str:
    inner_form = match.start() and replacement(match[0], "legal_form")
    full = "" if inner_form else replacement(match[0], "initials")
    return full or match[0]


def _with_saints(text: str, heading: Heading) -> str:
    words = plain_words(text) if "S. " in text and heading.type in ("corporate", "place") else []
    return written(with_saints(words, heading.type)) if written(words) == text else text


def _expanded(text: str, heading: Heading) -> str:
    personal = heading.type in ("person", "family")

    def full(match: re.Match[str]) -> str:
        short = match[0]
        marked = short[-1] in ".ªº"
        if marked and not personal and (word := replacement(short, "abbreviation")):
            return short if folded(word) == folded(short) else word
        if marked and not personal and (word := replacement(short, "by_position")):
            return _noun_or_adjective(word, match)
        parts = (personal_words if personal else plain_words)(short)
        known = parts[0].parts[0] if parts and len(parts[0].parts) == 1 else ""
        if len(known) <= len(folded(short)) or short.isupper():
            return (personal and marked and replacement(short, "personal_abbreviation")) or short
        return (
            with_accents(known.capitalize()) if short[0].isupper() else with_accents(known).lower()
        )

    spaced = _RUN_ON.sub(" ", text)
    expanded = _SHORTENED.sub(full, spaced)
    return text if expanded == spaced else expanded


def _noun_or_adjective(words: str, short: re.Match[str]) -> str:
    """`Prov.` is Provincia where it opens a name, and Provincial after its noun."""
    noun, adjective = words.split("/")
    before = short.string[: short.start()].split()
    return adjective if before and not kinds(before[-1]) & STOPS else noun


FIRST: tuple[Rule, ...] = (script, capitals)
LAST: tuple[Rule, ...] = (
    first_capital,
    uncertain_abbreviation,
    acronym,
    inner_acronym,
    accents,
    old_spelling,
)
