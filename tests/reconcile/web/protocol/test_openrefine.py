"""The real OpenRefine, against `coteja serve`."""

import csv
import io
import shutil
import subprocess
import sys

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.reconcile.memory.deciding import Choice, HeadingReviewer
from fitting.cases import native_records
from tests.reconcile.serving import serving
from tests.support import lacking, shared

NICKNAME = "El del gabán"  # only a decision can link it


def test_openrefine_links_a_column_and_extends_it(settings, tmp_path):
    gold, driver = shared("gold/philobiblon"), shared("tools/drive_openrefine.py")
    if not shutil.which("openrefine"):
        lacking("OpenRefine")
    records = {record.id: record for record in native_records(gold / "records.csv")}
    with (gold / "queries.csv").open(encoding="utf-8", newline="") as file:
        asked = [(row["query"], row["expected"]) for row in csv.DictReader(file)][:200]
    asked.append((NICKNAME, next(iter(records))))
    table = [(name, records[key].birth if key else "") for name, key in asked]
    with (tmp_path / "names.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("name", "born"), *table])

    with serving(settings, gold / "records.csv") as server:
        with AuthorityFile(settings) as authority:
            decision = Choice(AccessPoint(NICKNAME.upper(), ("person",)), "linked", asked[-1][1])
            HeadingReviewer(authority, "ana").decide_all([decision])
        options = ["--service", f"{server.url}/reconcile", "--column", "name", "--type", "person"]
        options += ["--property", "born=birth", "--extend", "occupation", "--extend", "name"]
        command = [sys.executable, "-X", "utf8", driver, tmp_path / "names.csv", *options]
        run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=600)

    assert run.returncode == 0, run.stderr
    rows = list(csv.DictReader(io.StringIO(run.stdout)))
    assert rows[-1]["matched_id"] == asked[-1][1]
    links = [(row, key) for row, (_, key) in zip(rows, asked, strict=True) if row["matched_id"]]
    assert len(links) > 0.3 * len(asked)
    assert sum(row["matched_id"] == key for row, key in links) > 0.9 * len(links)
    for row, _ in links:
        assert row["Forma autorizada"] == records[row["matched_id"]].name
