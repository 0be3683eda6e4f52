"""The two ways in: check a heading against a standard, and propose one."""

from dataclasses import dataclass

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.reading import read
from coteja.analyzers.standards.review import Review, reread, review
from coteja.analyzers.standards.standard import Chapter, RuleSet, load_standard
from coteja.analyzers.standards.variants import variants_of
from coteja.analyzers.standards.writing import write
from coteja.analyzers.text.folding import fold, repair

LONGEST_HEADING = 1000

_NO_PARTS = Parts()
_NO_NAME = Finding("no_name", "ISAAR 5.1.2", "error")


@dataclass(frozen=True)
class Proposal:
    """`heading` is empty when the standard allows none, and `findings` then says why."""

    heading: str
    variants: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()


def check_heading(text: str, type: EntityType, rules: RuleSet) -> list[Finding]:
    """The rules that a heading breaks, errors first. No suggestion has an error of its own."""
    standard, tidy = load_standard(rules), repair(text)
    if not _is_name(tidy):
        return [_NO_NAME]
    if not (chapter := standard.chapters.get(type)):
        return []
    heading = read(tidy, type, standard)
    result = review(heading, chapter.errors)
    faults = ["punctuation"] * (write(heading) != text) + result.corrected
    suggestions = dict.fromkeys(faults, _if_sound(result.heading, chapter) if faults else "")
    for key, mended in result.remaining.items():
        if key not in chapter.notes:
            suggestions[key] = _offered(mended, result, chapter)
    findings = [
        chapter.finding(key, new if new != text else "") for key, new in suggestions.items()
    ]
    return sorted(filter(None, findings), key=lambda finding: finding.severity)


def propose(text: str, type: EntityType, rules: RuleSet, parts: Parts = _NO_PARTS) -> Proposal:
    """The authorized form of a name in any order or convention, and its variants.

    The findings are the errors that are left, and the points that rest on judgement.
    """
    standard, tidy = load_standard(rules), repair(text)
    if len(tidy) > LONGEST_HEADING:
        return Proposal("", findings=(_NO_NAME,))
    if not (chapter := standard.chapters.get(type)):
        return Proposal(tidy, findings=(Finding("not_covered", rules.upper(), "warning"),))
    heading = parts.added_to(read(tidy, type, standard))
    if not _is_name(heading.name) or not _is_name(write(heading)):
        return Proposal("", findings=(_NO_NAME,))
    result = review(reread(heading), chapter.errors | chapter.warnings)
    findings = _left_to_say(result, chapter)
    if "no_heading" in result.remaining:
        return Proposal("", findings=tuple(f for f in findings if f.key == "no_heading"))
    return Proposal(result.text, variants_of(result.heading), findings)


def _is_name(text: str) -> bool:
    return len(text) <= LONGEST_HEADING and bool(fold(text))


def _if_sound(heading: Heading, chapter: Chapter, warnings_too: bool = False) -> str:
    """The heading with its errors corrected, or nothing if one cannot be."""
    applied = chapter.errors | chapter.warnings if warnings_too else chapter.errors
    text = write(heading)
    result = review(read(text, heading.type, heading.standard), applied)
    if result.corrected or result.text != text:
        text = result.text
        result = review(read(text, heading.type, heading.standard), chapter.errors)
    unsound = result.corrected or result.text != text or result.remaining.keys() & chapter.errors
    return "" if unsound else text


def _offered(mended: Heading, result: Review, chapter: Chapter) -> str:
    return "" if mended is result.heading else _if_sound(mended, chapter, warnings_too=True)


def _left_to_say(result: Review, chapter: Chapter) -> tuple[Finding, ...]:
    suggestions = {key: "" for key in result.corrected if key in chapter.warnings}
    for key, mended in result.remaining.items():
        suggestions[key] = _offered(mended, result, chapter)
    findings = filter(None, (chapter.finding(key, new) for key, new in suggestions.items()))
    return tuple(sorted(findings, key=lambda finding: finding.severity))
