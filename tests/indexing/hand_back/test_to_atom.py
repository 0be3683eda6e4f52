"""Handing back to AtoM."""

import random

import pytest

from coteja.errors import InputError
from coteja.indexing.exporting import export
from coteja.indexing.formats.atom.columns import NAME
from coteja.indexing.formats.atom.relations import converse
from coteja.indexing.formats.tables.cells import guard
from coteja.indexing.hand_back import atom
from coteja.indexing.hand_back.plan import Plan
from coteja.indexing.systems.holdings import Holdings
from tests.indexing.hand_back.atom_model import Atom


@pytest.fixture
def site(office):
    site = Atom()
    site.add("Vidal, Rosa", descriptionIdentifier="V", otherFormsOfName="Vidal, R.", status="Final")
    site.add("Sanz, Luis", descriptionIdentifier="S1", datesOfExistence="1900-1980")
    site.add("Sanz, Luís", descriptionIdentifier="S2", datesOfExistence="1560-1620")
    site.add("Concejo de Ansó", typeOfEntity="Institución local", descriptionIdentifier="C")
    site.add("Vidal Roca, Rosa", descriptionIdentifier="R")
    site.relations.append(("403", "es el superior de", "404"))
    office.load(site.export())
    return site


def test_an_update_adds_only_what_is_new_and_repeats_what_atom_would_blank(office, site):
    assert office.hand_back("atom").is_empty and not office.files()
    office.edit("V", variants=["Vidal, R.", "Rosita"], history="- 1901: nace")
    office.edit("C", history="Villa")
    office.hand_back("atom")
    vidal, council = office.rows("updates.csv")
    assert vidal == {
        "culture": "es",
        "typeOfEntity": "Persona",
        NAME: "Vidal, Rosa",
        "status": "Final",
        "otherFormsOfName": "Rosita",
        "history": " - 1901: nace",
        "descriptionIdentifier": "V",
    }
    assert council["typeOfEntity"] == "Institución local"


def test_namesakes_renames_and_merges_are_in_no_file(office, site):
    office.edit("S2", history="Escribano")
    office.create("person", "SANZ, LUIS", birth="1701")
    office.editor.relate("V", {"id": "S1", "category": "family"})
    office.hand_back("atom", "es")
    assert not office.files()
    assert (
        "«Sanz, Luís» (1560-1620; S2; n.º 402 en AtoM)\n        Historia, escriba: Escribano"
        in (office.readme)
    )
    office.merge("V", "R")
    office.edit("C", name="Ayuntamiento de Ansó")
    office.hand_back("atom")
    assert {row[NAME] for row in office.rows("updates.csv")} <= {"Vidal, Rosa", "Concejo de Ansó"}
    assert not office.rows("new.csv")
    order = ["mysqldump", "updates.csv", "now called: Ayuntamiento", '"$(slug 404)" "$(slug 400)"']
    assert sorted(order, key=office.readme.index) == order


@pytest.mark.parametrize(
    "text",
    ["=1+1", "@SUM(A1)", "-2+cmd|' /C x'!A0", "C:\\", "0", "x" * 60_000],
    ids=lambda t: t[:9],
)
def test_a_text_that_would_run_or_be_altered_is_typed_by_hand(office, site, text):
    office.edit("V", history=text, context="Sigue")
    office.hand_back("atom")
    (row,) = office.rows("updates.csv")
    assert (row.get("history"), row["generalContext"]) == (None, "Sigue")
    assert f"History, write: {text}" in office.readme


def test_private_texts_places_and_subjects_stay_here(office, site):
    office.create("person", "Gil, Ana", history="Pública\n\nSecreta", private=["Secreta"])
    office.create("place", "Ansó")
    assert office.hand_back("atom").new == 1
    assert office.rows("new.csv")[0]["history"] == "Pública"
    assert "Secreta" not in office.readme and "not authority records in AtoM: 1" in office.readme


