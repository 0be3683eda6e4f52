"""`coteja check`: records, the whole file, and the report."""

import csv
import io

import pytest

from coteja.indexing.record import (
    Control,
    Dates,
    Event,
    Identifier,
    NameForm,
    Record,
    Relation,
    Term,
)
from coteja.reconcile.checking import whole_file
from coteja.reconcile.checking.records import check_record
from coteja.reconcile.checking.whole_file import check_file
from tests.support import add

MARC = r"""=LDR  00000nz  a2200000n  4500
=001  m1
=008  170101nn\acznnaabn\\\\\\\\\\\a\aaa\\\\\\
=040  \\$aAR-BaBN$bspa$cAR-BaBN
=046  \\$f1850
=100  1\$aGil, Ana,$d1850-
=374  \\$aEscritores
=400  1\$aGil Soto, Ana,$d1850-
"""


def person(id="ES-22125AHP/RA000001", name="Gil, Ana (1850-)", **fields):
    return Record(id, "person", name, **{"birth": "1850"} | fields)


def body(**fields):
    return Record("ES-22125AHP/RA000002", "corporate", "Casino de Jaca", birth="1850", **fields)


def aragonese(**fields):
    return person(name="Gil, Ana", **fields)


def related(category="family", start="1870", end=""):
    return [Relation("Gil, Luis", "", None, category, "", "padre", Dates("", start, end))]


def report(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


@pytest.mark.parametrize(
    ("rules", "record", "expected"),
    [
        ("estatales", person(), ""),
        ("estatales", person(name="Gil, Ana", birth=""), "warning existence_missing"),
        ("estatales", person(birth=""), ""),
        (
            "estatales",
            person(birth="", control=Control(status="Final")),
            "error existence_required",
        ),
        ("estatales", Record("1", "subject", "Molinos"), ""),
        ("estatales", person(death="1849-12"), "error ended_before_start"),
        ("estatales", person(birth="1851"), "warning dates_disagree"),
        ("estatales", person(name="Gil, Ana"), "warning dates_not_in_heading Gil, Ana (1850-)"),
        ("estatales", person(variants=["Ana Gil", "ANA GIL"]), "warning repeated_variant"),
        ("estatales", person(identifiers=[Identifier("B1", official=True)]), "error body_only"),
        ("estatales", body(variants=["C.J."]), "warning dotted_acronym CJ"),
        (
            "estatales",
            body(forms=[NameForm("Casino", "standardized")]),
            "warning unattributed_form",
        ),
        ("estatales", body(control=Control(languages=["español"])), "warning language_code"),
        ("estatales", person(relations=related(end="1860")), "error relation_dates"),
        (
            "estatales",
            body(control=Control(events=[Event("created", "2010"), Event("revised", "2009-05")])),
            "error event_dates",
        ),
        ("aranor", aragonese(dates="Nacimiento 1850", relations=related()), ""),
        ("aranor", aragonese(dates="1850-"), "warning existence_form nacimiento 1850"),
        ("aranor", aragonese(id="77"), "warning foreign_identifier"),
        ("aranor", aragonese(id="ES22125AHP/RA7"), "error identifier_form ES-22125AHP/RA000007"),
        ("aranor", aragonese(forms=[NameForm("Gil, Anna", "parallel")]), "error parallel_form"),
        ("aranor", aragonese(structure="Hija de Luis"), "error person_structure"),
        ("aranor", aragonese(relations=related("")), "warning incomplete_relation"),
        ("aranor", aragonese(relations=related("temporal", end="1880")), "warning handover_date"),
        ("aranor", body(legal_status=[Term("Asociación")]), "warning legal_nature"),
        ("aranor", body(control=Control(status="2ª revisión", detail="Básico")), ""),
        ("aranor", body(control=Control(status="casi")), "warning status"),
        ("aranor", body(control=Control(detail="mucho")), "warning detail"),
        ("aranor", body(control=Control(institution_code="AHP")), "warning agency_code"),
        (
            "bnmm",
            person(name="Gil, Ana, 1850-", variants=["Gil Ana 1850"]),
            "error trivial_variant",
        ),
    ],
)
def test_record(rules, record, expected):
    findings = check_record(record, rules)
    assert "; ".join(f"{f.severity} {f.key} {f.suggestion}".strip() for f in findings) == expected
    assert all("{" not in finding.message("es") for finding in findings)


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("", "", ""),
        ("=374", "=372", "374"),
        ("$bspa", "$beng", "040 $b"),
        ("=400  1", "=400  0", "400 (Gil Soto, Ana,)"),
        ("=374", "=663  \\\\$avéase además:$bSoto, Ana\n=374", "663"),
    ],
)
def test_marc_fields(cli, tmp_path, old, new, named):
    path = tmp_path / "persons.mrk"
    path.write_text(MARC.replace(old, new), encoding="utf-8")
    cli("import", path)
    messages = [row["message"] for row in report(cli("check", "--rules", "bnmm"))]
    assert [named in message for message in messages] == [True] * bool(named), messages


