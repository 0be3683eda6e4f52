"""How close two words are, and why."""

from typing import Literal, NamedTuple

from rapidfuzz.distance import OSA, Indel, LCSseq, Prefix

from coteja.analyzers.equivalents import Equivalents, Link, gender_pairs
from coteja.analyzers.memo import cached_method
from coteja.analyzers.text.phonetics import foreign_sound
from coteja.analyzers.text.stems import loose, stem

Kind = (
    Literal["same", "sound", "ending", "initial", "spelling", "joined", "acronym", "gender"] | Link
)
LEAST_SIMILARITY = 0.58
ABBREVIATED = 0.9  # the closeness of a listed abbreviation; a guessed one has less
_VOWELS = frozenset("aeiouy")
_CLOSENESS: dict[Link, float] = {
    "own": 1.0,
    "old_form": 0.92,
    "translation": 0.92,
    "abbreviation": ABBREVIATED,
    "pet_form": 0.8,
    "synonym": 0.75,
}


class Likeness(NamedTuple):
    closeness: float  # from 0 to 1
    kind: Kind


class WordComparer:
    """Compares words that do not sound the same, remembering the answers."""

    def __init__(self, equivalents: Equivalents) -> None:
        self.equivalents = equivalents
        self.compare = cached_method(self._compare, 1 << 17)

    def _compare(
        self, left: str, left_sound: str, right: str, right_sound: str, personal: bool
    ) -> Likeness | None:
        link = self.equivalents.link(left_sound, right_sound, personal)
        if link and link != "synonym":
            return Likeness(_CLOSENESS[link], link)
        if not (left.isalpha() and right.isalpha()):
            return None
        is_number = self.equivalents.is_number
        if not personal and (left_sound.isdecimal() or right_sound.isdecimal()):
            return None
        if not personal and is_number(left_sound) and is_number(right_sound):
            return None
        if len(left) == 1 or len(right) == 1:
            same = left[0] == right[0] or left_sound[0] == right_sound[0]
            return Likeness(0.55, "initial") if same else None
        if not personal and (_is_skeleton(left, right) or _is_skeleton(right, left)):
            return Likeness(0.62, "abbreviation")
        spelt = _by_spelling(left, left_sound, right, right_sound, personal)
        if (spelt or link) and not personal and self.equivalents.contrast(left_sound, right_sound):
            return None
        if link and (spelt is None or spelt.closeness < _CLOSENESS[link]):
            return Likeness(_CLOSENESS[link], link)
        return spelt


def _by_spelling(
    left: str, left_sound: str, right: str, right_sound: str, personal: bool
) -> Likeness | None:
    if Indel.normalized_similarity(left_sound, right_sound) < 0.45 and left[:2] != right[:2]:
        return None
    if personal and frozenset((left_sound, right_sound)) in gender_pairs():
        return Likeness(0.6, "gender")
    if stem(left_sound, personal) == stem(right_sound, personal):
        return Likeness(0.9, "ending")
    closeness = similarity(left, left_sound, right, right_sound)
    short, long = sorted((left, right), key=len)
    shared = Prefix.similarity(left_sound, right_sound)
    if closeness < 0.75 and long.startswith(short):
        return Likeness(0.5 + 0.04 * min(len(short), 6), "abbreviation")
    if shared >= 5:  # one root with two suffixes: neonatal, neonatología
        closeness = max(closeness, 0.55 + 0.02 * min(shared, 10))
    if closeness < 0.8 and personal and foreign_sound(left) == foreign_sound(right):
        closeness += 0.1
    if closeness < LEAST_SIMILARITY and len(short) > 2 and _is_contraction(short, long):
        return Likeness(0.5, "abbreviation")
    return Likeness(closeness, "spelling") if closeness >= LEAST_SIMILARITY else None


def similarity(left: str, left_sound: str, right: str, right_sound: str) -> float:
    """Edit similarity, in which a difference that scribes often make counts for little."""
    strict = max(
        OSA.normalized_similarity(left, right), OSA.normalized_similarity(left_sound, right_sound)
    )
    lenient = OSA.normalized_similarity(loose(left_sound), loose(right_sound))
    return min(blended(strict, lenient), 0.95)


def blended(strict: float, lenient: float) -> float:
    return strict if strict > lenient else 0.4 * strict + 0.6 * lenient


def _is_skeleton(short: str, long: str) -> bool:
    """A few of its consonants: Cm. for Comarca, Pcl. for Provincial."""
    if len(short) > 4 or len(long) < 7 or short[0] != long[0] or not _VOWELS.isdisjoint(short):
        return False
    return LCSseq.similarity(short, long) == len(short)


def _is_contraction(short: str, long: str) -> bool:
    ends_alike = short[0] == long[0] and short[-1] == long[-1]
    return ends_alike and len(short) < 6 and LCSseq.similarity(short, long) == len(short)
