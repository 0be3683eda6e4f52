"""Take from a name the words round it that no comma sets off: `Don`, `II`, `el Sabio`, `Jr.`."""

from collections.abc import Sequence

from coteja.analyzers.grammar.marks import mark_after, mark_before
from coteja.analyzers.grammar.name import REALM
from coteja.analyzers.grammar.name_builder import Draft
from coteja.analyzers.grammar.styles import split_styles
from coteja.analyzers.grammar.titles_and_epithets import (
    add_mark,
    is_title_alone,
    opens_title,
    read_addition,
    read_address,
    read_epithet,
    read_title,
    regnal_number,
)
from coteja.analyzers.grammar.word_kinds import (
    LINKS,
    TITLES,
    Word,
    personal_words,
    written,
)


def trim_front(draft: Draft, words: Sequence[Word]) -> Sequence[Word]:
    """Drop leading marks, titles and forms of address; nothing is left of `el conde de Atarés`."""
    if not words or words[0].shape in "FEGVS":
        return words
    styles, words = split_styles(trim_mark_before(draft, words))
    for kind, style in styles:
        if kind == "title":
            read_title(draft, style)
        elif kind == "address":
            read_address(draft, personal_words("Don") if written(style) == "D." else style)
    if len(words) > 1 and is_title_alone(words):
        read_title(draft, words)
        return []
    return trim_mark_before(draft, words) if styles else words


def trim_back(draft: Draft, words: Sequence[Word], inverted: bool = False) -> Sequence[Word]:
    """Drop all from the first ordinal, epithet, title or relation on.

    Among the forenames of an inverted name, a last `I` or `V` is an initial.
    """
    words = trim_mark_after(draft, words)
    for position in range(1, len(words)):
        last = inverted and position == len(words) - 1
        if words[position].shape not in ("Nr" if last else "NJjr"):
            continue
        if ordinal := regnal_number(words, position):
            draft.ordinal = ordinal
            return [
                *_without_article(words[:position]),
                *_after_ordinal(draft, words[position + 1 :]),
            ]
        if _opens_epithet(words, position):
            _read_byname(draft, words[position:])
            return words[:position]
        if _opens_addition(words, position):
            read_addition(draft, words[position:])
            return words[:position]
    return words


def trim_mark_before(draft: Draft, words: Sequence[Word]) -> Sequence[Word]:
    mark, length = mark_before(words)
    if mark:
        draft.marks += (mark,)
    return words[length:]


def trim_mark_after(draft: Draft, words: Sequence[Word], surnames: bool = False) -> Sequence[Word]:
    mark, length = mark_after(words, surnames)
    if not mark:
        return words
    add_mark(draft, mark, words[-length:])
    return words[:-length]


def _without_article(words: Sequence[Word]) -> Sequence[Word]:
    return words[:-1] if len(words) > 1 and words[-1].shape == "r" else words


def _after_ordinal(draft: Draft, words: Sequence[Word]) -> Sequence[Word]:
    """Read what follows `Jaime I`, and return it if it is a surname."""
    if not words:
        return words
    if opens_title(words):
        read_title(draft, words)
    elif "epithet_article" in words[0].kinds:
        _read_byname(draft, words)
    elif "particle" in words[0].kinds and len(words) > 1:
        end = next((i for i in range(2, len(words)) if _opens_epithet(words, i)), len(words))
        draft.add(words[:end], REALM)
        read_addition(draft, words[end:])
    else:
        return words
    return []


def _read_byname(draft: Draft, words: Sequence[Word]) -> None:
    """An epithet, and any title or realm after it: `el Sabio rey de Castilla`."""
    ends = TITLES | {"particle"} if draft.ordinal else TITLES
    end = next((i for i in range(2, len(words)) if words[i].kinds & ends), len(words))
    read_epithet(draft, words[:end])
    if opens_title(words[end:]):
        read_title(draft, words[end:])
    else:
        draft.add(words[end:], REALM)


def _opens_epithet(words: Sequence[Word], position: int) -> bool:
    if words[position].shape != "r" or position + 1 == len(words):
        return False
    return not words[position - 1].kinds & LINKS and not words[position + 1].number


def _opens_addition(words: Sequence[Word], position: int) -> bool:
    """`Juan Conde de la Torre` has surnames; `Juan conde de la Torre` has a title."""
    word, ahead = words[position], words[position : position + 4]
    if words[position - 1].kinds & LINKS:
        return False
    if "alias" in word.kinds or "relation" in word.kinds:
        return len(ahead) > 1 and ("alias" in word.kinds or "particle" in ahead[1].kinds)
    set_apart = word.text.islower() and not words[0].text.islower()
    if "office" in word.kinds:
        return set_apart
    return opens_title(ahead) and (set_apart or bool(word.number) or is_title_alone(ahead))
