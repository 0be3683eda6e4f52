"""Settle each citation: by its own link, a cataloguer's decision, or a sure match."""

from collections.abc import Collection, Sequence

from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint, Citation
from coteja.reconcile.linking.destination import Destination
from coteja.reconcile.linking.existing import ExistingLinks, is_identified_by
from coteja.reconcile.linking.findings import Finder, Finding
from coteja.reconcile.linking.fitness import Fitness
from coteja.reconcile.linking.options import Policy
from coteja.reconcile.linking.outcome import Outcome
from coteja.reconcile.linking.rewording import reworded
from coteja.reconcile.linking.wholes import as_whole, of_the_whole, under_heading
from coteja.reconcile.memory.rulings import NO_RULING, Ruling, rulings_on


class Judge:
    """Give it all the citations of a heading together."""

    def __init__(self, policy: Policy, authority: AuthorityFile) -> None:
        self.policy, self.authority, self.finder = policy, authority, Finder(authority)
        self.destination = Destination(policy.system, authority)

    def __call__(self, citations: Sequence[Citation]) -> list[tuple[Citation, Outcome]]:
        wholes = {citation: as_whole(citation) for citation in citations if citation.whole}
        found = self._settled(citations, wholes.values())
        # The file has `Agricultura -- España`, and knows `Labranza` only as a variant.
        retried = {
            citation: again
            for citation, whole in wholes.items()
            if found[citation].status == "linked" != found[whole].status
            and (again := under_heading(citation, found[citation].name))
        }
        linked = self._settled((), retried.values()) if retried else {}
        for citation, again in retried.items():
            if linked[again].status == "linked":
                found[wholes[citation]] = linked[again]
        pairs = [
            (c, self._whole_or_part(found[wholes[c]], found[c], wholes[c].point))
            if c in wholes
            else (c, found[c])
            for c in citations
        ]
        if self.policy.replace:
            pairs = self._reworded(pairs)
        return [(citation, self.destination.applied(citation, one)) for citation, one in pairs]

    def _settled(
        self, parts: Sequence[Citation], wholes: Collection[Citation]
    ) -> dict[Citation, Outcome]:
        citations = [*parts, *wholes]
        years: dict[AccessPoint, set[int | None]] = {}
        for citation in citations:
            years.setdefault(citation.point, set()).add(citation.year)
        findings = self.finder.find(years)
        for key in {(whole.point, whole.year) for whole in wholes}:
            findings[key] = of_the_whole(findings[key])
        fitness = Fitness(self.authority, findings.values())
        existing = ExistingLinks(self.authority, self.policy.prefix, citations, self.destination)
        rulings = rulings_on(years, self.authority)

        def outcome(citation: Citation) -> Outcome:
            finding = fitness.applied(findings[citation.point, citation.year], citation)
            ruling = rulings.get(citation.point, NO_RULING)
            if finding.match and ruling.yields_to(finding.match.entry, citation.point.name):
                ruling = NO_RULING
            return replace(self._outcome(citation, finding, ruling, existing), by=ruling.author)

        return {citation: outcome(citation) for citation in citations}

    def _whole_or_part(self, whole: Outcome, part: Outcome, point: AccessPoint) -> Outcome:
        """The first part counts where the file has nothing like the whole, or is linked already."""
        if part.former and not (whole.former and whole.status == "linked"):
            return part
        is_known = whole.status == "linked" or (whole.status == "doubtful" and not whole.note)
        return replace(whole, whole=point) if is_known or self.policy.whole_headings else part

    def _reworded(self, pairs: list[tuple[Citation, Outcome]]) -> list[tuple[Citation, Outcome]]:
        records = self.authority.resolve_many({o.id for _, o in pairs if o.status == "linked"})
        return [
            (c, reworded(o, c, records[o.id]) if o.status == "linked" and o.id in records else o)
            for c, o in pairs
        ]

    def _outcome(
        self, citation: Citation, finding: Finding, ruling: Ruling, existing: ExistingLinks
    ) -> Outcome:
        decided = ruling.record_for(citation.year)
        checked = existing.check(citation, finding, decided.id if decided else "")
        if checked and checked.status != "unknown_link":
            return checked
        fresh = (
            self._link(decided.id, decided.name, "decided")
            if decided
            else self._matched(finding, ruling)
        )
        return self._by_identifier(checked, fresh) if checked else fresh

    def _matched(self, finding: Finding, ruling: Ruling) -> Outcome:
        if finding.match and finding.match.entry.id not in ruling.rejected:
            return self._link(finding.match.entry.id, finding.match.entry.name, finding.note)
        offers = finding.offers()
        if ruling.record:
            return Outcome("doubtful", note="too_early", offers=offers)
        if any(offer.id not in ruling.rejected for offer in offers):
            return Outcome("doubtful", note=finding.note, offers=offers)
        return Outcome("not_found", note="rejected" if ruling.rejected else finding.note)

    def _link(self, record_id: str, name: str, note: str) -> Outcome:
        return Outcome("linked", record_id, name, self.policy.prefix + record_id, note=note)

    def _by_identifier(self, unknown: Outcome, fresh: Outcome) -> Outcome:
        """Another file's id stays where it is; it is a good link if our record lists it too."""
        record = self.authority.resolve(fresh.id) if fresh.id else None
        if record and is_identified_by(record, unknown.former):
            return replace(fresh, value=unknown.former, former=unknown.former)
        return unknown