def test_a_spreadsheet_of_our_export_is_an_edit_to_hand_back(office, site, tmp_path):
    export(office.authority, "csv", tmp_path / "all.csv")
    edited = (
        (tmp_path / "all.csv").read_text(encoding="utf-8").replace("Vidal Roca", "Vidal y Roca")
    )
    office.load({"all.csv": edited})
    assert office.hand_back("atom").renamed == 1


def test_a_few_exported_records_do_not_prove_a_merge_done(office, site):
    office.merge("V", "R")
    whole = site.export()
    office.load({"1.csv": "\n".join(whole["1.csv"].splitlines()[:2])})
    assert office.hand_back("atom").merged == 1
    site.delete("404")
    office.load(site.export())
    assert office.hand_back("atom").merged == 0
    office.load(whole)  # restored from its backup
    assert office.hand_back("atom").merged == 1
    assert office.authority.resolve("R").id == "V"


def test_the_command_replaces_its_own_folder_and_no_other(office, site, cli, monkeypatch):
    office.edit("V", history="Maestra")
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.delenv("LC_MESSAGES", raising=False)
    monkeypatch.setenv("LANG", "en_GB.UTF-8")
    assert "Updated: 1." in cli("hand-back", "--to", "AtoM", "--out", office.out).stderr
    site.import_updates(office.rows("updates.csv"))
    office.load(site.export())
    result = cli("hand-back", "--to", "atom", "--out", office.out, "--lang", "es")
    assert "No hay nada" in result.stderr and not office.files()
    (office.out / "README.txt").write_text("Mine")
    with pytest.raises(InputError, match=r"README\.txt that is not from a hand-back"):
        office.hand_back("atom")


NAMES = ["Gil, Ana", "GIL, ANA", "Paz, Eva", "Páz, Eva", *(f"Roca {x}, Luz" for x in "ABCDEFGHIJ")]
PHRASES_OF_TIES = ["es el padre de", "es el amigo de", "es el superior de"]


def change_at_random(office, chance):
    one, other = (record.id for record in chance.sample(office.live(), 2))
    record = office.store.get(one)
    match chance.randrange(7):
        case 0:
            office.create("person", chance.choice(NAMES), variants=["Otro"], death="1812")
        case 1:
            office.edit(one, name=chance.choice(NAMES))
        case 2:
            office.edit(one, history=chance.choice(["", "- uno", "=dos", 'tres "y", más']))
        case 3:
            office.edit(one, variants=chance.sample(["A", "B", "C", "-D"], 2))
        case 4 if len(office.live()) > 4:
            office.merge(one, other)
        case 5 if all(relation.id != other for relation in record.relations):
            relation = {"id": other, "category": "family", "description": "es el padre de"}
            office.editor.relate(one, relation)
        case 6:
            office.edit(one, relations=[])


def follow(office, site):
    """Load the files, then take the steps by hand as a person would."""
    office.hand_back("atom")
    for name in office.files():
        assert all(
            guard(c.strip()) == c or c[:2] == " -" for r in office.rows(name) for c in r.values()
        )
    site.import_updates(office.rows("updates.csv"))
    site.import_new(office.rows("new.csv"))
    site.import_relations(office.rows("relations.csv"))
    plan = Plan(Holdings(office.store, "atom"))
    atom.fill(plan, plan.holdings.pairs(), "es")

    def number(record):
        mine = (
            n for n, row in site.actors.items() if row.get("descriptionIdentifier") == record.id
        )
        return plan.holdings.number(record.id) or next(mine, None) or site.first(record.name)

    for task in ("edit", "rename", "create", "merge", "relate"):
        for step in plan.steps.get(task, []):
            key = site.add("") if task == "create" else number(step.record)
            if task == "rename":
                site.actors[key][NAME] = step.text
            elif task == "merge":
                site.delete(key)
            elif task == "relate":
                relate(site, step, key, number(step.other) if step.other.id else None)
            else:
                edit(site.actors[key], step.details)
    return number


