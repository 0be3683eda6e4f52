"""Read what is added to the name of a person or a family: `II conde de Sástago`, `el Mozo`."""

from collections.abc import Sequence

from coteja.analyzers.grammar.marks import mark_of, mark_opening
from coteja.analyzers.grammar.name import ADDRESS, EPITHET, PARTICLE, QUALIFIER, REALM, TITLE, Title
from coteja.analyzers.grammar.name_builder import Draft, find_dates
from coteja.analyzers.grammar.word_kinds import (
    ADDRESSES,
    GIVEN,
    LINKS,
    TITLES,
    Word,
    kinds_of,
    personal_words,
    written,
)
from coteja.analyzers.text.punctuation import Note, split_items

_MOST_TITLES = 20
_HIGHEST_REGNAL = 39


def read_note(draft: Draft, note: Note) -> None:
    """Read one bracket. Square ones date the office before them."""
    titles = len(draft.titles)
    dates_office = note.square and bool(titles or draft.addresses or draft.words)
    for item in split_items(note.text):
        draft.qualifiers.append(item)
        if item.count(",") > 1:  # somebody else's heading, with their dates
            draft.qualify(find_dates(item)[0])
            continue
        # ARANOR dates a title after a comma, and a life after a semicolon.
        after_comma = "," in item or (len(draft.titles) > titles and ";" not in note.text)
        rest = draft.take_dates(item, of_office=dates_office or (after_comma and " / " in item))
        read_addition(draft, personal_words(rest))


def read_addition(draft: Draft, words: Sequence[Word], entry: str = "") -> None:
    """File one addition. `entry` is the realm of a title that breaks off: `Gobineau, comte de`."""
    if not words or read_mark(draft, words):
        return
    first = words[0]
    if len(words) == 1 and first.number and "." not in first.text:
        draft.ordinal = draft.ordinal or first.number
    elif is_address(words):
        read_address(draft, words)
    elif opens_title(words):
        read_title(draft, words, entry)
    elif len(words) > 1 and "alias" in first.kinds:
        read_epithet(draft, words[1:])
    elif len(words) > 1 and "epithet_article" in first.kinds and not first.text.istitle():
        read_epithet(draft, words)
    elif is_order(words):
        draft.words.append(_joined(words))
        draft.roles += QUALIFIER
    else:
        draft.qualify(written(words))


def read_mark(draft: Draft, words: Sequence[Word]) -> bool:
    """Whether the words are a mark, or open with one that the rest only places."""
    mark, length = mark_of(words), len(words)
    if not mark:
        mark, length = mark_opening(words)
    if mark:
        add_mark(draft, mark, words[:length])
        draft.qualify(written(words[length:]))
    return bool(mark)


def add_mark(draft: Draft, mark: str, words: Sequence[Word]) -> None:
    draft.marks += (mark,)
    if len(words) == 2 and words[0].shape in "rap":
        draft.epithet = draft.epithet or written(words)


def read_epithet(draft: Draft, words: Sequence[Word]) -> None:
    if not read_mark(draft, words):
        draft.epithet = draft.epithet or written(words)
        draft.add(words, EPITHET)


def read_address(draft: Draft, words: Sequence[Word]) -> None:
    draft.addresses += (written(words),)
    draft.add(words, ADDRESS)


def read_title(draft: Draft, words: Sequence[Word], entry: str = "") -> None:
    """Read words of which `opens_title` holds."""
    start = 1 if words[0].number else 0
    end = start + 1
    while end < len(words) and words[end].kinds & (TITLES | {"rank_modifier"}):
        end += 1
    realm = end
    while realm < len(words) and _links_realm(words[realm], first=realm == end):
        realm += 1
    place = written(words[realm:]) or (entry if realm > end else "")
    if len(draft.titles) < _MOST_TITLES:
        rank = words[start:end]
        title = Title(written(words), written(rank), words[0].number, place, _is_feminine(rank))
        draft.titles += (title,)
    draft.add(words[start:end], TITLE)
    draft.add(words[end:realm], PARTICLE)
    draft.add(words[realm:], REALM)


def opens_title(words: Sequence[Word]) -> bool:
    """A title's word comes first, or after its ordinal or a word like `gran`."""
    for position, word in enumerate(words[:3]):
        if word.kinds & TITLES:
            return True
        if not ("rank_modifier" in word.kinds or (position == 0 and word.number)):
            break
    return False


def is_title_alone(words: Sequence[Word]) -> bool:
    rank = next((i for i, word in enumerate(words[:3]) if word.kinds & TITLES), None)
    if rank is None or not opens_title(words):
        return False
    after = [word for word in words[rank + 1 : rank + 4] if "rank_modifier" not in word.kinds]
    return bool(after) and "particle" in after[0].kinds


def regnal_number(words: Sequence[Word], position: int) -> int | None:
    word, before, after = words[position], words[position - 1], words[position + 1 : position + 4]
    if before.shape == "r" and position > 1:
        before = words[position - 2]  # Henry the Eighth
    number = int(word.text) if word.text.isdecimal() and len(word.text) < 3 else word.number
    called = bool(before.kinds & GIVEN)
    if not number or number > _HIGHEST_REGNAL or before.shape in "IJpay":
        return None
    if after and opens_title(after) and not called and position > 1:
        return None  # the title's own: Juan Pérez II conde de Haro
    if word.shape == "N" and word.text.isalpha() and word.text.isupper() and word.text[0] in "IVX":
        return number
    if after and (word.shape == "J" and "." in word.text):
        return None
    closes = not after or bool(after[0].kinds & (TITLES | {"particle", "epithet_article"}))
    roman = word.parts[0].strip("ivx") == ""
    return (
        number if closes and (called or (roman and _stands_alone(word, position, after))) else None
    )


def _stands_alone(word: Word, position: int, after: Sequence[Word]) -> bool:
    """After a name that is no known forename, a numeral must not be a link or an initial."""
    if word.text.endswith(".") or word.text.istitle() != word.text.isupper():
        return len(word.parts[0]) > 1 and word.text.isupper()
    return not after or (position == 1 and word.text != "i")


def is_address(words: Sequence[Word]) -> bool:
    return all(word.kinds & ADDRESSES for word in words) or written(words) in ("S.", "P.", "D.")


def is_order(words: Sequence[Word]) -> bool:
    return len(words) <= 4 and "order" in kinds_of(_joined(words))


def _is_feminine(rank: Sequence[Word]) -> bool | None:
    kinds = next((word.kinds for word in rank if word.kinds & TITLES), frozenset({"ranks"}))
    return None if kinds & {"ranks", "either_sex"} else "feminine" in kinds


def _joined(words: Sequence[Word]) -> str:
    return "".join([part for word in words for part in word.parts])


def _links_realm(word: Word, first: bool) -> bool:
    """The article in capitals is the place's own: `barón de La Pardina`."""
    return bool(word.kinds & LINKS) and (first or not word.text.istitle())
