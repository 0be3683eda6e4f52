"""Cut a heading at its brackets and commas."""

import re
from typing import NamedTuple

# Where a title or a subdivision follows a person's heading: Cortázar, Julio, 1914-1984. Teatro
WORK_AFTER_DATES = re.compile(r"(?:(?<=, \d{4}-\d{4})\.?|(?<=\d{4}\))\.) (?=[A-ZÁÉÍÓÚ][^\W\d]{2})")
# C.S.I.C., C. S. I. C or EE.UU.
DOTTED_ACRONYM = re.compile(r"(?:[^\W\d_]\. ?|(?:[A-Z]{2})\. ?){1,12}(?:[A-Z]{2}\.|[^\W\d_]\b\.?)")

# An unclosed bracket runs to the end. Possessive repeats keep the search linear.
_BRACKET = re.compile(r"\(((?:[^()]++|\([^()]*+\)?)*+)\)?|\[([^\[\]]*+)\]?")
# A cataloguer's brackets round a supplied name or supplied letters: [Juan de Junta], J[uan].
# Capitals that end a word are a qualifier typed with no space: PASCAL[LENGUAJE].
_SUPPLIED = re.compile(
    r"(?:^|(?<=[^\W\d]{2})(?!\[[A-ZÁÉÍÓÚ][^\[\]]{3,}+\](?!\w))|(?<=\b[^\W\d]))"
    r"\[([^\[\]\d]*+)\]|^\(([^()]*+)\)$"
)
_COLON = re.compile(r" : |(?:(?<=\d)|(?<=\d[a-zº])|(?<=\d[a-z]{2})): ")


class Note(NamedTuple):
    """What one bracket holds."""

    text: str
    square: bool = False


def split_brackets(text: str) -> tuple[str, list[Note]]:
    """The text without its brackets, and what they hold."""
    if "(" not in text and "[" not in text:
        return text, []
    text = _SUPPLIED.sub(lambda match: match[1] or match[2] or "", text)
    notes = list(map(_note, _BRACKET.finditer(text)))
    return " ".join(_BRACKET.sub(" ", text).split()), notes


def split_last_brackets(text: str) -> tuple[str, list[Note]]:
    """As `split_brackets`, for those that close the text; any others stay in it."""
    notes: list[Note] = []
    for match in reversed(list(_BRACKET.finditer(text))):
        if text[match.end() :] or not match.start():
            break
        text = text[: match.start()].rstrip(" ,")
        notes.insert(0, _note(match))
    return text, notes


def _note(match: re.Match[str]) -> Note:
    return Note((match[1] or match[2] or "").strip(), match[0][0] == "[")


def split_groups(note: str) -> list[str]:
    """What semicolons or colons part in one bracket."""
    groups = note.split(";") if ";" in note else _COLON.split(note)
    return [group.strip() for group in groups if group.strip()]


def split_items(note: str) -> list[str]:
    """The qualifiers in one bracket. Beside semicolons or colons, a comma stays inside its item."""
    return split_groups(note) if ";" in note or _COLON.search(note) else split_commas(note)


def split_commas(text: str) -> list[str]:
    return [piece for part in text.replace(";", ",").split(",") if (piece := part.strip())]


def mask_brackets(text: str) -> str:
    """The text at the same length, with each bracket and all in it turned to `(`."""
    return _BRACKET.sub(lambda match: "(" * len(match[0]), text)
