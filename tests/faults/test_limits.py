"""What is past a limit is refused, and the worst that is inside them is answered, at small cost.

Cost is counted in function calls and in bytes, which a busy machine does not change.
"""

import json
import threading
import tracemalloc
from collections import Counter
from itertools import count
from typing import NamedTuple

import pytest
from fastapi.testclient import TestClient

from coteja.reconcile.matching.query import MAX_LIMIT, MAX_PROPERTIES, MAX_QUERY_LENGTH, PROPERTIES
from coteja.reconcile.web.app import create_app
from coteja.reconcile.web.middleware.limits import MAX_BODY_BYTES
from tests.support import sample_records

MIB = 2**20
NAMES = [record.name for record in sample_records() if record.type == "person"]
WORDS = [word for word, _ in Counter(" ".join(NAMES).split()).most_common() if word.isalpha()]
LONGEST = " ".join(WORDS * 3)[:MAX_QUERY_LENGTH]


class Cost(NamedTuple):
    status: int
    calls: int
    peak_bytes: int


@pytest.fixture(scope="module")
def cost(sample):
    """The cost of a request, once the same one has filled the caches."""
    calls = count()

    def tally(frame, event, argument):
        if event == "call":
            next(calls)

    def cost(method, path, **options):
        client.request(method, path, **options)
        before = next(calls)
        tracemalloc.start()
        try:
            status = client.request(method, path, **options).status_code
            return Cost(status, next(calls) - before, tracemalloc.get_traced_memory()[1])
        finally:
            tracemalloc.stop()

    former = threading.getprofile()
    threading.setprofile(tally)  # the service runs in threads that are yet to start
    try:
        with TestClient(create_app(sample)) as client:
            yield cost
    finally:
        threading.setprofile(former)


def batch(*queries):
    return {"data": {"queries": json.dumps(dict(enumerate(queries)))}}


def filled(start, piece, end):
    """As large a body as is allowed."""
    return start + piece * ((MAX_BODY_BYTES - len(start + end)) // len(piece)) + end


@pytest.fixture(scope="module")
def usual(cost):
    """What OpenRefine sends: ten names."""
    return cost("POST", "/reconcile", **batch(*({"query": name[1:]} for name in NAMES[:10])))


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("/reconcile", lambda: b"x" * (MAX_BODY_BYTES + 1), 413),
        ("/reconcile", lambda: filled(b"queries=", b"[", b""), 400),
        (
            "/reconcile",
            lambda: b"queries=" + json.dumps(dict.fromkeys(range(99_999))).encode(),
            413,
        ),
        ("/reconcile", lambda: filled(b'queries={"a": "', b"de+la+", b'"}'), 200),
        ("/reconcile", lambda: filled(b'extend={"properties": [], "ids": [', b"1,", b"1]}"), 413),
        ("/reconcile/v1/match", lambda: filled(b'{"queries": [', b"{},", b"{}]}"), 413),
    ],
    ids=["body", "nesting", "batch", "query", "extension", "draft batch"],
)
def test_past_a_limit(cost, usual, path, body, status):
    spent = cost("POST", path, content=body())
    assert spent.status == status
    assert spent.calls < usual.calls
    assert spent.peak_bytes < 64 * MIB


def assert_cheap(spent, usual):
    assert spent.status == 200
    assert spent.calls < 15 * usual.calls
    assert spent.peak_bytes < 16 * MIB


@pytest.mark.parametrize("between", [" ", ", ", " o ", ") ("])
def test_the_longest_name_of_the_commonest_words(cost, usual, between):
    text = LONGEST.replace(" ", between)[:MAX_QUERY_LENGTH]
    assert_cheap(cost("POST", "/reconcile", **batch({"query": text, "limit": 10**9})), usual)
    assert_cheap(cost("GET", "/api/autocomplete", params={"q": text, "limit": MAX_LIMIT}), usual)


@pytest.mark.parametrize("pid", PROPERTIES)
def test_the_most_property_values(cost, usual, pid):
    values = [f"{1500 + number} Soria" for number in range(MAX_PROPERTIES)]
    query = {"query": LONGEST, "limit": MAX_LIMIT}
    properties = [{"pid": pid, "v": values}] * MAX_PROPERTIES
    assert_cheap(cost("POST", "/reconcile", **batch(query | {"properties": properties})), usual)

    name = {"matchType": "name", "propertyValue": "Juan Francisco García"}
    required = {"matchType": "property", "propertyId": pid, "required": True}
    conditions = [name, *[required | {"propertyValue": values}] * MAX_PROPERTIES]
    body = {"queries": [{"conditions": conditions, "limit": MAX_LIMIT}]}
    assert_cheap(cost("POST", "/reconcile/v1/match", json=body), usual)
