"""Parse the name of a person, inverted or in direct order."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from coteja.analyzers.dates.periods import Period, parse_dates
from coteja.analyzers.grammar.fuller_forms import spell_out
from coteja.analyzers.grammar.inversion import SURNAMES_FIRST, Phrase, find_name
from coteja.analyzers.grammar.name import Name
from coteja.analyzers.grammar.name_builder import Draft
from coteja.analyzers.grammar.outline import outline_of
from coteja.analyzers.grammar.titles_and_epithets import (
    is_order,
    read_addition,
    read_epithet,
    read_note,
)
from coteja.analyzers.grammar.word_kinds import (
    Word,
    is_feminine,
    kinds_of,
    personal_words,
    shape_of,
    squeezed,
    written,
)
from coteja.analyzers.grammar.word_roles import (
    assemble,
    direct_layout,
    forenames_layout,
    inverted_layout,
)

_SHORTEST_WORKING_LIFE = 20
_CAREER_IN_ONE_TOWN = 45
_TEXT = r'([^,;()\[\]"“«0-9]+)'
_YEARS = r"(1\d{3}-(?:[12]\d{3})?)"
_SIMPLE = re.compile(rf"{_TEXT}(?:, {_TEXT})?(?:(?<= )\({_YEARS}\)|, {_YEARS})?")
_NEEDS_TRIMMING = re.compile("[NJj]|^r?X|[^py]r")


def parse_person(text: str) -> Name:
    return _parse_simple(text) or _parse_fully(text)


def _parse_simple(text: str) -> Name | None:
    """Most names have only forenames, surnames and years, and are spared the whole grammar."""
    if not (match := _SIMPLE.fullmatch(text)):
        return None
    entry_text, given_text, bracketed, added = match.groups()
    entry = personal_words(entry_text)
    given = personal_words(given_text) if given_text else []
    entry_shape, given_shape = shape_of(entry), shape_of(given)
    if _NEEDS_TRIMMING.search(entry_shape + given_shape) or (
        "." in text and _may_be_style(entry, given)
    ):
        return None
    years = bracketed or added
    dates, qualifiers = (parse_dates(years), (years,)) if years else (None, ())
    if not given and not SURNAMES_FIRST.match(entry_shape):
        return assemble("person", entry, direct_layout(entry_shape), False, dates, qualifiers)
    if entry and given and (given_shape[0] in "FEV" or _is_unlisted_forename(given, entry_shape)):
        layout = inverted_layout(given_shape, entry_shape)
        return assemble("person", given + entry, layout, True, dates, qualifiers)
    return None


def _may_be_style(entry: list[Word], given: list[Word]) -> bool:
    """`R.P.` has the shape of initials."""
    dotted = [words[0] for words in (entry, given) if words and len(words[0].parts) > 1]
    return bool(dotted) and any("plain_style" in kinds_of("".join(w.parts)) for w in dotted)


def _is_unlisted_forename(given: list[Word], entry_shape: str) -> bool:
    plain = not given[0].kinds and given[0].text.istitle()
    return plain and entry_shape[0] not in "FV" and not is_order(given)


def _parse_fully(text: str) -> Name:
    draft = Draft()
    outline = outline_of(text)
    for nickname in outline.nicknames:
        if words := personal_words(nickname):
            read_epithet(draft, words)
    pieces = []
    work = outline_of(outline.work.lstrip(". ")) if outline.work else None
    for piece in outline.pieces + (work.pieces if work else []):
        draft.date(piece.dates)
        pieces.append((piece.text, personal_words(piece.words)))
    named = len(outline.pieces)
    entry, given, additions = find_name(draft, pieces[:named])
    additions += pieces[named:]
    _read_additions(draft, additions, written(entry))
    name = _assemble(draft, entry, given)
    for note in outline.notes + (work.notes if work else []):
        if not name.fuller_form and (fuller := spell_out(note.text, entry, given, draft.addresses)):
            full = _assemble(draft, *fuller)
            name = replace(name, words=full.words, roles=full.roles, fuller_form=note.text)
            draft.qualifiers.append(note.text)
        else:
            read_note(draft, note)
    if draft.dates and _dates_a_career(draft.dates, additions):
        draft.dates = replace(draft.dates, meaning="activity")
    if draft.addresses and _is_under_husbands_name(draft, name):
        draft.marks += ("wife",)
    return draft.finish(name)


def _is_under_husbands_name(draft: Draft, name: Name) -> bool:
    """`Mrs. Leo Everett` is not Leo Everett, and `Mrs. L. Everett` may not be L. Everett."""
    married = [word for word in map(squeezed, draft.addresses) if "married" in kinds_of(word)]
    if not (married and name.forenames and name.surnames) or is_feminine(forename := name.words[0]):
        return False
    return "mrs" in married or "forename" in kinds_of(forename)


def _dates_a_career(dates: Period, additions: list[Phrase]) -> bool:
    """Years too few for the life of somebody with a trade: `impresor Toledo (1498 - 1503)`."""
    trade = next((words for _, words in additions if words and "occupation" in words[0].kinds), [])
    if not trade or dates.meaning != "life" or dates.start is None or dates.end is None:
        return False
    return dates.end - dates.start < (_CAREER_IN_ONE_TOWN if trade[1:] else _SHORTEST_WORKING_LIFE)


def _read_additions(draft: Draft, additions: list[Phrase], entry: str) -> None:
    of_another = False
    for text, words in additions:
        draft.qualifiers.append(text)
        if of_another:  # hijo de Diego Hurtado, duque del Infantado
            draft.qualify(written(words))
            continue
        read_addition(draft, words, entry)
        of_another = len(words) > 2 and "relation" in words[0].kinds


def _assemble(draft: Draft, entry: Sequence[Word], given: Sequence[Word]) -> Name:
    shape = shape_of(entry)
    if given:
        return assemble("person", [*given, *entry], inverted_layout(shape_of(given), shape), True)
    regnal = draft.ordinal and (len(shape) == 1 or not shape.strip("FEGV"))
    layout = forenames_layout(shape) if regnal else direct_layout(shape)
    return assemble("person", entry, layout, False)
