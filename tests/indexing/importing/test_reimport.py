"""Importing a source again brings its changes, keeps ours, and never overwrites another's."""

import msgspec
import pytest

from coteja.errors import InputError
from coteja.indexing.record import Relation, Resource, Term
from tests.support import add

HEADER = "id,type,name,variants,birth\n"
ROWS = '1,person,"Abad, Luis",Luis Abad,1900\n2,person,"Gil, Ana",,1910\n3,place,Soria,,\n'
FIRST = HEADER + ROWS
UNRELATED = HEADER + '1,person,"Vega, Lope de",,\n2,place,Lima,,\n9,place,Quito,,\n'


def counts(summary):
    return summary.added, summary.updated, summary.unchanged


def edit(file, key, **changes):
    add(file, msgspec.structs.replace(file.store.get(key), **changes))


def ids_by(file, field):
    return {getattr(record, field): record.id for record in file.store.records()}


def test_an_unchanged_file_touches_nothing(file, load):
    assert counts(load(FIRST)) == (3, 0, 0)
    revision = file.store.last_revision()
    assert counts(load(FIRST, name="copy.csv")) == (0, 0, 3)
    assert file.store.last_revision() == revision


def test_a_later_export_under_another_name_updates(file, load, remarks):
    load(FIRST)
    later = FIRST.replace("1900", "1901").replace("Soria", "Numancia") + "4,place,Lugo,,\n"
    assert counts(load(later, name="later.csv")) == (1, 2, 1)
    assert (file.store.get("1").birth, file.store.get("3").name) == ("1901", "Numancia")
    assert file.store.stored("4").source == "a.csv"
    assert "3 (Soria): the source now calls it 'Numancia'" in remarks


def test_local_changes_survive(file, load, remarks):
    load(FIRST)
    link = Resource("Carta", "ES/1", catalogue="cartas")
    edit(file, "1", variants=["Luisito"], resources=[link], history="Pintor.", birth="1899")
    assert counts(load(FIRST)) == (0, 0, 3)
    load(FIRST.replace("Luis Abad,1900", "Luis Abad|L. Abad,1901").replace('Luis"', 'Luis M."'))
    record = file.store.get("1")
    assert (record.name, record.variants) == ("Abad, Luis M.", ["L. Abad", "Luisito", "Abad, Luis"])
    assert (record.resources, record.history, record.birth) == ([link], "Pintor.", "1899")
    assert "changed here and in the source; kept our birth" in remarks[-1]


def test_a_merged_id_is_neither_revived_nor_removed(file, load):
    load(FIRST)
    edit(file, "2", replaced_by="1")
    load(FIRST.replace("1910", "1911"))
    assert file.resolve("2").id == "1"
    assert load(HEADER + "3,place,Soria,,\n", remove_missing=True).removed == 0
    assert file.resolve("2").id == "1"


def test_a_table_changes_only_what_it_has_columns_for(file, load):
    line = '{"id":"1","type":"person","name":"Abad","history":"Pintor.","occupations":[%s]}'
    load(line % '{"text":"pintor","note":"de corte"}', name="a.jsonl")
    assert counts(load("id,name,birth,occupations\n1,Abad,1900,pintor|poeta\n")) == (0, 1, 0)
    record = file.store.get("1")
    assert (record.birth, record.history) == ("1900", "Pintor.")
    assert record.occupations == [Term("pintor", note="de corte"), Term("poeta")]


def test_records_are_removed_only_on_request_and_only_from_their_source(file, load):
    load(FIRST, HEADER + "x,place,Lugo,,\ny,place,Vigo,,\n")
    shorter = FIRST.replace("3,place,Soria,,\n", "")
    assert load(shorter).missing == 1
    assert load(shorter + "3,,,,\n", remove_missing=True, skip_invalid=True).removed == 0
    assert load(shorter, remove_missing=True).removed == 1
    assert [record.id for record in file.store.records()] == ["1", "2", "x", "y"]
    assert counts(load(FIRST)) == (1, 0, 2)


