"""The rule sets, measured on each standard's own examples."""

import pytest

from coteja.analyzers.standards.assessing import check_heading
from coteja.analyzers.standards.proposing import propose
from coteja.analyzers.standards.standard import RULE_SETS
from tests.analyzers.standards.cases import cases, from_free_text, from_parts, regular_headings

pytestmark = pytest.mark.parametrize("rules", RULE_SETS)

# Rejected forms that are well made: only sources show that they are not this entity's name.
UNTELLABLE = {
    "Casa Ducado de Villahermosa": "the official name has a word less",
    "Confederación del Ebro": "the official name has a word more",
    "Monasterio de Veruela": "the official name is fuller",
    "Academia Española": "`Real` belongs to this name",
    "Niña (carabela)": "the article belongs to this name",
    "La Santa María (nao)": "the article does not belong to this name",
    "Ramón-Cajal, familia": "not this family's traditional form",
    "Cajal, familia": "not this family's traditional form",
    "Lafuente, familia": "not this family's traditional form",
    "Pacheco Osorio, familia (marqueses de Cerralbo)": "this family's name has a hyphen",
    "Casio, familia": "another form is the established one",
    "Horacio Flaco, Quinto": "another form is the established one",
    "Suárez Lynch, B., 1899-1986": "nothing shows that two people share this pen name",
    "Nemesio, Machuca, 1858-1903": "nothing shows that this is a pen name in direct order",
    "Domecq, H. Bustos": "nothing shows that Bustos is a surname here",
}


def errors(text, type, rules):
    return [found for found in check_heading(text, type, rules) if found.severity == "error"]


def test_regular_headings_have_no_errors(rules):
    headings = regular_headings(rules)
    faulted = [case["heading"] for case in headings if errors(case["heading"], case["type"], rules)]
    assert len(faulted) <= 0.02 * len(headings), faulted


def test_wrong_forms_are_faulted_if_their_text_shows_it(rules):
    wrong = cases(rules, "wrong")
    passed = {c["wrong"] for c in wrong if not check_heading(c["wrong"], c["type"], rules)}
    assert passed == {case["wrong"] for case in wrong} & UNTELLABLE.keys()


@pytest.mark.parametrize(("build", "least"), [(from_parts, 0.9), (from_free_text, 0.85)])
def test_persons_and_families_are_rebuilt(rules, build, least):
    headings = [case for case in regular_headings(rules) if case["type"] in ("person", "family")]
    missed = [case["heading"] for case in headings if build(case, rules) != case["heading"]]
    assert 1 - len(missed) / len(headings) >= least, missed


def test_any_standards_headings_convert_to_a_settled_form(rules):
    for case in (case for source in RULE_SETS for case in cases(source, "heading")):
        proposal = propose(case["heading"], case["type"], rules)
        if proposal.heading:
            assert propose(proposal.heading, case["type"], rules).heading == proposal.heading
            told = {finding.key for finding in proposal.findings}
            assert {found.key for found in errors(proposal.heading, case["type"], rules)} <= told


def test_no_suggestion_has_an_error(rules):
    suggestions = {
        (finding.suggestion, case["type"])
        for source in RULE_SETS
        for case in cases(source, "heading")
        for finding in check_heading(case["heading"], case["type"], rules)
        if finding.suggestion
    }
    assert len(suggestions) > 100
    assert [text for text, type in suggestions if errors(text, type, rules)] == []
