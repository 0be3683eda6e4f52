"""The figures of a run, as a few lines for whoever started it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from coteja.indexing.systems.copies import System
from coteja.reconcile.linking.destination import ADVICE
from coteja.reconcile.linking.ledger import Use


@dataclass
class Summary:
    citations: Counter[str] = field(default_factory=Counter)  # by status
    headings: Counter[str] = field(default_factory=Counter)  # distinct ones, by status
    changes: Counter[str] = field(default_factory=Counter)  # new, updated, kept
    missing_names: int = 0
    left: int = 0  # linked, and not reworded as was asked
    shared: int = 0  # for AtoM: linked to a record whose heading is another's too
    not_in_koha: int = 0
    system: System | None = None
    registered: int | None = None
    queued: bool = False  # a read-only file keeps no queue

    def count(self, uses: Sequence[Use]) -> None:
        self.headings.update({use.outcome.status for use in uses})
        for use in uses:
            self.citations[use.outcome.status] += use.count
            self.changes[use.outcome.change] += use.count
            if use.outcome.left == "shared_heading":
                self.shared += use.count
            elif use.outcome.left == "not_in_koha":
                self.not_in_koha += use.count
            elif use.outcome.left:
                self.left += use.count

    def __str__(self) -> str:
        cited, changes = self.citations, self.changes
        lines = [
            f"Linked {cited['linked']:,} of {cited.total():,} headings ({changes['new']:,} new,"
            f" {changes['kept']:,} kept, {changes['updated']:,} updated after a merge)."
        ]
        if self.left:
            lines.append(f"Linked but not reworded, so that nothing is lost: {self.left:,}.")
        if self.shared:
            lines.append(
                f"Not reworded, as several records share the heading and AtoM would take the"
                f" first: {self.shared:,}. Tell those records apart, or link them by hand in AtoM."
            )
        if self.not_in_koha:
            lines.append(
                f"Left without $9, as the record is in no export from Koha: {self.not_in_koha:,}."
                " Hand the records back, import Koha's next export, and link again."
            )
        if doubtful := cited["doubtful"]:
            distinct = self.headings["doubtful"]
            where = ", to review at /headings" if self.queued else ""
            lines.append(f"Doubtful: {doubtful:,} ({distinct:,} distinct){where}.")
        if missing := cited["not_found"]:
            lines.append(f"Not found: {missing:,} (names to create: {self.missing_names:,}).")
        if suspect := cited["suspect_link"] + cited["unknown_link"]:
            lines.append(f"Existing links to check: {suspect:,}.")
        if self.registered is not None:
            lines.append(f"Records whose list of descriptions changed: {self.registered:,}.")
        if self.system:
            lines.append(ADVICE[self.system])
        return "\n".join(lines)
