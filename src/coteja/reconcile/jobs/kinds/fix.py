"""Correct headings by a standard, and check the file again."""

from typing import Any

from coteja.reconcile.checking.fixing import apply_fixes, certain_fixes, chosen_fixes
from coteja.reconcile.jobs.kinds import check
from coteja.reconcile.jobs.work import Work


def run(work: Work) -> dict[str, Any]:
    """`chosen` has suggestions by id; if it is None, the certain ones under `only` are applied."""
    authority, rules, chosen = work.authority, work.options["rules"], work.options["chosen"]
    if chosen is None:
        fixes = certain_fixes(authority, rules, work.options["only"], work.progress)
    else:
        fixes = chosen_fixes(authority, rules, chosen)
    counts = apply_fixes(authority, work.author, fixes, work.progress)
    stale = len(chosen or fixes) - counts["fixed"] - counts["held"]
    done = {"counts": {"fixed": counts["fixed"], "held": counts["held"]}, "stale": stale}
    return check.run(work) | done
