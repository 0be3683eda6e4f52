"""Real catalogues: the names that they cite, and that linking changes nothing else in them."""

import csv
import io
import itertools
import re

import pymarc
import pytest
from lxml import etree

from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.descriptions.base import CatalogueOptions, Link
from coteja.indexing.formats.descriptions.catalogue import open_catalogue
from coteja.indexing.record import Record
from tests.indexing.formats.descriptions.linking import citations, linked
from tests.indexing.formats.marc.samples import manifest, source_of
from tests.support import shared

FILES = {row["file"]: row["format"] for row in manifest("description", "")}
# Each way in which a serialisation spells the link that the test adds.
ADDED = re.compile(
    rb' (?:authfilenumber|identifier)="ZZ9"|\s*<subfield code="0">ZZ9</subfield>'
    rb'|,\s*\{"0": "ZZ9"\}|\$\$?0ZZ9'
)


def data_of(file):
    return shared(f"formats/{file}").read_bytes()


def names(file, **options):
    return [citation.point.name for citation in citations(data_of(file), **options)]


def link_the_rest(citation):
    return None if citation.links else Link("ZZ9", "ZZ9")


def raw_fields(data):
    return [
        (str(record.leader)[5:12], field.tag, field.as_marc().replace(b"\x1f0ZZ9", b""))
        for record in pymarc.MARCReader(data, to_unicode=False)
        for field in record.fields
    ]


def rows(data):
    return list(csv.reader(io.StringIO(data.decode(), newline="")))


@pytest.mark.parametrize("file", FILES)
def test_with_no_link_not_a_byte_changes(file):
    assert linked(data_of(file), lambda citation: None) == data_of(file)


@pytest.mark.parametrize("file", FILES)
def test_with_every_link_nothing_else_changes(file):
    before = data_of(file)
    after = linked(before, link_the_rest)
    assert after.count(b"ZZ9") == sum(not citation.links for citation in citations(before))
    assert all(citation.links for citation in citations(after))
    if file.endswith(".mrc"):
        assert raw_fields(after) == raw_fields(before)
    elif file.endswith(".csv"):
        assert [
            new[: len(old)] for old, new in zip(rows(before), rows(after), strict=True)
        ] == rows(before)
    else:
        assert ADDED.sub(b"", after) == before
    assert linked(after, link_the_rest) == after


@pytest.mark.parametrize("file", [file for file in FILES if "melinda" not in file])
def test_any_heading_can_be_replaced(file):
    numbers = itertools.count()

    def rename(citation):
        former = "".join(citation.links[:1])
        key = str(next(numbers))  # or the headings of a description would become one
        return Link(key, key, former, Record(key, (*citation.point.types, "person")[0], "Ñu & Çà"))

    after = linked(data_of(file), rename)
    found = [citation.point.name for citation in citations(after)]
    assert len(found) == len(names(file))
    assert sum(name.startswith("Ñu & Çà") for name in found) >= (1 if "ead" in file else len(found))
    if file.endswith(".xml"):
        etree.fromstring(after)


def test_bne_roles_and_titles_are_not_names():
    found = citations(data_of("marc-bib/bne-marcxml.xml"))
    assert (found[0].point.name, found[0].year) == ("Gallud Jardiel, Enrique, 1958-", 2021)
    assert not any("autor" in citation.point.name for citation in found)
    works = [
        citation for citation in found if citation.whole and citation.point.types == ("person",)
    ]
    assert works
    assert all(len(work.whole) > len(work.point.name) for work in works)


def test_marc8_accents_precede_their_letter():
    assert any(
        name.startswith("García Márquez, Gabriel") for name in names("marc-bib/marc8-uva-200.mrc")
    )


def test_koha_links_are_seen():
    found = citations(data_of("marc-bib/koha-fiuba-BIB_500REG_7.mrc"), subfield="9")
    assert sum(bool(c.links) for c in found if c.point.types == ("subject",)) == 893


def test_ead_subdivisions_are_not_names():
    stewart = names("ead/ead2002-nyhs-stewart.xml")
    assert {"Mexico", "Cabrera, Eduardo, active 1850"} <= set(stewart)
    posters = names("ead/ead2002-nyu-spanish-civil-war-posters.xml")
    assert "Spain" in posters
    assert not any("--" in name or "|" in name for name in stewart + posters)


def test_ead3_parts_are_joined_and_prose_has_no_date():
    found = {c.point.name: c for c in reversed(citations(data_of("ead/ead3-C1571.xml")))}
    assert found["Brown, Clarence"].links == ("http://viaf.org/viaf/46888277",)
    assert (found["Brown, Clarence"].year, found["Charlton, Faith"].year) == (2005, None)
    assert "Danforth, William H. (William Henry), 1870-1955" in names("ead/ead3-umn-yusa0008.xml")


def test_ead_types_and_the_repository():
    found = citations(data_of("ead/ead2002-bhs-families.xml"))
    assert (found[0].point.name, found[0].point.types) == ("Hicks family", ("family",))
    assert "Brooklyn Historical Society" not in names("ead/ead2002-bhs-families.xml")
    assert citations(data_of("ead/ead2002-aspace-oai.xml"))[0].links == ("creator",)


def test_atom_events_give_roles_and_null_is_no_name():
    data = data_of("atom-csv/example_information_objects_isad.csv")
    cited = list(open_catalogue(source_of(data), CatalogueOptions(ReadOptions())).citations())
    roles = {each.citation.point.name: each.resource.role for each in cited}
    assert roles["Accumulator (ISAD 3.2.1)"] == "Accumulation"
    assert "NULL" not in roles
    assert {each.citation.year for each in cited} == {2016}


def test_two_headers_and_rows_of_instructions():
    people = {"Nombres de personas mencionadas": "person"}
    found = citations(data_of("spreadsheet/istmina-catalogo.csv"), columns=people, skip_rows=2)
    assert [(c.point.name, c.year) for c in found[:2]] == [
        ("Castillo, Lucio", 1877),
        ("Valencia, Miguel", 1877),
    ]
    after = rows(linked(data_of("spreadsheet/istmina-catalogo.csv"), link_the_rest))
    assert len({len(row) for row in after}) == 1
