"""Coarser forms of a word's sound, for words that are close without sounding the same."""

import re
from functools import lru_cache

from coteja.analyzers.memo import by_word
from coteja.analyzers.text.phonetics import Rewriting
from coteja.analyzers.wordlists import read_rows

_CACHED_WORDS = 1 << 16
_SHORTEST_STEM = 3
_LOOSE_RULES = Rewriting("spelling/loose-sounds.txt")
ENDINGS = {scope == "personal": endings for scope, *endings in read_rows("spelling/endings.txt")}
_STRIP_ENDING = {
    personal: re.compile(f"(?<=.{{{_SHORTEST_STEM}}})(?:{'|'.join(endings)})$").sub
    for personal, endings in ENDINGS.items()
}


@by_word
def loose(sound: str) -> str:
    return _LOOSE_RULES.apply(sound)


def singular(sound: str) -> str:
    """The same for a word and its plural: ciudad and ciudades, parte and partes."""
    return sound if len(sound) <= _SHORTEST_STEM else sound.removesuffix("s").removesuffix("e")


def loosened(sounds: list[str]) -> list[str]:
    """`loose` of each, several times quicker for a whole vocabulary."""
    return _LOOSE_RULES.apply("\n".join(sounds)).split("\n") if sounds else []


@lru_cache(maxsize=_CACHED_WORDS)
def stem(sound: str, personal: bool) -> str:
    """The sound without its plural or gender; for a personal name, without its Latin case."""
    return _STRIP_ENDING[personal]("", sound, 1)
