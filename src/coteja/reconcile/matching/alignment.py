"""Pair the words of two names."""

from itertools import product
from operator import itemgetter
from typing import NamedTuple

import msgspec
from rapidfuzz import fuzz

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import DOUBTFUL, FIRST_SURNAME, FORENAME, LATER_SURNAME
from coteja.analyzers.text.han import han_characters
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.search.entry import Form
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.words import Kind, WordComparer, similarity

JOINED = 0.97  # the closeness of words that sound the same once written as one
LEAST_JOINED_SIMILARITY = 0.8
PLAINLY_ALIKE = 0.72
# Leftovers beyond this many on a side are not compared by spelling: the names are far apart anyway.
MAX_LEFTOVERS = 10
LONGEST_ACRONYM, LONGEST_PHRASE = 12, 3
LISTED = 0.92  # the closeness of a phrase and its equivalent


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
    han: str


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
    if DOUBTFUL in core_roles:
        named.roles = _as_the_file_has_them(named, lexicon)
    said = _picked(form, notes, note_roles, lexicon) if notes else NO_WORDS
    return Side(
        form, named, said, sum(named.weights) or 1, "".join(named.sounds), han_characters(form.text)
    )


def _as_the_file_has_them(name: Words, lexicon: Lexicon) -> str:
    """The roles, with the doubts settled that the file's inverted headings can settle."""
    roles = ""
    for sound, role in zip(name.sounds, name.roles, strict=True):
        if role == DOUBTFUL and (given := lexicon.is_forename(sound)) is not None:
            if roles.strip(FORENAME):
                role = role if given else LATER_SURNAME if FIRST_SURNAME in roles else role
            elif given or roles:
                role = FORENAME if given else FIRST_SURNAME
        roles += role
    return roles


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


def is_telling(pair: Pair) -> bool:
    """A cataloguer would see one word in the two: Aduanas is not "much like" Habana."""
    return pair.closeness >= PLAINLY_ALIKE or pair.kind != "spelling"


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
        for many, one, closeness, kind in _runs(left, lefts, right, rights, personal):
            options.append((closeness + 0.02 * len(many), many, (one,), closeness, kind))
    if len(rights) > 1:
        for many, one, closeness, kind in _runs(right, rights, left, lefts, personal):
            options.append((closeness + 0.02 * len(many), (one,), many, closeness, kind))
    for these, those in _linked_phrases(left, lefts, right, rights, comparer.equivalents, personal):
        rank = LISTED + 0.02 * max(len(these), len(those))
        options.append((rank, these, those, LISTED, "translation"))
    options.sort(key=itemgetter(0), reverse=True)
    for _, these, those, closeness, kind in options:
        if not any(alignment.left[i] for i in these) and not any(alignment.right[j] for j in those):
            for i in these:
                for j in those:
                    alignment.add(i, j, closeness, kind)


def _linked_phrases(
    left: Words, lefts: list[int], right: Words, rights: list[int], by: Equivalents, personal: bool
) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
    """A list's entry of several words, with any other on its line: EE. UU. and United States."""
    ours, theirs = _phrases(left.sounds, lefts, by), _phrases(right.sounds, rights, by)
    if not (ours or theirs):
        return []
    ours |= {(at,): left.sounds[at] for at in lefts}
    theirs |= {(at,): right.sounds[at] for at in rights}
    return [
        (these, those)
        for (these, our), (those, their) in product(ours.items(), theirs.items())
        if len(these) + len(those) > 2 and our != their and by.link(our, their, personal)
    ]


def _phrases(sounds: list[str], free: list[int], lists: Equivalents) -> dict[tuple[int, ...], str]:
    found: dict[tuple[int, ...], str] = {}
    for start in free:
        sound, end = sounds[start], start + 1
        while end in free and end - start < LONGEST_PHRASE:
            sound, end = sound + sounds[end], end + 1
            if lists.is_listed(sound):
                found[tuple(range(start, end))] = sound
    return found


def _runs(
    many: Words, free: list[int], one: Words, others: list[int], personal: bool
) -> list[tuple[tuple[int, ...], int, float, Kind]]:
    """Runs of neighbouring words that the other name writes as one word, or as an acronym."""
    found: list[tuple[tuple[int, ...], int, float, Kind]] = []
    words = many.words
    for start in free:
        word, end = words[start], start + 1
        while end in free and end - start < (3 if personal else LONGEST_ACRONYM):
            word, end = word + words[end], end + 1
            length = end - start
            for at in others:
                whole, alike = one.words[at], one.words[at][0] == word[0]
                if length < 4 and -3 <= len(whole) - len(word) <= 4:
                    if alike or word[-1] == whole[-1]:
                        closeness = _joined_closeness(word, whole, one.sounds[at])
                        if closeness >= LEAST_JOINED_SIMILARITY:
                            found.append((tuple(range(start, end)), at, closeness, "joined"))
                elif (
                    alike
                    and length <= len(whole) <= LONGEST_ACRONYM
                    and (
                        (length == len(whole) or not personal) and _spells(whole, words[start:end])
                    )
                ):
                    closeness = 0.5 + 0.05 * min(length, 6)
                    found.append((tuple(range(start, end)), at, closeness, "acronym"))
    return found


def _joined_closeness(word: str, whole: str, whole_sound: str) -> float:
    if word != whole and fuzz.ratio(word, whole) < 60:  # spares working out a sound
        return 0
    sound = word_sound(word)
    return JOINED if sound == whole_sound else similarity(word, sound, whole, whole_sound)


def _spells(acronym: str, words: list[str]) -> bool:
    """Whether the acronym is made of the first few letters of each word: RENFE, CONICET."""
    if not words or not acronym:
        return not words and not acronym
    first = words[0]
    for cut in range(min(len(acronym), len(first), 4)):
        if acronym[cut] != first[cut]:
            break
        if _spells(acronym[cut + 1 :], words[1:]):
            return True
    return False