def relate(site, step, key, other):
    def is_it(one, phrase, target):
        return (one, phrase) == (key, step.text) and other in {target, None}

    if step.phrase == "relate":
        site.relations.append((key, step.text, other))
    elif step.phrase == "unrelate":
        site.relations = [
            (a, phrase, b)
            for a, phrase, b in site.relations
            if not (is_it(a, phrase, b) or is_it(b, converse(phrase, "es"), a))
        ]


def edit(actor, changes):
    for column, action, value in changes:
        listed = [text for text in actor.get(column, "").split("|") if text and text != value]
        values = {"add": [*listed, value], "remove": listed}.get(action, [value])
        actor[column] = "|".join(values)


@pytest.mark.parametrize("engine_url", [""], ids=["embedded"])
@pytest.mark.parametrize("seed", range(3))
def test_after_any_round_atom_equals_our_file_and_nothing_is_left(office, seed):
    chance, site = random.Random(seed), Atom()
    for n, name in enumerate(chance.sample(NAMES, 7)):
        site.add(name, descriptionIdentifier=f"P{n}" * (n % 3 > 0), otherFormsOfName="A|B")
    site.relations = [(str(400 + n), phrase, "406") for n, phrase in enumerate(PHRASES_OF_TIES)]
    office.load(site.export())
    for _ in range(2):
        for _ in range(8):
            change_at_random(office, chance)
        ours = office.live()
        number = follow(office, site)
        assert len(site.actors) == len(ours)
        ties = {(one, other) for one, _, other in site.both_ways()}
        for record in ours:
            actor = site.actors[number(record)]
            variants = sorted(filter(None, actor.get("otherFormsOfName", "").split("|")))
            assert (actor[NAME], actor.get("history", "")) == (record.name, record.history)
            assert variants == sorted(record.variants)
            for target in office.store.get_many(r.id for r in record.relations).values():
                assert (number(record), number(target)) in ties
        assert office.load(site.export()).added == 0
        assert office.hand_back("atom").is_empty, office.readme
        assert [(r.id, r.name) for r in office.live()] == [(r.id, r.name) for r in ours]


def test_a_day_that_is_added_or_corrected_goes_back(office, site):
    for day in ("1900-03-19", "1900-03-20"):
        office.edit("S1", birth=day)
        office.hand_back("atom")
        assert f"Dates of existence, write: {day} / 1980" in office.readme
        site.actors["401"]["datesOfExistence"] = f"{day} / 1980"
        office.load(site.export())
        assert office.hand_back("atom").is_empty


def test_a_merge_adds_the_dropped_records_access_points(office, site):
    site.actors["400"]["placeAccessPoints"] = "Jaca"
    site.actors["404"]["placeAccessPoints"] = "Ansó|Jaca"
    office.load(site.export())
    office.merge("V", "R")
    office.hand_back("atom")
    (row,) = office.rows("updates.csv")
    assert row["placeAccessPoints"] == "Ansó" and "maintenanceNotes" not in row


def test_a_relation_by_hand_is_entered_from_its_second_record(office, site):
    """AtoM's form reads `RELATED is the parent of THIS`."""
    office.editor.relate("S1", {"id": "V", "description": "is the parent of"})
    office.hand_back("atom")
    assert "Edit the SECOND record" in office.readme
    (step,) = (line for line in office.readme.splitlines() if "[ ] Add" in line)
    assert step.index("Sanz") < step.index("es el padre de") < step.index("Vidal") or (
        step.index("Vidal") < step.index("es el hijo de") < step.index("Sanz")
    )


@pytest.mark.parametrize("category", ["", "associative", "family"])
def test_a_namesakes_relation_is_known_when_it_comes_back(office, site, category):
    office.editor.relate("S2", {"id": "V", "category": category, "description": "es el padre de"})
    site.relations.append(("402", "es el padre de", "400"))
    office.load(site.export())
    assert office.hand_back("atom").is_empty, office.readme
