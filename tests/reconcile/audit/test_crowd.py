"""The audit finds as much among many other records as in a file of a few."""

import csv

import pytest

from benchmarks.audit_crowd import measure
from fitting.cases import read_csv
from tests.support import shared

ENTITIES = 150


def write(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, list(rows[0]))
        table.writeheader()
        table.writerows(rows)


@pytest.fixture
def small_sets(tmp_path):
    """Reference data whose sets are cut down to a few entities and some bystanders."""
    (tmp_path / "tools").symlink_to(shared("tools"))
    for name in ("municipios", "philobiblon"):
        source, folder = shared(f"gold/{name}"), tmp_path / "gold" / name
        folder.mkdir(parents=True)
        queries, records = read_csv(source / "queries.csv"), read_csv(source / "records.csv")
        asked = {row["expected"] for row in queries[:ENTITIES]}
        kept = [row for at, row in enumerate(records) if row["id"] in asked or at % 40 == 0]
        write(folder / "queries.csv", queries[:ENTITIES])
        write(folder / "records.csv", kept)
    return tmp_path


def test_a_crowd_of_persons_hides_no_town_and_few_persons(small_sets):
    figures = measure(small_sets, ["municipios", "philobiblon"], 6_000)
    assert figures["municipios"][1] == figures["municipios"][0] > 0.9
    assert figures["philobiblon"][1] + 0.04 > figures["philobiblon"][0] > 0.8
