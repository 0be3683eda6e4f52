"""A stateless reader has only the cluster."""

import pytest

from coteja.errors import UnavailableError
from coteja.indexing.engines.opensearch import engine
from coteja.indexing.record import Original, Record, Relation, encode
from coteja.indexing.search import indexer
from tests.indexing.engines.support import ANA, EVA, LUIS, indexed
from tests.support import add

ODD_IDS = ["state", "1", "a/b c?d#e", "Ñ\n\x00", "*", "日" * 20_000, "日" * 20_001, "A", "a"]


def test_records_come_whole_under_any_id(authority, reader):
    extra = {"z": "1", "": "2", "a.b": "3", "_id": "4"}
    records = [
        Record(key, "person", "Pérez", extra=extra, original=Original("marc", "\x1e\x1f"))
        for key in ODD_IDS
    ]
    add(authority, *records)
    found = reader.resolve_many([*ODD_IDS, "absent", "", "\ud800"])
    assert {key: encode(record) for key, record in found.items()} == {
        record.id: encode(record) for record in records
    }
    assert not reader.settings.folder.exists()


def test_former_ids_resolve_but_are_not_counted(authority, reader):
    merged = Record("old", "person", "Peres, Ana", replaced_by=ANA.id)
    retired = Record("gone", "place", "Nueva Granada", deprecated=True)
    many = [
        Record(f"s{number}", "subject", "Minas", relations=[Relation(id=ANA.id)])
        for number in range(1_200)
    ]
    add(authority, ANA, merged, retired, *many)
    assert reader.resolve_many(["old", "gone"]) == {"old": ANA, "gone": retired}
    assert len(reader.resolve_many(record.id for record in many)) == 1_200
    assert reader.referrers(ANA.id) == authority.referrers(ANA.id) == many
    assert reader.counts() == authority.counts() == {"person": 1, "subject": 1_200}


def test_writes_and_a_reindex_are_noticed(authority, reader, monkeypatch):
    monkeypatch.setattr(engine, "FRESH_SECONDS", 3600)
    with pytest.raises(UnavailableError, match="no index"):
        indexed(reader)
    add(authority, ANA)
    assert indexed(reader) == [ANA.name]
    authority.indexer.rebuild()
    add(authority, EVA)
    assert indexed(reader) == [ANA.name, EVA.name]
    assert reader.engine.vocabulary().records == 2


def test_word_counts_are_fetched_only_when_they_change(authority, open_with, proxy, monkeypatch):
    monkeypatch.setattr(engine, "FRESH_SECONDS", -1)
    reader = open_with(read_only=True, opensearch=proxy.url)
    add(authority, ANA)
    assert [reader.engine.vocabulary().records for _ in range(3)] == [1, 1, 1]
    add(authority, EVA, LUIS)
    assert [reader.engine.vocabulary().records for _ in range(3)] == [3, 3, 3]
    assert sum(path.endswith("/vocabulary") for path in proxy.paths) == 2


def test_an_index_with_other_keys_gives_no_answer(authority, reader, monkeypatch):
    monkeypatch.setattr(engine, "FRESH_SECONDS", 3600)
    add(authority, ANA)
    assert indexed(reader) == [ANA.name]
    monkeypatch.setattr(indexer, "keys_version", lambda: "later")
    authority.indexer.rebuild()
    with pytest.raises(UnavailableError, match="another version"):
        indexed(reader)
