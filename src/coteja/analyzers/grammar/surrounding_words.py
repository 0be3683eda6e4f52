"""Take from a name the words round it that no comma sets off: `Don`, `II`, `el Sabio`, `Jr.`."""

from collections.abc import Sequence

from coteja.analyzers.grammar.marks import mark_after, mark_before
from coteja.analyzers.grammar.name import REALM
from coteja.analyzers.grammar.name_builder import Draft
from coteja.analyzers.grammar.titles_and_epithets import (
    add_mark,
    opens_title,
    read_addition,
    read_address,
    read_epithet,
    read_title,
)
from coteja.analyzers.grammar.word_kinds import (
    ADDRESSES,
    GIVEN,
    LINKS,
    TITLES,
    Word,
    personal_words,
)

_HIGHEST_REGNAL = 39
_LONGEST_PREFIX = 8


def trim_front(draft: Draft, words: Sequence[Word]) -> Sequence[Word]:
    """Drop leading titles and forms of address; nothing is left of `el conde de Atarés`."""
    for _ in range(_LONGEST_PREFIX):
        if len(words) < 2:
            break
        first, second = words[:2]
        if "mark" in first.kinds and len(rest := trim_mark_before(draft, words)) < len(words):
            words = rest
        elif "epithet_article" in first.kinds and second.kinds & (TITLES | ADDRESSES) and words[2:]:
            words = words[1:]
        elif _is_title_alone(words):
            read_title(draft, words)
            return []
        elif first.kinds & ADDRESSES and not second.kinds & {"particle", "conjunction"}:
            read_address(draft, [first])
            words = words[1:]
        elif first.text == "D." and "forename" in second.kinds:
            read_address(draft, personal_words("Don"))
            words = words[1:]
        elif "rank" in first.kinds or ("office" in first.kinds and _is_called(words[1:])):
            read_title(draft, [first])
            words = words[1:]
        else:
            break
    return words


def trim_back(draft: Draft, words: Sequence[Word], inverted: bool = False) -> Sequence[Word]:
    """Drop all from the first ordinal, epithet, title or relation on.

    Among the forenames of an inverted name, a last `I` or `V` is an initial.
    """
    words = trim_mark_after(draft, words)
    for position in range(1, len(words)):
        last = inverted and position == len(words) - 1
        if words[position].shape not in ("Nr" if last else "NJjr"):
            continue
        if ordinal := _regnal_number(words, position):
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


def _is_title_alone(words: Sequence[Word]) -> bool:
    rank = next((i for i, word in enumerate(words[:3]) if word.kinds & TITLES), None)
    if rank is None or not opens_title(words):
        return False
    after = [word for word in words[rank + 1 : rank + 4] if "rank_modifier" not in word.kinds]
    return bool(after) and "particle" in after[0].kinds


def _is_called(words: Sequence[Word]) -> bool:
    """A forename, or a name with its ordinal, as after `rey` or `Pope`."""
    return "forename" in words[0].kinds or any(
        _regnal_number(words, i) for i in (1, 2) if words[i:]
    )


def _regnal_number(words: Sequence[Word], position: int) -> int | None:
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
    return opens_title(ahead) and (set_apart or bool(word.number) or _is_title_alone(ahead))
