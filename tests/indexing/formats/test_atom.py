"""AtoM's authority records, in what its real exports do not show."""

import io

from coteja.indexing.formats import registry
from coteja.indexing.formats.atom import writer
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.record import Record, Term
from tests.indexing.formats.marc.samples import source_of


def occupations(data):
    (item,) = registry.read(source_of(data), ReadOptions())
    return item.record.occupations


def test_notes_stay_with_their_occupations_past_an_empty_one():
    data = b"authorizedFormOfName,actorOccupations,actorOccupationNotes\nAna,A||C|D,a||c|NULL\n"
    assert occupations(data) == [Term("A", note="a"), Term("C", note="c"), Term("D")]


def test_an_occupation_with_a_bar_comes_back():
    terms, stream = [Term("A|B"), Term("C", note="c")], io.BytesIO()
    writer.write([Record("1", "person", "Ana", occupations=terms)], stream, "es")
    assert occupations(stream.getvalue()) == terms
