"""Work spread over processes comes back in order, or fails in words."""

import os
from functools import partial

import pytest

from coteja.errors import UnavailableError
from coteja.workers import in_workers


def test_results_keep_the_order_of_their_tasks():
    assert list(in_workers(partial(getattr, str, "upper"), "abcdefghijk", 2)) == [*"ABCDEFGHIJK"]


def test_a_killed_worker_is_an_error_for_people():
    with pytest.raises(UnavailableError, match="a worker process was ended"):
        list(in_workers(partial(os._exit, 1), "ab", 2))
