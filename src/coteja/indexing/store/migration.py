"""Make a store, tell its format, and bring it to the current one."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from filelock import FileLock

from coteja.errors import StorageError
from coteja.indexing.privacy.upgrade import mark_merged
from coteja.indexing.store.database import connect, is_not_writable, log_of
from coteja.indexing.store.name_keys import name_key
from coteja.language import _

APPLICATION_ID = 0x434F544A  # "COTJ"
# Folder N holds the scripts that turn format N - 1 into format N.
MIGRATIONS: Sequence[Path] = sorted(
    (Path(__file__).parent / "migrations").glob("[0-9]*"), key=lambda folder: int(folder.name)
)


def create_store(path: Path) -> None:
    """Make an empty store unless there is one. It appears whole, so a blank file is a fault."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    with FileLock(path.with_name("build.lock")):
        if path.exists():
            return
        # SQLite would apply a dead process's log to the new file.
        for leftover in (log_of(path), *path.parent.glob(f"{draft.name}*")):
            leftover.unlink(missing_ok=True)
        draft.touch()
        with closing(connect(draft)) as db:
            migrate(db, path)
            db.execute("PRAGMA journal_mode = WAL")
        draft.replace(path)


def migrate(db: sqlite3.Connection, path: Path, migrations: Sequence[Path] = MIGRATIONS) -> None:
    """Apply the missing migrations in one transaction, so that a crash leaves the old format."""
    if format_of(db, path, len(migrations)) == len(migrations):
        return
    try:
        _apply(db, path, migrations)
    except sqlite3.Error as error:
        if not is_not_writable(error):
            raise
        raise StorageError(
            _(
                "{path}: it is from an earlier release, and cannot be upgraded while it is"
                " read-only; make it writable once, or use a copy made with `coteja backup`",
                path=path,
            )
        ) from error


def _apply(db: sqlite3.Connection, path: Path, migrations: Sequence[Path]) -> None:
    db.create_function("name_key", 1, name_key, deterministic=True)
    db.execute("BEGIN IMMEDIATE")
    with db:
        found = format_of(db, path, len(migrations))
        if found == 1:
            mark_merged(db, path)
        for folder in migrations[found:]:
            for script in sorted(folder.glob("*.sql")):
                for statement in _statements(script):
                    db.execute(statement)
        db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        db.execute(f"PRAGMA user_version = {len(migrations)}")


def format_of(db: sqlite3.Connection, path: Path, newest: int = len(MIGRATIONS)) -> int:
    """The store's format; another program's file, or a newer coteja's, is refused."""
    application, version, tables = db.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master)"
        " FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if tables and application != APPLICATION_ID:
        raise StorageError(_("{path}: not a coteja store; it was left untouched", path=path))
    if version > newest:
        raise StorageError(
            _(
                "{path}: written by a newer coteja (format {version}; this one reads up to"
                " {newest}): upgrade coteja",
                path=path,
                version=version,
                newest=newest,
            )
        )
    return int(version)


def _statements(script: Path) -> Iterator[str]:
    # `executescript` would commit the open transaction first.
    pending = ""
    for line in script.read_text(encoding="utf-8").splitlines(keepends=True):
        pending += line
        if sqlite3.complete_statement(pending):
            yield pending
            pending = ""
