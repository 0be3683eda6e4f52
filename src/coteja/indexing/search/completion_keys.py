"""The terms that let a half-typed name find its entry.

`^gar` begins a word, `^garsia.` is a whole word, `^^gar` begins the heading, `^*3` says how much
the record is used and `^+` that a name repeats a word.
"""

import re

from coteja.analyzers.grammar.word_kinds import STOPS, kinds_of
from coteja.analyzers.memo import by_word
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import sound
from coteja.indexing.search import keys
from coteja.indexing.search.entry import Entry

SPELT = 3  # up to this many letters a word is indexed as it is spelt; from here on, as it sounds
LONGEST = 9
USE_TIERS = 12
REPEAT_KEY = "^+"

# Initials, Roman numerals (II would sound like III) and numbers.
_SOUNDLESS = re.compile(r".?.?|x{0,3}(?:i[xv]|v?i{0,3})|.*\d.*").fullmatch
_SWALLOWED_T = re.compile("t(?=z|ch)").finditer  # Frit begins Fritz, whose sound has no t


def heard(word: str) -> str:
    return word if _SOUNDLESS(word) else sound(word)


def start_key(start: str) -> str:
    return "^" + start[:LONGEST]


def whole_key(heard_word: str) -> str:
    return f"^{heard_word[: LONGEST + 1]}."


def heading_key(start: str) -> str:
    return "^^" + start[:SPELT]


def use_tier(uses: int) -> int:
    return min(uses.bit_length(), USE_TIERS)


def use_key(tier: int) -> str:
    return f"^*{tier}"


def name_key(text: str) -> str:
    """The same for a name's words in any order and spelling, less particles and qualifiers."""
    return _name_key(fold(text.partition("(")[0].partition("[")[0]).split())


def completion_keys(entry: Entry) -> list[str]:
    """Each item is all the keys of one word, with spaces between: far quicker than one by one."""
    found: list[str] = []
    words = set(years_of(entry)) if entry.life else set()
    for form in entry.forms:
        text = form.text
        written = fold(text).split()
        if written and not found:
            found.append(_heading_keys(written[0][:SPELT]))
        words.update(written, form.words)  # the latter have abbreviations written out
        found.append(name_key(text) if "(" in text or "[" in text else _name_key(written))
        if len(set(form.words)) < len(form.words) and _repeats(form.words):
            found.append(REPEAT_KEY)
    if entry.uses:
        found.append(use_key(use_tier(entry.uses)))
    found += map(_word_keys, words)
    return found


def years_of(entry: Entry) -> list[str]:
    ends = (entry.life.start, entry.life.end) if entry.life else ()
    return [str(abs(year)) for year in ends if year]


def _name_key(words: list[str]) -> str:
    """Most often the matcher's key for the same name, which spares the index a term."""
    return keys.name_key(filter(None, map(_heard_if_telling, words)))


@by_word
def _heard_if_telling(word: str) -> str:
    return heard(word) if not word.isdigit() and kinds_of(word).isdisjoint(STOPS) else ""


@by_word
def _word_keys(word: str) -> str:
    if word.isdigit():
        return whole_key(word)
    whole = heard(word)
    spelt = [word[:n] for n in range(1, min(len(word), SPELT) + 1)]
    sounded = [whole[:n] for n in range(SPELT, min(len(whole), LONGEST) + 1)]
    sounded += [sound(word[: t.end()])[:LONGEST] for t in _SWALLOWED_T(word)]
    return " ^".join([whole_key(whole), *dict.fromkeys(spelt + sounded)])


@by_word
def _heading_keys(start: str) -> str:
    return " ".join([heading_key(start[:n]) for n in range(1, len(start) + 1)])


def _repeats(words: tuple[str, ...]) -> bool:
    telling = list(filter(_heard_if_telling, words))
    return len(set(telling)) < len(telling)
