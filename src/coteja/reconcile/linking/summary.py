"""The figures of a run, as a few lines for whoever started it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from coteja.indexing.systems.copies import System
from coteja.language import _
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
        return "\n".join(self.lines())

    def lines(self) -> list[str]:
        cited, changes = self.citations, self.changes
        lines: list[str] = [
            _(
                "Linked {linked:,} of {total:,} headings ({new:,} new, {kept:,} kept,"
                " {updated:,} updated after a merge).",
                linked=cited["linked"],
                total=cited.total(),
                new=changes["new"],
                kept=changes["kept"],
                updated=changes["updated"],
            )
        ]
        if self.left:
            lines.append(
                _("Linked but not reworded, so that nothing is lost: {left:,}.", left=self.left)
            )
        if self.shared:
            lines.append(
                _(
                    "Not reworded, as several records share the heading and AtoM would take the"
                    " first: {shared:,}. Tell those records apart, or link them by hand in AtoM,"
                    " which makes a new record of any name that it does not have.",
                    shared=self.shared,
                )
            )
        if self.not_in_koha:
            lines.append(
                _(
                    "Left without $9, as the record is in no export from Koha: {not_in_koha:,}."
                    " Hand the records back, import Koha's next export, and link again.",
                    not_in_koha=self.not_in_koha,
                )
            )
        if doubtful := cited["doubtful"]:
            distinct = self.headings["doubtful"]
            where = _(", to review at /headings") if self.queued else ""
            lines.append(
                _(
                    "Doubtful: {doubtful:,} ({distinct:,} distinct){where}.",
                    doubtful=doubtful,
                    distinct=distinct,
                    where=where,
                )
            )
        if missing := cited["not_found"]:
            lines.append(
                _(
                    "Not found: {missing:,} (names to create: {missing_names:,}).",
                    missing=missing,
                    missing_names=self.missing_names,
                )
            )
        if suspect := cited["suspect_link"] + cited["unknown_link"]:
            lines.append(_("Existing links to check: {suspect:,}.", suspect=suspect))
        if self.registered is not None:
            lines.append(
                _(
                    "Records whose list of descriptions changed: {registered:,}.",
                    registered=self.registered,
                )
            )
        if self.system:
            lines.append(ADVICE[self.system])
        return lines
