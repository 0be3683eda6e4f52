"""`coteja decide`, `merge` and `unmerge`, with the imports and exports around them."""

import pytest

from coteja.indexing.formats.tables.writer import write_table
from coteja.indexing.store import decisions
from tests.reconcile.merging.support import everything, propose, queued

SOURCE = """id,type,name,birth
1,person,"Castro, Rosalía de",1837
2,person,"Castro de Murguía, Rosalía",1838
3,person,Rosalia Castro,
4,person,"Murguía, Manuel",1833
"""
HEADER = "left_id,right_id,score,decision\n"


@pytest.fixture
def source(cli, tmp_path):
    path = tmp_path / "source.csv"
    path.write_text(SOURCE, encoding="utf-8")
    assert cli("import", path).exit_code == 0
    return path


@pytest.fixture
def decide(cli, tmp_path):
    def run(text, encoding="utf-8"):
        (tmp_path / "report.csv").write_text(text, encoding=encoding)
        return cli("decide", tmp_path / "report.csv", "--author", "eva")

    return run


def test_merges_and_decisions_outlive_imports_audits_and_reindexing(cli, source, authority, decide):
    propose(authority, ("1", "3", 80), ("3", "4", 20))
    decide(HEADER + "1,3,80,no\n")
    assert "birth: kept '1837'; '1838' is in the record's notes" in cli("merge", 1, 2).stdout
    source.write_text(SOURCE.replace("1838", "1839"), encoding="utf-8")
    assert cli("import", source, "--remove-missing").exit_code == cli("reindex").exit_code == 0
    propose(authority)
    assert authority.resolve("2").variants == ["Castro de Murguía, Rosalía"]
    assert authority.counts() == {"person": 3}
    assert decisions.distinct_from(authority.store, "3") == {"1"}
    assert queued(authority) == {("1", "3")}

    assert "2 keeps what was edited after the merge: birth" in cli("unmerge", 2).stderr
    assert (authority.resolve("1").variants, authority.resolve("2").birth) == ([], "1839")


def test_exports_say_which_record_replaced_which(cli, source, tmp_path):
    cli("merge", 2, 3)
    cli("merge", 1, 2)
    assert cli("export", "--format", "merges").stdout.splitlines() == [
        "old_id,new_id,new_heading,old_heading",
        '2,1,"Castro, Rosalía de","Castro de Murguía, Rosalía"',
        '3,1,"Castro, Rosalía de",Rosalia Castro',
    ]
    marc = cli("export", "--format", "marc").stdout_bytes.split(b"\x1d")[:-1]
    assert [chr(record[5]) == "x" for record in marc] == [False, True, True, False]
    assert b"\x1f01\x1e" in marc[1]
    for format in ("eac-cpf", "eac-cpf-2010"):
        cli("export", "--format", format, "--out", tmp_path / format)
        files = sorted((tmp_path / format).iterdir())
        assert [b"deletedReplaced" in file.read_bytes() for file in files] == [0, 1, 1, 0]


def test_a_spreadsheet_is_loaded_and_its_duplicates_merged(
    cli, source, authority, decide, tmp_path
):
    text = "Revisión\n\nLeft_ID;Right_ID;Score;Decisión\n2;1;97,5; SÍ\n1;4;9;Distintos\n3;4;5;\n"
    assert "1 same, 1 different, 0 unsure" in decide(text, "cp1252").stdout
    found = decisions.decision_on(authority.store, "1", "2")
    assert (found.verdict, found.author, found.score) == ("same", "eva", 97.5)
    with (workbook := tmp_path / "report.xlsx").open("wb") as stream:
        rows = [(1, 2, "Same"), (2, 3, True), (3, 4, "?")]
        write_table(["left_id", "right_id", "decision"], rows, stream, workbook)
    assert "1 same, 0 different, 1 unsure. Recorded already: 1." in cli("decide", workbook).stdout

    before = everything(authority)
    assert "Would merge 2 records." in cli("merge", "--decided", "--dry-run").stderr
    assert everything(authority) == before
    assert "Merged 2 records." in cli("merge", "--decided").stderr
    assert authority.counts() == {"person": 2}


def test_one_bad_row_loads_nothing(source, authority, decide):
    for row, cause in [
        ("1,3,50,igual?", "'igual?' is not a decision"),
        ("1,9,50,same", "no record has the id `9`"),
        (",3,50,same", "a decision needs both left_id and right_id"),
        ("3,3,50,same", "`3` is given twice"),
        ("2,1,50,no", "this pair is `different` here, but `same` at line 2"),
    ]:
        result = decide(f"{HEADER}1,2,90,same\n{row}\n")
        assert result.exit_code == 1
        assert f"report.csv: line 3: {cause}" in result.stderr
    assert "no column named 'decision'" in decide("left_id,right_id\n1,2\n").stderr
    assert decisions.current_verdicts(authority.store) == {}


def test_refusals_say_what_to_do(cli, source, decide):
    decide(HEADER + "1,2,,same\n2,3,,same\n1,3,,different\n")
    for arguments, status, advice in [
        (("merge", 1), 2, "or else --decided"),
        (("merge", 1, 2, "--decided"), 2, "or else --decided"),
        (("merge", 1, 3), 1, "--force"),
        (("merge", "--decided"), 1, "groups left unmerged: 1"),
        (("merge", 1, 3, "--force"), 0, "Merged 1 record."),
        (("unmerge", 1), 1, "name the one to bring back (3)"),
    ]:
        result = cli(*arguments)
        assert (result.exit_code, advice in result.stderr) == (status, True)
