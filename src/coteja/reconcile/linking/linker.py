"""Link a catalogue in two readings: one to gather its headings, and one to write it out."""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain, combinations, islice
from pathlib import Path

from coteja.errors import InputError
from coteja.files import replacing
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.descriptions.base import Citation, Link
from coteja.indexing.formats.descriptions.catalogue import open_catalogue
from coteja.indexing.formats.marc import serialisation
from coteja.indexing.formats.sources import is_workbook, single_source
from coteja.indexing.formats.tables.writer import write_table
from coteja.indexing.formats.text import read_head
from coteja.indexing.parallel import map_tasks
from coteja.indexing.store import headings
from coteja.indexing.store.transaction import Transaction
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.reconcile.linking import destination
from coteja.reconcile.linking.judge import Judge
from coteja.reconcile.linking.ledger import Ledger
from coteja.reconcile.linking.options import LinkOptions
from coteja.reconcile.linking.register import register
from coteja.reconcile.linking.report import COLUMNS, Report
from coteja.reconcile.linking.summary import Summary
from coteja.reconcile.tables.matching import QUERIES_PER_PROCESS, TASK_ROWS
from coteja.workers import cores

REMEMBERED_LINKS = 2**12


def link_file(
    authority: AuthorityFile,
    path: Path,
    out: Path,
    report_path: Path,
    options: LinkOptions,
    progress: Progress = silent,
    inspect: Callable[[Ledger], None] = lambda ledger: None,
) -> Summary:
    """Write the linked catalogue and its report: both, or neither."""
    _check_paths(path, out, report_path)
    if options.register and authority.settings.read_only:
        raise InputError(_("descriptions cannot be registered in a read-only authority file"))
    source = single_source(path)
    _check_ending(source, out)
    options = _addressed(options, source, authority)
    catalogue = open_catalogue(source, options.catalogue)
    with closing(Ledger()) as ledger, replacing(report_path) as report, replacing(out) as linked:
        run = _Run(authority, ledger, options, progress)
        ledger.note(progress(catalogue.citations(), _("Reading")), with_resources=options.register)
        run.judge()
        inspect(ledger)
        catalogue.write(lru_cache(REMEMBERED_LINKS)(run.link), linked)
        write_table(COLUMNS, run.report(), report, report_path)
        run.store()
    return run.summary


def _addressed(options: LinkOptions, source: Source, authority: AuthorityFile) -> LinkOptions:
    """Koha and `$9` imply each other, in MARC."""
    is_marc = bool(serialisation.detect(read_head(source)))
    if options.system == "koha" and not is_marc:
        raise InputError(_("Koha takes descriptions as MARC, and this file is not"), source.name)
    if is_marc and (options.system == "koha" or options.catalogue.subfield == "9"):
        return replace(options, system="koha", catalogue=replace(options.catalogue, subfield="9"))
    detected = None if is_marc else destination.detect(source, authority)
    return replace(options, system=options.system or detected)


def _check_paths(*paths: Path) -> None:
    for first, second in combinations(paths, 2):
        both_exist = first.is_file() and second.is_file()
        if first.samefile(second) if both_exist else first.resolve() == second.resolve():
            cause = _("the catalogue, --out and --report must be three different files")
            raise InputError(cause, str(second))


def _check_ending(source: Source, out: Path) -> None:
    """The output is in the catalogue's format, unpacked: a name that says otherwise misleads."""
    with source.open() as stream:
        misleading = {".csv", ".tsv"} if is_workbook(stream, source.name) else {".xlsx"}
    if (ending := out.suffix.lower()) in {*misleading, ".gz", ".zip"}:
        cause = _(
            "the linked catalogue keeps its format, unpacked, so it cannot end in {ending}",
            ending=ending,
        )
        raise InputError(cause, str(out))


class _Run:
    def __init__(
        self, authority: AuthorityFile, ledger: Ledger, options: LinkOptions, progress: Progress
    ) -> None:
        self.authority, self.ledger = authority, ledger
        self.options, self.progress = options, progress
        self.summary = Summary(system=options.system)

    def judge(self) -> None:
        total = self.ledger.count_names()
        names = iter(self.progress(self.ledger.by_name(), _("Matching"), total))
        tasks = iter(lambda: list(chain.from_iterable(islice(names, TASK_ROWS))), [])
        processes = min(cores(), total // QUERIES_PER_PROCESS)
        for outcomes in map_tasks(
            partial(Judge, self.options.policy), tasks, self.authority, processes
        ):
            self.ledger.settle(outcomes)

    def link(self, citation: Citation) -> Link | None:
        outcome = self.ledger.outcome(citation)
        if outcome is None or not (outcome.value or outcome.renames):
            return None
        authorized = self.authority.resolve(outcome.id) if outcome.renames else None
        key = outcome.id if outcome.number is None else outcome.number
        return Link(key, outcome.value, outcome.former, authorized)

    def report(self) -> Iterator[list[object]]:
        for uses in self.ledger.headings():
            self.summary.count(uses)
        report = Report(self.ledger, self.authority.settings)
        self.summary.missing_names = report.missing_names
        return report.rows()

    def store(self) -> None:
        if self.authority.settings.read_only:
            return
        with self.authority.writing("link", self.options.author, self.progress) as transaction:
            self._queue(transaction)
            self.summary.queued = True
            if self.options.register:
                self.summary.registered = register(self.ledger, transaction)

    def _queue(self, transaction: Transaction) -> None:
        for uses in self.ledger.headings():
            if doubts := [use for use in uses if use.outcome.awaits_review]:
                first, count = doubts[0], sum(use.count for use in doubts)
                offers = {offer.id: offer for use in doubts for offer in use.outcome.offers}
                headings.enqueue(transaction, first.point, count, first.example, offers.values())
            else:
                headings.withdraw(transaction, [uses[0].point])
