"""Read the file into arrays: just enough of each name to tell which pairs deserve a comparison."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from coteja.analyzers.entity import EntityType
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.search.entry import Entry, Form, entry_of
from coteja.indexing.search.keys import core_sounds
from coteja.indexing.store.scans import live_in
from coteja.reconcile.audit.arrays import Floats, Integers
from coteja.reconcile.audit.block_keys import LooseKeys, code, compound_keys
from coteja.reconcile.matching.knowledge import Knowledge

MAX_NAMES = 30  # of one record
MAX_TEXT = 120
NO_YEAR = -100_000


@dataclass(frozen=True)
class Sketches:
    # A row for each name; those of a record are together.
    record: Integers  # its position in the file
    text: NDArray[np.object_]  # its sounds
    words: Integers  # a bit for each word
    birth: Integers
    death: Integers
    place: Integers  # 0 if it has none
    twin: Integers  # equal for records with the same heading, dates and places
    key_count: Integers
    # A row for each key of each name.
    key: Integers
    worth: Floats
    # A row for each identifier of each record.
    identifier: Integers
    identified: Integers

    @classmethod
    def joined(cls, parts: Sequence["Sketches"]) -> "Sketches":
        names = [field.name for field in fields(cls)]
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


def sketcher(
    authority: AuthorityFile, entity_type: EntityType | None, wide: bool
) -> Callable[[range], Sketches]:
    """The function that sketches the live records at some positions."""
    loose = LooseKeys(Knowledge(authority).comparer().lexicon.equivalents) if wide else None

    def sketch(numbers: range) -> Sketches:
        records = live_in(authority.store, numbers, entity_type)
        return _sketch(((number, entry_of(record)) for number, record in records), loose)

    return sketch


def identifier_code(entry: Entry, identifier: str) -> int:
    return code(f"{entry.type}${identifier}")


def _sketch(entries: Iterable[tuple[int, Entry]], loose: LooseKeys | None) -> Sketches:
    rows: list[tuple[int, ...]] = []
    texts: list[str] = []
    keys: list[int] = []
    worths: list[float] = []
    identifiers: list[tuple[int, int]] = []
    for number, entry in entries:
        facts = (*_years(entry), _place_code(entry), _twin_code(entry), code(entry.type))
        for text, (form, sounds) in _distinct_names(entry).items():
            found = compound_keys(entry, form, sounds)
            if loose:
                found |= loose.of(entry, form, sounds)
            rows.append((number, _word_bits(sounds), len(found), *facts))
            texts.append(text)
            keys += found
            worths += found.values()
        identifiers += [(identifier_code(entry, known), number) for known in entry.identifiers]
    record, words, count, birth, death, place, twin, kind = _columns(rows, 8)
    identifier, identified = _columns(identifiers, 2)
    return Sketches(
        record=record,
        text=np.array(texts, object),
        words=words,
        birth=birth,
        death=death,
        place=place,
        twin=twin,
        key_count=count,
        key=np.array(keys, np.int64) + np.repeat(kind, count),  # types never meet
        worth=np.array(worths, np.float32),
        identifier=identifier,
        identified=identified,
    )


def _columns(rows: Sequence[tuple[int, ...]], width: int) -> list[Integers]:
    return list(np.array(rows, np.int64).reshape(-1, width).T)


def _distinct_names(entry: Entry) -> dict[str, tuple[Form, list[str]]]:
    names: dict[str, tuple[Form, list[str]]] = {}
    for form in entry.forms[:MAX_NAMES]:
        if sounds := [sound for sound in core_sounds(form) if sound]:
            names.setdefault(" ".join(sounds)[:MAX_TEXT], (form, sounds))
    return names


def _years(entry: Entry) -> tuple[int, int]:
    start, end = (entry.life.start, entry.life.end) if entry.life else (None, None)
    return NO_YEAR if start is None else start, NO_YEAR if end is None else end


def _place_code(entry: Entry) -> int:
    return code("".join(entry.places[0])) if entry.places else 0


def _twin_code(entry: Entry) -> int:
    facts = entry.name, entry.birth, entry.death, entry.place
    return crc32("|".join(facts).casefold().encode(errors="replace"))


def _word_bits(sounds: list[str]) -> int:
    bits = 0
    for sound in sounds:
        if len(sound) > 1:
            bits |= 1 << code(sound) % 63
    return bits
