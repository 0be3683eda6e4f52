"""Cut a heading at its brackets and commas."""

import re

# Where a title or a subdivision follows a person's heading: Cortázar, Julio, 1914-1984. Teatro
WORK_AFTER_DATES = re.compile(r"(?<=, \d{4}-\d{4})\.? (?=[A-ZÁÉÍÓÚ][^\W\d]{2})")
# C.S.I.C., or C. S. I. C.
DOTTED_ACRONYM = re.compile(r"(?:[^\W\d_]\. ?){2,12}[^\W\d_]\.?")

# An unclosed bracket runs to the end. Possessive repeats keep the search linear.
_BRACKET = re.compile(r"\(((?:[^()]++|\([^()]*+\)?)*+)\)?|\[([^\[\]]*+)\]?")
# A cataloguer's brackets round a supplied name or supplied letters: [Juan de Junta], J[uan].
_SUPPLIED = re.compile(r"(?:^|(?<=[^\W\d]))\[([^\[\]\d]*+)\]|^\(([^()]*+)\)$")
_COLON = re.compile(r" : |(?:(?<=\d)|(?<=\d[a-zº])|(?<=\d[a-z]{2})): ")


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


def mask_brackets(text: str) -> str:
    """The text at the same length, with each bracket and all in it turned to `(`."""
    return _BRACKET.sub(lambda match: "(" * len(match[0]), text)
