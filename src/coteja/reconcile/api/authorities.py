"""An authority file, for scripts and notebooks."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import Self

from coteja.errors import InputError, StorageError, in_words
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.importing.importer import import_files
from coteja.indexing.importing.options import ImportOptions
from coteja.indexing.parallel import map_tasks
from coteja.reconcile.api.answering import answerer, answers, entity_fields
from coteja.reconcile.api.query import Query, for_matcher, type_named
from coteja.reconcile.api.results import Answer, Duplicate, Entity, Imported
from coteja.reconcile.audit.auditor import MIN_SCORE, audit
from coteja.reconcile.completion.completer import Completer
from coteja.reconcile.matching import query as matching
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import DEFAULT_LIMIT, MAX_LIMIT
from coteja.reconcile.memory.remembering import RememberingMatcher
from coteja.reconcile.tables.matching import TASK_ROWS
from coteja.settings import load_settings


@contextmanager
def _own_errors() -> Iterator[None]:
    """So that one `except CotejaError` also catches a file that the system refuses."""
    try:
        yield
    except OSError as error:
        raise StorageError(in_words(error)) from error


class Authorities:
    """An open data folder. Other keywords are settings, such as `language` and `opensearch`."""

    def __init__(
        self, data: str | PathLike[str] | None = None, *, create: bool = False, **settings: object
    ) -> None:
        folder = None if data is None else Path(data).expanduser().absolute()
        with _own_errors():
            self._file = AuthorityFile(load_settings(data=folder, **settings), create=create)

    def import_files(
        self,
        *paths: str | PathLike[str],
        format: str = "",
        encoding: str = "",
        type: str | None = None,
    ) -> Imported:
        """Add new records and update changed ones, all or nothing, as `coteja import` does."""
        options = ImportOptions(ReadOptions(format, encoding, type_named(type)))
        with _own_errors():
            summary = import_files(self._file, [Path(path).expanduser() for path in paths], options)
        return Imported(summary.added, summary.updated, summary.unchanged)

    def match(
        self, name: str | Query | None, *, type: str | None = None, limit: int = DEFAULT_LIMIT
    ) -> Answer:
        """Which record, if any, is this name?"""
        return self.match_many([name], type=type, limit=limit)[0]

    def match_many(
        self,
        names: Iterable[str | Query | None],
        *,
        type: str | None = None,
        limit: int = DEFAULT_LIMIT,
        processes: int = 1,
    ) -> list[Answer]:
        """An answer for each name, in order; a repeated name is matched once."""
        if isinstance(names, str):
            raise TypeError("match_many takes several names; use match for one")
        _check_limit(limit)
        queries = [for_matcher(name, type, limit) for name in names]
        distinct = list(dict.fromkeys(queries))
        found = dict(zip(distinct, self._answers(distinct, limit, processes), strict=True))
        return [found[query] for query in queries]

    def suggest(self, text: str, *, type: str | None = None, limit: int = 10) -> list[Entity]:
        """The records for a name that is still being typed, best first."""
        _check_limit(limit)
        kind = type_named(type)
        found = self._completer.complete(text, [kind] if kind else [], limit)
        return [Entity(*entity_fields(completion.entry)) for completion in found]

    def audit(
        self, *, min_score: float = MIN_SCORE, type: str | None = None, processes: int = 1
    ) -> list[Duplicate]:
        """The likely duplicates, best first. They join the review queue, as with `coteja audit`."""
        if not 0 <= min_score <= 100:
            raise InputError("min_score is a number from 0 to 100")
        kind = type_named(type)
        with _own_errors():
            pairs = audit(self._file, min_score=min_score, entity_type=kind, processes=processes)
        return [
            Duplicate(
                p.left_id, p.right_id, p.score, p.left_name, p.right_name, p.reasons, p.keep_id
            )
            for p in pairs
        ]

    def close(self) -> None:
        self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @cached_property
    def _matcher(self) -> Matcher:
        return RememberingMatcher(self._file)

    @cached_property
    def _completer(self) -> Completer:
        return Completer(self._file, self._matcher)

    def _answers(
        self, queries: list[matching.Query], limit: int, processes: int
    ) -> Iterator[Answer]:
        tasks = [queries[at : at + TASK_ROWS] for at in range(0, len(queries), TASK_ROWS)]
        if (processes := min(processes, len(tasks))) <= 1:
            return chain.from_iterable(answers(self._matcher, task, limit) for task in tasks)
        self._file.sync()  # or each worker would race to bring the index up to date
        prepare = partial(answerer, limit=limit)
        return chain.from_iterable(map_tasks(prepare, tasks, self._file, processes))


def _check_limit(limit: int) -> None:
    if not 1 <= limit <= MAX_LIMIT:
        raise InputError(f"limit is a number from 1 to {MAX_LIMIT}")
