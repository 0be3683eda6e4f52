"""What each word of the file may stand for, by the matcher's lexicon."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.stems import loose, stem
from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.audit.arrays import Floats, Integers, code
from coteja.reconcile.matching.knowledge import Knowledge
from coteja.reconcile.matching.lexicon import Lexicon

MAX_READINGS = 5
# A word that more records hold is taken to be spelt as meant, though it may have equivalents.
SUSPECT_HOLDERS = 2

Word = tuple[str, bool]  # a sound, and whether a heading has it


@dataclass(frozen=True)
class Readings:
    """A row for each word."""

    # The codes of its own root and of those that it may stand for, likeliest first; then zeros.
    roots: Integers
    start: Integers  # the code of its first three letters
    initial: Integers
    holders: Integers
    weight: Floats
    letters: NDArray[np.object_]  # its loose sound

    @classmethod
    def gathered(cls, parts: Sequence["Readings"]) -> "Readings":
        names = [field.name for field in fields(cls)]
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


def reader(
    authority: AuthorityFile, entity_type: EntityType
) -> Callable[[Sequence[Word]], Readings]:
    comparer = Knowledge(authority).comparer()
    lexicon = comparer.lexicon(entity_type)

    def read(words: Sequence[Word]) -> Readings:
        sounds = [sound for sound, _ in words]
        letters = list(map(loose, sounds))
        return Readings(
            roots=np.array([_roots(*word, lexicon) for word in words], np.int64),
            start=np.array([code(text[:3] + "-") for text in letters], np.int64),
            initial=np.array([code(loose(sound[:1])) for sound in sounds], np.int64),
            holders=np.array([lexicon.counts.get(sound, 1) for sound in sounds], np.int64),
            weight=np.array(list(map(lexicon.weight, sounds)), np.float32),
            letters=np.array(letters, object),
        )

    return read


def _roots(sound: str, in_heading: bool, lexicon: Lexicon) -> list[int]:
    """Of two words the rarer is read as the commoner, so a common word has little to look under.

    An odd spelling that only variants have is there on purpose, beside its heading's.
    """
    holders, personal = lexicon.counts.get, lexicon.personal
    least = holders(sound, 0)
    if in_heading and least <= SUSPECT_HOLDERS:
        options = dict(lexicon.options(sound))
    else:
        options = dict.fromkeys(lexicon.equivalents.relatives(sound, personal), 1.0)
    likely = [other for other in options if holders(other, -1) >= least]
    likely.sort(key=lambda other: (-options[other], -holders(other, 0), other))
    roots = list(dict.fromkeys(loose(stem(word, personal)) for word in (sound, *likely)))
    return [*map(code, roots[:MAX_READINGS]), *[0] * (MAX_READINGS - len(roots))]
