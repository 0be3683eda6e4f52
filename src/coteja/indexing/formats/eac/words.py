"""What the free-text types of EAC-CPF mean, by the lists in `words.toml`."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from coteja.analyzers.text.folding import fold


@lru_cache(maxsize=1024)
def meaning(table: str, word: str) -> str:
    """The key under which a table lists the word, or the last step of a URI; else empty."""
    return _tables()[table].get(_key(re.split("[/#]", word)[-1]), "")


@cache
def _tables() -> dict[str, dict[str, str]]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {
        name: {_key(word): key for key, words in table.items() for word in words}
        for name, table in tables.items()
    }


def _key(word: str) -> str:
    return fold(word).replace(" ", "")
