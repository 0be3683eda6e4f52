"""The kinds of array that the audit works on, and pairs of positions as single numbers."""

from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Floats = NDArray[np.float32]
Flags = NDArray[np.bool_]


def places_in_runs(ordered: Integers) -> Integers:
    """For sorted values, how many equal ones come before each."""
    return np.arange(len(ordered)) - np.searchsorted(ordered, ordered)


def pair_codes(one: Integers, other: Integers) -> Integers:
    """One number for each pair of positions, whichever comes first."""
    return np.asarray(np.minimum(one, other) << 32 | np.maximum(one, other))


def decoded(codes: Integers) -> tuple[Integers, Integers]:
    return codes >> 32, codes & 0xFFFFFFFF


def spans(starts: Integers, sizes: Integers) -> tuple[Integers, Integers]:
    """Every position of some spans, each after the number of its span."""
    which = np.repeat(np.arange(len(sizes)), sizes)
    return which, np.arange(len(which)) + (starts - np.cumsum(sizes) + sizes)[which]


def first_of_each(values: Integers) -> Integers:
    """Where each value first appears, in order."""
    return np.sort(np.unique(values, return_index=True)[1])


def code(text: str) -> int:
    """The same in every process, and short enough for many to be added up in 64 bits."""
    return int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=7).digest())
