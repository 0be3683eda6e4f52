"""Any text at all: no crash, no faulty suggestion, and a built form that stays as it is."""

from hypothesis import given, settings
from hypothesis import strategies as st

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.analyzers.standards.assessing import check_heading
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from coteja.analyzers.standards.standard import RULE_SETS

PIECES = (
    "Juan|Ana|John|Gil|Pérez|SOTO|Fco.|Mª|J.|D.|Don|Fray|San|de|de la|De|d'|y|el|La|von|ibn|"
    "II|3º|S.A.|O.P.|Cruz|rey|conde de|condes|papa|santo|alias|familia|Casa|España|Jaén|"
    "Congreso|Excmo.|Senado|Diócesis de|1850|-|/|n.|ca.|s. XV|a.C.|,|,|, |. |(|(|)|)|;| : |"
    '[|"|?|--'
)
pieces = st.lists(st.sampled_from(PIECES.split("|")), max_size=9).map(" ".join)
texts = pieces | pieces.map(lambda text: text.replace(" ,", ",")) | st.text(max_size=25)
types, rule_sets = st.sampled_from(ENTITY_TYPES), st.sampled_from(RULE_SETS)
seeded = settings(derandomize=True, max_examples=500, deadline=None, database=None)


@seeded
@given(texts, types, rule_sets)
def test_suggestions_pass_the_check(text, type, rules):
    findings = check_heading(text, type, rules)
    assert len({finding.suggestion for finding in findings} - {""}) <= 1
    for finding in findings:
        assert finding.message("es") != finding.message("en")
        again = check_heading(finding.suggestion, type, rules) if finding.suggestion else []
        assert "error" not in [found.severity for found in again]
        assert not (finding.certain and any(found.certain for found in again))


@seeded
@given(texts, types, rule_sets)
def test_building_twice_changes_nothing(text, type, rules):
    heading = propose(text, type, rules).heading
    assert propose(heading, type, rules).heading == heading


@settings(seeded, max_examples=200)
@given(st.lists(texts, min_size=8, max_size=8), types, rule_sets)
def test_any_parts_give_a_heading_or_a_reason(values, type, rules):
    text, forenames, surname, ordinal, determiner, dates, birth, qualifier = values
    parts = Parts(
        forenames=forenames,
        surnames=(surname,),
        ordinal=ordinal,
        determiner=determiner,
        dates=dates,
        birth=birth,
        qualifiers=(qualifier,),
    )
    proposal = propose(text, type, rules, parts)
    assert proposal.heading or proposal.findings
