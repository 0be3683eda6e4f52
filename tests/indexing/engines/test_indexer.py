"""The index follows the store on both engines, whatever interrupts it."""

import shutil
from contextlib import closing
from pathlib import Path

import msgspec
import pytest

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.errors import StorageError, UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.engines.base import Search
from coteja.indexing.record import Record
from coteja.indexing.search import documents, indexer
from coteja.indexing.search.keys import id_key, type_key
from tests.indexing.engines.support import ANA, EVA, LUIS, indexed, store_only
from tests.support import add, sample_records


def test_each_write_is_searchable_at_once(authority):
    add(authority, ANA, EVA)
    assert indexed(authority) == [ANA.name, EVA.name]
    with authority.writing("edit") as transaction:
        transaction.put(msgspec.structs.replace(EVA, name="Ruiz, Eva María"))
        transaction.put(msgspec.structs.replace(LUIS, replaced_by=EVA.id))
        transaction.remove(ANA.id)
    assert indexed(authority) == ["Ruiz, Eva María"]


def test_word_counts_after_edits_are_those_of_a_new_index(authority):
    add(authority, ANA, EVA)
    add(authority, LUIS, Record(ANA.id, "person", "Ruiz, Ana"))
    add(authority, msgspec.structs.replace(EVA, deprecated=True))
    kept = authority.engine.vocabulary()
    authority.indexer.rebuild()
    assert kept == authority.engine.vocabulary()
    assert kept.records == 2


@pytest.fixture
def in_parallel(settings, monkeypatch):
    """The same file, opened to be indexed by two processes in several tasks."""
    monkeypatch.setattr(indexer, "RECORDS_PER_PROCESS", 1)
    monkeypatch.setattr(documents, "TASK_RECORDS", 30)
    with AuthorityFile(settings, create=True, processes=2) as authority:
        yield authority


def test_several_processes_build_the_same_index_as_one(authority, in_parallel):
    add(authority, *sample_records(), msgspec.structs.replace(LUIS, replaced_by=EVA.id))
    searches = [Search({type_key(kind): 1}, 1000) for kind in ENTITY_TYPES]
    searches.append(Search({id_key(LUIS.id): 1}, 1))
    alone = authority.engine.search(searches), authority.engine.vocabulary()
    in_parallel.indexer.rebuild()
    assert (in_parallel.engine.search(searches), in_parallel.engine.vocabulary()) == alone


def test_a_worker_names_a_damaged_record_and_the_old_index_stays(authority, in_parallel):
    add(authority, ANA, EVA)
    authority.store.db.execute("UPDATE records SET body = '{' WHERE id = ?", (EVA.id,))
    with pytest.raises(StorageError, match=r"coteja\.sqlite: a record cannot be read"):
        in_parallel.indexer.rebuild()
    assert indexed(authority) == [ANA.name, EVA.name]


def test_a_write_that_missed_the_index_is_caught_up_by_the_next_reader(authority, settings):
    add(authority, ANA)
    store_only(authority, EVA)
    with closing(AuthorityFile(settings)) as other:
        assert indexed(other) == [ANA.name, EVA.name]


def test_writes_made_during_a_rebuild_reach_the_new_index(authority, settings):
    add(authority, ANA, EVA)

    def write_meanwhile(items, label, total=None):
        yield from items
        with closing(AuthorityFile(settings)) as other:
            with other.writing("edit") as transaction:
                transaction.put(LUIS)
                transaction.remove(ANA.id)
            assert indexed(other) == [EVA.name, LUIS.name]

    authority.indexer.rebuild(write_meanwhile)
    assert authority.engine.state().revision == authority.store.last_revision().number
    assert indexed(authority) == [EVA.name, LUIS.name]


def test_there_is_no_answer_while_the_first_index_is_built(authority, settings):
    store_only(authority, ANA)

    def ask_meanwhile(items, label, total=None):
        with closing(AuthorityFile(settings)) as other, pytest.raises(UnavailableError):
            indexed(other)
        yield from items

    authority.sync(ask_meanwhile)
    assert indexed(authority) == [ANA.name]


def test_an_index_with_other_keys_is_rebuilt(authority, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(indexer, "keys_version", lambda: "earlier")
        add(authority, ANA)
    assert authority.engine.state().keys_version == "earlier"
    assert indexed(authority) == [ANA.name]
    assert authority.engine.state().keys_version == indexer.keys_version()


def test_an_index_that_is_ahead_of_a_restored_store_is_rebuilt(settings, tmp_path):
    store, copy = Path(settings.data, "coteja.sqlite"), tmp_path / "copy"
    with AuthorityFile(settings, create=True) as authority:
        add(authority, ANA)
    shutil.copy(store, copy)
    with AuthorityFile(settings) as authority:
        add(authority, EVA)
    shutil.copy(copy, store)
    with AuthorityFile(settings) as authority:
        add(authority, LUIS)
        assert indexed(authority) == [ANA.name, LUIS.name]
