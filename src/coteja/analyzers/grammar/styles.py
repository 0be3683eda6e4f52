"""Find the forms of address and the titles that lead a name: `S.M. el Rey Don`, `Excmo. Sr.`."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from coteja.analyzers.grammar.titles_and_epithets import is_title_alone, opens_title, regnal_number
from coteja.analyzers.grammar.word_kinds import ADDRESSES, GIVEN, TITLES, Word, kinds_of

_LONGEST = 12
_STYLES = ADDRESSES | TITLES | {"grade"}
_OPENERS = _STYLES | {"occupation"}


class Style(NamedTuple):
    """A `link` is an article or a conjunction among the others."""

    kind: Literal["address", "title", "link"]
    words: Sequence[Word]


def split_styles(words: Sequence[Word]) -> tuple[list[Style], Sequence[Word]]:
    """The styles in order, and the name after them, which may be a title: `conde de Atarés`."""
    styles: list[Style] = []
    while len(words) > 1 and len(styles) < _LONGEST and (style := _next(words, bool(styles))):
        styles.append(style)
        words = words[len(style.words) :]
    return styles, words


def _next(words: Sequence[Word], after_another: bool) -> Style | None:
    first, second = words[:2]
    if _is_link(words, after_another):
        return Style("link", words[:1])
    if "initial" in first.kinds:
        length = _initials(words, after_another)
        return Style("address", words[:length]) if length else None
    if first.kinds.isdisjoint(ADDRESSES) and (end := _before_don(words)):
        return Style("title" if opens_title(words[:end]) else "address", words[:end])
    if is_title_alone(words):
        return None
    if first.kinds & ADDRESSES:
        linked = second.kinds & {"particle", "conjunction"} and not _is_link(words[1:], True)
        return None if linked else Style("address", words[:1])
    if "rank" in first.kinds or ("office" in first.kinds and _is_called(words[1:])):
        return Style("title", words[:1])
    shortened = after_another and first.text.endswith(".") and not first.kinds and len(words) > 3
    graded = "grade" in first.kinds and (after_another or len(words) > 2)
    stacked = second.kinds & _STYLES and not (words[2:] and "particle" in words[2].kinds)
    if (graded or shortened) and (stacked or second.kinds & GIVEN):
        return Style("address", words[:1])
    return None


def _is_link(words: Sequence[Word], after_another: bool) -> bool:
    first = words[0]
    if len(words) < 3 or "." in first.text:
        return False
    if "conjunction" in first.kinds:
        return after_another and bool(words[1].kinds & {"honorific", "don"})
    if first.parts in (("su",), ("sus",)):
        return "address" in words[1].kinds
    return "epithet_article" in first.kinds and bool(words[1].kinds & _STYLES)


def _initials(words: Sequence[Word], after_another: bool) -> int:
    """How many words make `D.`, `S.M.` or `S. A. R.`, where they are no forename's initials."""
    letters, length = "", 0
    for count, word in enumerate(words[: min(4, len(words) - 1)], 1):
        if "initial" not in word.kinds or "." not in word.text:
            break
        letters += "".join(word.parts)
        if "style_initials" in kinds_of(letters):
            length, found = count, letters
    if not length:
        return 0
    rest = words[length:]
    called = "forename" in rest[0].kinds
    if found == "d":
        likely = "EGWNB" if after_another and len(rest) > 1 else "EG" if len(rest) > 2 else ""
        return length if called or rest[0].shape in likely else 0
    styled = bool(rest[0].kinds & (ADDRESSES - {"saint"} | {"rank"})) or _is_link(rest, False)
    numbered = len(rest) > 1 and regnal_number(rest, 1)
    full = called and length == 1 and len(rest) > 2 and "plain_style" in kinds_of(found)
    return length if styled or numbered or full or (after_another and called) else 0


def _before_don(words: Sequence[Word]) -> int:
    """`Capitán de Navío don Luis`: all from a rank or a trade up to the `don` is said of him."""
    if words[0].kinds.isdisjoint(_OPENERS):
        return 0
    for at in range(1, min(_LONGEST, len(words) - 1)):
        word = words[at]
        don = "don" in word.kinds or (word.text == "D." and words[at + 1].kinds & GIVEN)
        # In `cronista del príncipe don Fernando` he is somebody else.
        before = words[at - 2] if at > 1 and words[at - 1].kinds & TITLES else words[at - 1]
        if don and not before.kinds & {"particle", "conjunction"}:
            while at > 1 and words[at - 1].kinds & {"honorific", "address"}:
                at -= 1
            return at
    return 0


def _is_called(words: Sequence[Word]) -> bool:
    """A forename, or a name with its ordinal, as after `rey` or `Pope`."""
    return "forename" in words[0].kinds or any(regnal_number(words, i) for i in (1, 2) if words[i:])
