"""Search the file for duplicates."""

from typing import Any

from coteja.files import replacing
from coteja.reconcile.audit.auditor import audit
from coteja.reconcile.audit.report import write_report
from coteja.reconcile.jobs.work import Work

REPORT = "duplicates.xlsx"


def run(work: Work) -> dict[str, Any]:
    duplicates = audit(work.authority, processes=work.processes, progress=work.progress)
    with replacing(path := work.out / REPORT) as stream:
        write_report(duplicates, stream, path, work.job.language)
    return {}
