"""The one matcher behind every door."""

from collections.abc import Sequence
from functools import cache
from itertools import islice
from pathlib import Path

from msgspec.structs import astuple

from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.matching.answer import Answer
from coteja.reconcile.matching.candidates import candidates_of, further_candidates
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.decision import decide, lengthen
from coteja.reconcile.matching.evidence import FEATURES
from coteja.reconcile.matching.inquiry import Inquiry
from coteja.reconcile.matching.knowledge import Knowledge
from coteja.reconcile.matching.model import Model
from coteja.reconcile.matching.query import DEFAULT_LIMIT, MAX_QUERY_LENGTH, Query

MODEL_FILE = Path(__file__).with_name("model.json")


class Matcher:
    def __init__(self, authority: AuthorityFile, model: Model | None = None) -> None:
        self.authority = authority
        self._model = model or _shipped_model()
        self._knowledge = Knowledge(authority)

    def match(self, queries: Sequence[Query]) -> list[Answer]:
        """Answer each query by itself; a batch only saves trips to the engine."""
        self.authority.refresh()
        comparer, threshold = self._knowledge.comparer(), self.authority.settings.threshold
        inquiries = [Inquiry(query, comparer) for query in queries if _is_askable(query)]
        weighed = candidates_of(inquiries, self.authority)
        log_odds = iter(self._log_odds([one for group in weighed for one in group]))
        answers = []
        for inquiry, group in zip(inquiries, weighed, strict=True):
            answers.append(decide(inquiry, group, list(islice(log_odds, len(group))), threshold))
            if inquiry.query.limit > DEFAULT_LIMIT and answers[-1].candidates:
                further = further_candidates(inquiry, group, self.authority)
                lengthen(answers[-1], further, self._log_odds(further), inquiry.query.limit)
        answered = iter(answers)
        return [next(answered) if _is_askable(query) else Answer([]) for query in queries]

    def _log_odds(self, comparisons: list[Comparison]) -> list[float]:
        return self._model.log_odds([astuple(one.evidence) for one in comparisons])


def _is_askable(query: Query) -> bool:
    return len(query.text) <= MAX_QUERY_LENGTH and bool(query.text.strip() or query.properties)


@cache
def _shipped_model() -> Model:
    return Model.load(MODEL_FILE, FEATURES)
