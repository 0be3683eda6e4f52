"""Whether a record that has the right name may stand in a field: its thesaurus, kind and use."""

from collections.abc import Iterable
from dataclasses import replace

from coteja.analyzers.entity import AGENTS
from coteja.analyzers.text.folding import fold
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import Citation
from coteja.indexing.formats.marc.usage import Usage, same_thesaurus, thesaurus_code
from coteja.indexing.record import Record
from coteja.reconcile.linking.findings import Finding


def objection(record: Record, citation: Citation, usage: Usage) -> str:
    """The key of a phrase that says why the record is unfit, if it is."""
    if not usage.established:
        return "not_established"
    if citation.use in usage.barred:
        return "not_for_use"
    asked = thesaurus_code(citation.point.thesaurus)
    is_term = record.type not in AGENTS
    if is_term and same_thesaurus(asked, usage.thesaurus) is False:
        return "other_thesaurus"
    if citation.attribution or usage.attribution:
        cited, names = fold(citation.point.name), map(fold, (record.name, *record.variants))
        held = [name for name in names if citation.attribution in name]
        if not held or not (usage.attribution in cited or citation.attribution):
            return "attribution"
    return ""


class Fitness:
    """Holds the records that the findings may lead to."""

    def __init__(self, authority: AuthorityFile, findings: Iterable[Finding]) -> None:
        wanted = {c.entry.id for f in findings for c in (f.match, *f.namesakes()) if c}
        self.records = authority.resolve_many(wanted)
        self.usages = {key: Usage.of(record) for key, record in self.records.items()}

    def applied(self, finding: Finding, citation: Citation) -> Finding:
        """Without an unfit match; and with the one fit record, of several that have the heading."""
        namesakes = [found for found in finding.namesakes() if found.entry.id in self.records]
        if len(namesakes) > 1 and not finding.note:
            rivals = [found for found in namesakes if self._competes(found.entry.id, citation)]
            asked = thesaurus_code(citation.point.thesaurus)
            own = [c for c in rivals if same_thesaurus(asked, self.usages[c.entry.id].thesaurus)]
            if len(left := own or rivals) == 1 and not left[0].conflict:
                finding = replace(finding, match=left[0], note="only_fit")
            elif not left:
                finding = replace(finding, match=namesakes[0])
        if finding.match and (note := self._objection(finding.match.entry.id, citation)):
            return replace(finding, match=None, note=note)
        return finding

    def _competes(self, record_id: str, citation: Citation) -> bool:
        """A namesake who may not be used here may still be the one who is meant."""
        why = self._objection(record_id, citation)
        return not why or (why == "not_for_use" and self.records[record_id].type in AGENTS)

    def _objection(self, record_id: str, citation: Citation) -> str:
        record = self.records.get(record_id)
        return objection(record, citation, self.usages[record_id]) if record else ""
