"""The peers. Each gets every variant, folded text, and an exact filter on the query's place."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import fuzz, process

from benchmarks.grading import Ranking
from coteja.analyzers.text.folding import fold
from fitting.cases import World

CANDIDATES = 30  # records ranked for each query, which logic-v2 takes from the trigrams
BLOCK = 200  # queries scored against all names at once
_SCHEMATA = {"person": "Person", "corporate": "Organization"}

Scores = NDArray[np.float32]  # from 0 to 100: a row for each query, and a column for each name


class Peers:
    def __init__(self, world: World) -> None:
        self.world = world
        self.names = {
            record.id: [_without_numbers(name) for name in (record.name, *record.variants)]
            for record in world.records
        }
        self.all_names = [name for names in self.names.values() for name in names]
        self.queries = [_without_numbers(case.query.text) for case in world.cases]

    def rapidfuzz(self) -> Iterator[Ranking]:
        names = list(map(sorted_words, self.all_names))
        return self._ranked(
            lambda asked: process.cdist(list(map(sorted_words, asked)), names, scorer=fuzz.ratio)
        )

    def trigrams(self) -> Iterator[Ranking]:
        from sklearn.feature_extraction.text import TfidfVectorizer

        vectorizer = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3), dtype=np.float32)
        names = vectorizer.fit_transform(self.all_names).T.tocsr()
        return self._ranked(lambda asked: 100 * (vectorizer.transform(asked) @ names).toarray())

    def logic_v2(self) -> Iterator[Ranking]:
        from nomenklatura.matching import LogicV2

        config = LogicV2.default_config()
        held = {one.id: _entity(one.id, one.type, self.names[one.id]) for one in self.world.records}
        for at, (case, found) in enumerate(zip(self.world.cases, self.trigrams(), strict=True)):
            asked = _entity(f"query-{at}", "".join(case.query.types), [self.queries[at]])
            scored = [
                (key, 100 * LogicV2.compare(asked, held[key], config).score) for key, _ in found
            ]
            yield sorted(scored, key=lambda pair: -pair[1])

    def _ranked(self, score: Callable[[list[str]], Scores]) -> Iterator[Ranking]:
        """A record scores as its best name does."""
        ids = list(self.names)
        starts = np.cumsum([0, *map(len, self.names.values())])[:-1]
        places = np.array([fold(record.place) for record in self.world.records])
        for at in range(0, len(self.queries), BLOCK):
            rows = np.maximum.reduceat(score(self.queries[at : at + BLOCK]), starts, axis=1)
            for case, row in zip(self.world.cases[at : at + BLOCK], rows, strict=True):
                for place in case.query.values("place"):
                    row[places != fold(place)] = 0
                yield [(ids[column], float(row[column])) for column in _best(row)]


PEERS: dict[str, Callable[[Peers], Iterator[Ranking]]] = {
    "rapidfuzz": Peers.rapidfuzz,
    "tf-idf": Peers.trigrams,
    "logic-v2": Peers.logic_v2,
}


def sorted_words(text: str) -> str:
    """rapidfuzz's `token_sort_ratio` is the `ratio` of these, and is faster with them at hand."""
    return " ".join(sorted(text.split()))


def _without_numbers(text: str) -> str:
    """Dates in a heading only distract the peers: with them, rapidfuzz loses about four points."""
    return " ".join(word for word in fold(text).split() if not word.isdigit())


def _best(scores: Scores) -> list[int]:
    """Ties keep the order of the file."""
    least = np.sort(scores)[-CANDIDATES:][0]
    columns = np.flatnonzero((scores >= least) & (scores > 0))
    return list(columns[np.argsort(-scores[columns], kind="stable")[:CANDIDATES]])


def _entity(key: str, entity_type: str, names: list[str]) -> Any:
    from followthemoney import ValueEntity

    schema = _SCHEMATA.get(entity_type, "LegalEntity")
    return ValueEntity.from_dict({"id": key, "schema": schema, "properties": {"name": names}})
