"""The audit's blocks, and the weight that it gives to a table's other columns."""

import numpy as np
import pytest

from coteja.indexing.record import Record
from coteja.reconcile.audit.arrays import decoded
from coteja.reconcile.audit.details import weight_of_details
from coteja.reconcile.audit.search import DuplicateSearch
from tests.support import add


def test_an_oversized_block_is_split_and_not_dropped(authority):
    years = [*range(1000, 1900, 3), 1450]
    names = [f"García García, José ({year}-{year + 60})" for year in years]
    add(authority, *(Record(str(at), "person", name) for at, name in enumerate(names)))
    search = DuplicateSearch(authority)
    codes = search.shortlisted(*search.sieves()).codes
    assert (years.index(1450) + 1, len(years)) in zip(*decoded(codes), strict=True)
    assert len(codes) < 4 * len(years)


def test_a_column_weighs_what_the_file_shows():
    likely = [{"date": True, "row": False, "source": True}] * 30
    unlikely = [{"date": False, "row": False, "source": True}] * 200
    probes = [{"date": True}, {"date": False}, {"row": False}, {"source": True}, {}]
    odds = np.array([3] * 30 + [-4] * 200 + [0] * 5, np.float32)
    agreeing, differing, *idle = weight_of_details(likely + unlikely + probes, odds)[-5:]
    assert agreeing > 2
    assert differing < -1.5
    assert idle == pytest.approx([0, 0, 0], abs=0.05)
