"""Write authority records as MARC; one that came as MARC keeps all that was not edited."""

import json
from collections.abc import Iterable
from typing import BinaryIO

from coteja.errors import InputError, in_words
from coteja.indexing.formats.marc import building, iso2709, marc_json, marcxml, vocabulary
from coteja.indexing.formats.marc.attributes import with_attributes
from coteja.indexing.formats.marc.model import DamagedError, Marc
from coteja.indexing.formats.marc.revising import revised, stamped
from coteja.indexing.record import Record
from coteja.language import _


def write_iso2709(records: Iterable[Record], stream: BinaryIO) -> None:
    for record in records:
        try:
            stream.write(iso2709.encode(to_marc(record)))
        except DamagedError as error:
            raise InputError(in_words(error), place=_("record {id}", id=record.id)) from None


def write_marcxml(records: Iterable[Record], stream: BinaryIO) -> None:
    marcxml.write_collection(map(to_marc, records), stream)


def to_marc(record: Record) -> Marc:
    if record.original is None or record.original.format != vocabulary.ORIGINAL:
        return with_attributes(building.afresh(record), record)
    original = marc_json.decode(json.loads(record.original.data))
    return stamped(with_attributes(revised(original, record), record), original, record)
