"""The round of checks: settings, store, cluster, index and disk."""

import shutil
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path

from coteja.errors import CotejaError, in_words
from coteja.indexing.doctor.agreement import compare_index, search_cluster
from coteja.indexing.doctor.diagnosis import Diagnosis, Outcome
from coteja.indexing.engines.embedded import INDEX_FOLDER, EmbeddedEngine
from coteja.indexing.store.integrity import check_integrity
from coteja.indexing.store.migration import MIGRATIONS, format_of
from coteja.indexing.store.store import STORE_FILE, empty_folder, read_snapshot
from coteja.indexing.workplace import Workplace, is_writable
from coteja.language import _, ngettext
from coteja.settings import SETTINGS_FILE, Settings

OLDEST_SQLITE = (3, 34)
SPARE_BYTES = 50 * 10**6

Validator = Callable[[Settings], object]  # raises `CotejaError` if a setting cannot be used


def examine(settings: Settings, validate: Validator) -> Iterator[Diagnosis]:
    """One diagnosis for each part. The index is compared only with a sound, current store."""
    yield _diagnosed("settings", lambda: _settings(settings, validate))
    comparable = False
    if not settings.stateless:
        if fault := _sqlite_fault():
            yield Diagnosis("sqlite", "fault", fault)
        yield (store := _diagnosed("store", lambda: _store(settings.folder)))
        comparable = store.verdict == "ok"
    if settings.opensearch:
        yield (cluster := _diagnosed("cluster", lambda: search_cluster(settings)))
        comparable &= cluster.verdict != "fault"
    if comparable:
        yield _diagnosed("index", lambda: _index(settings))
    if not settings.stateless and settings.folder.is_dir():
        yield _diagnosed("disk", lambda: _disk(settings.folder))


def _diagnosed(part: str, check: Callable[[], Outcome]) -> Diagnosis:
    try:
        return Diagnosis(part, *check())
    except (CotejaError, OSError) as error:
        return Diagnosis(part, "fault", in_words(error))


def _settings(settings: Settings, validate: Validator) -> Outcome:
    validate(settings)
    path = settings.folder / SETTINGS_FILE
    return "ok", _("read from {path}", path=path) if path.is_file() else _(
        "no {settings_file}; none is needed", settings_file=SETTINGS_FILE
    )


def _sqlite_fault() -> str:
    """Python uses the system's SQLite, which may be older than itself."""
    found, needed = sqlite3.sqlite_version, ".".join(map(str, OLDEST_SQLITE))
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        return _(
            "this Python has SQLite {found}, and some work needs {needed}; use a newer Python",
            found=found,
            needed=needed,
        )
    try:
        with closing(sqlite3.connect(":memory:")) as db:
            db.execute("SELECT value FROM json_each('[]')")
    except sqlite3.OperationalError:
        return _(
            "this Python's SQLite {found} was built without JSON; use another Python", found=found
        )
    return ""


def _store(folder: Path) -> Outcome:
    with read_snapshot(folder / STORE_FILE) as store:
        version = format_of(store.db, store.path)
        if not store.size():
            raise empty_folder(folder)
        check_integrity(store)
        found = ngettext(
            "{count:,} record, format {version}",
            "{count:,} records, format {version}",
            sum(store.counts().values()),
            version=version,
        )
    if version < len(MIGRATIONS):
        return "note", _(
            "{found}; the next command upgrades it, so run `coteja backup` first", found=found
        )
    return "ok", found


def _index(settings: Settings) -> Outcome:
    path = settings.folder / STORE_FILE
    if settings.opensearch:
        from coteja.indexing.engines.opensearch.engine import OpenSearchEngine

        with read_snapshot(path) as store:
            store_id = store.id
        with closing(OpenSearchEngine(settings, store_id)) as cluster:
            return compare_index(cluster, path)
    with (
        closing(Workplace(settings)) as workplace,
        closing(EmbeddedEngine(workplace.folder / INDEX_FOLDER)) as engine,
    ):
        if engine.state() is None and engine.damage:
            return "fault", _("damaged ({damage}); run `coteja reindex`", damage=engine.damage)
        return compare_index(engine, path)


def _disk(folder: Path) -> Outcome:
    if not is_writable(folder):
        return "note", _(
            "the folder is read-only: it can be searched and exported, but not changed"
        )
    # A new index is built beside the old one, and an import may log as much as the store holds.
    needed = SPARE_BYTES + _size([folder / STORE_FILE, *(folder / INDEX_FOLDER).rglob("*")])
    free = shutil.disk_usage(folder).free
    found = _("{size:,} MB free", size=free // 10**6)
    if free < needed:
        return "fault", _(
            "{found}; make room, as an import may need {needed:,} MB",
            found=found,
            needed=needed // 10**6,
        )
    return "ok", found


def _size(paths: Sequence[Path]) -> int:
    total = 0
    for path in paths:
        with suppress(FileNotFoundError):  # a service may be at work
            total += path.stat().st_size
    return total
