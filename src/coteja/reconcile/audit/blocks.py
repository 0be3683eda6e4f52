"""The names that share a key form a block, and each name meets only those of its blocks.

A block is in order of name and year, and a name looks only so far up and down it, so that every
García meets the few that are most like it.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from coteja.reconcile.audit.arrays import Flags, Floats, Integers, decoded, spans
from coteja.reconcile.audit.block_keys import Keys
from coteja.reconcile.audit.sketches import Sketches

FEWEST_NAMES = 2_000  # among fewer, keys are weighed as if there were so many


class Meetings(NamedTuple):
    """Pairs of names, in order of the first."""

    name: Integers
    other: Integers
    shared: Floats  # the weight of the keys by which they met, a rare key weighing more
    cosine: Floats  # that weight as a share of both names'
    containment: Floats  # and as a share of the lighter name's

    def where(self, chosen: Flags | Integers) -> "Meetings":
        return Meetings._make(column[chosen] for column in self)


class Blocks:
    def __init__(self, sketches: Sketches, keys: Iterable[Keys]) -> None:
        self._record, names = sketches.record, len(sketches.record)
        member, key, worth = _in_order(keys, _ranks(sketches))
        starts = np.flatnonzero(np.append(True, key[1:] != key[:-1]))
        del key
        sizes = np.diff(starts, append=len(member))
        rarity = np.log1p(max(names, FEWEST_NAMES) / sizes, dtype=np.float32)
        weights = worth * np.repeat(rarity, sizes)
        self._totals = np.bincount(member, weights**2, names).astype(np.float32)  # of each name
        # From here on, a row for each member of each block that has several.
        shared, sizes = np.repeat(sizes > 1, sizes), sizes[sizes > 1]
        self._member, self._weights = member[shared], weights[shared]
        self._start = np.repeat((np.cumsum(sizes) - sizes).astype(np.int32), sizes)
        self._size = np.repeat(sizes.astype(np.int32), sizes)
        self._by_name = np.sort(self._member.astype(np.int64) << 32 | np.arange(len(self._member)))

    def meetings(self, names: range, reach: Integers) -> Meetings:
        """Each name meets at most twice its `reach` of others in each of its blocks."""
        bounds = np.searchsorted(self._by_name, [names.start << 32, names.stop << 32])
        name, own = decoded(self._by_name[slice(*bounds)])
        start, size = self._start[own], self._size[own]
        width = np.minimum(size, 2 * reach[name] + 1)
        ours, theirs = spans(np.clip(own - reach[name], start, start + size - width), width)
        pairs = name[ours] << 32 | self._member[theirs]
        codes, which = np.unique(pairs, return_inverse=True)
        shared = np.bincount(which, self._weights[own][ours] * self._weights[theirs], len(codes))
        met = self._weighed(*decoded(codes), shared.astype(np.float32))
        return met.where(self._record[met.name] != self._record[met.other])

    def _weighed(self, name: Integers, other: Integers, shared: Floats) -> Meetings:
        ours, theirs = self._totals[name], self._totals[other]
        cosine = (shared / np.sqrt(ours * theirs)).astype(np.float32)
        containment = (shared / np.minimum(ours, theirs)).astype(np.float32)
        return Meetings(name, other, shared, cosine, containment)


def _in_order(keys: Iterable[Keys], ranks: Integers) -> tuple[np.ndarray, Integers, Floats]:
    """Names, keys and worths, block by block. A key gives up its first bits to the name's rank."""
    bits = len(ranks).bit_length()
    parts = [
        (key << bits | ranks[name], np.full(len(key), worth, np.float16))
        for name, key, worth in keys
    ]
    packed, worth = map(np.concatenate, zip(*parts, strict=True))
    del parts
    order = np.argsort(packed)
    packed, worth = packed[order], worth[order]
    del order
    # A name may come by one key in two ways.
    firsts = np.flatnonzero(np.append(True, packed[1:] != packed[:-1]))
    packed, worth = packed[firsts], np.maximum.reduceat(worth.astype(np.float32), firsts)
    return np.argsort(ranks).astype(np.int32)[packed & (1 << bits) - 1], packed >> bits, worth


def _ranks(sketches: Sketches) -> Integers:
    by_facts = np.lexsort((sketches.twin, sketches.birth)).tolist()
    ranks = np.empty(len(by_facts), np.int64)
    ranks[sorted(by_facts, key=sketches.text.tolist().__getitem__)] = np.arange(len(by_facts))
    return ranks
