"""Our SKOS is plain SKOS to others, and exact to our own reader."""

import io

import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from coteja.indexing.exporting import export
from coteja.indexing.formats.rdf import skos_writer
from coteja.indexing.record import Identifier, NameForm, Record, Relation
from tests.indexing.formats import arbitrary
from tests.indexing.formats.rdf.support import records
from tests.support import add


def written(originals):
    stream = io.BytesIO()
    skos_writer.write(iter(originals), stream)
    return stream.getvalue()


@settings(max_examples=150)
@given(st.lists(arbitrary.named_records(), min_size=1, max_size=3, unique_by=lambda r: r.id))
def test_ids_types_names_and_variants_come_back(originals):
    assert records(written(originals)) == originals


def test_dates_links_and_replacements_come_back():
    province = Record("http://example.org/2", "place", "Teruel", deprecated=True)
    town = Record(
        *("ES/1", "place", "Alcañiz", ["Alcanyís"], "1157"),
        forms=[NameForm("Alcanyís", language="ca")],
        identifiers=[Identifier("http://example.org/a"), Identifier("44013", "notation")],
        history="Una.\n\nOtra.",
        relations=[Relation("Teruel", province.id, None, "hierarchical", "superior")],
        replaced_by="ES/3",
    )
    remarks = []
    assert records(written([town, province]), tell=remarks.append) == [town, province]
    assert not remarks


def test_another_program_finds_concepts_and_labels():
    data = written([Record("a b", "person", 'Gil, "Ana"', ["Gil, A."])])
    graph = rdflib.Graph().parse(data=data, format="turtle")
    (concept,) = graph.subjects(rdflib.RDF.type, rdflib.SKOS.Concept)
    assert str(graph.value(concept, rdflib.SKOS.prefLabel)) == 'Gil, "Ana"'
    assert str(graph.value(concept, rdflib.DCTERMS.identifier)) == "a b"


def test_a_tree_can_be_walked_down_from_its_top_concepts_and_shows_nothing_private():
    def place(key, upper="", **fields):
        relations = [Relation("", upper, None, "hierarchical", "superior")] * bool(upper)
        return Record(key, "place", key, relations=relations, **fields)

    hidden = {"history": "Secreto", "private": ["Secreto"]}
    data = written([place("c", "b"), place("b", "a"), place("a", **hidden), place("d", "absent")])
    graph = rdflib.Graph().parse(data=data, format="turtle")
    assert {top[-1] for top in graph.objects(None, rdflib.SKOS.hasTopConcept)} == {"a", "d"}
    assert {a[-1] + b[-1] for a, b in graph.subject_objects(rdflib.SKOS.narrower)} == {"ab", "bc"}
    assert b"Secreto" not in data


def test_an_export_gives_every_label_a_language(authority):
    add(
        authority,
        Record("1", "place", "Teruel", ["Terol"], forms=[NameForm("Terol", language="ca")]),
    )
    export(authority, "skos", stream := io.BytesIO())
    assert b'"Teruel"@es' in stream.getvalue() and b'"Terol"@ca' in stream.getvalue()
