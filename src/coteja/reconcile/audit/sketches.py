"""Read the file into arrays: just enough of each name to tell which pairs deserve a comparison."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import chain
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.text.stems import loose, stem
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.search.entry import Entry, Form, entry_of
from coteja.indexing.search.keys import acronym_of, core_sounds, run_together
from coteja.indexing.store.scans import live_in
from coteja.reconcile.audit.arrays import Integers, code

MAX_NAMES = 30  # of one record
MAX_WORDS, MAX_NOTES, MAX_TEXT = 12, 6, 120  # of one name
NO_YEAR = -100_000
COMMON_YEAR_SHARE, COMMON_YEAR_HOLDERS = 0.1, 20  # a common year has more than both


@dataclass(frozen=True)
class Sketches:
    """The names of one type of entity."""

    # A row for each name; those of a record are together, the heading first.
    record: Integers  # its position in the file
    size: Integers  # how many words identify it
    forenames: Integers  # how many of those come before the surnames
    notes: Integers  # how many more words describe its bearer
    ordinal: Integers  # this and the next three are 0 if it has none
    joined: Integers  # the code of its words run together
    acronym: Integers
    place: Integers
    birth: Integers
    death: Integers
    twin: Integers  # equal for records with the same heading, dates and places
    # A row for each identifier of each record.
    identifier: Integers
    identified: Integers
    text: NDArray[np.object_]  # the sounds of each name
    word: Integers  # each name's words and then its notes, as positions in `sounds`
    sounds: list[str]

    @cached_property
    def start(self) -> Integers:
        """Where each name begins in `word`."""
        return np.cumsum(self.size + self.notes) - self.size - self.notes

    @cached_property
    def is_variant(self) -> NDArray[np.bool_]:
        return np.asarray(np.diff(self.record, prepend=-1) == 0)

    def common_years(self, years: Integers) -> frozenset[int]:
        """Those of `birth` or `death` that tell nothing, as 1936 in a list of a war's dead."""
        known, holders = np.unique(years[~self.is_variant & (years != NO_YEAR)], return_counts=True)
        common = holders > max(COMMON_YEAR_SHARE * holders.sum(), COMMON_YEAR_HOLDERS)
        return frozenset(known[common].tolist())

    @classmethod
    def gathered(cls, parts: Sequence["Sketches"]) -> "Sketches":
        sounds = sorted(set(chain.from_iterable(part.sounds for part in parts)))
        position = {sound: at for at, sound in enumerate(sounds)}.__getitem__
        words = [np.fromiter(map(position, part.sounds), np.int64)[part.word] for part in parts]
        columns = {
            field.name: np.concatenate([getattr(part, field.name) for part in parts])
            for field in fields(cls)[:-2]
        }
        return cls(**columns, word=np.concatenate(words), sounds=sounds)


def sketcher(
    authority: AuthorityFile, entity_type: EntityType | None
) -> Callable[[range], dict[EntityType, Sketches]]:
    """The function that sketches the live records at some positions."""

    def sketch(numbers: range) -> dict[EntityType, Sketches]:
        entries = defaultdict(list)
        for number, record in live_in(authority.store, numbers, entity_type):
            entries[record.type].append((number, entry_of(record)))
        return {kind: _sketch(numbered) for kind, numbered in entries.items()}

    return sketch


def identifier_code(entry: Entry, identifier: str) -> int:
    return code(f"{entry.type}${identifier}")


def _sketch(entries: list[tuple[int, Entry]]) -> Sketches:
    rows: list[tuple[int, ...]] = []
    texts: list[str] = []
    words: list[str] = []
    identifiers: list[tuple[int, int]] = []
    for number, entry in entries:
        facts = _facts(entry)
        for text, form, core in _distinct_names(entry):
            layout = layout_of(form.roles)
            notes = [form.sounds[at] for at in layout.notes[:MAX_NOTES]]
            shape = len(core), layout.forenames, len(notes), min(form.ordinal or 0, 1 << 30)
            rows.append((number, *shape, *_as_one_word(entry, form, core), *facts))
            texts.append(text)
            words += core + notes
        identifiers += [(identifier_code(entry, known), number) for known in entry.identifiers]
    position = {sound: at for at, sound in enumerate(dict.fromkeys(words))}
    columns = *_columns(rows, 11), *_columns(identifiers, 2)
    return Sketches(
        **dict(zip((field.name for field in fields(Sketches)), columns, strict=False)),
        text=np.array(texts, object),
        word=np.fromiter(map(position.__getitem__, words), np.int64),
        sounds=list(position),
    )


def _columns(rows: Sequence[tuple[int, ...]], width: int) -> list[Integers]:
    return list(np.array(rows, np.int64).reshape(-1, width).T)


def _distinct_names(entry: Entry) -> Iterator[tuple[str, Form, list[str]]]:
    seen = set()
    for form in entry.forms[:MAX_NAMES]:
        core = list(filter(None, core_sounds(form)))
        text = " ".join(core)[:MAX_TEXT]
        if core and text not in seen:
            seen.add(text)
            yield text, form, core[:MAX_WORDS]


def _as_one_word(entry: Entry, form: Form, core: list[str]) -> tuple[int, int]:
    """The codes of a name run together, and of a body's acronym."""
    if entry.type == "person":
        return crc32("".join(core).encode(errors="replace")), 0
    joined = code(loose(stem(run_together(form), False)))
    if entry.type != "corporate":
        return joined, 0
    return joined, code(acronym_of(form) or "".join(form.words))


def _facts(entry: Entry) -> tuple[int, int, int, int]:
    birth, death = (entry.life.start, entry.life.end) if entry.life else (None, None)
    described = "|".join((entry.name, entry.birth, entry.death, entry.place))
    return (
        code("".join(entry.places[0])) if entry.places else 0,
        NO_YEAR if birth is None else birth,
        NO_YEAR if death is None else death,
        crc32(described.casefold().encode(errors="replace")),
    )
