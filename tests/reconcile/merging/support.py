"""Records and queues for the tests of merging and of review."""

from itertools import starmap

from coteja.indexing.record import Identifier, Record, Relation, Resource
from coteja.indexing.store.pairs import Pair, replace_pairs
from tests.support import add


def person(key, name="", **fields):
    return Record(key, "person", name or f"Persona {key}", **fields)


def link(key, **details):
    return Relation(f"Persona {key}", key, "person", **details)


def add_goyas(authority):
    """`a`, `b` and `c` are one painter; `son` is related to `b`, and `ateneo` is a body."""
    add(
        authority,
        person("a", "Goya, Francisco de", birth="1746", death="1828", place="Fuendetodos"),
        person(
            "b",
            "Goya y Lucientes, Francisco",
            variants=["Paco Goya"],
            birth="1746-03-30",
            death="1829",
            identifiers=[Identifier("54343141", "viaf")],
            relations=[Relation("Goya Bayeu, Javier", "son", "person", "family")],
            resources=[Resource("Los caprichos", "r1")],
        ),
        person("c", "Goia, Francesco"),
        person(
            "son",
            "Goya Bayeu, Javier",
            relations=[Relation("Goya y Lucientes, Francisco", "b", "person", "family")],
        ),
        Record("ateneo", "corporate", "Ateneo de Madrid"),
    )


def propose(authority, *pairs):
    """Queue pairs given as (left, right, score) or (left, right, score, type)."""

    def pair(left, right, score, type="person"):
        return Pair(left, right, type, score, "spelling", "se parecen", "they are alike")

    with authority.store.transaction("audit") as transaction:
        replace_pairs(transaction, starmap(pair, pairs), transaction.last_revision().number)


def queued(authority):
    """The ids of every pair in the queue, decided or not."""
    return set(authority.store.rows("SELECT left_id, right_id FROM pairs"))


def everything(authority):
    return list(authority.store.records())
