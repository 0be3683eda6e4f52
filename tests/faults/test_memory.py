"""A service that runs for months keeps nothing that a write has made obsolete."""

import gc

import pytest

from coteja.indexing.record import Record
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.query import Query
from coteja.reconcile.matching.words import WordComparer
from coteja.reconcile.web.service import Service
from tests.support import add


@pytest.fixture
def no_collections():
    """The server makes them so rare that whatever needs one piles up."""
    gc.disable()
    yield
    gc.enable()


def alive():
    return sum(type(each) in (Lexicon, WordComparer) for each in gc.get_objects())


def test_superseded_word_counts_are_freed_at_once(authority, no_collections):
    service, counts = Service(authority), []
    for number in range(4):
        add(authority, Record(str(number), "person", f"Ruiz Soler, Ana ({1900 + number})"))
        assert service.matcher.match([Query("Anna Ruis Solar")])[0].candidates
        assert service.completer.complete("soler rius")
        counts.append(alive())
    assert counts[0] == counts[-1] > 0
