"""Which pairs the audit proposes, how it groups them, and what it leaves in the queue."""

import pytest

from coteja.indexing.record import Identifier, Record, Relation
from coteja.indexing.store import decisions
from coteja.reconcile.audit import search
from coteja.reconcile.audit.auditor import audit
from tests.reconcile.merging.support import person, queued
from tests.support import add, sample_records


def scores(authority, **options):
    return {pair[:2]: pair.score for pair in audit(authority, **options)}


def groups(authority):
    found = {}
    for pair in audit(authority):
        if pair.group:
            found.setdefault(pair.group, set()).update(pair[:2])
    return list(found.values())


def decide(authority, one, other, verdict):
    with authority.store.transaction("decide", "test") as transaction:
        decisions.decide(transaction, one, other, verdict)


def test_the_duplicates_of_the_sample_come_first(authority):
    records = sample_records()
    add(authority, *records)
    found = audit(authority)
    assert {pair.right_id for pair in found[:6]} == {record.id for record in records[-6:]}
    assert [pair.score for pair in found] == sorted((pair.score for pair in found), reverse=True)
    assert found[5].score > 50 > max([0, *(pair.score for pair in found[6:])])
    assert queued(authority) == {pair[:2] for pair in found}


def test_three_records_of_one_person_do_not_split_their_score(authority):
    add(
        authority,
        person("1", "Zumalacárregui Imaz, Tomás de (1788-1835)"),
        person("2", "Tomás de Zumalacárregui e Imaz (1788-1835)", place="Ormaiztegi"),
        person("3", "Çumalacarregui Ymaz, Thomás (1788-1835)"),
    )
    found = audit(authority)
    assert [(pair.score > 80, pair.group, pair.keep_id) for pair in found] == [(True, 1, "2")] * 3


def test_many_copies_form_one_group(authority):
    add(authority, *(Record(str(n), "subject", "Hormigón armado") for n in range(60)))
    assert groups(authority) == [{str(n) for n in range(60)}]


def test_an_undated_record_does_not_fuse_two_namesakes(authority):
    add(
        authority,
        person("1", "Olazábal Ramery, Tirso (1842-1921)"),
        person("2", "Olazábal Ramery, Tirso"),
        person("3", "Olazábal Ramery, Tirso (1701-1760)"),
    )
    assert ("1", "3") not in scores(authority)
    decide(authority, "1", "2", "same")
    decide(authority, "2", "3", "same")
    assert list(map(len, groups(authority))) == [2]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Arrizabalaga Goicoechea, Fermín", "Arrizabalaga Goicoechea, Lucio"),
        ("Arrizabalaga Goicoechea, Fermín", "Arrizabalaga Urrutia, Fermín"),
        ("Arrizabalaga Goicoechea, Antonio", "Arrizabalaga Goicoechea, Antonia"),
        ("Felipe II, rey de España", "Felipe III, rey de España"),
        ("Madrazo, Federico de (1815-1894)", "Madrazo, Federico de (1875-1935)"),
    ],
)
def test_kin_are_not_likely_duplicates(authority, one, other):
    add(authority, person("1", one, place="Eibar"), person("2", other, place="Eibar"))
    assert scores(authority, min_score=25) == {}


def test_a_year_that_much_of_the_file_has_is_no_evidence(authority):
    def score(years):
        add(
            authority,
            person("1", "Olazábal Ramery, Tirso", death="1937"),
            person("2", "Olazábal, T.", death="1937"),
            *(person(f"x{n}", f"Soldado {n}", death=str(year)) for n, year in enumerate(years)),
        )
        return scores(authority, min_score=0)["1", "2"]

    assert score(range(1900, 1930)) > score(30 * [1937])


@pytest.mark.parametrize(
    "fields",
    [
        {"relations": [Relation(id="1")]},
        {"relations": [Relation(name="Olazábal Ramery, Tirso.")]},
        {"deprecated": True},
        {"replaced_by": "1"},
    ],
)
def test_related_and_retired_records_are_never_proposed(authority, fields):
    add(authority, person("1", "Olazábal Ramery, Tirso"), person("2", "Tirso Olazábal Ramery"))
    assert set(scores(authority)) == {("1", "2")}
    add(authority, person("2", "Tirso Olazábal Ramery", **fields))
    assert scores(authority, min_score=0) == {}


