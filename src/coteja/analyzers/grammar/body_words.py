"""Words inside the name of a body or a place that are not what they seem: `M.I.`, `S.`."""

from collections.abc import Sequence

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.word_kinds import GIVEN, Word, plain_words

_HONORIFICS = frozenset({"honorific", "honorific_initials"})


def honorifics_in(words: Sequence[Word]) -> list[int]:
    """Their positions, which may be anywhere: `Pleno del M.I. Ayuntamiento`."""
    found: list[int] = []
    for at in range(len(words) - 2, -1, -1):
        if words[at].kinds & _HONORIFICS and _is_honorific(words, at, found[:1] == [at + 1]):
            found.insert(0, at)
    return found


def with_saints(words: list[Word], type: EntityType) -> list[Word]:
    """The words, with `S` before a saint's name written out."""
    for position, word in enumerate(words[:-1]):
        if word.parts == ("s",) and "'" not in word.text:
            saint = words[position + 1]
            if (type == "place" and len(saint.parts[0]) > 1) or saint.kinds & GIVEN:
                words[position] = plain_words(_saint_word(saint))[0]
    return words


def _is_honorific(words: Sequence[Word], at: int, before_another: bool) -> bool:
    word, following = words[at : at + 2]
    if "honorific_initials" in word.kinds:
        abbreviates = at and len(words[at - 1].text) == 2 and words[at - 1].text.endswith(".")
        if abbreviates and words[at - 1].kinds.isdisjoint(_HONORIFICS):
            return False  # P. M. Museo is a patronato municipal
        return "." in word.text and (before_another or "body" in following.kinds)
    return before_another or "intensifier" not in word.kinds


def _saint_word(saint: Word) -> str:
    if "takes_santo" in saint.kinds:
        return "Santo"
    return "Santa" if "takes_santa" in saint.kinds or saint.parts[0].endswith("a") else "San"
