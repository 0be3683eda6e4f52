"""A cluster that balances copies among zones refuses any other number of replicas."""

import json

import pytest

from tests.indexing.engines.support import ANA, indexed
from tests.support import add

REFUSAL = "Validation Failed: 1: expected {} to be a multiple of total awareness attributes [3];"


def in_three_zones(path, body, forward):
    """The rule and the words of OpenSearch 2.19, which applies them to a new index."""
    sent = json.loads(body) if b"_replicas" in body and "_bulk" not in path else {}
    settings = sent.get("settings", {})
    cap = settings.get("auto_expand_replicas", "").partition("-")[2]
    if (int(cap or settings.get("number_of_replicas", 2)) + 1) % 3:
        reason = REFUSAL.format("max cap on auto expand" if cap else "total copies needs")
        return 400, {"error": {"type": "illegal_argument_exception", "reason": reason}}
    return forward(body)


@pytest.mark.parametrize(("replicas", "expected"), [(1, "0-2"), (3, "0-5")])
def test_replicas_are_rounded_up_to_fill_every_zone(open_with, proxy, node, replicas, expected):
    proxy.intercept = in_three_zones
    authority = open_with(opensearch=proxy.url, replicas=replicas)
    add(authority, ANA)
    assert indexed(authority) == [ANA.name]
    (index,) = node.get(f"/{authority.settings.index}/_settings").json().values()
    assert index["settings"]["index"]["auto_expand_replicas"] == expected
