"""Measure the matcher against a column that someone has already linked."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.tables.reader import Table
from coteja.language import _, join
from coteja.progress import Progress, silent
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.tables.matching import Verdict, match_rows
from coteja.reconcile.tables.queries import QueryColumns

THRESHOLDS = (99, 95, 90, 85, 80, 70, 60, 50)
MISS_COLUMNS = ["place", "query", "expected", "found", "found_name", "score", "matched", "reason"]
MEANINGS = {
    "queries": _("names tried"),
    "top1": _("of the names that have a record, those with it first"),
    "top5": _("those with it among the first five"),
    "linked": _("those matched to it automatically"),
    "precision": _("of all automatic matches, those that are right"),
    "absent_linked": _("of the names that have no record, those matched all the same"),
    "quality": _("average precision of the first candidate, over all scores"),
    "calibration": _("mean gap between a score and how often it is right"),
}


class Trial(NamedTuple):
    place: str
    query: str
    expected: str  # empty when the file has no record for the name
    verdict: Verdict

    @property
    def right(self) -> bool:
        return self.verdict.ids[:1] == (self.expected,)


@dataclass(frozen=True)
class Evaluation:
    """`str` gives the report. A share of nothing is None."""

    trials: Sequence[Trial]
    unknown_ids: int = 0

    def measures(self) -> dict[str, float | None]:
        present = [trial for trial in self.trials if trial.expected]
        absent = [trial for trial in self.trials if not trial.expected]
        return {
            "queries": len(self.trials),
            "top1": _share([trial.right for trial in present]),
            "top5": _share([trial.expected in trial.verdict.ids[:5] for trial in present]),
            "linked": _share([trial.right and trial.verdict.matched for trial in present]),
            "precision": _share([trial.right for trial in self.trials if trial.verdict.matched]),
            "absent_linked": _share([trial.verdict.matched for trial in absent]),
            "quality": _ratio(self._precision_at_each_hit(), len(present)),
            "calibration": _ratio(self._miscalibration(), len(self._answered())),
        }

    def thresholds(self) -> list[dict[str, float | None]]:
        """What accepting every first candidate from each score up would give."""
        present = sum(bool(trial.expected) for trial in self.trials)
        table: list[dict[str, float | None]] = []
        for least in THRESHOLDS:
            hits = [trial.right for trial in self._answered() if trial.verdict.score >= least]
            counts = {"score": least, "accepted": len(hits), "wrong": hits.count(False)}
            table.append(
                {**counts, "precision": _share(hits), "linked": _ratio(sum(hits), present)}
            )
        return table

    def misses(self) -> Iterator[list[object]]:
        """Rows for `MISS_COLUMNS`: the record was not first, or a name without one was matched."""
        for place, query, expected, verdict in self.trials:
            if verdict.ids[:1] != (expected,) and (expected or verdict.matched):
                found = ["|".join(verdict.ids), verdict.name, round(verdict.score, 1)]
                yield [place, query, expected, *found, verdict.matched, verdict.reason]

    def __str__(self) -> str:
        return str(self.in_words())

    def in_words(self) -> str:
        measures, table = self.measures(), self.thresholds()
        lines = [f"{name:<14}{_shown(measures[name]):>8}  " + MEANINGS[name] for name in measures]
        lines += ["", _("Accepting every first candidate from a score up would give:")]
        rows = [list(table[0]), *([_shown(value) for value in row.values()] for row in table)]
        return join("\n", lines + ["".join(f"{cell:>11}" for cell in row) for row in rows])

    def _answered(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.verdict.ids]

    def _precision_at_each_hit(self) -> float:
        """Summed over the right answers; answers with one score are accepted together."""
        by_score: dict[float, list[bool]] = defaultdict(list)
        for trial in self._answered():
            by_score[trial.verdict.score].append(trial.right)
        total, accepted, right = 0.0, 0, 0
        for _score, hits in sorted(by_score.items(), reverse=True):
            accepted, right = accepted + len(hits), right + sum(hits)
            total += sum(hits) * right / accepted
        return total

    def _miscalibration(self) -> float:
        """The right answers that scores promise, against those found, in ten bands of score."""
        promised: dict[int, float] = defaultdict(float)
        for trial in self._answered():
            score = trial.verdict.score
            promised[min(int(score // 10), 9)] += score / 100 - trial.right
        return sum(abs(gap) for gap in promised.values())


def evaluate_table(
    authority: AuthorityFile,
    table: Table,
    columns: QueryColumns,
    expected: str,
    progress: Progress = silent,
) -> Evaluation:
    """Expected ids follow merges; one that no record has counts as "not in the file"."""
    name_at, id_at = table.column(columns.name), table.column(expected)
    usual = columns.with_usual_columns(table, but=table.columns[id_at])
    named = (row for row in table if row.cells[name_at].strip())
    # The bare matcher: what cataloguers have decided would flatter it.
    verdicts = match_rows(authority, named, usual.queries(table), Matcher)
    trials = [
        Trial(row.place, row.cells[name_at], row.cells[id_at].strip(), verdict)
        for row, verdict in progress(verdicts, _("Matching"))
    ]
    if not trials:
        raise InputError(_("the column {name!r} has no names", name=columns.name), table.name)
    given = {trial.expected for trial in trials} - {""}
    current = {key: record.id for key, record in authority.resolve_many(given).items()}
    if given and not current:
        raise InputError(
            _("no value of the column {expected!r} is the id of a record", expected=expected),
            table.name,
        )
    trials = [trial._replace(expected=current.get(trial.expected, "")) for trial in trials]
    return Evaluation(trials, len(given) - len(current))


def _ratio(part: float, whole: int) -> float | None:
    return round(part / whole, 4) if whole else None


def _share(outcomes: list[bool]) -> float | None:
    return _ratio(sum(outcomes), len(outcomes))


def _shown(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}" if isinstance(value, float) else f"{value:,}"
