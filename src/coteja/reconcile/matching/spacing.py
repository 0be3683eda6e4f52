"""Names that differ in where the spaces fall, around particles that the alignment leaves out."""

from collections.abc import Iterator
from itertools import product

from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import PARTICLE
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.search.keys import run_together
from coteja.reconcile.matching.alignment import JOINED, Alignment, Side


def if_run_together(left: Side, right: Side) -> Alignment | None:
    """Fuente la Peña is Fuentelapeña."""
    ours, theirs = len(left.core.words), len(right.core.words)
    if not (0 < ours < 4 and 0 < theirs < 4) or run_together(left.form) != run_together(right.form):
        return None
    alignment = Alignment([], [0.0] * ours, [0.0] * theirs)
    for i, j in product(range(ours), range(theirs)):
        alignment.add(i, j, JOINED, "joined")
    return alignment


def with_particles_joined(left: Side, right: Side, alignment: Alignment) -> Alignment:
    """Juan de la Torre is Juan de Latorre."""
    if PARTICLE not in left.form.roles and PARTICLE not in right.form.roles:
        return alignment
    found = [
        *_joined(left, alignment.left, right, alignment.right),
        *((i, j) for j, i in _joined(right, alignment.right, left, alignment.left)),
    ]
    if not found:
        return alignment
    ours, theirs = found[0]
    mended = Alignment([], [0.0] * len(alignment.left), [0.0] * len(alignment.right))
    for pair in alignment.pairs:
        if pair.left != ours and pair.right != theirs:
            mended.add(*pair)
    mended.add(ours, theirs, JOINED, "joined")
    return with_particles_joined(left, right, mended) if found[1:] else mended


def _joined(
    apart: Side, paired: list[float], whole: Side, taken: list[float]
) -> Iterator[tuple[int, int]]:
    words, roles = apart.form.words, apart.form.roles
    for at, position in enumerate(layout_of(roles).core):
        start = position
        while paired[at] < JOINED and start and roles[start - 1] == PARTICLE:
            start -= 1
            sound = word_sound("".join(words[start : position + 1]))
            if (
                sound in whole.core.sounds
                and taken[other := whole.core.sounds.index(sound)] < JOINED
            ):
                yield at, other
