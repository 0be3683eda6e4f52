"""A decision is made once and holds behind every door; the missing names can be created."""

import csv
import io
import json

import pytest
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st

from coteja.indexing.record import Record
from coteja.indexing.store import headings
from coteja.indexing.store.name_keys import name_key
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.remembering import RememberingMatcher
from coteja.reconcile.web.app import create_app
from tests.support import add

RUIZ = "Ruiz Vela, Juan"


class Reports:
    """Runs a command on a table, and fills in the report that it gives."""

    def __init__(self, cli, folder):
        self.cli, self.folder = cli, folder

    def match(self, *rows, header="caja;quien;año;pueblo"):
        (table := self.folder / "table.csv").write_text("\n".join([header, *rows]), "utf-8")
        evidence = ["--property", "año=birth", "--property", "pueblo=place"]
        return rows_of(self.cli("match", table, "--column", "quien", *evidence).stdout)

    def link(self, *names):
        (table := self.folder / "table.csv").write_text("\n".join(["persona", *names]), "utf-8")
        assert self.cli("link", table, "--out", self.folder / "out.csv").exit_code == 0
        return rows_of((self.folder / "out.report.csv").read_text("utf-8"))

    def run(self, command, rows, *options, **columns):
        rows = [
            row | {name: cells[n] for name, cells in columns.items()} for n, row in enumerate(rows)
        ]
        with (self.folder / "filled.csv").open("w", encoding="cp1252", newline="") as stream:
            writer = csv.DictWriter(stream, list(rows[0]), delimiter=";")
            writer.writeheader()
            writer.writerows(rows)
        return self.cli(command, self.folder / "filled.csv", *options)

    def decide(self, rows, *decisions, options=()):
        result = self.run("decide", rows, "--author", "Ana", *options, decision=decisions)
        assert result.exit_code == 0, result.output


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture
def reports(authority, cli, tmp_path):
    add(
        authority,
        Record("1", "person", RUIZ, birth="1700", death="1760", place="Jaca"),
        Record("2", "person", RUIZ, birth="1900", death="1980", place="Lugo"),
        Record("3", "person", "Pardo Bazán, Emilia", birth="1851"),
    )
    return Reports(cli, tmp_path)


def linked(authority, text, types=(), **facts):
    [answer] = RememberingMatcher(authority).match([Query.of(text, types, facts.items())])
    return answer.match and answer.match.entry.id


def test_a_decision_holds_behind_every_door_with_its_author(reports, authority):
    report = reports.match(f"1;{RUIZ};;", "2;La Condesa;;")
    assert headings.next_waiting(authority.store).cells == (("caja", "1"),)
    reports.decide(report, "2", "3")
    assert headings.next_waiting(authority.store) is None
    for row, key in zip(reports.match("7;RUIZ VELA JUAN;;", "8;la condesa;;"), "23", strict=True):
        assert (row["match_id"], row["matched"]) == (key, "true")
        assert row["match_reason"] == "lo decidió Ana"
    [row] = reports.link("La Condesa")
    assert (row["status"], row["id"], row["reason"]) == ("linked", "3", "lo decidió Ana")
    with TestClient(create_app(authority)) as client:
        answer = client.post("/reconcile", data={"queries": json.dumps({"q": {"query": RUIZ}})})
        best = answer.json()["q"]["result"][0]
        assert (best["id"], best["match"]) == ("2", True)
        assert "lo decidió Ana" in client.get("/search?q=La+Condesa").text


def test_the_rows_own_facts_may_contradict_it(reports, authority):
    reports.decide(reports.match(f"1;{RUIZ};;", "2;El Tuerto;;Soria"), "2", "1")
    assert linked(authority, RUIZ, birth="1901", place="Lugo (España)") == "2"
    assert linked(authority, RUIZ, birth="1700") == "1"
    for facts in ({"date": "1820"}, {"death": "1930"}, {"place": "Cádiz"}):
        assert linked(authority, RUIZ, **facts) != "2"
    assert not linked(authority, RUIZ, ["place"])
    assert [linked(authority, "El Tuerto", place=town) for town in ("Soria", "Jaca", "Vigo")] == [
        "1",  # the place that Ana saw
        "1",
        None,
    ]


