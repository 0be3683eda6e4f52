"""Open the SQLite file, and put its faults into words."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from coteja.errors import StorageError, UnavailableError
from coteja.language import _, join

WAIT_FOR_WRITER_SECONDS = 30

_DAMAGED = _("it was left untouched: restore a backup")
_NOT_WRITABLE = _("check that the data folder can be written to")
_NO_ROOM = _("nothing was changed: check the disk and its free space")
_ADVICE = {
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_READONLY: _NOT_WRITABLE,
    sqlite3.SQLITE_CANTOPEN: _NOT_WRITABLE,
    sqlite3.SQLITE_FULL: _NO_ROOM,
    sqlite3.SQLITE_IOERR: _NO_ROOM,
}


class Connection(sqlite3.Connection):
    frozen = False  # whether it takes no locks, and so sees no later change


def connect(path: Path, how: str = "mode=rw") -> Connection:
    """A connection that starts no transaction by itself, and never creates the file."""
    db = sqlite3.connect(
        f"{_uri(path)}?{how}",
        WAIT_FOR_WRITER_SECONDS,
        isolation_level=None,
        check_same_thread=False,
        factory=Connection,
        uri=True,
    )
    try:
        db.execute("PRAGMA synchronous = FULL")  # this also reads the schema
    except UnicodeDecodeError:  # SQLite's complaint quotes the damaged text
        db.close()
        raise damaged(path, _("its schema cannot be read")) from None
    except sqlite3.Error:
        db.close()
        raise
    return db


def connect_to_read(path: Path, how: str = "mode=rw") -> Connection:
    """Works on a read-only or a full disk too, where SQLite cannot make its files of locks."""
    try:
        return connect(path, how)
    except sqlite3.Error as error:
        if _ADVICE.get(_code(error)) not in {_NOT_WRITABLE, _NO_ROOM} or log_size(path):
            raise
    db = connect(path, "mode=ro&immutable=1")
    db.frozen = True
    return db


def log_of(path: Path) -> Path:
    """Where SQLite keeps the changes that it has not copied into the file yet."""
    return path.with_name(f"{path.name}-wal")


def log_size(path: Path) -> int:
    try:
        return log_of(path).stat().st_size
    except FileNotFoundError:
        return 0


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn faults of the file or the disk into errors that say what to do."""
    try:
        yield
    except sqlite3.Error as error:
        if _code(error) == sqlite3.SQLITE_BUSY:
            raise UnavailableError(
                _(
                    "{path}: another import or change is under way; try again when it ends",
                    path=path,
                )
            ) from error
        if str(error).startswith("Could not decode"):
            raise damaged(path, _("it holds text that cannot be read")) from error
        if _code(error) not in _ADVICE:
            raise
        cause = " ".join(str(error).split())
        raise StorageError(_advised(path, cause, _ADVICE[_code(error)])) from error


def damaged(path: Path, cause: str) -> StorageError:
    return StorageError(_advised(path, cause, _DAMAGED))


def _advised(path: Path, cause: str, advice: str) -> str:
    return f"{path}: " + join("; ", (cause, advice))


def not_writable(folder: Path) -> StorageError:
    return StorageError(
        _("{folder}: it is read-only; {not_writable}", folder=folder, not_writable=_NOT_WRITABLE)
    )


def is_not_writable(error: sqlite3.Error) -> bool:
    return _ADVICE.get(_code(error)) == _NOT_WRITABLE


def _code(error: sqlite3.Error) -> int:
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF


def _uri(path: Path) -> str:
    uri = path.absolute().as_uri()
    # SQLite wants the server of a Windows share as part of the path.
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)
