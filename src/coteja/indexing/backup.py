"""Copy a data folder as it stood at one moment, while writes go on."""

import os
import shutil
import uuid
from contextlib import closing
from pathlib import Path

from coteja.errors import InputError
from coteja.indexing.store.database import connect, explained, log_of
from coteja.indexing.store.integrity import check_integrity
from coteja.indexing.store.migration import format_of
from coteja.indexing.store.store import STORE_FILE, empty_folder, read_snapshot
from coteja.language import _
from coteja.settings import EQUIVALENTS_FILE, SETTINGS_FILE


def back_up(folder: Path, target: Path) -> int:
    """Make `target` a data folder, whole or not at all, and count its live records.

    The store keeps its format, however old. The index is left out: it is built on first use.
    """
    _require_vacant(target)
    with read_snapshot(folder / STORE_FILE) as snapshot:
        format_of(snapshot.db, snapshot.path)
        if not snapshot.size():
            raise empty_folder(folder)
        check_integrity(snapshot)  # or a damaged copy would take the place of the sound ones
        draft = _new_draft(folder, target)
        try:
            _copy_mode(snapshot.path, draft / STORE_FILE)
            with explained(target), closing(connect(draft / STORE_FILE)) as copy:
                snapshot.db.backup(copy)
            # Copied over a folder that a crash left, this replaces a log that no longer fits.
            log_of(draft / STORE_FILE).touch()
            for name in (SETTINGS_FILE, EQUIVALENTS_FILE):
                if (folder / name).is_file():
                    _copy_file(folder / name, draft / name)
            _publish(draft, target)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        return sum(snapshot.counts().values())


def _require_vacant(target: Path, but: Path | None = None) -> None:
    if target.exists() and (not target.is_dir() or set(target.iterdir()) - {but}):
        raise InputError(_("it exists already, and a backup overwrites nothing"), str(target))


def _new_draft(folder: Path, target: Path) -> Path:
    # An empty folder may be a disk of its own, onto which nothing can be renamed.
    parent = target if target.exists() else target.parent
    draft = parent / f".backup.{uuid.uuid4().hex[:8]}.part"
    try:
        draft.mkdir(folder.stat().st_mode & 0o777 | 0o700, parents=True)
    except OSError as error:
        error.filename = str(target)
        raise
    return draft


def _copy_mode(source: Path, copy: Path) -> None:
    """Start a file that is as private as its source: the settings may hold a password."""
    copy.touch(source.stat().st_mode & 0o666 | 0o600)


def _copy_file(source: Path, copy: Path) -> None:
    _copy_mode(source, copy)
    with copy.open("wb") as stream:
        stream.write(source.read_bytes())
        stream.flush()
        os.fsync(stream.fileno())


def _publish(draft: Path, target: Path) -> None:
    _require_vacant(target, but=draft)
    if draft.parent != target:
        draft.rename(target)
        return
    for path in sorted(draft.iterdir(), key=lambda path: path.name == STORE_FILE):
        path.rename(target / path.name)  # the store last: until then it is no data folder
