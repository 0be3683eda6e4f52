"""Say how two records differ, in words that hold whichever of them is shown first."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from coteja.language import Language, _
from coteja.reconcile.audit.dossiers import IDENTIFIER, RELATIONS
from coteja.reconcile.audit.record_evidence import Findings
from coteja.reconcile.matching.alignment import is_telling
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.explanation import as_written, describe, listed
from coteja.reconcile.matching.weighing.pairing import Pairing

_CONFLICTS = {
    "thesauri_differ": _("they are from different thesauri"),
    "other_unit": _("it is not the same unit of the body"),
    "organ_on_one": _("one is an organ of the other"),
    "acronym_only": _("they share an acronym, but not their name"),
}
_SPELLINGS = {"sound", "spelling", "ending", "gender", "joined"}
_SHORT_FORMS = {"initial", "abbreviation", "acronym"}
# Conflicts that the leftover words say better, or that hold only of a name that is asked for.
_UNSAID = {"words_differ", "lone_word", "organ_of_held"}


def kind_of(findings: Findings) -> str:
    """The greatest difference between the two names."""
    evidence, pairing = findings.comparison.evidence, findings.comparison.pairing
    ours, theirs = _leftovers(pairing)
    replaced = not all(map(is_telling, pairing.alignment.pairs))
    ways = {pair.kind for pair in pairing.alignment.pairs} - {"same"}
    kinds = {
        "identical": findings.own.same_heading,
        "variant": (pairing.left.form.text, pairing.right.form.text)
        != (pairing.asked.name, pairing.held.name),
        "other_words": (ours and theirs) or replaced or evidence.characters_differ,
        "fuller": ours or theirs,
        "abbreviation": ways & _SHORT_FORMS,
        "equivalent": ways - _SPELLINGS,
        "spelling": ways,
    }
    return next((kind for kind, holds in kinds.items() if holds), "layout")


def explain(
    findings: Findings, conflicts: Sequence[str], details: dict[str, bool], language: Language
) -> str:
    # The matcher speaks of "the record" and of the name asked for, and here there are two records.
    comparison, pairing = findings.comparison, findings.comparison.pairing
    neutral = replace(
        comparison,
        evidence=replace(comparison.evidence, by_variant=0, held_superiors_omitted=0),
        pairing=replace(pairing, left_extra=[], right_extra=[]),
    )
    names = (
        (pairing.left.form.text, pairing.asked.name),
        (pairing.right.form.text, pairing.held.name),
    )
    of_units = findings.own.other_unit or findings.own.organ_on_one
    unsaid = _UNSAID | ({"units_differ"} if of_units else set())
    clauses = [
        *(
            _("by the variant “{name}”", name=name).say(language)
            for name, head in names
            if name != head
        ),
        describe(neutral, [name for name in conflicts if name not in unsaid], language),
        *_about_leftovers(comparison, language),
        *(_CONFLICTS[name].say(language) for name in findings.own_conflicts()),
        *_about_details(details, language),
    ]
    return "; ".join(dict.fromkeys(filter(None, clauses)))


def _leftovers(pairing: Pairing) -> list[list[str]]:
    """The words of each name that the other lacks. A lone letter counts only as an initial."""
    sides = (pairing.left, pairing.alignment.left), (pairing.right, pairing.alignment.right)
    personal = pairing.held.type == "person"
    return [
        [
            word + "." * (personal and len(word) == 1)
            for word, paired in zip(as_written(side), closeness, strict=True)
            if not paired and (personal or len(word) > 1 or not word.isalpha())
        ]
        for side, closeness in sides
    ]


def _about_leftovers(comparison: Comparison, language: Language) -> Iterator[str]:
    evidence, pairing = comparison.evidence, comparison.pairing
    lists = [listed(words) for words in _leftovers(pairing) if words]
    if lists and pairing.alignment.pairs:
        said = (
            _("one has {words} and the other {others}")
            if len(lists) == 2
            else _("only one has {words}")
        )
        yield said.say(language, words=lists[0], others=lists[-1])
    if bool(evidence.asked_extra_notes) != bool(evidence.held_extra_notes):
        yield _("one adds a title or a qualifier").say(language)


def _about_details(details: dict[str, bool], language: Language) -> Iterator[str]:
    if not details:
        return
    if details.get(RELATIONS):
        yield _("they share a relation").say(language)
    schemes = {name: agree for name, agree in details.items() if name.startswith(IDENTIFIER)}
    if schemes and not any(schemes.values()):
        yield _("the external identifiers differ").say(language)
    columns = [name for name in details if name != RELATIONS and name not in schemes]
    for said, agree in (
        (_("same value in {columns}"), True),
        (_("another value in {columns}"), False),
    ):
        if named := [name for name in columns if details[name] == agree]:
            yield said.say(language, columns=listed(named))
