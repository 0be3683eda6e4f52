"""The one matcher behind every door."""

from collections.abc import Sequence
from functools import cache
from itertools import islice
from pathlib import Path

import msgspec

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.search.entry import Entry, entry_of
from coteja.reconcile.matching.answer import Answer
from coteja.reconcile.matching.candidates import Inquiry, retrieve
from coteja.reconcile.matching.decision import decide
from coteja.reconcile.matching.evidence import FEATURES
from coteja.reconcile.matching.knowledge import Knowledge
from coteja.reconcile.matching.model import Model
from coteja.reconcile.matching.query import MAX_QUERY_LENGTH, Query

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
        found = retrieve(inquiries, self.authority)
        compared = [
            inquiry.compare(self._current(inquiry, entries))
            for inquiry, entries in zip(inquiries, found, strict=True)
        ]
        rows = [msgspec.structs.astuple(one.evidence) for group in compared for one in group]
        log_odds = iter(self._model.log_odds(rows))
        answers = (
            decide(inquiry, group, list(islice(log_odds, len(group))), threshold)
            for inquiry, group in zip(inquiries, compared, strict=True)
        )
        return [next(answers) if _is_askable(query) else Answer([]) for query in queries]

    def _current(self, inquiry: Inquiry, entries: list[Entry]) -> list[Entry]:
        """A former id, which always comes first, stands for the record that it was merged into."""
        if not entries or not (entries[0].replaced_by or entries[0].deprecated):
            return entries
        record = self.authority.resolve(inquiry.named_id)
        if record is None:
            return entries[1:]
        inquiry.named_id = record.id
        return [entry_of(record), *(entry for entry in entries[1:] if entry.id != record.id)]


def _is_askable(query: Query) -> bool:
    return len(query.text) <= MAX_QUERY_LENGTH and bool(query.text.strip() or query.properties)


@cache
def _shipped_model() -> Model:
    return Model.load(MODEL_FILE, FEATURES)
