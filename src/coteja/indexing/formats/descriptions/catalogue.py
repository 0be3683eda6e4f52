"""Open a catalogue of descriptions, whatever its format."""

from coteja.errors import InputError
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import Source
from coteja.indexing.formats.descriptions import ead, marc
from coteja.indexing.formats.descriptions.base import Catalogue, CatalogueOptions
from coteja.indexing.formats.descriptions.table import TableCatalogue
from coteja.indexing.formats.marc import serialisation
from coteja.indexing.formats.sources import is_workbook
from coteja.indexing.formats.text import decode_head, read_head
from coteja.language import _


def open_catalogue(source: Source, options: CatalogueOptions) -> Catalogue:
    head = read_head(source)
    if name := serialisation.detect(head):
        return marc.open_catalogue(source, name, options)
    if decode_head(head).lstrip().startswith("<") and (outline := xml.outline(head)):
        if outline.names.isdisjoint({"ead", "eadgrp"}):
            raise InputError(
                _("XML with the root <{root}>, not EAD or MARCXML", root=outline.root), source.name
            )
        return ead.open_catalogue(source, options)
    with source.open() as stream:
        is_workbook(stream, source.name)  # refuses those that cannot be written back
    return TableCatalogue(source, options)
