"""Write the whole file in one format."""

from typing import Any

from coteja.indexing.exporting import export
from coteja.reconcile.jobs.work import Work

# What the page offers: the format, and the ending of its file; none for a folder.
CHOICES = {
    "xlsx": ("csv", ".xlsx"),
    "csv": ("csv", ".csv"),
    "eac-cpf": ("eac-cpf", ""),
    "eac-cpf-2010": ("eac-cpf-2010", ""),
    "atom-csv": ("atom-csv", ".csv"),
    "marc": ("marc", ".mrc"),
    "marcxml": ("marcxml", ".xml"),
    "skos": ("skos", ".ttl"),
    "jsonl": ("jsonl", ".jsonl"),
}


def run(work: Work) -> dict[str, Any]:
    format, ending = CHOICES[work.options["format"]]
    out = work.dated(format if format != "csv" else "", ending)
    count = export(work.authority, format, out, work.progress, work.tell)
    if out.is_dir():
        work.pack(out)
    return {"counts": {"records": count}}
