"""Find where a person's name ends among the commas of a heading, and whether it is inverted."""

import re
from collections.abc import Sequence

from coteja.analyzers.grammar.marks import mark_before, mark_of
from coteja.analyzers.grammar.name_builder import Draft
from coteja.analyzers.grammar.surrounding_words import (
    trim_back,
    trim_front,
    trim_mark_after,
    trim_mark_before,
)
from coteja.analyzers.grammar.titles_and_epithets import (
    is_address,
    is_order,
    opens_title,
    read_addition,
    read_address,
)
from coteja.analyzers.grammar.word_kinds import ADDRESSES, GIVEN, MARKS, Word, shape_of

# Surnames first with no comma, as lists and citations have them: Pérez Gil Juan, Smith J.
SURNAMES_FIRST = re.compile(
    r"(?:[EG]?[SG](?<!^G)[SGEWpary]*+(?=[FV])|[SGW][SGEW]?(?=I++$))(?=[FVEIpar]++$)"
)

Phrase = tuple[str, list[Word]]  # a text between commas, and its words without any dates


def find_name(
    draft: Draft, pieces: list[Phrase]
) -> tuple[Sequence[Word], Sequence[Word], list[Phrase]]:
    """The entry words, the forenames that follow them if the name is inverted, and the rest."""
    entry: Sequence[Word] = pieces[0][1] if pieces else []
    second = pieces[1][1] if len(pieces) > 1 else []
    if second:
        entry = trim_mark_before(draft, entry)
    if len(entry) == 1 and second[1:] and _is_misplaced_mark(entry):  # Filho, Ernesto Barbosa
        return *_trim_direct(draft, [*second, *entry]), pieces[2:]
    if entry and second and are_forenames(second, entry):
        return *_trim_inverted(draft, entry, second), pieces[2:]
    if entry and second and _names_realm(entry, second):
        draft.qualifiers.append(pieces[1][0])
        read_addition(draft, [*second, *entry])
        return [], [], pieces[2:]
    if second and second[0].shape == "p" and not is_order(second):
        if not shape_of(second).strip("par"):  # Gaulle, de
            return entry, second, pieces[2:]
        return *_trim_direct(draft, [*entry, *second]), pieces[2:]  # Henry, of Ghent
    return *_trim_direct(draft, entry), pieces[1:]


def _trim_inverted(
    draft: Draft, entry: Sequence[Word], given: Sequence[Word]
) -> tuple[Sequence[Word], Sequence[Word]]:
    while len(entry) > 1 and _is_plainly_address(entry[0]):
        read_address(draft, entry[:1])
        entry = entry[1:]
    entry = trim_mark_after(draft, entry, surnames=True)
    return entry, trim_back(draft, trim_front(draft, given), inverted=True)


def _trim_direct(draft: Draft, words: Sequence[Word]) -> tuple[Sequence[Word], Sequence[Word]]:
    words = trim_back(draft, trim_front(draft, words))
    # Before `Júnior`, initials stand for surnames.
    surnames = None if draft.marks else SURNAMES_FIRST.match(shape_of(words))
    return (words[: surnames.end()], words[surnames.end() :]) if surnames else (words, [])


def _is_misplaced_mark(entry: Sequence[Word]) -> bool:
    return entry[0].parts in MARKS["after"]


def _names_realm(entry: Sequence[Word], title: Sequence[Word]) -> bool:
    """`Sástago, II conde de` is entered under the place of its title."""
    broken_off = opens_title(title) and title[-1].shape in "par"
    return broken_off and (len(entry) == 1 or not entry[0].kinds & GIVEN)


def _is_plainly_address(word: Word) -> bool:
    """`Dr. Pérez, Juan`, but not `Bachiller Morales, Antonio` or `St. John, Henry`."""
    return word.text.endswith(".") and bool(word.kinds & {"address", "honorific"})


def are_forenames(words: Sequence[Word], entry: Sequence[Word]) -> bool:
    """Whether what follows the first comma completes the name, or is added to a whole one."""
    first = words[0]
    if first.shape in "FEGVB":
        return not (first.text.islower() and entry[0].text.istitle() and mark_of(words))
    if mark_of(words):
        return False
    if length := mark_before(words)[1]:  # Ibarra, Viuda de Joaquín
        return entry[0].shape not in "FV" and not shape_of(words[length:]).strip("FEVIJ")
    if any(word.number and word.shape == "N" for word in entry[1:]) or first.shape in "pr":
        return False
    styled = "address" in entry[0].kinds and len(entry) > 2 and entry[1].shape in "FV"
    whole = styled or (entry[0].shape in "FV" and len(entry) > 1)
    if first.shape in "IJ":
        return not opens_title(words) and not (whole and is_order(words))
    if first.kinds & ADDRESSES and not is_address(words) and words[1].shape != "p":
        return not whole and "saint" not in first.kinds  # Dering, Sir Edward
    if opens_title(words):  # Earl and Dean are forenames too
        plain = "office" in first.kinds and first.text.istitle() and entry[0].shape in "WS"
        regnal = len(entry) > 1 and entry[-1].number  # Innocent V, Pope
        return plain and not regnal and all(word.shape in "FEIJ" for word in words[1:])
    if first.kinds & (ADDRESSES | {"occupation", "relation", "alias"}) or is_order(words):
        return False
    if first.number and first.text.isupper():
        return False
    in_lower_case = first.text.islower() and not entry[-1].text.islower() and len(first.parts) == 1
    return not whole and not (in_lower_case and first.shape != "b") and not first.text[0].isdigit()
