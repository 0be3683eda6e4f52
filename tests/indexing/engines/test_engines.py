"""What every engine promises: the same entries in the same order, and all-or-nothing builds."""

import random
from contextlib import closing

import msgspec
import pytest

from coteja.errors import UnavailableError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.engines.base import Document, IndexState, Search
from coteja.indexing.record import Record, encode
from coteja.indexing.search.entry import entry_of, pack_entry, unpack_entry
from coteja.indexing.search.indexer import keys_version
from coteja.indexing.search.vocabulary import Vocabulary

ODD_KEYS = ["a*", "a", "A", "-a", '"b', "keys:a", "a\\", "(c", "OR", "^a", "#1", "@x|y"]


def document(number, keys, name="Pérez, Ana"):
    record = Record(f"r{number}", "person", name)
    return Document(number, keys, pack_entry(entry_of(record)), encode(record))


def state(authority, revision=1):
    return IndexState(authority.store.id, keys_version(), revision, "stamp")


def build(authority, *documents, words=None):
    with authority.engine.building(authority.store.id) as writer:
        writer.put(documents)
        writer.commit(state(authority), Vocabulary(1, len(documents), words or {}))


def update(authority, put=(), remove=(), vocabulary=None):
    with authority.engine.updating() as writer:
        writer.put(put)
        writer.remove(remove)
        writer.commit(state(authority, 2), vocabulary)


def found(authority, *searches):
    return [[entry.id for entry in entries] for entries in authority.engine.search(searches)]


def by_the_contract(held, search):
    scores = {
        number: sum(weight for key, weight in search.keys.items() if key in keys)
        for number, keys in held.items()
        if keys & search.keys.keys() and all(keys & set(group) for group in search.required)
    }
    best = sorted(scores, key=lambda number: (-scores[number], number))[: search.limit]
    return [f"r{number}" for number in best if scores[number] >= search.floor * scores[best[0]]]


def random_search(rng, keys):
    weights = {key: rng.choice([1, 1, 2, 7, 900]) for key in rng.sample(keys, rng.randint(1, 30))}
    required = [rng.sample(keys, rng.randint(1, 12)) for _ in range(rng.randint(0, 2))]
    return Search(weights, rng.choice([1, 3, 10, 50]), required, rng.choice([0, 0, 0.5, 1]))


@pytest.mark.parametrize("shards", [1, 3])
def test_entries_come_by_weight_then_in_file_order(settings, shards):
    rng = random.Random(shards)
    keys = [f"k{number}" for number in range(40)]
    held = {number: set(rng.sample(keys, rng.randint(1, 8))) for number in range(1, 401)}
    searches = [random_search(rng, keys) for _ in range(120)]
    with AuthorityFile(msgspec.structs.replace(settings, shards=shards), create=True) as authority:
        build(authority, *(document(number, " ".join(each)) for number, each in held.items()))
        assert found(authority, *searches) == [by_the_contract(held, each) for each in searches]


def test_keys_are_taken_literally_and_empty_searches_find_nothing(authority):
    build(authority, *(document(number, key) for number, key in enumerate(ODD_KEYS, 1)))
    for number, key in enumerate(ODD_KEYS, 1):
        assert found(authority, Search({key: 1}, 20)) == [[f"r{number}"]]
    nothing = [Search({}, 5), Search({"absent": 1}, 5), Search({"a": 1}, 5, [[]])]
    assert found(authority, *nothing, Search({}, 5, [["a"]])) == [[]] * 4
    assert found(authority) == []


def test_a_search_may_hold_thousands_of_keys(authority):
    build(authority, document(1, "k14 k2998"), document(2, "k4 k9"))
    keys = {f"k{number}": 9 if number in {4, 9, 14} else 1 for number in range(3000)}
    assert found(authority, Search(keys, 5, [list(keys)])) == [["r2", "r1"]]


def test_entries_come_back_whole(authority):
    documents = [document(size, "a", "Ñ 日本 " + "x" * size) for size in (1, 2, 3, 70_000)]
    build(authority, *documents)
    (entries,) = authority.engine.search([Search({"a": 1}, 5)])
    assert entries == [unpack_entry(each.entry) for each in documents]


def test_without_an_index_there_is_no_answer(authority):
    assert authority.engine.state() is None
    with pytest.raises(UnavailableError):
        found(authority, Search({"a": 1}, 1))
    with pytest.raises(UnavailableError):
        authority.engine.vocabulary()


def test_updates_replace_remove_and_keep_the_word_counts(authority):
    build(authority, document(1, "a"), document(2, "a"), words={"ana": 2})
    update(authority, [document(1, "b"), document(3, "a")], remove=[2, 99])
    assert found(authority, Search({"a": 1}, 9), Search({"b": 1}, 9)) == [["r3"], ["r1"]]
    assert authority.engine.state() == state(authority, 2)
    assert authority.engine.vocabulary().words == {"ana": 2}
    update(authority, vocabulary=Vocabulary(2, 2, {"eva": 1}))
    assert authority.engine.vocabulary() == Vocabulary(2, 2, {"eva": 1})


def test_the_live_index_serves_until_a_build_is_committed(authority, settings):
    build(authority, document(1, "a"))
    with closing(AuthorityFile(settings)) as other:
        with pytest.raises(KeyError), authority.engine.building(authority.store.id) as writer:
            writer.put([document(2, "a")])
            assert found(other, Search({"a": 1}, 9)) == [["r1"]]
            raise KeyError
        assert found(authority, Search({"a": 1}, 9)) == [["r1"]]
        build(authority, document(3, "a"))
        assert other.engine.state() == state(authority)
        assert found(other, Search({"a": 1}, 9)) == [["r3"]]
