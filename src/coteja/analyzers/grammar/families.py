"""Parse the name of a family: `Saavedra, familia de`, `Casa de Alba`, `Noel family of Walcot`."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from coteja.analyzers.grammar.name import FORM, Name
from coteja.analyzers.grammar.name_builder import Draft
from coteja.analyzers.grammar.outline import Outline, Piece, outline_of
from coteja.analyzers.grammar.titles_and_epithets import read_addition, read_note
from coteja.analyzers.grammar.word_kinds import TITLES, Word, personal_words, shape_of, written
from coteja.analyzers.grammar.word_roles import assemble, inverted_layout
from coteja.analyzers.text.punctuation import Note, split_items

_DETERMINERS = frozenset({"determiner", "house"})


@dataclass(slots=True)
class Family:
    """The parts of a family's name, as written. A title may be the determiner: `condes`."""

    entry: list[Word]
    determiner: list[Word] = field(default_factory=list)
    particle: list[Word] = field(default_factory=list)
    inverted: bool = False
    additions: list[Piece] = field(default_factory=list)


def split_family(outline: Outline) -> Family:
    first, *others = outline.pieces or [Piece("", "", None)]
    family = _split_entry(personal_words(first.words))
    if first.dates:
        family.additions.append(
            Piece(first.text.removeprefix(first.words).strip(), "", first.dates)
        )
    for piece in others:
        words = personal_words(piece.words)
        if not family.determiner and (length := _determiner_length(words)):
            family.determiner, family.particle = words[:length], words[length:]
            family.inverted = True
            piece = Piece(piece.text.removeprefix(piece.words).strip(), "", piece.dates)
        if piece.text:
            family.additions.append(piece)
    for note in outline.notes:
        family.determiner = family.determiner or _bracketed_determiner(note)
    return family


def parse_family(text: str) -> Name:
    draft, outline = Draft(), outline_of(text)
    family = split_family(outline)
    determiner, particle, entry = family.determiner, family.particle, family.entry
    if determiner and determiner[0].kinds & TITLES:  # Bureta, condes de
        read_addition(draft, [*determiner, *particle, *entry])
        determiner, particle, entry = [], [], []
    for piece in family.additions:
        draft.qualifiers.append(piece.text)
        draft.date(piece.dates)
        read_addition(draft, personal_words(piece.words))
    for note in outline.notes:
        if determiner and _bracketed_determiner(note) == determiner:
            first, *others = split_items(note.text)
            draft.qualifiers.append(first)
            note = Note(";".join(others) + ";")
        read_note(draft, note)
    layout = inverted_layout(shape_of(particle), shape_of(entry))
    name = assemble("family", [*particle, *entry], layout, family.inverted)
    kind = [part for word in determiner for part in word.parts]
    parts, roles = (*kind, *name.words), FORM * len(kind) + name.roles
    return draft.finish(replace(name, words=parts, roles=roles, determiner=written(determiner)))


def _split_entry(words: list[Word]) -> Family:
    """What stands before any comma."""
    if len(words) > 2 and words[0].shape in "ra" and words[1].kinds & (_DETERMINERS | {"ranks"}):
        words = words[1:]
    if len(words) > 1 and words[0].kinds & (_DETERMINERS | {"ranks"}):
        links = len(words) - 2 if words[1].shape == "p" else 0
        end = 1 + next((i for i in range(links) if words[1 + i].shape not in "par"), links)
        return Family(words[end:], words[:1], words[1:end])
    for position, word in enumerate(words[1:], 1):
        if "determiner" in word.kinds:
            after = written(words[position + 1 :])
            additions = [Piece(after, after, None)] if after else []
            return Family(words[:position], [word], additions=additions)
    return Family(words)


def _determiner_length(words: Sequence[Word]) -> int:
    """Of a phrase that breaks off after it or its particle: `casa real de`, `condes de la`."""
    length = len(shape_of(words).rstrip("pary"))
    if length and words[0].kinds & TITLES:
        broken_off = length < len(words) or "ranks" in words[0].kinds
        return length if broken_off and length <= 2 and "p" not in shape_of(words[:length]) else 0
    return length if _is_determiner(words[:length]) else 0


def _is_determiner(words: Sequence[Word]) -> bool:
    """`familia`, `Royal house`, `casa real`; but not `Casa Pérez`."""
    named = [word for word in words if word.parts not in (("real",), ("royal",))]
    return len(named) == 1 and bool(named[0].kinds & _DETERMINERS)


def _bracketed_determiner(note: Note) -> list[Word]:
    """In libraries a bracket opens with it: `(Royal house : 1925-1979)`."""
    words = personal_words(next(iter(split_items(note.text)), ""))
    return words if _is_determiner(words) else []
