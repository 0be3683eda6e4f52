"""Aleph sequential: `000012345 1102  L $$aIF Minken`, with the data from column 19."""

import re

from coteja.indexing.formats.marc.lines import Dialect
from coteja.indexing.formats.marc.model import DamagedError, Field, Marc, Subfield, respell
from coteja.language import _

START = re.compile(r"\d{9} [\w ]{3}.. [A-Z](?: |$)")
NUMBER, TAG, INDICATORS, DATA = slice(9), slice(10, 13), slice(13, 15), slice(18, None)
_SUBFIELD = re.compile(r"\$\$.*?(?=\$\$[^$]|$)")
# A long field goes on in a line marked $$9^, or $$9^^ when it was cut inside a subfield.
_CUT_INSIDE = re.compile(r"(\^?)[\r\n]+.{18}\$\$9\^\^\$\$.")
_CUT_BETWEEN = re.compile(r"[\r\n]+.{18}\$\$9\^|^\$\$9\^+|\^$|[\r\n]\s*")


def _continues(field: str, line: str) -> bool:
    return line[DATA].startswith("$$9^") and line[: DATA.start] == field[: DATA.start]


def _content(text: str) -> str:
    if "$$9^" not in text:
        return re.split(r"[\r\n]", text[DATA], maxsplit=1)[0]
    return _CUT_BETWEEN.sub("", _CUT_INSIDE.sub(lambda cut: " " * len(cut[1]), text[DATA]))


def _read(text: str) -> Field:
    if not START.match(text):
        raise DamagedError(_("not an Aleph line: {text!r}", text=text[:40]))
    content = _content(text)
    if not content.startswith("$$"):
        return Field(text[TAG], data=content.replace("^", " "))
    subfields = (Subfield(part[2:3], part[3:]) for part in _SUBFIELD.findall(content))
    return Field(text[TAG], text[INDICATORS], tuple(subfields))


def _rewrite(text: str, old: Field, new: Field, marc: Marc) -> str:
    written = _SUBFIELD.findall(_content(text))
    parts = respell(old, written, new, lambda s: f"$${s.code}{s.value.replace('$$', '$ $')}")
    return text[: TAG.stop] + new.indicators + text[INDICATORS.stop : DATA.start] + "".join(parts)


DIALECT = Dialect(
    opens_record=lambda first, line: line[NUMBER].isdigit() and line[NUMBER] != first[NUMBER],
    continues_field=_continues,
    read=_read,
    rewrite=_rewrite,
)
