"""The searches for a half-typed name.

Engines intersect single keys several times quicker than they add up weights, so the likeliest
entries are asked for in narrow searches of their own, and the rest only if those are too few.
"""

from collections.abc import Sequence
from itertools import permutations

from coteja.analyzers.entity import EntityType
from coteja.indexing.engines.base import Search
from coteja.indexing.search import completion_keys as keys
from coteja.indexing.search.keys import type_key
from coteja.reconcile.completion.typed_words import TypedWord

_EXACT, _REPEAT = 256, 2
_USES = {keys.use_key(tier): 4 * tier for tier in range(1, keys.USE_TIERS + 1)}


class Searches:
    def __init__(self, words: list[TypedWord], types: Sequence[EntityType], size: int) -> None:
        self._words, self._size = words, size
        self.needed = [word for word in words if word.searchable] or words
        self._types = [[type_key(name) for name in types]] if types else []
        self._groups = [word.keys() for word in self.needed]

    def outstanding(self, exact_key: str) -> Search:
        """Exact names and much-used records."""
        weights = _USES | {exact_key: _EXACT}
        # One word of a name can answer for both words of `abad ab`: look for signs of a second.
        if any(a.heard.startswith(b.heard) for a, b in permutations(self.needed, 2)):
            weights |= {keys.REPEAT_KEY: _REPEAT, keys.heading_key(self.needed[-1].text): 1}
        return Search(weights, self._size, self._groups + self._types)

    def likeliest(self) -> Search:
        """A lone word begins the heading; of several, all but the last are whole."""
        *whole, last = self._words
        groups = [word.keys() if word.corrections else [word.whole_key] for word in whole]
        if not whole:
            groups.append([keys.heading_key(last.text)])
        if len(last.text) > keys.SPELT:
            groups.append(last.keys())
        elif whole and last.searchable:
            groups.append([keys.start_key(last.text)])
        return self._all_of(groups)

    def every(self) -> Search:
        return self._all_of(self._groups)

    def _all_of(self, groups: list[list[str]]) -> Search:
        return Search(dict.fromkeys(groups[0], 1), self._size, groups[1:] + self._types)
