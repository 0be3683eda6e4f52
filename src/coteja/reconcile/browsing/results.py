"""All that a search finds, in one order that no page changes."""

from dataclasses import dataclass

from coteja.reconcile.completion.completer import MAX_OFFSET, Completer, Completion
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query

PAGE = 10


@dataclass(frozen=True)
class Results:
    answer: Answer
    others: list[Completion]  # further names that hold the words
    is_cut: bool  # still more names hold them

    @property
    def total(self) -> int:
        return len(self.answer.candidates) + len(self.others)

    @property
    def pages(self) -> int:
        return max(1, -(-self.total // PAGE))

    def on_page(self, number: int) -> tuple[list[Candidate], list[Completion]]:
        start, end, scored = (number - 1) * PAGE, number * PAGE, len(self.answer.candidates)
        return self.answer.candidates[start:end], self.others[
            max(0, start - scored) : max(0, end - scored)
        ]


def results(matcher: Matcher, completer: Completer, text: str, entity_type: str) -> Results:
    """The matcher's candidates come first, as it ranks and scores them."""
    query = Query.of(text, [entity_type], limit=PAGE)
    (answer,) = matcher.match([query])
    candidates = answer.candidates
    scored = {candidate.entry.id for candidate in candidates}
    holding = completer.complete(text, query.types, MAX_OFFSET + 1)
    others = [found for found in holding if found.entry.id not in scored]
    shown = others[: max(0, MAX_OFFSET - len(candidates))]
    return Results(answer, shown, len(shown) < len(others))
