"""Check the file against a standard, and keep the findings for their page."""

from typing import Any

from coteja.files import replacing
from coteja.indexing.formats.tables.writer import write_table
from coteja.reconcile.checking.report import COLUMNS, REPORT_FILE, Report
from coteja.reconcile.checking.whole_file import check_file
from coteja.reconcile.jobs.work import Work

TABLE = "findings.csv"


def run(work: Work) -> dict[str, Any]:
    authority, rules = work.authority, work.options["rules"]
    revision = authority.store.last_revision().number
    (path := work.folder / REPORT_FILE).unlink(missing_ok=True)
    with Report(path) as report:
        report.fill(check_file(authority, rules, work.progress), authority.counts())
        with replacing(table := work.out / TABLE) as stream:
            write_table(COLUMNS, report.rows(work.job.language), stream, table)
        return {"findings": sum(report.tally().values()), "revision": revision}
