"""Write what has changed, as a cataloguing system's importer needs it."""

from typing import Any

from coteja.indexing.hand_back.folder import hand_back
from coteja.language import stored
from coteja.reconcile.jobs.work import Work


def run(work: Work) -> dict[str, Any]:
    system, language = work.options["system"], work.job.language
    summary = hand_back(work.authority, system, out := work.dated(system), language, work.progress)
    steps = (out / "README.txt").read_text(encoding="utf-8-sig")
    work.pack(out)
    return {"summary": stored(summary.in_words()), "steps": steps}
