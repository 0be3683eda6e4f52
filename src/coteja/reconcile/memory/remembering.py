"""The matcher as every door gets it: a decision that holds takes the place of its weighing."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from coteja.language import Language, _
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.points import point_of
from coteja.reconcile.memory.rulings import Ruling, has_rulings, rulings_on


@dataclass(slots=True)
class Ruled(Candidate):
    """A candidate that a cataloguer chose, or turned down."""

    author: str = ""
    chosen: bool = False

    def explain(self, language: Language) -> str:
        author = self.author or _("a cataloguer")
        if self.chosen:
            return _("{author} decided it", author=author).say(language)
        return _("{author} turned this record down for this name", author=author).say(language)


class _RuledAnswer(Answer):
    def explain(self, language: Language) -> str:
        return self.candidates[0].explain(language)


def is_rejected(candidate: Candidate) -> bool:
    return isinstance(candidate, Ruled) and not candidate.chosen


class RememberingMatcher(Matcher):
    def match(self, queries: Sequence[Query]) -> list[Answer]:
        answers = super().match(queries)
        if not has_rulings(self.authority):
            return answers
        points = [point_of(query) for query in queries]
        rulings = rulings_on(points, self.authority)
        return [
            self._ruled(query, answer, rulings[point]) if point in rulings else answer
            for query, point, answer in zip(queries, points, answers, strict=True)
        ]

    def _ruled(self, query: Query, answer: Answer, ruling: Ruling) -> Answer:
        if answer.match and ruling.yields_to(answer.match.entry, query.text):
            return answer
        if record := ruling.record_for(query.cited):
            found = [one for one in answer.candidates if one.entry.id == record.id]
            found = found or super().match([Query(record.id)])[0].candidates
            others = [replace(c, match=False) for c in answer.candidates if c.entry.id != record.id]
            chosen = [
                _ruled(one, ruling, chosen=True) for one in found if one.entry.id == record.id
            ]
            candidates = [*chosen, *others][: query.limit]
        else:
            candidates = [
                _ruled(one, ruling, chosen=False) if one.entry.id in ruling.rejected else one
                for one in answer.candidates
            ]
        kind = _RuledAnswer if candidates and isinstance(candidates[0], Ruled) else Answer
        return kind(candidates, answer.threshold, answer.rival)


def _ruled(candidate: Candidate, ruling: Ruling, *, chosen: bool) -> Ruled:
    values = {field.name: getattr(candidate, field.name) for field in fields(Candidate)}
    ruled = Ruled(**values, author=ruling.author, chosen=chosen)
    ruled.match = chosen
    if chosen:
        ruled.score, ruled.conflicts = 100.0, []
    return ruled
