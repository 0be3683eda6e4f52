"""Group items into batches of a bounded size."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def batches(
    items: Iterable[T], size_of: Callable[[T], int], full_at: int, most: int | None = None
) -> Iterator[list[T]]:
    """A batch ends with the item that brings its size to `full_at`, or its length to `most`."""
    batch, size = [], 0
    for item in items:
        batch.append(item)
        size += size_of(item)
        if size >= full_at or len(batch) == most:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
