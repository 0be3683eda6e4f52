"""Parse the name of a family: `Saavedra, familia de`, `Casa de Alba`, `Noel family of Walcot`."""

from collections.abc import Sequence

from msgspec.structs import replace

from coteja.analyzers.grammar.name import FORM, Name
from coteja.analyzers.grammar.name_builder import Draft
from coteja.analyzers.grammar.titles_and_epithets import opens_title, read_addition, read_note
from coteja.analyzers.grammar.word_kinds import Word, personal_words, shape_of, written
from coteja.analyzers.grammar.word_roles import assemble, inverted_layout
from coteja.analyzers.text.punctuation import split_brackets, split_commas, split_items

_DETERMINERS = frozenset({"determiner", "house"})


def parse_family(text: str) -> Name:
    draft = Draft()
    text, notes = split_brackets(text)
    pieces = split_commas(text) or [""]
    determiner, particle, entry = _split_entry(draft, personal_words(draft.take_dates(pieces[0])))
    inverted = False
    for piece in pieces[1:]:
        words = personal_words(draft.take_dates(piece))
        if words and not determiner and words[0].kinds & _DETERMINERS and _only_links(words[1:]):
            determiner, particle, inverted = words[:1], words[1:], True
            continue
        draft.qualifiers.append(piece)
        if not determiner and opens_title(words) and _only_links(words[-1:]):
            words, entry, inverted = [*words, *entry], [], True  # Bureta, condes de
        read_addition(draft, words)
    for note in notes:
        determiner = _read_note(draft, note, determiner)
    layout = inverted_layout(shape_of(particle), shape_of(entry))
    name = assemble("family", [*particle, *entry], layout, inverted)
    kind = [part for word in determiner for part in word.parts]
    parts, roles = (*kind, *name.words), FORM * len(kind) + name.roles
    return draft.finish(replace(name, words=parts, roles=roles, determiner=written(determiner)))


def _split_entry(draft: Draft, words: list[Word]) -> tuple[list[Word], list[Word], list[Word]]:
    """The determiner, the particle and the surnames in what stands before any comma."""
    if len(words) > 2 and words[0].shape in "ra" and words[1].kinds & (_DETERMINERS | {"ranks"}):
        words = words[1:]
    if len(words) > 2 and "ranks" in words[0].kinds:
        read_addition(draft, words)
        return [], [], []
    if len(words) > 1 and words[0].kinds & _DETERMINERS:
        links = len(words) - 2 if words[1].shape == "p" else 0
        end = 1 + next((i for i in range(links) if words[1 + i].shape not in "par"), links)
        return words[:1], words[1:end], words[end:]
    for position, word in enumerate(words[1:], 1):
        if "determiner" in word.kinds:
            if after := words[position + 1 :]:
                draft.qualifiers.append(written(after))
                read_addition(draft, after)
            return [word], [], words[:position]
    return [], [], words


def _read_note(draft: Draft, note: str, determiner: list[Word]) -> list[Word]:
    """Read a bracket, which in libraries opens with the determiner: `(Royal house : 1925-1979)`."""
    first, *others = split_items(note[1:]) or [""]
    words = personal_words(first)
    if determiner or not 0 < len(words) <= 2 or not words[-1].kinds & _DETERMINERS:
        read_note(draft, note)
        return determiner
    draft.qualifiers.append(first)
    read_note(draft, "(" + ";".join(others) + ";")
    return words


def _only_links(words: Sequence[Word]) -> bool:
    return not shape_of(words).strip("pary")
