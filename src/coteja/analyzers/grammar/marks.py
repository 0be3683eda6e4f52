"""Find the words that make a name somebody else's: `hijo`, `Viuda de`, `(Espíritu)`."""

from collections.abc import Sequence

from coteja.analyzers.grammar.word_kinds import GIVEN, MARKS, Word

_ANYWHERE = MARKS["after"] | MARKS["second"] | MARKS["apart"] | MARKS["before"]
_LONGEST = max(map(len, _ANYWHERE))
_OF = frozenset({"de", "del", "d", "da", "do", "di", "du", "dels", "della", "dos", "das"})
_SPIRITS = ("character", "spirit")


def mark_of(words: Sequence[Word]) -> str:
    """The mark that these words are, when brackets or a comma set them apart."""
    if not 0 < len(words) <= _LONGEST:
        return ""
    if "initial" in words[0].kinds and not words[0].text.islower():
        return ""  # `h.` is hijo, but `H.` an initial
    return _ANYWHERE.get(_phrase(words), "")


def mark_opening(words: Sequence[Word]) -> tuple[str, int]:
    """The mark that opens a remark, and its length: `el Viejo de Toledo`, `Personaje de Galdós`."""
    for length in range(min(_LONGEST, len(words) - 1), 0, -1):
        phrase = _phrase(words[:length])
        mark = MARKS["apart"].get(phrase, "")
        if mark in _SPIRITS and "particle" in words[length].kinds:
            return mark, length
        if length > 1 and (mark := MARKS["after"].get(phrase, "")):
            return mark, length
    return "", 0


def mark_before(words: Sequence[Word]) -> tuple[str, int]:
    """The mark that stands before a name, and its length."""
    if words and "mark" in words[0].kinds:
        for length in range(min(_LONGEST, len(words) - 1), 0, -1):
            mark = MARKS["before"].get(_phrase(words[:length]))
            # `Nieto de la Torre` is a surname.
            if mark and ("surname" not in words[0].kinds or words[length].kinds & GIVEN):
                return mark, length
    return "", 0


def mark_after(words: Sequence[Word], surnames: bool = False) -> tuple[str, int]:
    """The mark that follows a name with no comma, and its length.

    `surnames` says that the words are the entry of an inverted name.
    """
    if not any("mark" in word.kinds for word in words[1:]):
        return "", 0
    for length in range(min(_LONGEST, len(words) - 1), 0, -1):
        first, before = words[-length], words[-length - 1]
        if before.shape in "rpay" or not ("mark" in first.kinds or first.shape in "raIJy"):
            continue
        phrase = _phrase(words[-length:])
        mark = MARKS["after"].get(phrase) or (length > 1 and MARKS["before"].get(phrase))
        if mark and not (surnames and first.shape == "a"):  # Martin Le Jeune, Paul
            return mark, length
        after_surname = surnames or (len(words) > 2 and not before.kinds & {"forename", "initial"})
        if after_surname and phrase in MARKS["second"]:
            return MARKS["second"][phrase], length
        set_apart = first.text.islower() and words[0].text.istitle() and before.text[0].isupper()
        if set_apart and len(first.text) > 3 and (mark := mark_of(words[-length:])):
            return mark, length
    return "", 0


def _phrase(words: Sequence[Word]) -> tuple[str, ...]:
    parts = [part for word in words for part in word.parts]
    return (*parts[:-1], "de") if parts[-1] in _OF else tuple(parts)
