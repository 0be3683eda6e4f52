"""Put the text of a heading in order, whichever format it came in."""

import re
import unicodedata

_UNPRINTED = re.compile("[\x00-\x08\x0e-\x1b\x98\x9c]")  # filler, and MARC's non-filing marks


def tidy(text: str) -> str:
    """Composed accents and single spaces. Unlike `folding.repair`, it takes letters as they are."""
    if not text.isprintable():
        text = _UNPRINTED.sub("", text)
    return " ".join(unicodedata.normalize("NFC", text).split())


def joined(before: str, mark: str, after: str) -> str:
    """Two parts of a heading, with `mark` between them unless they bring their own."""
    if not after or after[0] in ",.":
        return before + after
    punctuated = before.endswith((",", ":", ";", "(", mark)) or after[0] == "("
    return f"{before}{'' if punctuated else mark} {after}".lstrip(". ")
