"""MarcEdit's text form: `=100  1\\$aGoya, Francisco de`."""

import re

from coteja.indexing.formats.marc import mnemonics
from coteja.indexing.formats.marc.lines import LEADER_TAGS, Dialect
from coteja.indexing.formats.marc.model import DamagedError, Field, Marc, Subfield, respell
from coteja.language import _

START = re.compile(r"=(?:LDR|000)  ")
_LINE = re.compile(r"(?s)=(\w{3})(?:  (.*)| ?)")
_SUBFIELD = re.compile(r"\$[^$]+")
_BREAK = re.compile(r"\s*[\r\n]\s*")


def _read(text: str) -> Field:
    if not (line := _LINE.fullmatch(text)):
        raise DamagedError(_("not a MarcEdit line: {text!r}", text=text[:40]))
    tag, content = line[1], _BREAK.sub(" ", line[2] or "")
    if tag in LEADER_TAGS or tag.startswith("00") or "$" not in content:
        return Field(tag, data=mnemonics.decode(content.replace("\\", " ")))
    indicators = content.partition("$")[0].replace("\\", " ").ljust(2)[:2]
    parts = _SUBFIELD.findall(content)
    return Field(tag, indicators, tuple(Subfield(p[1], mnemonics.decode(p[2:])) for p in parts))


def _rewrite(text: str, old: Field, new: Field, marc: Marc) -> str:
    in_unicode = marc.leader[9] == "a" or not text.isascii()
    spell = mnemonics.escape if in_unicode else mnemonics.encode
    head = text.partition("$")[0]
    if new.indicators != old.indicators:
        head = head[:6] + new.indicators.replace(" ", "\\")
    written = _SUBFIELD.findall(text)
    return head + "".join(respell(old, written, new, lambda s: f"${s.code}{spell(s.value)}"))


DIALECT = Dialect(
    opens_record=lambda first, line: bool(START.match(line)),
    continues_field=lambda field, line: not line.startswith("="),
    read=_read,
    rewrite=_rewrite,
)
