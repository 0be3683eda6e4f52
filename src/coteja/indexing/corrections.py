"""Tell a corrected text from one that was taken out and another that was put in."""

from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

MAX_COMPARISONS = 250_000  # past this a list was replaced, not corrected
_ALIKE = 0.6


def origins(old: Sequence[str], new: Sequence[str]) -> list[int | None]:
    """For each new text, the position of the old one that it repeats or corrects."""
    found = _repeats(old, new)
    gone = set(range(len(old))).difference(found)
    come = [at for at, origin in enumerate(found) if origin is None]
    if len(gone) * len(come) > MAX_COMPARISONS:
        return found
    pairs = sorted(
        (-likeness, abs(was - now), was, now)
        for was in gone
        for now in come
        if (likeness := _likeness(old[was], new[now])) >= _ALIKE
    )
    for _, _, was, now in pairs:
        if was in gone and found[now] is None:
            found[now] = was
            gone.remove(was)
    return found


def corrections(old: Sequence[str], new: Sequence[str]) -> dict[str, str]:
    """Each text that is no longer there, with the new one that corrects it."""
    kept = set(new)
    pairs = zip(origins(old, new), new, strict=True)
    return {old[at]: text for at, text in pairs if at is not None and old[at] not in kept}


def _repeats(old: Sequence[str], new: Sequence[str]) -> list[int | None]:
    """Those that stayed in place first, so that two equal texts do not swap; then those moved."""
    found: list[int | None] = [None] * len(new)
    for was, now, size in Levenshtein.opcodes(old, new).as_matching_blocks():
        found[now : now + size] = range(was, was + size)
    moved: dict[str, list[int]] = {}
    for at in sorted(set(range(len(old))).difference(found), reverse=True):
        moved.setdefault(old[at], []).append(at)
    return [
        moved[text].pop() if at is None and moved.get(text) else at
        for at, text in zip(found, new, strict=True)
    ]


def _likeness(old: str, new: str) -> float:
    """One slip counts as alike even in a very short word, and so does a text made longer."""
    old, new = old.casefold(), new.casefold()
    if Levenshtein.distance(old, new, score_cutoff=1) <= 1:
        return 1
    extended = bool(old and new) and (f"{new} ".startswith(f"{old} ") or old.startswith(f"{new} "))
    likeness = Levenshtein.normalized_similarity(old, new, score_cutoff=_ALIKE)
    return max(likeness, _ALIKE * extended)
