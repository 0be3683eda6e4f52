"""Parse the names that are phrases: those of bodies, places and subjects."""

import re

from msgspec.structs import replace

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.alternatives import find_alternatives
from coteja.analyzers.grammar.legal_forms import split_legal_form
from coteja.analyzers.grammar.name import ADDRESS, FORM, PARTICLE, PLAIN, SUPERIOR, Name
from coteja.analyzers.grammar.name_builder import Draft, find_dates
from coteja.analyzers.grammar.word_kinds import GIVEN, Word, plain_words, squeezed
from coteja.analyzers.text.numerals import read_ordinal
from coteja.analyzers.text.punctuation import (
    DOTTED_ACRONYM,
    WORK_AFTER_DATES,
    split_brackets,
    split_commas,
    split_items,
    split_levels,
)

_SUBDIVISION = re.compile(r" ?-- ?")
_UNMARKED_YEARS = re.compile(r"(?<=[^\W\d]{3})(?<! del) (?=\d{4}-\d{4}$)")
_ARTICLES = frozenset({"article", "place_article"})


def parse_plain(text: str, type: EntityType) -> Name:
    """`body` takes the words of the name proper, and `draft` all that is said beside them."""
    body, draft = Draft(), Draft()
    if DOTTED_ACRONYM.fullmatch(text):
        text = text.replace(" ", "")
    *superiors, unit = _levels(text, type)
    for level in superiors:
        _add_superior(body, draft, level, type)
    unit, notes = split_brackets(unit)
    unit, front = _read_pieces(draft, unit, type)
    for note in notes:
        if not front and _goes_in_front(note[1:], type):
            front = note[1:]
        else:
            _read_note(draft, note[1:], type)
    name, form = split_legal_form(unit) if type == "corporate" else (unit, "")
    halves = [_in_direct_order(half, type) for half in name.split("/")] if "/" in name else [name]
    direct = f"{front} {'/'.join(halves)}".lstrip()
    _add_unit(body, draft, _spelled(direct, type), type)
    if form:
        body.words.append(squeezed(form))
        body.roles += FORM
    parsed = Name(
        type,
        tuple(body.words),
        body.roles,
        particle=front,
        inverted=bool(front),
        hierarchy=(*superiors, unit.removesuffix(".") if not form else unit) if superiors else (),
        legal_form=form,
    )
    alternatives = () if superiors else find_alternatives(direct, draft.qualifiers, type)
    return draft.finish(replace(parsed, alternatives=alternatives) if alternatives else parsed)


def _levels(text: str, type: EntityType) -> list[str]:
    if type == "corporate":
        return split_levels(text)
    if type == "subject" and "-" in text:
        return _SUBDIVISION.split(WORK_AFTER_DATES.sub("--", text))
    return [text]


def _read_pieces(draft: Draft, text: str, type: EntityType) -> tuple[str, str]:
    """Take off what commas add to a name; return the name and what belongs in front of it."""
    text = _UNMARKED_YEARS.sub(", ", text) if "-" in text else text
    if "," not in text:
        return text, ""
    pieces, added, front = split_commas(text), [], ""
    while len(pieces) > 1:
        if _goes_in_front(pieces[-1], type):
            front = "" if "/" in text else pieces.pop()
            break
        if _is_qualifier(pieces[-1], type):
            added.append(pieces.pop())
        else:
            break
    for piece in reversed(added):
        _read_item(draft, piece, type)
    return ", ".join(pieces), front


def _in_direct_order(half: str, type: EntityType) -> str:
    """Each half of a bilingual name has its own article: `Villajoyosa/Vila Joiosa, la`."""
    name, comma, last = half.strip().rpartition(",")
    return f"{last.strip()} {name}" if comma and _goes_in_front(last, type) else half.strip()


def _goes_in_front(text: str, type: EntityType) -> bool:
    """An article, or a phrase that breaks off at its particle: `La`, `Valle de`, `Historia del`."""
    words = plain_words(text)
    if len(words) == 1:
        return (
            bool(words[0].kinds & _ARTICLES)
            and "." not in text
            and (type == "place" or "article" in words[0].kinds)
        )
    ending = words[-2:] if words and "article" in words[-1].kinds else words[-1:]
    return bool(ending) and "particle" in ending[0].kinds and not ending[0].text.isupper()


def _is_qualifier(text: str, type: EntityType) -> bool:
    """`Toledo, España` is qualified; `Gurp, Vespella y Vilagelans` is all one name."""
    words = plain_words(text)
    if not words or not find_dates(text)[0]:
        return True
    if type == "place":
        joined = any("conjunction" in word.kinds for word in words)
        return "/" not in text and (not joined or words[0].parts == ("castilla",))
    return len(words) == 1 and bool(words[0].kinds & {"country", "region"})


def _read_note(draft: Draft, note: str, type: EntityType) -> None:
    """Of two dated brackets, the earlier is a superior's."""
    earlier, draft.dates = draft.dates, None
    for item in split_items(note):
        _read_item(draft, item, type)
    draft.dates = draft.dates or earlier


def _read_item(draft: Draft, item: str, type: EntityType) -> None:
    draft.qualifiers.append(item)
    if type == "corporate" and item[0].isdigit() and (ordinal := read_ordinal(item)):
        draft.ordinal = ordinal
    else:
        draft.qualify(draft.take_dates(item))


def _add_superior(body: Draft, draft: Draft, level: str, type: EntityType) -> None:
    name, notes = split_brackets(level)
    body.add(_spelled(name, type), SUPERIOR if type == "corporate" else PLAIN)
    for note in notes:
        draft.qualify(find_dates(note[1:])[0])


def _add_unit(body: Draft, draft: Draft, words: list[Word], type: EntityType) -> None:
    start = 0
    if type == "corporate":
        while start < len(words) - 1 and "honorific" in words[start].kinds:
            start += 1
        draft.addresses = tuple(word.text for word in words[:start])
        body.add(words[:start], ADDRESS)
        if len(words) > start + 1 and words[start].number and "meeting" in words[start + 1].kinds:
            draft.ordinal = words[start].number
            start += 1
    elif type == "place" and len(words) > 1 and "place_article" in words[0].kinds:
        body.add(words[:1], PARTICLE)
        start = 1
    body.add(words[start:], PLAIN)


def _spelled(text: str, type: EntityType) -> list[Word]:
    """The words, with `S` before a saint's name written out."""
    words = plain_words(text)
    for position, word in enumerate(words[:-1]):
        if word.parts == ("s",) and "'" not in word.text:
            saint = words[position + 1]
            if (type == "place" and len(saint.parts[0]) > 1) or saint.kinds & GIVEN:
                words[position] = plain_words(_saint_word(saint))[0]
    return words


def _saint_word(saint: Word) -> str:
    if "takes_santo" in saint.kinds:
        return "Santo"
    return "Santa" if "takes_santa" in saint.kinds or saint.parts[0].endswith("a") else "San"