def test_records_declared_different_are_neither_proposed_nor_grouped(authority):
    add(authority, *(person(key, "Olazábal Ramery, Tirso (1842-1921)") for key in "123"))
    decide(authority, "1", "3", "different")
    decide(authority, "1", "2", "unsure")
    found = {pair[:2]: pair.decision for pair in audit(authority)}
    assert found == {("1", "2"): "unsure", ("2", "3"): ""}
    assert list(map(len, groups(authority))) == [2]


def test_a_shared_identifier_joins_unlike_names_unless_many_have_it(authority):
    viaf = [Identifier("89597697", "viaf")]
    add(
        authority,
        person("1", "Caballero, Fernán", identifiers=viaf),
        person("2", "Böhl de Faber, Cecilia", identifiers=viaf),
    )
    assert scores(authority)["1", "2"] > 50
    add(authority, *(person(name, name, identifiers=viaf) for name in "ABCDE"))
    assert ("1", "2") not in scores(authority)


def test_a_filler_identifier_does_not_put_siblings_in_one_group(authority):
    filler = [Identifier("000000000", "viaf")]
    names = ["Olazábal Ramery, Tirso", "Olazábal Ramery, T.", "Olazábal Ramery, Teresa"]
    names += 2 * ["Gaztañaga Iturribalzaga, Antonio", "Zuaznávar Francia, José"]
    add(authority, *(person(str(n), name, identifiers=filler) for n, name in enumerate(names)))
    decide(authority, "0", "1", "same")
    decide(authority, "1", "2", "same")
    assert list(map(len, groups(authority))) == [2, 2, 2]


def test_one_term_in_two_thesauri_is_doubtful(authority):
    sources = {"1": "lemb", "2": "lemb", "3": "unesco"}
    add(authority, *(Record(k, "subject", "Acero", extra={"thesaurus": sources[k]}) for k in "123"))
    best, *others = audit(authority)
    assert (best[:2], best.group) == (("1", "2"), 1)
    assert others
    assert all(pair.score < 50 and "tesauros" in pair.reasons for pair in others)


def test_a_later_run_looks_only_at_what_changed(authority):
    add(authority, *sample_records())
    before = scores(authority)
    assert scores(authority, changed=True) == {}
    add(authority, person("new", "Emilia Pardo Bazán (1851-1921)"))
    assert scores(authority, changed=True, entity_type="place") == {}
    fresh = scores(authority, changed=True)
    assert [right for _, right in fresh] == ["new"]
    assert queued(authority) == {*before, *fresh}
    assert fresh.items() <= scores(authority).items()
    add(authority, person("new", "Someone Else"))
    assert scores(authority, changed=True) == {}
    assert queued(authority) == set(before)


def test_one_type_leaves_the_rest_of_the_queue(authority):
    add(authority, *sample_records())
    everything = set(scores(authority))
    assert {pair.type for pair in audit(authority, entity_type="corporate")} == {"corporate"}
    assert queued(authority) == everything


def test_ids_and_order_do_not_move_the_scores(authority):
    def by_names():
        return {frozenset((p.left_name, p.right_name)): p.score for p in audit(authority)}

    records = sample_records()
    add(authority, *records)
    before = by_names()
    for record, key in zip(records, [record.id for record in reversed(records)], strict=True):
        record.id = key
    add(authority, *records)
    assert by_names() == before


def test_several_processes_find_the_same(authority, monkeypatch):
    add(authority, *sample_records())
    alone = audit(authority)
    monkeypatch.setattr(search, "BATCH", 10)
    assert audit(authority, processes=2) == alone


def test_names_with_nothing_to_compare(authority):
    assert audit(authority) == []
    add(authority, person("1", "?"), person("2", "1900-1950"), Record("3", "place", "h " * 900))
    assert audit(authority) == []
