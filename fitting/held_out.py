"""The product's answers, each from a model that never saw that entity, or that whole set."""

from collections.abc import Sequence
from typing import NamedTuple

from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.matching.answer import Answer
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.model import Model
from coteja.reconcile.tables.evaluation import Evaluation, Trial
from coteja.reconcile.tables.matching import Verdict
from fitting.cases import FOLDS, GOLD_SETS, Case, World
from fitting.gathering import loaded
from fitting.training import Training


class Outcome(NamedTuple):
    expected: str
    ids: tuple[str, ...]
    score: float
    matched: bool

    @classmethod
    def of(cls, case: Case, answer: Answer) -> "Outcome":
        ids = tuple(candidate.entry.id for candidate in answer.candidates)
        score = answer.candidates[0].score if ids else 0
        return cls(case.expected, ids, score, answer.match is not None)


class HeldOut:
    def __init__(self, training: Training, *, by_set: bool = False) -> None:
        self._by_set = by_set
        names = [*GOLD_SETS, "standards"] if by_set else range(FOLDS)
        evidence = [(self._without(one.source, one.case), one) for one in training.evidence]
        trainings = {
            name: [one for left_out_of, one in evidence if left_out_of != name]
            for name in (f"without-{part}" for part in names)
        }
        self._models = {name: Model(fitted) for name, fitted in training.models(trainings).items()}

    def outcomes(self, world: World) -> list[Outcome]:
        with loaded(world.records) as authority:
            return self.outcomes_in(authority, world)

    def outcomes_in(self, authority: AuthorityFile, world: World) -> list[Outcome]:
        """Of a world's cases, in a file that holds its records and maybe others."""
        matchers = {name: Matcher(authority, model) for name, model in self._models.items()}
        # No model saw a set that is kept out of the fitting.
        unseen = next(iter(matchers.values()))
        chosen = [matchers.get(self._without(world.source, case), unseen) for case in world.cases]
        return [
            Outcome.of(case, *matcher.match([case.query]))
            for case, matcher in zip(world.cases, chosen, strict=True)
        ]

    def _without(self, source: str, case: Case) -> str:
        return f"without-{source if self._by_set else case.fold}"


def measures(outcomes: Sequence[Outcome]) -> dict[str, float | None]:
    trials = [Trial("", "", one.expected, _verdict(one)) for one in outcomes]
    return Evaluation(trials).measures()


def _verdict(outcome: Outcome) -> Verdict:
    return Verdict(outcome.ids, "", outcome.score, outcome.matched, "")