def test_a_dry_run_lists_the_changes_and_makes_none(file, load):
    load(FIRST)
    before, changes = list(file.store.records()), []
    later = FIRST.replace("1900", "1901").replace("3,place,Soria", "4,place,Lugo")
    load(later, dry_run=True, remove_missing=True, on_change=changes.append)
    assert sorted(changes) == [
        ("add", "4", "Lugo", ()),
        ("remove", "3", "Soria", ()),
        ("update", "1", "Abad, Luis", ("birth",)),
    ]
    assert list(file.store.records()) == before


@pytest.mark.parametrize("name", ["a.csv", "b.csv"])
def test_another_source_with_the_same_ids_is_refused(file, load, name):
    load(FIRST)
    with pytest.raises(InputError, match=r"line 2: the id '1' is 'Vega, Lope de' .* --prefix"):
        load(UNRELATED, name=name)
    assert file.store.size() == 3
    assert counts(load(UNRELATED, name=name, prefix="b-")) == (3, 0, 0)
    assert counts(load(UNRELATED, name=name, prefix="b-", remove_missing=True)) == (0, 0, 3)
    assert (file.store.get("1").name, file.store.get("b-1").name) == ("Abad, Luis", "Vega, Lope de")


def test_a_clash_within_one_run_imports_nothing(file, load):
    with pytest.raises(InputError, match="--prefix"):
        load(FIRST, UNRELATED)
    assert file.store.size() == 0


def test_a_reimport_cannot_take_a_third_partys_id(load):
    load(FIRST, HEADER + "4,place,Lugo,,\n")
    with pytest.raises(InputError, match="already belongs to 'Lugo'"):
        load(FIRST + '4,person,"Paz, Eva",,\n')


def test_same_source_confirms_what_the_records_do_not_show(load):
    load(FIRST)
    assert counts(load(UNRELATED, same_source=True)) == (1, 2, 0)


def test_minted_ids_follow_their_rows_even_among_namesakes(file, load):
    rows = ["Abad;Soria;1900\n", "Abad;Lugo;1910\n", "Gil;Vigo;\n"]
    load("Nombre;Lugar;Nacimiento\n" + "".join(rows))
    before = ids_by(file, "place")
    edited = "Nombre;Lugar;Nacimiento\nAbad;Jaén;1920\n" + "".join(reversed(rows))
    assert counts(load(edited.replace("1910", "1911"), name="later.csv")) == (1, 1, 2)
    after = ids_by(file, "place")
    assert after.items() > before.items() and len(set(after.values())) == 4


def test_identical_rows_without_ids_stay_two_records(load):
    assert counts(load("Nombre\nAbad\nAbad\n")) == (2, 0, 0)
    assert counts(load("Nombre\nAbad\nAbad\n")) == (0, 0, 2)


def test_a_namesake_from_another_sheet_is_another_record(file, load):
    load("Nombre;Lugar\nAbad;Soria\nGil;Vigo\nPaz;Jaén\n")
    assert counts(load("Nombre;Lugar\nAbad;Lima\nRuiz;Quito\n")) == (2, 0, 0)
    assert {"Soria", "Lima"} <= set(ids_by(file, "place"))


def test_relations_by_heading_get_their_ids_when_the_target_arrives(file, load):
    line = '{"id":"9","type":"person","name":"Paz","relations":[{"name":"Gil, Ana."}]}'
    load(line, name="a.jsonl")
    load(FIRST)
    assert counts(load(line, name="a.jsonl")) == (0, 1, 0)
    assert file.store.get("9").relations == [Relation("Gil, Ana.", "2")]
    assert counts(load(line, name="a.jsonl")) == (0, 0, 1)


def test_a_prefix_reaches_relations(file, load):
    load('{"id":"9","type":"person","name":"Paz","relations":[{"id":"8"}]}', prefix="b-")
    assert file.store.get("b-9").relations == [Relation(id="b-8")]
