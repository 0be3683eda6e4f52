"""Rows are matched once each, in order, and the measures of an evaluation are right."""

from coteja.indexing.formats.tables.reader import Row
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from coteja.reconcile.tables import matching
from coteja.reconcile.tables.evaluation import Evaluation, Trial
from coteja.reconcile.tables.matching import Verdict, match_rows
from tests.support import sample_records

NAMES = [record.name for record in sample_records()[:7]]
ROWS = [Row(f"line {number}", [name]) for number, name in enumerate(NAMES * 70)]


def matched(authority):
    return list(match_rows(authority, ROWS, lambda row: Query(row.cells[0])))


def test_a_repeated_cell_is_matched_once(sample, monkeypatch):
    asked, match = [], Matcher.match
    monkeypatch.setattr(Matcher, "match", lambda *given: asked.extend(given[1]) or match(*given))
    assert [verdict.name for _, verdict in matched(sample)] == NAMES * 70
    assert [query.text for query in asked] == NAMES


def test_several_processes_give_what_one_does(sample, monkeypatch):
    alone = matched(sample)
    monkeypatch.setattr(matching, "cores", lambda: 2)
    monkeypatch.setattr(matching, "QUERIES_PER_PROCESS", 1)
    monkeypatch.setattr(matching, "MAX_REMEMBERED", 3)
    assert matched(sample) == alone


def test_measures_of_a_worked_example():
    outcomes = [
        ("a", Verdict(("a",), score=95, matched=True)),
        ("", Verdict(("x",), score=90, matched=True)),
        ("b", Verdict(("b",), score=60)),
        ("c", Verdict(("x", "c"), score=20)),
        ("d", Verdict()),
    ]
    evaluation = Evaluation([Trial("", "", *outcome) for outcome in outcomes])
    assert evaluation.measures() == {
        "queries": 5,
        "top1": 0.5,
        "top5": 0.75,
        "linked": 0.25,
        "precision": 0.5,
        "absent_linked": 1,
        "quality": round((1 / 1 + 2 / 3) / 4, 4),
        "calibration": round((0.85 + 0.4 + 0.2) / 4, 4),
    }
    at_90 = {"score": 90, "accepted": 2, "wrong": 1, "precision": 0.5, "linked": 0.25}
    assert at_90 in evaluation.thresholds()
