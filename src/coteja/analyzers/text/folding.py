"""Mend damaged text, and reduce it to the plain letters on which names are compared."""

import re
import unicodedata

from coteja.analyzers.memo import by_word
from coteja.analyzers.wordlists import read_rows

FOLD_EXCEPTIONS: dict[str, str] = {
    chr(int(code, 16)): "".join(letters) for code, *letters in read_rows("folding.txt")
}

_ASCII = bytes(ord(c.lower()) if c.isascii() and c.isalnum() else 32 for c in map(chr, range(256)))
# The first two bytes of a UTF-8 sequence, as Windows-1252, Mac Roman or code page 437 shows them.
_MOJIBAKE = re.compile(
    "[Â-ÅÊÌ-ÑØÙáâï][\x80-\xbfŒœŠšŸŽžƒˆ˜–-›€™]|[Ãã] |[√├]|[\x80-\x9f]|&#?[0-9A-Za-z]{2,8};"
)
_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def repair(text: str) -> str:
    """Undo mojibake and HTML escapes, compose accents, and leave single spaces between words."""
    if not text.isascii() or "&" in text:
        if _MOJIBAKE.search(text):
            text = _decoded_again(text)
        text = unicodedata.normalize("NFC", text)
    if not text.isprintable():
        text = unicodedata.normalize("NFC", _CONTROL.sub(" ", _INVISIBLE.sub("", text)))
    return " ".join(text.split())


def fold(text: str) -> str:
    """Lower-case ASCII letters and digits, with one space wherever anything else stood."""
    if not text.isascii():
        text = "".join(map(fold_character, unicodedata.normalize("NFC", text)))
    return " ".join(text.encode("ascii").translate(_ASCII).decode("ascii").split())


@by_word
def fold_character(character: str) -> str:
    """What `fold` makes of one character, whatever stands round it: letters, a space or nothing."""
    if character in FOLD_EXCEPTIONS:
        return FOLD_EXCEPTIONS[character]
    category = unicodedata.category(character)
    if category[0] not in "LNM":
        return " "
    if not character.isascii():
        from unidecode import unidecode

        character = re.sub("[^0-9A-Za-z ]", "", unidecode(character))
    return character.lower()


def _decoded_again(text: str) -> str:
    import ftfy

    return ftfy.fix_text(text, uncurl_quotes=False, unescape_html=True)
