"""MARC-8, the character set of older catalogues, where an accent precedes its letter."""

import re
import unicodedata

from pymarc.marc8 import MARC8ToUnicode
from pymarc.marc8_mapping import CODESETS

from coteja.indexing.formats.marc.model import DamagedError
from coteja.language import _

NAME = "marc-8"
_ANSEL = {chr(point): byte for byte, (point, _) in CODESETS[MARC8ToUnicode.ansel].items()}
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
_UNDEFINED = re.compile(rb"[\xaf\xbb\xbe\xbf\xc9-\xdf\xfc\xfd\xff]")
# Both sets use the same bytes, but Latin-1's commonest letters are MARC-8's rarest accents.
_LIKE_MARC8 = re.compile(rb"[\xe2\xe4\xe5\xe6\xe8\xeb\xf2][A-Za-z]|\xe1[aeo]|\xf0[cC]|\x1b")
_LIKE_LATIN = re.compile(
    rb"[\xc9-\xdf\xe7\xed\xf3\xfa\xfc]|[\xe0-\xfe][ ,.\x1e\x1f]|[aeiou]\xf1"
    rb"|\xe1[b-df-np-z]|[b-df-np-xA-Z]\xe9[a-z]"
)


def decode(data: bytes) -> str:
    if data.isascii() and b"\x1b" not in data:
        text = data.decode("ascii")
    elif b"\x1b" not in data and (stray := _UNDEFINED.search(data)):
        raise DamagedError(_("byte 0x{code} is not MARC-8; give --encoding", code=stray[0].hex()))
    else:
        try:
            text = MARC8ToUnicode(quiet=True).translate(data)  # type: ignore[no-untyped-call]
        except (IndexError, TypeError):
            raise DamagedError(_("a MARC-8 escape sequence is cut short")) from None
    return resolve_references(text)


def resolve_references(text: str) -> str:
    """MARC-8 spells a character that it lacks as `&#x20AC;`."""
    return _REFERENCE.sub(_referred, text) if "&#x" in text else text


def encode(text: str) -> bytes:
    return b"".join(map(_encode_character, unicodedata.normalize("NFC", text)))


def is_plausible(sample: bytes) -> bool:
    """Whether bytes that are not UTF-8 are MARC-8 rather than a Western code page."""
    return len(_LIKE_MARC8.findall(sample)) >= len(_LIKE_LATIN.findall(sample))


def _referred(reference: re.Match[str]) -> str:
    character = chr(int(reference[1], 16))
    return reference[0] if unicodedata.category(character) in {"Cs", "Cc"} else character


def _encode_character(character: str) -> bytes:
    if character.isascii():
        return character.encode("ascii")
    if character in _ANSEL and not unicodedata.combining(character):
        return bytes([_ANSEL[character]])
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if accents and letter.isascii() and all(accent in _ANSEL for accent in accents):
        return bytes(_ANSEL[accent] for accent in accents) + letter.encode("ascii")
    return b"&#x%04X;" % ord(character)
