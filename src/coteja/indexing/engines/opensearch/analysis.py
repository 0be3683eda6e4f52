"""Analyzers for other systems' queries, generated from the rules that coteja itself follows."""

import unicodedata
from functools import cache
from itertools import chain

from coteja.analyzers.text.folding import FOLD_EXCEPTIONS, fold_character
from coteja.analyzers.text.phonetics import SOUND_RULES

# Latin, Greek, Cyrillic, their accents, and ligatures. Words in other scripts are kept as written.
FOLDED_BLOCKS = (
    range(0xA0, 0x530),
    range(0x1E00, 0x2000),
    range(0xFB00, 0xFB07),
    range(0xFE20, 0xFE30),
)
WORD = r"[\p{L}\p{N}\p{M}]{1,255}"  # a term with no bound could make a record unindexable
LONGEST_PREFIX = 15


@cache
def analysis() -> dict[str, object]:
    """The `analysis` section of an index's settings."""
    sounds = {
        f"sound_{number}": {"type": "pattern_replace", "pattern": pattern, "replacement": letters}
        for number, (pattern, letters) in enumerate(SOUND_RULES)
    }
    return {
        "char_filter": {"folding": {"type": "mapping", "mappings": _folding_rules()}},
        "tokenizer": {"words": {"type": "pattern", "pattern": WORD, "group": 0}},
        "filter": {
            **sounds,
            "prefixes": {"type": "edge_ngram", "min_gram": 1, "max_gram": LONGEST_PREFIX},
            "longest_prefix": {"type": "truncate", "length": LONGEST_PREFIX},
        },
        "analyzer": {
            "folded": _folded_then(),
            "phonetic": _folded_then(*sounds),
            "prefix": _folded_then("prefixes"),
            "prefix_search": _folded_then("longest_prefix"),
        },
    }


def _folded_then(*filters: str) -> dict[str, object]:
    return {"char_filter": ["folding"], "tokenizer": "words", "filter": ["lowercase", *filters]}


def _folding_rules() -> list[str]:
    characters = sorted({*map(chr, chain(*FOLDED_BLOCKS)), *FOLD_EXCEPTIONS})
    rules = {character: fold_character(character) for character in characters}
    # MARC writes ç as c and a cedilla, and with no plugin the cluster cannot compose them.
    for character in characters:
        apart = unicodedata.normalize("NFD", character)
        if len(apart) > 1 and "".join(map(fold_character, apart)) != rules[character]:
            rules[apart] = fold_character(unicodedata.normalize("NFC", apart))
    return [f"{_escaped(text)}=>{_escaped(folded)}" for text, folded in rules.items()]


def _escaped(text: str) -> str:
    """A rule is trimmed and split at its arrow, so only letters and digits can stand as such."""
    return "".join(c if c.isalnum() or ord(c) > 0xFFFF else f"\\u{ord(c):04x}" for c in text)
