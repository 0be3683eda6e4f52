"""The Python API, on both engines. Its page in the docs is run by `tests/test_docs.py`."""

import subprocess
import sys

import pytest

import coteja
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.tables.matching import TASK_ROWS

CERVANTES, GOYA = "ES-28079DEMO/RA000001", "ES-28079DEMO/RA000002"


def opened(settings, **more):
    cluster = {"opensearch": settings.opensearch, "index": settings.index}
    return coteja.Authorities(settings.folder, opensearch_timeout=60, **cluster, **more)


@pytest.fixture
def authorities(sample):
    with opened(sample.settings) as api:
        yield api


def ids(answers):
    return [answer.match and answer.match.id for answer in answers]


def test_an_import_is_seen_at_once_and_audited(settings, tmp_path):
    path = tmp_path / "people.csv"
    path.write_text('id,name\n1,"Ruiz Soto, Ana"\n2,Ana Ruiz Soto\n3,Eloy Gil\n', encoding="utf-8")
    with opened(settings, create=True) as api:
        assert api.match("Eloy Gil").candidates == ()
        assert api.import_files(path, type="persona") == coteja.Imported(3, 0, 0)
        assert api.import_files(str(path), type="person") == coteja.Imported(0, 0, 3)
        assert api.match("Eloy Gil").match.id == "3"
        assert api.suggest("elo") == [coteja.Entity("3", "Eloy Gil", "person", "", "")]
        assert api.suggest("elo", type="place") == []
        assert [(pair.left_id, pair.right_id) for pair in api.audit()] == [("1", "2")]


def test_answers_line_up_with_a_column_and_repeats_are_asked_once(authorities, monkeypatch):
    asked, match = [], Matcher.match
    monkeypatch.setattr(Matcher, "match", lambda self, qs: asked.extend(qs) or match(self, qs))
    column = ["Miguel de Cervantes", None, float("nan"), "Francisco de Goya", "Miguel de Cervantes"]
    assert ids(authorities.match_many(iter(column))) == [CERVANTES, None, None, GOYA, CERVANTES]
    assert [query.text for query in asked] == ["Miguel de Cervantes", "", "Francisco de Goya"]


def test_a_year_counts_as_a_data_frame_holds_it(authorities):
    queries = [coteja.Query("Miguel de Cervantes", birth=year) for year in (1547.0, 1900.0)]
    assert ids(authorities.match_many(queries)) == [CERVANTES, None]


def test_a_limit_of_one_does_not_hide_a_namesake(authorities):
    answer = authorities.match("Córdoba", type="place", limit=1)
    assert (answer.match, len(answer.candidates)) == (None, 1)


def test_several_processes_give_the_same_answers(authorities):
    names = ["Francisco de Goya", *(f"Legajo {n}" for n in range(TASK_ROWS)), "Miguel de Cervantes"]
    assert ids(authorities.match_many(names, processes=2)) == ids(authorities.match_many(names))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda api: api.match("Goya", limit=0), "limit"),
        (lambda api: api.suggest("Goya", type="painter"), "unknown type"),
        (lambda api: api.audit(min_score=float("nan")), "min_score"),
        (lambda api: api.import_files("absent.csv"), "absent.csv"),
        (lambda api: api.import_files(__file__, format="pdf"), "pdf"),
        (lambda api: api.import_files(__file__, encoding="klingon"), "klingon"),
        (lambda api: coteja.Authorities("absent-folder"), "absent-folder"),
        (lambda api: coteja.Authorities(treshold=90), "treshold"),
    ],
)
def test_bad_input_raises_the_public_error(authorities, call, message):
    with pytest.raises(coteja.CotejaError, match=message):
        call(authorities)


def test_every_public_name_loads_and_no_other():
    assert [getattr(coteja, name).__name__ for name in coteja.__all__] == dir(coteja)
    assert not hasattr(coteja, "Matcher")


def test_the_package_and_its_analyzers_load_without_the_rest():
    script = "import sys, coteja, coteja.analyzers.grammar.parsing; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "coteja.analyzers" in loaded
    assert not loaded & {"coteja.indexing", "coteja.reconcile", "numpy"}


def test_a_folder_that_cannot_be_made_is_a_coteja_error(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(coteja.CotejaError, match="file"):
        coteja.Authorities(tmp_path / "file" / "data", create=True)
