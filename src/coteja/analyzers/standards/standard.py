"""A standard as its file in `data/standards/` states it: which rules hold, and their numbers."""

import tomllib
from functools import cache
from typing import Literal, get_args

import msgspec

from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.wordlists import DATA

RuleSet = Literal["aranor", "estatales", "bnmm"]
RULE_SETS: tuple[RuleSet, ...] = get_args(RuleSet)


class Chapter(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The rules for one type of entity, each under the name of the function that tests it."""

    errors: dict[str, str] = {}
    warnings: dict[str, str] = {}  # building applies their corrections
    advice: dict[str, str] = {}  # warnings whose corrections are left to the cataloguer
    notes: dict[str, str] = {}  # advice that is given only when building
    guesses: dict[str, str] = {}  # warnings that only building tests and applies
    order: tuple[str, ...] = ()  # of the kinds of qualifier

    def finding(self, key: str, suggestion: str = "", **values: str) -> Finding | None:
        """None if this standard has no such rule."""
        if key in self.errors:
            return Finding(key, self.errors[key], "error", suggestion, values)
        rule = self.warnings.get(key) or self.advice.get(key)
        rule = rule or self.notes.get(key) or self.guesses.get(key)
        return Finding(key, rule, "warning", suggestion, values) if rule else None


class Standard(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    name: RuleSet
    separator: str  # between qualifiers
    dated_variants: bool  # whether a person's variants repeat the heading's dates
    chapters: dict[str, Chapter]  # by entity type, and `record`
    moved_particles: dict[str, tuple[str, ...]]  # by language


@cache
def load_standard(name: RuleSet) -> Standard:
    text = (DATA / "standards" / f"{name}.toml").read_text(encoding="utf-8")
    return msgspec.convert(tomllib.loads(text), Standard)
