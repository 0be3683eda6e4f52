"""What the matcher says about one query."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from typing import Literal

import msgspec

from coteja.indexing.search.entry import Entry
from coteja.language import Language
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.evidence import FEATURES
from coteja.reconcile.matching.explanation import describe
from coteja.reconcile.matching.wording import clause

Certainty = Literal[
    "by_id", "by_heading", "by_former_heading", "by_exact_variant", "by_number", "identifiers_agree"
]


@dataclass(slots=True)
class Candidate:
    entry: Entry
    score: float  # the probability, times 100, that the name is this record's
    comparison: Comparison
    conflicts: list[str]  # what tells the two entities apart, and bars a match
    match: bool = False
    certainty: Certainty | None = None  # the query is the record's very id, name or identifier

    @property
    def matched_name(self) -> str:
        """The heading or variant that came closest."""
        return self.comparison.pairing.right.form.text

    @property
    def conflict(self) -> bool:
        return bool(self.conflicts)

    def features(self) -> tuple[Iterator[str], Iterator[float]]:
        """The names and the values of the evidence that is not zero."""
        values = msgspec.structs.astuple(self.comparison.evidence)
        return compress(FEATURES, values), map(float, filter(None, values))

    def explain(self, language: Language) -> str:
        """The evidence as a sentence for people."""
        if self.certainty:
            reasons = (self.certainty, *self.conflicts)
            return "; ".join(clause(one, language, name=self.matched_name) for one in reasons)
        return describe(self.comparison, self.conflicts, language)


@dataclass(slots=True)
class Answer:
    candidates: list[Candidate]  # best first
    threshold: float = 0
    rival: Entry | None = None  # the runner-up, where it is what stands in the way of a match

    @property
    def match(self) -> Candidate | None:
        """The candidate that is safe to accept unseen, if there is one."""
        return self.candidates[0] if self.candidates and self.candidates[0].match else None

    def explain(self, language: Language) -> str:
        """Why the first candidate was matched, or why nothing was."""
        if not self.candidates:
            return clause("no_candidates", language)
        best = self.candidates[0]
        if best.match:
            return best.explain(language)
        if best.conflicts:
            why = "; ".join(clause(name, language) for name in best.conflicts)
        elif self.rival:
            why = clause("rival", language, name=f"{self.rival.name} [{self.rival.id}]")
        else:
            why = clause("low_score", language, score=best.score // 1, threshold=self.threshold)
        evidence = describe(best.comparison, (), language)
        return clause("not_matched", language, why=why, evidence=evidence)
