"""Run a standard's rules over a heading, correcting it until nothing more changes."""

from collections.abc import Container
from dataclasses import dataclass, field
from functools import cache

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards import (
    body_rules,
    dignity_rules,
    family_rules,
    person_rules,
    place_rules,
    qualifier_rules,
    spelling_rules,
    surname_rules,
    term_rules,
)
from coteja.analyzers.standards.heading import Heading, Rule
from coteja.analyzers.standards.lexicon import folded
from coteja.analyzers.standards.reading import read
from coteja.analyzers.standards.standard import Chapter, RuleSet, load_standard
from coteja.analyzers.standards.writing import write

# Each rule sees what the earlier ones have corrected.
RULES: tuple[Rule, ...] = (
    person_rules.seems_a_body,
    *spelling_rules.FIRST,
    qualifier_rules.embedded_dates,
    qualifier_rules.career_dates,
    dignity_rules.address,
    *body_rules.BEFORE_SPELLING,
    spelling_rules.abbreviation,
    *dignity_rules.BEFORE_NAME,
    *person_rules.BEFORE_SURNAMES,
    *family_rules.RULES,
    *surname_rules.RULES,
    *dignity_rules.AFTER_NAME,
    *person_rules.AFTER_SURNAMES,
    *body_rules.RULES,
    *place_rules.RULES,
    *term_rules.RULES,
    place_rules.spain_assumed,
    *spelling_rules.LAST,
    *qualifier_rules.RULES,
)

_MOST_ROUNDS = 8
_UNWRITTEN = ("language", "direct", "variants", "reading", "places")


@dataclass
class Review:
    """`corrected` names the rules that were applied; `remaining` has what the others propose."""

    heading: Heading
    text: str
    corrected: list[str] = field(default_factory=list)
    remaining: dict[str, Heading] = field(default_factory=dict)
    steps: list[tuple[str, Heading, Heading]] = field(default_factory=list)  # rule, before, after


def review(heading: Heading, applied: Container[str], guessing: bool = True) -> Review:
    """Apply the corrections of the rules named in `applied`, and only note the rest."""
    result = Review(heading, write(heading))
    for _ in range(_MOST_ROUNDS):
        before = result.text
        _round(result, applied, guessing)
        result.text = write(result.heading)
        if result.text == before:
            return result
        result.heading = reread(result.heading)
    # Stray marks keep the text from reading back as it was written.
    return Review(heading, write(heading), remaining={"punctuation": heading})


def reread(heading: Heading) -> Heading:
    """The heading as its own text reads, which is all that a later check will see."""
    unwritten = {name: getattr(heading, name) for name in _UNWRITTEN}
    return read(write(heading), heading.type, heading.standard).but(**unwritten)


def if_sound(heading: Heading, chapter: Chapter, warnings_too: bool = False) -> str:
    """The heading with its errors corrected, or nothing if one cannot be."""
    applied = chapter.errors | chapter.warnings if warnings_too else chapter.errors
    text = write(heading)
    result = review(read(text, heading.type, heading.standard), applied, guessing=False)
    if result.corrected or result.text != text:
        text = result.text
        result = review(read(text, heading.type, heading.standard), chapter.errors, guessing=False)
    unsound = result.corrected or result.text != text or result.remaining.keys() & chapter.errors
    return "" if unsound else text


def _round(result: Review, applied: Container[str], guessing: bool) -> None:
    result.remaining = {}
    for rule in _rules_of(result.heading.standard.name, result.heading.type, guessing):
        mended = rule(result.heading)
        if mended is None:
            continue
        if not folded(mended.name):
            mended = result.heading
        if rule.__name__ in applied and mended is not result.heading:
            result.steps.append((rule.__name__, result.heading, mended))
            result.heading = mended
            result.corrected.append(rule.__name__)
        else:
            result.remaining[rule.__name__] = mended


@cache
def _rules_of(rules: RuleSet, type: EntityType, guessing: bool) -> list[Rule]:
    chapter = load_standard(rules).chapters[type]
    unwanted = () if guessing else {*chapter.guesses, *chapter.notes}
    return [r for r in RULES if chapter.finding(r.__name__) and r.__name__ not in unwanted]
