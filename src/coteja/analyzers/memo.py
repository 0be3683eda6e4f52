"""Remember what was worked out for a word, or any other short text."""

from collections.abc import Callable
from functools import lru_cache, partial
from types import MethodType
from typing import ParamSpec, TypeVar, cast
from weakref import proxy

P = ParamSpec("P")
T = TypeVar("T")

MAX_WORDS = 1 << 17


class _Memo(dict[str, T]):
    def __init__(self, work: Callable[[str], T]) -> None:
        self._work = work

    def __missing__(self, word: str) -> T:
        if len(self) >= MAX_WORDS:
            self.clear()
        value = self[word] = self._work(word)
        return value


def by_word(work: Callable[[str], T]) -> Callable[[str], T]:
    """As `lru_cache`, whose upkeep of an order costs more than the look-up in a large cache."""
    return _Memo(work).__getitem__


def cached_method(method: Callable[P, T], size: int) -> Callable[P, T]:
    """For its object to keep. It makes no cycle, so both are freed as soon as they are unused."""
    bound = cast(MethodType, method)
    return cast(Callable[P, T], lru_cache(size)(partial(bound.__func__, proxy(bound.__self__))))
