"""Import files, all or nothing: read them aside first, then change the store in one go."""

from collections import deque
from collections.abc import Iterable
from contextlib import closing, suppress
from datetime import datetime
from itertools import chain
from pathlib import Path
from tempfile import gettempdir

from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.importing.applying import Applier
from coteja.indexing.importing.gathering import Gatherer
from coteja.indexing.importing.headings import HeadingResolver
from coteja.indexing.importing.options import Change, ImportOptions, Summary
from coteja.indexing.importing.rejects import Rejects
from coteja.indexing.importing.removal import forget_gone, settle_missing
from coteja.indexing.importing.staging import Staging
from coteja.indexing.importing.updating import changed_fields
from coteja.indexing.importing.withdrawing import withdraw
from coteja.indexing.record import Record
from coteja.indexing.store.database import explained
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.progress import Progress, silent

DEFAULTS = ImportOptions()


class _Rehearsed(Exception):  # noqa: N818
    """Ends a dry run's transaction, which undoes it."""


def import_files(
    authority: AuthorityFile,
    paths: Iterable[Path],
    options: ImportOptions = DEFAULTS,
    progress: Progress = silent,
) -> Summary:
    """Add the files' new records and update their changed ones; any error leaves all as it was."""
    if not options.prefix.isprintable():
        raise InputError(_("the prefix must be one line of text"))
    with explained(Path(gettempdir())), closing(Staging()) as staging, suppress(_Rehearsed):
        job = _Import(staging, options)
        job.read(list(paths), progress)
        with authority.writing("import", options.author, progress) as transaction:
            job.write(transaction, progress)
            job.save_rejects(authority.settings.folder)
            if options.dry_run:
                raise _Rehearsed
    return job.summary


class _Import:
    def __init__(self, staging: Staging, options: ImportOptions) -> None:
        self.staging, self.options = staging, options
        self.rejects = Rejects(staging, options.skip_invalid, options.language)
        self.summary = Summary(dry_run=options.dry_run)
        self.total = 0
        self.withdrawals: list[Record] = []

    def read(self, paths: list[Path], progress: Progress) -> None:
        gatherer = Gatherer(self.staging, self.rejects, self.options)
        gatherer.gather(paths, progress)
        self.summary.addenda = gatherer.addenda
        self.total = sum(batch.size for batch in self.staging.batches)
        self.withdrawals = gatherer.withdrawals
        if not (self.total or gatherer.addenda or self.withdrawals):
            raise self.rejects.first or InputError(
                _("holds no records"), ", ".join(map(str, paths))
            )

    def write(self, store: Transaction, progress: Progress) -> None:
        before = store.last_revision().number
        applier = Applier(self.staging, store, self.options, self.summary)
        deque(progress(applier.apply(), _("Storing"), self.total), maxlen=0)
        if not self.rejects.count:
            forget_gone(applier.recognised, self.staging, store)
        self._follow_headings(store, before)
        withdraw(self.withdrawals, store, self.options, self.summary)
        self.summary.rejected = self.rejects.count
        settle_missing(applier.recognised, self.staging, store, self.options, self.summary)

    def save_rejects(self, folder: Path) -> None:
        if not self.rejects.first:
            return
        self.options.read.tell(_("First rejected: {first}", first=self.rejects.first.message))
        usual = (
            None if self.options.dry_run else folder / f"rejects-{datetime.now():%Y%m%d-%H%M%S}.csv"
        )
        if path := self.options.rejects or usual:
            self.rejects.write(path)
            self.summary.rejects = path

    def _follow_headings(self, store: Transaction, before: int) -> None:
        resolver = HeadingResolver(self.staging, store)
        for old, new in chain(resolver.resolve_relations(), resolver.attach_addenda(self.rejects)):
            stored = store.stored(old.id)
            if stored and stored.revision <= before:  # not counted as changed yet
                self.summary.updated += 1
                self.summary.unchanged -= self.staging.has_id(old.id)
                if self.options.on_change:
                    fields = changed_fields(old, new)
                    self.options.on_change(Change("update", new.id, new.name, fields))
        if count := resolver.from_atom.unplaced:
            self.options.read.tell(
                _(
                    "Rows of relations left out, as several records have each end's heading:"
                    " {count:,}",
                    count=count,
                )
            )
