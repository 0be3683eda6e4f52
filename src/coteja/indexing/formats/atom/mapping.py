"""Turn the rows that AtoM has for one authority record, one for each culture, into ours."""

import json
import re
from collections import defaultdict
from itertools import zip_longest

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import fold, repair
from coteja.indexing.formats.atom import columns
from coteja.indexing.formats.atom.columns import Cells
from coteja.indexing.formats.tables.cells import split_values
from coteja.indexing.formats.written_dates import life_ends
from coteja.indexing.record import Control, Event, Identifier, NameForm, Original, Record, Term

_CULTURE = re.compile(r"[a-z]{2}([_@]\w+)?")
FIELDS_BY_COLUMN = {
    **{column: ["variants", "forms"] for column in columns.FORMS},
    **{column: [field] for column, field in (columns.PROSE | columns.TERMS).items()},
    **{column: ["control"] for column in columns.CONTROL_TEXTS | columns.CONTROL_LISTS},
    "authorizedFormOfName": ["name", "original"],
    "typeOfEntity": ["type"],
    "datesOfExistence": ["dates", "birth", "death"],
    "corporateBodyIdentifiers": ["identifiers"],
    "functions": ["occupations"],
    "actorOccupations": ["occupations"],
    "revisionHistory": ["control"],
    "actorOccupationNotes": [],
    "descriptionIdentifier": [],
}


def to_record(rows: list[Cells], kind: EntityType) -> Record:
    """The first row is the record. The others give it names, and stay whole in its original."""
    cells, *translations = (defaultdict(str, row) for row in rows)
    key = next(filter(None, (row.get(columns.IDENTIFIER) for row in rows)), "")
    record = Record(key, kind, repair(cells[columns.NAME]), control=_control(cells))
    _add_names(record, cells)
    _describe(record, cells)
    for translation in translations:
        culture = translation["culture"]
        if (name := repair(translation[columns.NAME])) not in {"", record.name}:
            record.add_name(NameForm(name, "parallel", culture))
        _add_names(record, translation, culture)
    record.original = Original(columns.ORIGINAL, json.dumps(rows, ensure_ascii=False))
    return record


def rows_of(record: Record) -> list[Cells]:
    """The rows that a record was read from; none if it did not come from AtoM."""
    if record.original and record.original.format == columns.ORIGINAL:
        return list(json.loads(record.original.data))
    if record.original or not _CULTURE.fullmatch(record.extra.get("culture", "")):
        return []
    # Format 1 kept no rows, only these columns.
    return [{**record.extra, columns.NAME: record.name}]


def heading_key(name: str) -> str:
    """AtoM's database tells no letter case or accent apart."""
    return fold(name) or name


def _add_names(record: Record, cells: Cells, language: str = "") -> None:
    known = {record.name, *record.variants} if language else set()
    for column, kind in columns.FORMS.items():
        for text in map(repair, split_values(cells[column])):
            if text and text not in known:
                record.add_name(NameForm(text, kind, language))


def _describe(record: Record, cells: Cells) -> None:
    for column, field in columns.PROSE.items():
        setattr(record, field, cells[column])
    for column, field in columns.TERMS.items():
        setattr(record, field, [Term(line) for line in _lines(cells[column])])
    record.birth, record.death = life_ends(record.dates)
    numbers = _lines(cells["corporateBodyIdentifiers"])
    record.identifiers = [Identifier(number, official=True) for number in numbers]
    record.occupations = _occupations(cells)
    record.extra = {
        name: text for name, text in cells.items() if text and name and name not in FIELDS_BY_COLUMN
    }


def _occupations(cells: Cells) -> list[Term]:
    listed, notes = cells["actorOccupations"], cells["actorOccupationNotes"].split("|")
    # An empty value has a note's place too. Only our own exports escape a bar, and have none.
    texts = split_values(listed) if "\\" in listed else listed.split("|")
    noted = zip_longest(map(str.strip, texts), map(str.strip, notes), fillvalue="")
    terms = [Term(text, note="" if note == "NULL" else note) for text, note in noted if text]
    return terms + [Term(line, columns.FUNCTION) for line in _lines(cells["functions"])]


def _control(cells: Cells) -> Control | None:
    control = Control()
    for column, field in columns.CONTROL_TEXTS.items():
        setattr(control, field, cells[column])
    for column, field in columns.CONTROL_LISTS.items():
        setattr(control, field, _lines(cells[column]))
    control.events = [Event("revised", note=line) for line in _lines(cells["revisionHistory"])]
    return None if control == Control() else control


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]
