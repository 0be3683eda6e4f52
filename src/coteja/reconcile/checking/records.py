"""Check one record by itself: its heading, its other names and its ISAAR areas."""

from collections.abc import Iterator

from coteja.analyzers.entity import AGENTS, EntityType
from coteja.analyzers.standards.assessing import check_heading
from coteja.analyzers.standards.date_spans import read_span
from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.standard import RuleSet, load_standard
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.punctuation import DOTTED_ACRONYM
from coteja.indexing.record import Record
from coteja.reconcile.checking.control import control_faults
from coteja.reconcile.checking.existence import existence_faults
from coteja.reconcile.checking.faults import Fault, cited
from coteja.reconcile.checking.iso_dates import is_reversed
from coteja.reconcile.checking.marc import marc_faults

# Places and subjects are outside ISAAR(CPF).


def check_record(record: Record, rules: RuleSet) -> list[Finding]:
    """All that can be told without the rest of the file: the heading's findings come first."""
    if not covers(rules, record.type):
        return []
    faults = [*_name_faults(record), *_relation_faults(record)]
    if record.type in AGENTS:
        faults += existence_faults(record, rules)
        faults += [*_description_faults(record), *control_faults(record, rules)]
    if rules == "bnmm" and record.type == "person":
        faults += marc_faults(record)
    return heading_findings(record, rules) + cited(faults, rules)


def covers(rules: RuleSet, type: EntityType) -> bool:
    return type in load_standard(rules).chapters


def heading_findings(record: Record, rules: RuleSet) -> list[Finding]:
    known = Parts(
        dates=record.dates if read_span(record.dates) else "",
        birth=record.birth,
        death=record.death,
        qualifiers=tuple(record.place_names()),
    )
    return check_heading(record.name, record.type, rules, known)


def _name_faults(record: Record) -> Iterator[Fault]:
    seen = {record.name.casefold()}
    former = record.former_headings()  # kept on purpose
    for variant in (name for name in record.variants if name not in former):
        if record.type == "person" and _letters(variant) == _letters(record.name):
            yield Fault("trivial_variant", variant)
        if variant.casefold() in seen:
            yield Fault("repeated_variant", variant)
        seen.add(variant.casefold())
        if record.type == "corporate" and DOTTED_ACRONYM.fullmatch(variant):
            yield Fault("dotted_acronym", variant, suggestion=_letters(variant).upper())
    for form in record.forms:
        if form.kind == "parallel" and record.type in ("person", "family"):
            yield Fault("parallel_form", form.text)
        if form.kind == "standardized" and not (form.rules or form.note or "[" in form.text):
            yield Fault("unattributed_form", form.text)


def _description_faults(record: Record) -> Iterator[Fault]:
    official = any(identifier.official for identifier in record.identifiers)
    if record.type != "corporate" and (official or record.legal_status):
        yield Fault("body_only")
    elif record.legal_status and not fold(record.legal_status[0].text).startswith(
        ("naturaleza publica", "naturaleza privada")
    ):
        yield Fault("legal_nature")
    if record.type == "person" and record.structure:
        yield Fault("person_structure")


def _relation_faults(record: Record) -> Iterator[Fault]:
    for relation in record.relations:
        target, dates = relation.name or relation.id, relation.dates
        if not (relation.category and (relation.description or relation.role) and dates):
            yield Fault("incomplete_relation", target)
        if dates and is_reversed(dates.start, dates.end):
            yield Fault("relation_dates", target)
        ranged = dates and dates.start and dates.end and dates.start != dates.end
        if ranged and relation.category == "temporal":
            yield Fault("handover_date", target)


def _letters(text: str) -> str:
    """Accents stay: they make a variant worth having."""
    return "".join(filter(str.isalnum, text.casefold()))
