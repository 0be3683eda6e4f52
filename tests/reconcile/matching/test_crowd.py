"""A quick version of `benchmarks.crowd`. The model was fitted on these queries: the loss counts."""

import pytest

from benchmarks.crowding import HIDDEN_SETS, crowd_of
from coteja.reconcile.matching.matcher import Matcher
from fitting.cases import gold, native_records
from fitting.gathering import loaded
from fitting.held_out import Outcome, measures
from tests.conftest import file_holding
from tests.support import shared

RECORDS, QUERIES = 70_000, 400


@pytest.fixture(scope="module")
def crowd(tmp_path_factory, engine_url):
    folder = tmp_path_factory.mktemp("crowd")
    table = crowd_of(shared("tools/crowd.py").parents[1], RECORDS, folder)
    yield from file_holding(folder / "data", engine_url, native_records(table))


def quality(authority, cases):
    answers = Matcher(authority).match([case.query for case in cases])
    return measures(list(map(Outcome.of, cases, answers)))["quality"]


@pytest.mark.parametrize("name", HIDDEN_SETS)
def test_a_set_loses_little_among_strangers(crowd, name):
    world = gold(shared(f"gold/{name}"))
    cases = world.cases[:: len(world.cases) // QUERIES]
    with loaded(world.records) as alone:
        assert quality(alone, cases) - quality(crowd, cases) <= HIDDEN_SETS[name]
