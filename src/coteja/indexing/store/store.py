"""The store of one data folder, safe to share among threads and processes."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path

from coteja.errors import StorageError
from coteja.indexing.store.database import (
    connect,
    connect_to_read,
    damaged,
    explained,
    log_of,
    log_size,
)
from coteja.indexing.store.migration import create_store, migrate
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction
from coteja.language import _

STORE_FILE = "coteja.sqlite"
_SMALLEST_PAGE_BYTES = 512


class Snapshot(RecordQueries):
    """The store as it was at one moment, however long the reading takes."""

    def __init__(self, db: sqlite3.Connection, path: Path) -> None:
        self._db, self.path = db, path

    @property
    def db(self) -> sqlite3.Connection:
        return self._db


class Store(RecordQueries):
    """Its own reads see what has been committed, and never wait for a writer."""

    def __init__(self, folder: Path, *, create: bool = False) -> None:
        self.path = folder / STORE_FILE
        self._local = threading.local()
        with explained(self.path):
            if create and not self.path.exists():
                create_store(self.path)
            migrate(self.db, self.path)

    @property
    def db(self) -> sqlite3.Connection:
        """This thread's connection, which closes when the thread ends."""
        holder: _Holder | None = getattr(self._local, "holder", None)
        if holder is None or holder.is_stale():
            holder = self._local.holder = _Holder(self.path)
        return holder.db

    @contextmanager
    def transaction(self, action: str, author: str = "") -> Iterator[Transaction]:
        """Write all or nothing, as the only writer; an exception undoes everything."""
        _status(self.path)
        with explained(self.path), closing(connect(self.path)) as db, db:
            db.execute("PRAGMA cache_size = -65536")  # KiB; a large import touches many pages
            db.execute("BEGIN IMMEDIATE")
            yield Transaction(db, self.path, action, author)

    def snapshot(self) -> AbstractContextManager[Snapshot]:
        return read_snapshot(self.path)

    def close(self) -> None:
        self._local = threading.local()


class _Holder:
    def __init__(self, path: Path) -> None:
        self._path, self._seen = path, _status(path)
        self.db = connect_to_read(path)

    def is_stale(self) -> bool:
        """Whether a backup has taken the file's place, or it has changed unseen."""
        now = _status(self._path)
        if self.db.frozen and (now.st_mtime_ns != self._seen.st_mtime_ns or log_size(self._path)):
            return True
        return not os.path.samestat(now, self._seen)

    def __del__(self) -> None:
        with suppress(AttributeError):  # it never opened
            self.db.close()


@contextmanager
def read_snapshot(path: Path) -> Iterator[Snapshot]:
    """Read a store of any format, and change none of its bytes."""
    _status(path)
    # On closing, a connection that may write would fold the log into the file.
    how = "mode=ro" if log_of(path).exists() else "mode=rw"
    with explained(path), closing(connect_to_read(path, how)) as db:
        db.execute("BEGIN")
        db.execute("PRAGMA user_version").fetchone()  # the first read is what fixes the moment
        yield Snapshot(db, path)


def _status(path: Path) -> os.stat_result:
    """Refuse a blank file, which SQLite would take for a new store."""
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        raise empty_folder(path.parent) from None
    if status.st_size < _SMALLEST_PAGE_BYTES:
        raise damaged(path, _("the file is blank"))
    return status


def empty_folder(folder: Path) -> StorageError:
    return StorageError(
        _("{folder}: no records here yet; load some with `coteja import FILE`", folder=folder)
    )
