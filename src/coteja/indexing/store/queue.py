"""The proposed pairs as a queue to work through, the best first."""

from collections import Counter
from typing import Literal, NamedTuple, get_args

from coteja.analyzers.entity import EntityType
from coteja.indexing.store.pairs import Pair, pair_of
from coteja.indexing.store.queries import RecordQueries

# `merged` is a pair that needs no more review: one of its records is no longer live.
State = Literal["pending", "unsure", "same", "different", "merged"]
STATES: tuple[State, ...] = get_args(State)

_GONE = "WITH gone AS (SELECT id FROM records WHERE live_type IS NULL)"
_LIVE = "left_id NOT IN gone AND right_id NOT IN gone"
_SELECTED = "pairs.score BETWEEN ?1 AND ?2 AND (?3 IS NULL OR type = ?3)"
_PENDING = f"""
    SELECT left_id, right_id, score, 'pending' AS state FROM pairs
    WHERE {_SELECTED} AND {_LIVE} AND NOT EXISTS (
        SELECT 1 FROM verdicts
        WHERE verdicts.left_id = pairs.left_id AND verdicts.right_id = pairs.right_id
    )"""
# These start from the decisions and the merges, so their cost does not grow with the queue.
_REVIEWED = f"""
    SELECT left_id, right_id, pairs.score, verdict AS state
    FROM verdicts CROSS JOIN pairs USING (left_id, right_id) WHERE {_SELECTED} AND {_LIVE}
    UNION ALL SELECT left_id, right_id, score, 'merged'
    FROM gone CROSS JOIN pairs ON left_id = id WHERE {_SELECTED}
    UNION ALL SELECT left_id, right_id, score, 'merged'
    FROM gone CROSS JOIN pairs ON right_id = id WHERE {_SELECTED} AND left_id NOT IN gone"""


class Selection(NamedTuple):
    min_score: float = 0
    max_score: float = 100
    type: EntityType | None = None


def count_by_state(store: RecordQueries, selection: Selection) -> Counter[State]:
    sql = f"{_GONE} SELECT state, count(*) FROM ({_REVIEWED}) GROUP BY state"
    reviewed = dict(store.rows(sql, *selection))
    (total,) = store.row(f"SELECT count(*) FROM pairs WHERE {_SELECTED}", *selection)
    counts = reviewed | {"pending": total - sum(reviewed.values())}
    return Counter({state: counts.get(state, 0) for state in STATES})


def pair_at(store: RecordQueries, selection: Selection, state: State, position: int) -> Pair | None:
    """Among the pairs in that state, counting from 0."""
    ids = store.row(
        f"{_GONE} SELECT left_id, right_id FROM ({_PENDING if state == 'pending' else _REVIEWED})"
        " WHERE state = ?4 ORDER BY score DESC, left_id, right_id LIMIT 1 OFFSET ?5",
        *selection,
        state,
        position,
    )
    return pair_of(store, *ids) if ids else None


def open_pairs(store: RecordQueries, min_score: float, limit: int) -> list[Pair]:
    """The best of those that are pending from a score up, after those decided to be the same."""
    everything, likely = Selection(), Selection(min_score)
    order = "ORDER BY score DESC, left_id, right_id LIMIT ?4"
    same = f"{_GONE} SELECT left_id, right_id FROM ({_REVIEWED}) WHERE state = 'same' {order}"
    pending = f"{_GONE} SELECT left_id, right_id FROM ({_PENDING}) {order}"
    ids = [*store.rows(same, *everything, limit), *store.rows(pending, *likely, limit)]
    return [pair for one, other in ids if (pair := pair_of(store, one, other))]
