"""Propose the heading that a standard gives to a name."""

from collections.abc import Container
from dataclasses import dataclass, replace

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.changed_words import missing_words
from coteja.analyzers.standards.findings import LONGEST_HEADING, NO_NAME, Finding, is_name
from coteja.analyzers.standards.heading import Gazetteer, Heading, no_places
from coteja.analyzers.standards.lexicon import is_a
from coteja.analyzers.standards.parts import NO_PARTS, Parts
from coteja.analyzers.standards.reading import read
from coteja.analyzers.standards.running_rules import Review, if_sound, reread, review
from coteja.analyzers.standards.standard import Chapter, RuleSet, load_standard
from coteja.analyzers.standards.variants import variants_of
from coteja.analyzers.standards.writing import write
from coteja.analyzers.text.folding import fold, repair
from coteja.analyzers.text.punctuation import split_brackets

_MOST_READINGS = 3


@dataclass(frozen=True)
class Proposal:
    """`heading` is empty when the standard allows none, and `findings` then says why."""

    heading: str
    variants: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()

    @property
    def other_readings(self) -> list[str]:
        return [found.suggestion for found in self.findings if found.key == "other_reading"]


def propose(
    text: str,
    type: EntityType,
    rules: RuleSet,
    parts: Parts = NO_PARTS,
    places: Gazetteer = no_places,
) -> Proposal:
    """The authorized form of a name in any order or convention, and its variants.

    The findings are the errors that are left, the points that rest on judgement, every word
    that was dropped or added, and the other ways to read the text.
    """
    standard, tidy = load_standard(rules), repair(text)
    if len(tidy) > LONGEST_HEADING:
        return Proposal("", findings=(NO_NAME,))
    if not (chapter := standard.chapters.get(type)):
        return Proposal(tidy, findings=(Finding("not_covered", rules.upper(), "warning"),))
    heading = parts.added_to(read(tidy, type, standard))
    if not is_name(heading.name) or not is_name(write(heading)):
        return Proposal("", findings=(NO_NAME,))
    heading = reread(heading).but(places=places)
    applied = chapter.errors | chapter.warnings | chapter.guesses
    result = review(heading, applied)
    if _is_running_text(tidy, parts, result):
        applied |= {"surplus_qualifier": ""}
        result = review(heading, applied)
    findings = _left_to_say(result, chapter)
    if "no_heading" in result.remaining:
        return Proposal("", findings=tuple(f for f in findings if f.key == "no_heading"))
    return Proposal(
        result.text,
        variants_of(result.heading),
        findings + _other_readings(heading, result, applied),
    )


def _is_running_text(text: str, parts: Parts, result: Review) -> bool:
    """Whether what is surplus came with the name, and nobody chose it for a qualifier."""
    if not (bare := result.remaining.get("surplus_qualifier")) or parts.qualifiers:
        return False
    chosen = fold(" ".join(note.text for note in split_brackets(text)[1]))
    surplus = [item for item in result.heading.items if item not in bare.items]
    return not any(fold(item) in chosen for item in surplus)


def _offered(mended: Heading, result: Review, chapter: Chapter) -> str:
    return "" if mended is result.heading else if_sound(mended, chapter, warnings_too=True)


def _left_to_say(result: Review, chapter: Chapter) -> tuple[Finding, ...]:
    found: dict[str, Finding] = {}
    for key, before, after in result.steps:
        dropped, added = missing_words(before, after), missing_words(after, before)
        known = found.get(key) or chapter.finding(key)
        if known and (dropped or added or key not in chapter.errors):
            gone, new = (*known.dropped, *dropped), (*known.added, *added)
            found[key] = replace(known, severity="warning", dropped=gone, added=new)
    for key, mended in result.remaining.items():
        if left := chapter.finding(key, _offered(mended, result, chapter)):
            found[key] = left
    return tuple(sorted(found.values(), key=lambda finding: finding.severity))


def _other_readings(
    heading: Heading, result: Review, applied: Container[str]
) -> tuple[Finding, ...]:
    if heading.type != "person" or heading.forenames:
        return ()
    chapter = heading.standard.chapters["person"]
    texts = [review(heading.but(reading=n), applied).text for n in range(1, _MOST_READINGS)]
    said = [word for step in result.steps for word in missing_words(*step[1:])]
    if any(is_a(word, "religious") for word in said) and result.heading.particle:
        texts.append(review(heading.but(direct=True), applied).text)
    others = (chapter.finding("other_reading", t) for t in dict.fromkeys(texts) if t != result.text)
    return tuple(filter(None, others))
