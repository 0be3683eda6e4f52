"""Whether a heading can take its record's authorized form without losing anything."""

import re
from collections.abc import Collection
from functools import cache

from msgspec.structs import replace
from rapidfuzz.distance import DamerauLevenshtein

from coteja.analyzers.dates.tokens import scan
from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.grammar.word_kinds import STOPS, kinds_of
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.formats.descriptions import separators
from coteja.indexing.formats.descriptions.base import Citation
from coteja.indexing.formats.descriptions.free_text import is_same
from coteja.indexing.record import Record
from coteja.indexing.search.entry import MAX_FORMS
from coteja.reconcile.linking.outcome import Outcome

_WORD = re.compile(r"\d+|[^\W\d_]+")
# No words of a name, yet a cataloguer meant them: others, a doubt, a supplied text.
_CAVEAT = re.compile(r"\bet\.? al(?:ii)?\b|(?<![\d?-])\?(?!\s*-)|\[(?!\d)", re.IGNORECASE)
MISPRINT = 0.75  # the least likeness of a misspelt word: one letter in four


def reworded(outcome: Outcome, citation: Citation, record: Record) -> Outcome:
    """The outcome with `renames`, or with the reason why the heading is left as it is."""
    if outcome.whole or " -- " in record.name:
        written = citation.whole or citation.point.name
        return outcome if fold(written) == fold(record.name) else replace(outcome, left="has_parts")
    name = citation.point.name
    if record.type == "person":
        name = name.removesuffix(citation.remark).rstrip()
    if is_same(name, record.name) or is_same(citation.point.name, record.name):
        return outcome
    if citation.fixed:
        return replace(outcome, left=citation.fixed)
    if citation.separator and len(separators.split(record.name, citation.separator)) > 1:
        return replace(outcome, left="has_separator")
    if lost := lost_words(name, record, chosen=outcome.note == "decided"):
        return replace(outcome, left="would_lose", lost=" ".join(lost))
    return replace(outcome, renames=True)


def lost_words(text: str, record: Record, *, chosen: bool = False) -> list[str]:
    """The words of a heading that nothing in the record accounts for.

    A word of the name proper may be abbreviated or misspelt, and may be anything if a cataloguer
    has `chosen` the record. A qualifier or a number must be in the record.
    """
    name, forms = parse(text, record.type), (record.name, *record.variants[:MAX_FORMS])
    stated = " ".join((*forms, record.dates, record.birth, record.death))
    held = {fold(word) for word in _WORD.findall(stated)} - {""}
    held |= {word.lstrip("0") for word in held} - {""}
    sounds = set(map(word_sound, held))
    asides = (*name.qualifiers, name.epithet, *(title.text for title in name.titles))
    qualifying = set(fold(" ".join(asides)).split()) - set(fold(name.fuller_form).split())
    if name.ordinal and name.ordinal == parse(record.name, record.type).ordinal:
        held |= {str(name.ordinal), "o", "a", "st", "nd", "rd", "th"}
    akin = held | set(fold(" ".join(name.addresses)).split())

    def is_kept(word: str) -> bool:
        if word.isdigit():  # `1890-95`
            return any(known.isdigit() and known.endswith(word.lstrip("0")) for known in held)
        if word in held or not kinds_of(word).isdisjoint(STOPS) or _is_translated(word, sounds):
            return True
        if name.dates and word in qualifying and _is_date_word(word):
            return True
        if word in qualifying or name.generation or (name.ordinal and set(word) <= set("ivxl")):
            return False
        return chosen or _is_spelling(word, akin)

    lost = [word for word in _WORD.findall(text) if fold(word) and not is_kept(fold(word))]
    return lost or [sign for sign in _CAVEAT.findall(text) if sign not in record.name]


def _is_date_word(word: str) -> bool:
    return all(token.kind != "word" for token in scan(word))


def _is_translated(word: str, sounds: Collection[str]) -> bool:
    sound = word_sound(word)
    relatives = (*_equivalents().relatives(sound, True), *_equivalents().relatives(sound, False))
    return any(each in sounds for each in (sound, *relatives))


def _is_spelling(word: str, known: Collection[str]) -> bool:
    """A misprint or an abbreviation of a known word, or two of them run together."""
    abbreviation = re.compile(".*?".join(map(re.escape, word[:5])))
    return any(
        DamerauLevenshtein.normalized_similarity(word, other) >= MISPRINT
        or other.startswith(word)
        or (len(word) < 5 and word[-1] == other[-1] and abbreviation.match(other))
        or (word.startswith(other) and word.removeprefix(other) in known)
        for other in known
    )


@cache
def _equivalents() -> Equivalents:
    return Equivalents()
