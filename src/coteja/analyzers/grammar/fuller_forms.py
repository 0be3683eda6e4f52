"""Spell out initials from the fuller form that follows them: `Eliot, T. S. (Thomas Stearns)`."""

from collections.abc import Sequence

from coteja.analyzers.grammar.marks import mark_of
from coteja.analyzers.grammar.titles_and_epithets import is_order
from coteja.analyzers.grammar.word_kinds import (
    ADDRESSES,
    GIVEN,
    LINKS,
    Word,
    personal_words,
    shape_of,
)

_NOT_NAMES = ADDRESSES | {"region", "country", "occupation", "rank", "order"}
_LONGEST = 12


def spell_out(
    note: str, entry: Sequence[Word], given: Sequence[Word], addresses: Sequence[str] = ()
) -> tuple[Sequence[Word], Sequence[Word]] | None:
    """The entry words and forenames in full, or None if the note is something else."""
    fuller = personal_words(note)
    if not fuller or len(fuller) > _LONGEST or "," in note or any(map(str.isdigit, note)):
        return None
    first = fuller[0]
    if mark_of(fuller):
        return None
    if not first.kinds & GIVEN and (first.kinds & _NOT_NAMES or is_order(fuller)):
        return None
    if all("initial" in word.kinds for word in fuller):
        return None
    if note[0].islower() and not all(word.text.islower() for word in entry):
        return None
    if full := _replaced(given, fuller):
        return entry, full
    if full := _replaced(entry, fuller):
        return full, given
    if addresses and shape_of(entry) in ("W", "S") and not given and first.kinds & GIVEN:
        return entry, fuller  # Beeton, Mrs. (Isabella Mary)
    return None


def _replaced(words: Sequence[Word], fuller: Sequence[Word]) -> list[Word] | None:
    """`fuller` in place of as many leading words as it accounts for, if it adds to them."""
    unused = iter([part for word in fuller for part in word.parts])
    covered = 0
    for word in words:
        if word.kinds & LINKS and all(other.parts != word.parts for other in fuller):
            break
        if not all(any(full.startswith(part) for full in unused) for part in word.parts):
            break
        covered += 1
    short = any(word.text.endswith(".") or "initial" in word.kinds for word in words[:covered])
    if covered and (short or fuller[0].kinds & GIVEN or len(fuller) > covered == len(words)):
        return [*fuller, *words[covered:]]
    return None
