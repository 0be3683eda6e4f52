"""A quick guard against regressions. The shipped model was fitted on these queries, so the
figures here are no measure of its accuracy: `python -m benchmarks.accuracy` gives that."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import PROPERTIES, Query
from fitting.cases import STANDARDS, gold, standard
from fitting.gathering import loaded
from fitting.held_out import Outcome, measures
from tests.support import shared

FLOORS = {  # quality, precision, linked
    "philobiblon": (0.82, 0.93, 0.55),
    "scriptorium": (0.93, 0.975, 0.80),
    "gutenberg": (0.90, 0.975, 0.74),
    "organisations": (0.90, 0.98, 0.63),
    "municipios": (0.91, 0.97, 0.72),
    "colonial": (0.79, 0.93, 0.45),
    "subjects": (0.35, 0.85, 0.05),
    "entidades": (0.83, 0.96, 0.62),
}


def outcomes(world, cases):
    with loaded(world.records) as authority:
        answers = Matcher(authority).match([case.query for case in cases])
    return [Outcome.of(case, answer) for case, answer in zip(cases, answers, strict=True)]


@pytest.mark.parametrize("name", FLOORS)
def test_a_subset_of_each_gold_set_scores_no_worse(name):
    world = gold(shared(f"gold/{name}"))
    figures = measures(outcomes(world, world.cases[:: max(len(world.cases) // 400, 1)]))
    reached = (figures["quality"], figures["precision"], figures["linked"])
    assert all(value >= floor for value, floor in zip(reached, FLOORS[name], strict=True)), reached


def test_the_standards_derivable_variants_find_their_headings_first():
    worlds = [next(standard(shared("standards"), name)) for name in STANDARDS]
    assert (
        measures([one for world in worlds for one in outcomes(world, world.cases)])["top1"] > 0.92
    )


PIECES = ["García", "de la", "Juan", "II", "1850", "rey", "S.", "Junta", "familia", *",()/.-y"]
jumbles = st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=12).map(" ".join)


@settings(max_examples=200)
@given(jumbles, st.lists(st.tuples(st.sampled_from(PROPERTIES), jumbles), max_size=2))
def test_any_query_gets_probabilities_and_at_most_one_match(sample, text, properties):
    (answer,) = Matcher(sample).match([Query.of(text, (), properties)])
    scores = [candidate.score for candidate in answer.candidates]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) <= 100.01
    assert not any(candidate.match for candidate in answer.candidates[1:])
    assert answer.explain("es") and all(one.explain("en") for one in answer.candidates)


def test_the_standards_look_alikes_are_seldom_matched_to_each_other():
    worlds = [world for name in STANDARDS for world in standard(shared("standards"), name)]
    pairs = [world for world in worlds if world.view == "distinct"][::2]
    answers = [one for world in pairs for one in outcomes(world, world.cases)]
    assert measures(answers)["absent_linked"] <= 0.05
