"""The keys that put a name in blocks with its possible duplicates.

A key is a number, and a compound key the sum of its parts. Every file gets compound keys: two
words, or a word with a year or a place. A small file can also afford single words, their
equivalents and their runs of letters.
"""

from functools import lru_cache
from hashlib import blake2b

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import FORENAME
from coteja.analyzers.text.stems import loose, stem
from coteja.indexing.search.entry import Entry, Form
from coteja.indexing.search.keys import acronym_of

MAX_WORDS = 10
MAX_LETTERS = 60
MAX_SENSES = 3
# What sharing a key is worth, beside how rare the key is.
WHOLE, COMPOUND, WORD, LETTERS, NOTE = 1.0, 0.7, 1.0, 0.4, 0.5
_CACHED_WORDS = 1 << 17

Keys = dict[int, float]


@lru_cache(_CACHED_WORDS)
def code(text: str) -> int:
    """The same in every process, and short enough for several to be added up in 64 bits."""
    return int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=7).digest())


def compound_keys(entry: Entry, form: Form, sounds: list[str]) -> Keys:
    codes = [code(sound) for sound in sounds[:MAX_WORDS]]
    if len(codes) == 1:  # with no other word to go by, a misspelling leaves one end whole
        codes = [code(sounds[0][:4] + "-"), code("-" + sounds[0][-4:])]
        keys = dict.fromkeys(codes, COMPOUND)
    else:
        keys = dict.fromkeys(_word_pairs(codes, layout_of(form.roles).core_roles), COMPOUND)
    for circumstance in _circumstances(entry):
        keys[circumstance + codes[0]] = keys[circumstance + codes[-1]] = COMPOUND
    keys[code("=") + sum(codes)] = WHOLE
    return keys


def _word_pairs(codes: list[int], roles: str) -> list[int]:
    """Words at most two apart, and the first with the last two; but never two forenames."""
    pairs = [codes[0] + codes[-1]]
    for at in range(1, len(codes)):
        if roles[at] != FORENAME:
            pairs += [codes[at] + other for other in codes[max(at - 2, 0) : at]]
    if len(codes) > 4:
        pairs.append(codes[0] + codes[-2])
    return pairs


def _circumstances(entry: Entry) -> list[int]:
    found = []
    if life := entry.life:
        found.append(code(f"*{life.start}" if life.start is not None else f"+{life.end}"))
    if entry.places:
        found.append(code("&" + "".join(entry.places[0])))
    return found


class LooseKeys:
    """The further keys of a small file."""

    def __init__(self, equivalents: Equivalents) -> None:
        self._equivalents = equivalents
        self._senses = lru_cache(_CACHED_WORDS)(self._senses_of)

    def of(self, entry: Entry, form: Form, sounds: list[str]) -> Keys:
        personal = entry.type in ("person", "family")
        letters = f" {' '.join(map(loose, sounds))[:MAX_LETTERS]} "
        keys = {code("/" + letters[at : at + 3]): LETTERS for at in range(len(letters) - 2)}
        words = [self._senses(sound, personal) for sound in sounds[:MAX_WORDS]]
        notes = [self._senses(form.sounds[at], personal) for at in layout_of(form.roles).notes[:6]]
        for note in notes:
            keys |= _spread(note, NOTE) | _spread(_sums(words[0], note), NOTE)
        for at, word in enumerate(words):
            keys |= _spread(word, WORD)
            for earlier in words[:1] + words[max(at - 2, 1) : at] if at else ():
                keys |= _spread(_sums(word, earlier), COMPOUND)
        for circumstance in _circumstances(entry):
            for sound in sounds[:MAX_WORDS]:
                keys[circumstance + code(loose(sound)[:3] + "-")] = COMPOUND
        keys.setdefault(code("%" + loose(stem("".join(sounds), personal))), WORD)  # Torremontalbo
        if entry.type == "corporate":
            keys[code("~" + (acronym_of(form) or "".join(form.words)))] = WORD
        if personal and len(sounds) > 1:
            keys |= {code(sounds[0][0]) + code(sound): COMPOUND for sound in sounds[1:][-2:]}
        return keys

    def _senses_of(self, sound: str, personal: bool) -> list[int]:
        """The word's root, and the lines of the word lists that have it."""
        lines = sorted(self._equivalents.lines_of(sound, personal))[:MAX_SENSES]
        return [code("%" + loose(stem(sound, personal))), *(code(f"#{line}") for line in lines)]


def _sums(one: list[int], other: list[int]) -> list[int]:
    return [ours + theirs for ours in one[1:] or one for theirs in other[1:] or other]


def _spread(keys: list[int], worth: float) -> Keys:
    return dict.fromkeys(keys, worth / len(keys) ** 0.5)
