"""The standards' own examples, and their headings as a cataloguer would give them in parts."""

import json

from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from tests.support import shared


def cases(rules, kind):
    lines = shared(f"standards/{rules}.jsonl").read_text(encoding="utf-8").splitlines()
    return [case for case in map(json.loads, lines) if case["kind"] == kind]


def regular_headings(rules):
    return [case for case in cases(rules, "heading") if not case.get("irregular")]


def parts_of(case, rules):
    """The labelled parts, with what the rules decide undone: particles lead, qualifiers reverse."""
    parts = case.get("parts", {})
    surname, forename = parts.get("surname", ""), parts.get("forename", "")
    qualifiers = parts.get("qualifiers", [])[::-1]
    determiner = ""
    if case["type"] == "family" and rules != "bnmm":
        # The labels have no key for a family's determiner and particle.
        entry, _, rest = case["heading"].partition(" (")[0].rpartition(", ")
        determiner, _, particle = rest.partition(" ")
        surname = f"{particle} {surname or entry}".strip()
    while surname and " " in forename and forename.split()[-1].islower():
        forename, _, particle = forename.rpartition(" ")
        surname = f"{particle} {surname}"
    dates = ""
    if rules == "bnmm":
        qualifiers += [parts["title"]] if "title" in parts else []
        dates = f"{parts.get('start', '')} / {parts.get('end', '')}".strip()
    return Parts(
        forenames=forename,
        surnames=(surname,),
        ordinal=parts.get("ordinal", "") if not surname else "",
        determiner=determiner,
        dates=dates if dates != "/" else "",
        qualifiers=tuple(qualifiers),
    )


def from_parts(case, rules):
    """A name that the labels do not divide, such as `Avicena`, is given as text."""
    parts = parts_of(case, rules)
    text = "" if parts.forenames or any(parts.surnames) else case["heading"].partition(" (")[0]
    return propose(text, case["type"], rules, parts).heading


def from_free_text(case, rules):
    """The same parts run together in direct order, so that nothing marks the entry word."""
    parts = parts_of(case, rules)
    words = [parts.determiner, parts.forenames, *parts.surnames, parts.ordinal]
    name = (
        " ".join(filter(None, words)).replace(" d' ", " d'") or case["heading"].partition(" (")[0]
    )
    added = "; ".join(filter(None, [*parts.qualifiers[::-1], parts.dates]))
    return propose(f"{name} ({added})" if added else name, case["type"], rules).heading
