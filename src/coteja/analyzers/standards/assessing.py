"""Check a heading against a standard, and make the one suggestion that mends all of it."""

from dataclasses import replace

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.certainty import is_certain
from coteja.analyzers.standards.date_spans import read_span
from coteja.analyzers.standards.findings import NO_NAME, Finding, is_name
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.lexicon import province_named
from coteja.analyzers.standards.parts import NO_PARTS, Parts
from coteja.analyzers.standards.person_rules import seems_a_body
from coteja.analyzers.standards.qualifier_rules import embedded_dates
from coteja.analyzers.standards.qualifiers import DIGNITIES
from coteja.analyzers.standards.reading import read
from coteja.analyzers.standards.running_rules import Review, if_sound, reread, review
from coteja.analyzers.standards.standard import Chapter, RuleSet, load_standard
from coteja.analyzers.standards.writing import write
from coteja.analyzers.text.folding import repair

_CAREERS = ("activity", "office", *DIGNITIES)
_YOUNGEST_AT_WORK = 12
_USUAL_LIVES = range(45, 96)  # in years
# What these object to may be right, so they are mended only where nothing else is to mend.
_OPTIONAL = frozenset({"perhaps_honorific", "old_spelling"})
# A rule that only finishes the work of another is not a second fault.
_INVERSIONS = ("direct_order", "perhaps_direct_order")
_FOLLOWS = {
    "particle_first": _INVERSIONS,
    "perhaps_particle_first": _INVERSIONS,
    "article_last": _INVERSIONS,
    "nickname": ("epithet",),
    "royal_epithet": ("epithet",),
    "qualifier_order": ("punctuation", "dates_not_in_heading", "embedded_dates"),
    "several_dates": ("dates_not_in_heading",),
    "date_form": ("embedded_dates", "career_dates"),
}


def check_heading(
    text: str, type: EntityType, rules: RuleSet, known: Parts = NO_PARTS
) -> list[Finding]:
    """The rules that a heading breaks, errors first. Those that can be mended share a suggestion.

    `known` has what the record adds: a person's dates of life, or the province of a place.
    """
    standard, tidy = load_standard(rules), repair(text)
    if not is_name(tidy):
        return [NO_NAME]
    if not (chapter := standard.chapters.get(type)):
        return []
    original = read(tidy, type, standard)
    if seems_a_body(original):
        return list(filter(None, [chapter.finding("seems_a_body")]))
    heading, lacking = _completed(original, known)
    applied = {*chapter.errors, *chapter.warnings, *chapter.advice}
    if known.birth and known.birth[:4] in tidy:  # a short life, and the record says so
        applied.discard("career_dates")
    result = review(heading, applied - _OPTIONAL, guessing=False)
    mended = ["punctuation"] * (write(original) != text) + lacking + result.corrected
    if not mended and not _OPTIONAL.isdisjoint(result.remaining):
        result = review(heading, applied, guessing=False)
        mended = result.corrected
    suggestion = if_sound(result.heading, chapter) if mended else ""
    if suggestion == text:
        suggestion = ""
    certain = bool(suggestion) and suggestion == result.text and is_certain(tidy, result)
    certain = certain and _is_borne_out(original, heading, known)
    found = [replace(f, suggestion=suggestion, certain=certain) for f in _told(mended, chapter)]
    return sorted(found + _left(result, chapter, mended), key=lambda finding: finding.severity)


def _completed(heading: Heading, known: Parts) -> tuple[Heading, list[str]]:
    """The heading with what its record adds, and the rule that asks for that."""
    wants_dates = heading.type == "person" and heading.standard.name != "aranor"
    if wants_dates and (known.birth or known.death) and not _gives_a_life(heading, known):
        dated = replace(known, qualifiers=()).added_to(heading)
        dated = review(reread(dated), {"date_form"}).heading
        return (dated, ["dates_not_in_heading"]) if dated.span else (heading, [])
    if heading.type == "place" and not heading.having("place", "former"):
        for place in known.qualifiers:
            if province := province_named(place):
                placed = heading.but(items=(*heading.items, f"{province}, España"))
                return review(placed, {"repeated_unit"}).heading, ["country_missing"]
    return heading, []


def _gives_a_life(heading: Heading, known: Parts) -> bool:
    """Beside a trade or a title, dates that begin well after the birth are those of a career."""
    span = (embedded_dates(heading) or heading).span
    if not span or span.points[0].meaning != "life":
        return False
    born = read_span(known.birth.partition("-")[0])
    late = born and span.start and span.start.signed - born.points[0].signed >= _YOUNGEST_AT_WORK
    return not (late and heading.having(*_CAREERS))


def _is_borne_out(original: Heading, completed: Heading, known: Parts) -> bool:
    """A village needs its municipality too, and to a library `1850-` says that one is alive."""
    span = completed.span
    if completed is not original:
        ended = bool(span and span.end) or completed.standard.name != "bnmm"
        return completed.type == "person" and ended
    if not span or span.points[0].meaning != "life":
        return True
    ends = ((span.start, known.birth), (span.end, known.death))
    if known.birth or known.death:
        return all(point and str(point.year) in date for point, date in ends if date)
    # Beside a trade or a title, too few years may be a career, and a hundred only a century.
    years = span.end.signed - span.start.signed if span.start and span.end else _USUAL_LIVES[0]
    return years in _USUAL_LIVES or not original.having(*_CAREERS)


def _told(keys: list[str], chapter: Chapter) -> list[Finding]:
    own = [key for key in dict.fromkeys(keys) if set(_FOLLOWS.get(key, ())).isdisjoint(keys)]
    found = [finding for finding in map(chapter.finding, own) if finding]
    cited = {finding.rule for finding in found if finding.key != "punctuation"}
    return [f for f in found if f.key != "punctuation" or f.rule not in cited]


def _left(result: Review, chapter: Chapter, mended: list[str]) -> list[Finding]:
    keys = [key for key in result.remaining if key not in (*mended, *chapter.notes, "career_dates")]
    return list(filter(None, map(chapter.finding, keys)))