def test_decisions_that_disagree_settle_only_their_own_rows(reports, authority):
    reports.decide(reports.match("1;El Tuerto;;Jaca", "2;El Tuerto;;Lugo"), "1", "2")
    towns = ("Jaca", "Lugo", "")
    assert [linked(authority, "El Tuerto", place=town) for town in towns] == ["1", "2", None]


def test_a_decision_follows_a_merge_and_none_undoes_a_sure_match(reports, authority, cli):
    report = reports.match("1;El Tuerto;;", "2;Emilia Pardo Bazán;;")
    assert report[1]["matched"] == "true"
    reports.decide(report, "1", "Ninguno", options=["--variants"])
    assert authority.resolve("1").variants == ["El Tuerto"]
    cli("merge", "2", "1")
    tuerto, pardo = reports.match("1;El Tuerto;;", "2;Emilia Pardo Bazán;;")
    assert (tuerto["match_id"], pardo["match_id"], pardo["matched"]) == ("2", "", "false")
    assert "Ana descartó" in pardo["match_reason"]


@pytest.mark.parametrize(
    ("decisions", "words"), [(["1", "99"], "line 3: '99' is not"), (["1", "2"], "at line 2")]
)
def test_one_bad_decision_loads_none(reports, authority, decisions, words):
    report = reports.match(f"1;{RUIZ};;", f"2;{RUIZ};;")
    assert words in reports.run("decide", report, decision=decisions).stderr
    assert headings.tally(authority.store) == {"": 1}


def test_missing_names_are_grouped_created_once_and_undone(reports, authority, cli):
    spellings = ["Fco. Ximénez de la Vega", "JIMENEZ VEGA, FRANCISCO", "Francisco Jiménez Vega"]
    rows = [f"{n};{name};;" for n, name in enumerate([*spellings, RUIZ])]
    report = reports.match(*rows, "5;Eva Olmo Paz;1900;Soria", "6;Eva Olmo Paz;1960;Soria")
    rehearsed = rows_of(reports.run("create", report, "--dry-run").stdout)
    assert authority.counts() == {"person": 3}
    made = rows_of(reports.run("create", report).stdout)
    assert [row["name"] for row in made] == [row["name"] for row in rehearsed]
    assert [row["status"] for row in made] == ["created"] * 3
    vega, older, _ = (authority.resolve(row["id"]) for row in made)
    assert (vega.name, vega.variants) == ("Jiménez Vega, Francisco", spellings)
    assert (older.birth, older.place, "1900" in older.name) == ("1900", "Soria", True)
    assert [row["match_id"] for row in reports.match(*rows[:3])] == [vega.id] * 3
    assert rows_of(reports.run("create", report).stdout) == []
    cli("undo")
    assert authority.counts() == {"person": 3}
    assert headings.tally(authority.store) == {"": 1}


def test_the_guard_holds_what_repeats_a_record_or_another_new_name(reports, authority):
    report = reports.link("Tomás Olmo Paz", "Olmo, Tomás", "Zacarías Quintero")
    edited = {"Zacarías Quintero": "Pardo Bazán, Emilia", "Olmo, Tomás": "Olmo Paz, Tomás"}
    proposed = [edited.get(row["heading"], row["proposed"]) for row in report]
    made = rows_of(reports.run("create", report, proposed=proposed).stdout)
    assert sorted(row["status"] for row in made) == ["created", "held", "held"]
    [key] = filter(None, (row["id"] for row in made))
    assert {row["candidates"][-3:] for row in made} == {"", "[3]", f"[{key}]"}


def test_new_makes_a_namesake_of_the_candidates_that_were_seen(reports, authority):
    report = reports.link(f'"{RUIZ}"')
    assert rows_of(reports.run("create", report).stdout) == []
    [made] = rows_of(reports.run("create", report, decision=["nuevo"]).stdout)
    assert (made["status"], linked(authority, RUIZ)) == ("created", made["id"])


def test_a_table_that_is_no_report_is_refused(reports):
    assert "not a report" in reports.run("create", [{"nombre": "Ana", "año": "1"}]).stderr


@given(st.text())
def test_any_name_has_a_key_that_ignores_spacing(name):
    assert name_key(f" {name}  ") == name_key(name)


def test_a_key_keeps_what_makes_another_name():
    assert name_key("PEÑA, José") == name_key("peña jose") != name_key("Pena, José")
    assert len({name_key(name) for name in ("C", "C++", "C#", "李白", "李柏")}) == 5
