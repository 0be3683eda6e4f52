"""The key under which decisions on a name are stored. Being stored, it must never change."""

import re
import unicodedata

# The tilde of ñ makes another letter; `+` and `#` make other names, as in C++.
_ACCENT = re.compile("(?<!n)\u0303|[\u0300-\u0302\u0304-\u036f]")
_WORD = re.compile(r"(?:[^\s!-/:-@\[-`{-~¡¿«»‘’“”–—]|[+#])+")


def name_key(name: str) -> str:
    """Without case, accents or punctuation."""
    plain = _ACCENT.sub("", unicodedata.normalize("NFKD", name).casefold())
    return " ".join(_WORD.findall(plain.encode(errors="replace").decode())) or plain.strip()
