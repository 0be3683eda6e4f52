"""Python takes whatever SQLite the system has."""

import re
import sqlite3

from tests.support import ROOT

NEWER_THAN_3_34 = re.compile(r"AS MATERIALIZED|\bRETURNING\b|DROP COLUMN|\) STRICT|->>|unixepoch\(")


def test_no_statement_needs_a_newer_sqlite_than_the_doctor_asks_for():
    files = [path for path in (ROOT / "src").rglob("*") if path.suffix in {".py", ".sql"}]
    assert [p.name for p in files if NEWER_THAN_3_34.search(p.read_text(encoding="utf-8"))] == []


def test_the_doctor_names_one_that_is_too_old(cli, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.31.1")
    result = cli("doctor")
    assert result.exit_code and "SQLite 3.31.1, and some work needs 3.34" in result.stdout
