"""Spread work on an authority file over several processes."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from coteja.indexing.authority_file import AuthorityFile
from coteja.settings import Settings
from coteja.workers import Result, Task, in_workers


def map_tasks(
    prepare: Callable[[AuthorityFile], Callable[[Task], Result]],
    tasks: Iterable[Task],
    authority: AuthorityFile,
    processes: int,
) -> Iterator[Result]:
    """As `in_workers`, each opening the file for `prepare`. One process means this one."""
    if processes <= 1:
        yield from map(prepare(authority), tasks)
    else:
        yield from in_workers(partial(_opened_for, prepare, authority.settings), tasks, processes)


def _opened_for(prepare: Callable[[AuthorityFile], Result], settings: Settings) -> Result:
    return prepare(AuthorityFile(settings))
