"""Pair the words of two names."""

from operator import itemgetter
from typing import NamedTuple

import msgspec
from rapidfuzz import fuzz

from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.search.entry import Form
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.words import Kind, WordComparer, similarity

LEAST_JOINED_SIMILARITY = 0.8
# Leftovers beyond this many on a side are not compared by spelling: the names are far apart anyway.
MAX_LEFTOVERS = 10


class Words(msgspec.Struct, gc=False):
    """Some words of a name, in parallel lists."""

    words: list[str]
    sounds: list[str]
    roles: str
    weights: list[float]


class Side(msgspec.Struct, gc=False):
    """One name of an entity, ready to be aligned."""

    form: Form
    core: Words
    notes: Words
    weight: float  # of the core
    text: str  # the core's sounds, run together


class Pair(NamedTuple):
    left: int
    right: int
    closeness: float
    kind: Kind


class Alignment(msgspec.Struct, gc=False):
    """A word is in one pair, unless it stands for several of the other name's."""

    pairs: list[Pair]
    left: list[float]  # the closeness of each word's pair, or 0
    right: list[float]

    def add(self, left: int, right: int, closeness: float, kind: Kind) -> None:
        self.pairs.append(Pair(left, right, closeness, kind))
        self.left[left] = self.right[right] = closeness


NO_WORDS = Words([], [], "", [])


def side_of(form: Form, lexicon: Lexicon) -> Side:
    core, notes, core_roles, note_roles, _ = layout_of(form.roles)
    named = _picked(form, core, core_roles, lexicon)
    said = _picked(form, notes, note_roles, lexicon) if notes else NO_WORDS
    return Side(form, named, said, sum(named.weights) or 1, "".join(named.sounds))


def _picked(form: Form, positions: tuple[int, ...], roles: str, lexicon: Lexicon) -> Words:
    if len(positions) == len(form.words):
        words, sounds = list(form.words), list(form.sounds)
    else:
        words, sounds = [form.words[at] for at in positions], [form.sounds[at] for at in positions]
    return Words(words, sounds, roles, list(map(lexicon.weight, sounds)))


def align(left: Words, right: Words, comparer: WordComparer, personal: bool) -> Alignment:
    """Pair equal sounds first, then words written together, then the closest of the rest."""
    alignment = Alignment([], [0.0] * len(left.words), [0.0] * len(right.words))
    _pair_equal_sounds(left, right, alignment)
    if 0.0 in alignment.left and 0.0 in alignment.right:
        _pair_leftovers(left, right, alignment, comparer, personal)
    return alignment


def unpaired(closeness: list[float]) -> list[int]:
    return [at for at, value in enumerate(closeness) if not value]


def _pair_equal_sounds(left: Words, right: Words, alignment: Alignment) -> None:
    free: list[str | None] = list(right.sounds)
    for i, sound in enumerate(left.sounds):
        if sound in free:
            j = i if i < len(free) and free[i] == sound else free.index(sound)
            free[j] = None
            alignment.add(i, j, 1.0, "same" if left.words[i] == right.words[j] else "sound")


def _pair_leftovers(
    left: Words, right: Words, alignment: Alignment, comparer: WordComparer, personal: bool
) -> None:
    lefts = unpaired(alignment.left)[:MAX_LEFTOVERS]
    rights = unpaired(alignment.right)[:MAX_LEFTOVERS]
    compare = comparer.compare
    # Each option: its rank, the words that it takes on each side, their closeness and its kind.
    options: list[tuple[float, tuple[int, ...], tuple[int, ...], float, Kind]] = []
    for i in lefts:
        word, sound = left.words[i], left.sounds[i]
        for j in rights:
            if like := compare(word, sound, right.words[j], right.sounds[j], personal):
                options.append((like.closeness - 0.001 * abs(i - j), (i,), (j,), *like))
    if len(lefts) > 1:
        for many, one, closeness, kind in _runs(left, lefts, right, rights, comparer, personal):
            options.append((closeness + 0.02 * len(many), many, (one,), closeness, kind))
    if len(rights) > 1:
        for many, one, closeness, kind in _runs(right, rights, left, lefts, comparer, personal):
            options.append((closeness + 0.02 * len(many), (one,), many, closeness, kind))
    options.sort(key=itemgetter(0), reverse=True)
    for _, these, those, closeness, kind in options:
        if not any(alignment.left[i] for i in these) and not any(alignment.right[j] for j in those):
            for i in these:
                for j in those:
                    alignment.add(i, j, closeness, kind)


def _runs(
    many: Words, free: list[int], one: Words, others: list[int], by: WordComparer, personal: bool
) -> list[tuple[tuple[int, ...], int, float, Kind]]:
    """Runs of neighbouring words that the other name writes as one word, or as an acronym."""
    found: list[tuple[tuple[int, ...], int, float, Kind]] = []
    for start in free:
        word, sound, end = many.words[start], many.sounds[start], start + 1
        while end in free:
            word, sound, end = word + many.words[end], sound + many.sounds[end], end + 1
            if personal and end - start > 3:
                break
            run = tuple(range(start, end))
            for at in others:
                whole, whole_sound = one.words[at], one.sounds[at]
                if len(run) < 4 and by.equivalents.link(sound, whole_sound, personal):
                    found.append((run, at, 0.92, "translation"))
                elif len(run) < 4 and -3 <= len(whole) - len(word) <= 4:
                    closeness = _joined_closeness(word, whole, whole_sound)
                    if closeness >= LEAST_JOINED_SIMILARITY:
                        found.append((run, at, closeness, "joined"))
                elif not personal and _spells(whole, many.words[start:end]):
                    found.append((run, at, 0.5 + 0.05 * min(len(run), 6), "acronym"))
    return found


def _joined_closeness(word: str, whole: str, whole_sound: str) -> float:
    if word[0] != whole[0] and word[-1] != whole[-1]:
        return 0
    if word != whole and fuzz.ratio(word, whole) < 60:  # spares working out a sound
        return 0
    sound = word_sound(word)
    return 0.97 if sound == whole_sound else similarity(word, sound, whole, whole_sound)


def _spells(acronym: str, words: list[str]) -> bool:
    """Whether the acronym is made of the first few letters of each word: RENFE, CONICET."""
    if not words or not acronym:
        return not words and not acronym
    if len(acronym) > 12 or acronym[0] != words[0][0]:
        return False
    return any(
        words[0].startswith(acronym[:cut]) and _spells(acronym[cut:], words[1:])
        for cut in range(1, min(len(acronym), 4) + 1)
    )