def test_whole_file(authority):
    add(
        authority,
        person("a", relations=[Relation(id="gone"), Relation(id="c"), Relation(id="old")]),
        person("b", "Gil, ANA (1850-)"),
        person("c", "Soto, Eva (1850-)", variants=["Vega, Eva (1850-)"]),
        person("d", "Vega, Eva (1850-)", relations=[Relation("Otra, Ana", "a")]),
        person("old", "VEGA", replaced_by="d"),
        Record("e", "subject", "Soto, Eva (1850-)"),
    )
    found = {
        (record.id, finding.key, finding.values["id"])
        for record, finding in check_file(authority, "estatales")
        if finding.values.get("id") or record.id == "old"
    }
    assert found == {
        ("a", "shared_heading", "b"),
        ("b", "shared_heading", "a"),
        ("a", "dangling_relation", "gone"),
        ("a", "one_way_relation", "c"),
        ("c", "variant_is_heading", "d"),
        ("d", "stale_relation", "a"),
    }


def test_several_processes_find_the_same(sample, monkeypatch):
    alone = list(check_file(sample, "aranor"))
    monkeypatch.setattr(whole_file, "_WORTH_PROCESSES", 0)
    monkeypatch.setattr(whole_file, "cores", lambda: 2)
    assert len(alone) > 100
    assert list(check_file(sample, "aranor")) == alone


def test_report(authority, cli, tmp_path):
    add(authority, person("1", "Gil y Soto, Ana (1850-)"), person("2"))
    result = cli("check", "--rules", "estatales", "--lang", "en")
    assert result.exit_code == 0
    assert report(result) == [
        {
            "id": "1",
            "name": "Gil y Soto, Ana (1850-)",
            "rule": "2.4.1.1.1.A",
            "severity": "error",
            "message": "No “y” or “i” stands between the surnames.",
            "suggestion": "Gil Soto, Ana (1850-)",
        }
    ]
    assert cli("check", "--strict", "--out", tmp_path / "found.csv").exit_code == 1
    assert "Entre los apellidos" in (tmp_path / "found.csv").read_text(encoding="utf-8")


def test_strict_passes_a_clean_file(authority, cli):
    add(authority, person())
    result = cli("check", "--strict")
    assert (result.exit_code, result.stdout) == (0, "id,name,rule,severity,message,suggestion\n")


def test_what_holds_for_many_records_is_said_once(authority, cli):
    add(authority, *(person(f"p{n}", f"Gil, Ana ({'a' * n}b)", birth="") for n in range(1, 31)))
    add(authority, *(person(f"q{n}", f"Gil, Eva ({1800 + n}-)", birth="") for n in range(40)))
    add(authority, Record("c", "corporate", "Casino de Jaca"))
    rows = report(cli("check", "--lang", "en"))
    assert [(row["id"], row["rule"]) for row in rows] == [("", "ISAAR 5.2.1"), ("c", "ISAAR 5.2.1")]
    assert "30 of 70" in rows[0]["message"]
    assert len(report(cli("check", "--rule", "ISAAR 5.2.1"))) == 31


def test_no_rule_fires_outside_its_standard_or_for_a_date_in_the_heading(authority):
    twins = [Record(key, "corporate", "CASINO", variants=["Casino"]) for key in "ab"]
    add(authority, *twins, person(name="Gil, Ana, 1850-1920", birth=""))
    assert list(check_file(authority, "bnmm")) == []
