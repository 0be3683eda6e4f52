"""Sentences and numbers for people, in Spanish and English."""

import tomllib
from functools import cached_property
from pathlib import Path
from typing import Literal, get_args

Language = Literal["es", "en"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
_SPANISH_MARKS = str.maketrans(",.", ".,")


class Phrases:
    """A TOML file of `key.es = "..."` and `key.en = "..."` lines, with `{named}` gaps."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @cached_property
    def table(self) -> dict[str, dict[Language, str]]:
        return tomllib.loads(self.path.read_text(encoding="utf-8"))

    def say(self, key: str, language: Language, /, **values: object) -> str:
        return self.table[key][language].format_map(values)


def figure(number: float, language: Language) -> str:
    """`1,234.5` in English is `1.234,5` in Spanish."""
    text = f"{number:,}"
    return text.translate(_SPANISH_MARKS) if language == "es" else text
