"""Parse the names that are phrases: those of bodies, places and subjects."""

import re
from itertools import pairwise

from msgspec.structs import replace

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.alternatives import find_alternatives
from coteja.analyzers.grammar.body_words import honorifics_in, with_saints
from coteja.analyzers.grammar.legal_forms import LegalForm, find_legal_form
from coteja.analyzers.grammar.levels import split_levels
from coteja.analyzers.grammar.meetings import is_meeting, meeting_items, read_edition, split_meeting
from coteja.analyzers.grammar.name import ADDRESS, FORM, PARTICLE, PLAIN, SUPERIOR, Name
from coteja.analyzers.grammar.name_builder import Draft, find_dates
from coteja.analyzers.grammar.word_kinds import Word, plain_words
from coteja.analyzers.text.punctuation import (
    DOTTED_ACRONYM,
    WORK_AFTER_DATES,
    split_brackets,
    split_commas,
    split_items,
)

_SUBDIVISION = re.compile(r" ?-- ?")
_UNMARKED_YEARS = re.compile(r"(?<=[^\W\d]{3})(?<! del) (?=\d{4}-\d{4}$)")
_ONLY_WORDS = re.compile(r"[^\W\d_]{2,}(?: (?:[^\W\d_]{2,}|[yei]))*")
_NOT_SIMPLE = frozenset({"honorific", "meeting", "place_article"})
_ARTICLES = frozenset({"article", "place_article"})


def parse_plain(text: str, type: EntityType) -> Name:
    return _parse_simple(text, type) or _parse_fully(text, type)


def _parse_simple(text: str, type: EntityType) -> Name | None:
    """Most names are mere words and a legal form, and are spared the whole grammar."""
    if "(" in text or "-" in text:
        return None
    found = find_legal_form(text) if type == "corporate" else LegalForm(text)
    if not (found.last and _ONLY_WORDS.fullmatch(found.name)):
        return None
    words = plain_words(found.name)
    if not all(word.kinds.isdisjoint(_NOT_SIMPLE) for word in words):
        return None
    body = Draft()
    body.add(words, PLAIN)
    if not found.form:
        return Name(type, tuple(body.words), body.roles)
    return Name(type, (*body.words, found.form), body.roles + FORM)


def _parse_fully(text: str, type: EntityType) -> Name:
    """`body` takes the words of the name proper, and `draft` all that is said beside them."""
    body, draft = Draft(), Draft()
    if DOTTED_ACRONYM.fullmatch(text):
        text = text.replace(" ", "")
    *superiors, unit = _levels(text, type)
    for level in superiors:
        _add_superior(body, draft, level, type)
    unit, notes = split_brackets(unit)
    meeting = type == "corporate" and is_meeting(plain_words(unit))
    if meeting:
        unit, items = split_meeting(unit)
        for item in items:
            _read_item(draft, item, type, meeting)
    unit, front = _read_pieces(draft, unit, type)
    for note in notes:
        if not front and _goes_in_front(note.text, type):
            front = note.text
        else:
            _read_note(draft, note.text, type, meeting)
    name, form, usual_form, _ = find_legal_form(unit) if type == "corporate" else LegalForm(unit)
    halves = [_in_direct_order(half, type) for half in name.split("/")] if "/" in name else [name]
    direct = f"{front} {'/'.join(halves)}".lstrip()
    _add_unit(body, draft, _spelled(direct, type), type, meeting)
    if form:
        body.words.append(usual_form)
        body.roles += FORM
    parsed = Name(
        type,
        tuple(body.words),
        body.roles,
        particle=front,
        inverted=bool(front),
        hierarchy=(*superiors, unit.removesuffix(".") if not form else unit) if superiors else (),
        meeting=meeting,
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


def _read_note(draft: Draft, note: str, type: EntityType, meeting: bool) -> None:
    """Of two dated brackets, the earlier is a superior's."""
    earlier, draft.dates = draft.dates, None
    for item in split_items(note):
        for piece in meeting_items(item) if meeting else [item]:
            _read_item(draft, piece, type, meeting)
    draft.dates = draft.dates or earlier


def _read_item(draft: Draft, item: str, type: EntityType, meeting: bool = False) -> None:
    draft.qualifiers.append(item)
    numbered = meeting or (type == "corporate" and item[0].isdigit() and not item.isdecimal())
    if numbered and (ordinal := read_edition(item)):
        draft.ordinal = ordinal
    else:
        draft.qualify(draft.take_dates(item))


def _add_superior(body: Draft, draft: Draft, level: str, type: EntityType) -> None:
    name, notes = split_brackets(level)
    if type == "corporate":
        _add_body(body, draft, _spelled(name, type), SUPERIOR)
    else:
        body.add(_spelled(name, type), PLAIN)
    for note in notes:
        draft.qualify(find_dates(note.text)[0])


def _add_unit(
    body: Draft, draft: Draft, words: list[Word], type: EntityType, meeting: bool
) -> None:
    if meeting and len(words) > 1:
        if number := words[0].number or read_edition(words[0].text):
            draft.ordinal, words = number, words[1:]
        elif words[-1].text.isupper() and words[-1].number and words[-2].parts != ("siglo",):
            draft.ordinal, words = words[-1].number, words[:-1]  # Concilio Vaticano II
    if type == "corporate":
        _add_body(body, draft, words, PLAIN)
        return
    if type == "place" and len(words) > 1 and "place_article" in words[0].kinds:
        body.add(words[:1], PARTICLE)
        words = words[1:]
    body.add(words, PLAIN)


def _add_body(body: Draft, draft: Draft, words: list[Word], role: str) -> None:
    """Add a body's words, among which an honorific may stand: `Pleno del M.I. Ayuntamiento`."""
    start = len(body.roles)
    body.add(words, role)
    for at in honorifics_in(words):
        position = start + sum(len(earlier.parts) for earlier in words[:at])
        body.roles = body.roles[:position] + ADDRESS + body.roles[position + 1 :]
        draft.addresses += (words[at].text,)


def _spelled(text: str, type: EntityType) -> list[Word]:
    words = with_saints(plain_words(text), type)
    signs = [
        word
        for word, following in pairwise(words)
        if "number_sign" in word.kinds and following.text[0].isdigit()
    ]
    return [word for word in words if word not in signs] if signs else words
