"""Grade any tool's answers by the measures of `coteja evaluate`."""

from collections.abc import Iterable, Sequence

from coteja.reconcile.tables.evaluation import Evaluation, Trial
from coteja.reconcile.tables.matching import Verdict

Ranking = Sequence[tuple[str, float]]  # ids with their scores, best first


def verdict_of(ranking: Ranking) -> Verdict:
    """A record that was found by several of its names counts once."""
    ids = tuple(dict.fromkeys(key for key, _ in ranking))
    return Verdict(ids, score=ranking[0][1] if ranking else 0)


def grade(answers: Iterable[tuple[str, Verdict]]) -> dict[str, float | None]:
    """Each answer comes after the id that was expected, which is empty for an absent entity."""
    return Evaluation([Trial("", "", *answer) for answer in answers]).measures()
