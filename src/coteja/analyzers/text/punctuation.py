"""Cut a heading at its brackets, commas and stops."""

import re
from collections.abc import Iterator

from coteja.analyzers.grammar.word_kinds import ADDRESSES, plain_words
from coteja.analyzers.text.numerals import read_roman

# Where a title or a subdivision follows a person's heading: Cortázar, Julio, 1914-1984. Teatro
WORK_AFTER_DATES = re.compile(r"(?<=, \d{4}-\d{4})\.? (?=[A-ZÁÉÍÓÚ][^\W\d]{2})")
# C.S.I.C., or C. S. I. C.
DOTTED_ACRONYM = re.compile(r"(?:[^\W\d_]\. ?){2,12}[^\W\d_]\.?")

# An unclosed bracket runs to the end. Possessive repeats keep the search linear.
_BRACKET = re.compile(r"\(((?:[^()]++|\([^()]*+\)?)*+)\)?|\[([^\[\]]*+)\]?")
# A cataloguer's brackets round a supplied name or supplied letters: [Juan de Junta], J[uan].
_SUPPLIED = re.compile(r"(?:^|(?<=[^\W\d]))\[([^\[\]\d]*+)\]|^\(([^()]*+)\)$")
_COLON = re.compile(r" : |(?:(?<=\d)|(?<=\d[a-zº])|(?<=\d[a-z]{2})): ")
_LEVEL_END = re.compile(r"(?<![^ ])([^ ]++)(?<=\.) (?=[^ ])")
_SHORTENED = ADDRESSES | {"shortened"}


def split_brackets(text: str) -> tuple[str, list[str]]:
    """The text without its brackets, and each bracket with the mark that opens it: `(1850-1920`."""
    if "(" not in text and "[" not in text:
        return text, []
    text = _SUPPLIED.sub(lambda match: match[1] or match[2] or "", text)
    notes = [m[0][0] + (m[1] or m[2] or "").strip() for m in _BRACKET.finditer(text)]
    return " ".join(_BRACKET.sub(" ", text).split()), notes


def split_items(note: str) -> list[str]:
    """The qualifiers in one bracket. Beside semicolons or colons, a comma stays inside its item."""
    items = note.split(";") if ";" in note else _COLON.split(note)
    return split_commas(note) if len(items) == 1 else [i.strip() for i in items if i.strip()]


def split_commas(text: str) -> list[str]:
    return [piece for part in text.replace(";", ",").split(",") if (piece := part.strip())]


def split_levels(text: str) -> list[str]:
    """`España. Senado` has two levels, and `Hospital Dr. Negrín` one."""
    if ". " not in text:
        return [text]
    ends = list(_level_ends(text))
    starts = [0, *(end + 2 for end in ends)]
    return [text[start:end] for start, end in zip(starts, [*ends, len(text)], strict=True)]


def _level_ends(text: str) -> Iterator[int]:
    masked = _BRACKET.sub(lambda match: "(" * len(match[0]), text)
    for match in _LEVEL_END.finditer(masked):
        following = masked[match.end()]
        opens = following.isalnum() and (not following.islower() or text.islower())
        if opens and not _is_shortened(match[1]):
            yield match.end() - 2


def _is_shortened(text: str) -> bool:
    if text.endswith("(.") or (len(text) > 2 and text.isupper() and read_roman(text[:-1])):
        return False
    if len(text) <= 3 or "." in text[:-1]:
        return True
    # A word that was expanded is longer than it was written.
    return any(w.kinds & _SHORTENED or len(w.parts[0]) >= len(text) for w in plain_words(text))
