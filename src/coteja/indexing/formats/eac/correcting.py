"""Correct a text where it stands, so that its element keeps its attributes and its markup."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import msgspec
from rapidfuzz.distance import Postfix, Prefix

from coteja.indexing.corrections import origins
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.formats.xml import Element, writable

Pairs = Iterable[tuple[Element, object]]
Said = tuple[tuple[str, str], ...]
MAX_TRIES = 20  # for one value: each reads its section again


class _Slot(NamedTuple):
    """A run of text, or an attribute."""

    element: Element
    key: str  # `.text`, `.tail`, or the attribute's name

    def get(self) -> str:
        is_text = self.key.startswith(".")
        return (
            getattr(self.element, self.key[1:]) if is_text else self.element.get(self.key)
        ) or ""

    def set(self, text: str) -> None:
        if self.key.startswith("."):
            setattr(self.element, self.key[1:], writable(text))
        else:
            self.element.set(self.key, writable(text))


def correct(read: Callable[[], Pairs], wanted: Sequence[object]) -> None:
    """Reword each element whose value has only been corrected, if it then reads as wanted."""
    holders: dict[Said, list[Element]] = {}
    for element, value in read():
        holders.setdefault(said(value), []).append(element)
    now = dict.fromkeys(map(said, wanted))
    stale, fresh = [old for old in holders if old not in now], [x for x in now if x not in holders]
    paired = origins(list(map(_spelt, stale)), list(map(_spelt, fresh)))
    for at, new in zip(paired, fresh, strict=True):
        if at is not None:
            for element in holders[stale[at]]:
                _reword(read, element, stale[at], new)


def said(value: object) -> Said:
    """Each text of a value, whatever its line breaks: not every element gives those back."""
    return tuple((path, tidy(text)) for path, text in _texts(msgspec.to_builtins(value)))


def _reword(read: Callable[[], Pairs], element: Element, old: Said, new: Said) -> None:
    for changes in islice(_attempts(element, dict(old), dict(new)), MAX_TRIES):
        undo = {slot: slot.get() for slot in changes}
        _set(changes)
        if any(holder is element and said(value) == new for holder, value in read()):
            return
        _set(undo)


def _set(texts: dict[_Slot, str]) -> None:
    for slot, text in texts.items():
        slot.set(text)


def _attempts(
    element: Element, before: dict[str, str], after: dict[str, str]
) -> Iterator[dict[_Slot, str]]:
    if before.keys() != after.keys():
        return
    changed = {before[key]: after[key] for key in before if before[key] != after[key]}
    slots = {slot: text for slot in _slots(element) if (text := tidy(slot.get()))}
    if whole := {slot: changed[text] for slot, text in slots.items() if text in changed}:
        yield whole
    for was, now in changed.items():
        for slot, text in slots.items():
            for piece in _corrected_pieces(text, was, now):
                written = slot.get()
                lead = written[: len(written) - len(written.lstrip())]
                yield {slot: lead + piece + written[len(written.rstrip()) :]}


def _corrected_pieces(piece: str, was: str, now: str) -> Iterator[str]:
    """The piece as it becomes, wherever it holds the whole of the difference."""
    start = Prefix.similarity(was, now)
    tail = Postfix.similarity(was[start:], now[start:])
    end = len(was) - tail
    at = was.find(piece, max(0, end - len(piece)), start + len(piece))
    if at >= 0:
        yield now[at : at + len(piece) + len(now) - len(was)]
    elif was in piece:
        yield piece.replace(was, now, 1)


def _slots(element: Element) -> Iterator[_Slot]:
    for inner in element.iter():
        keys = [".text", *map(str, inner.keys()), *([".tail"] if inner is not element else [])]
        yield from (_Slot(inner, key) for key in keys)


def _texts(value: object, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list | tuple):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _texts(part, f"{path}/{key}")
    else:
        yield path, str(value)


def _spelt(value: Said) -> str:
    """Without its codes, which would make any two values of one kind look alike."""
    texts = dict(value)
    naming = [texts[key] for key in ("/text", "/name", "/title", "/value") if key in texts]
    return " ".join(naming or texts.values())
