"""Other systems can query the index by name, and its analyzers agree with coteja's own."""

import csv
import random
from bisect import bisect_right
from itertools import accumulate

import pytest

from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import sound
from coteja.indexing.record import Record
from tests.support import add, shared

NAMES_PER_REQUEST, GOLD_SAMPLE = 500, 20_000
HEADINGS = ["Jiménez, Gonzalo", "Son, Pero", "Ruiz, Mario", "Ruiz, María", "Коваль, Анна"]


def gold_names():
    names = set()
    for path in shared("gold").glob("*/*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                names |= {row.get("query") or row["name"], *row.get("variants", "").split("|")}
    return sorted(names - {""})


def analysed(node, index, analyzer, names):
    """The terms of each name, told apart by their offsets, which Java counts in UTF-16."""
    for start in range(0, len(names), NAMES_PER_REQUEST):
        batch = names[start : start + NAMES_PER_REQUEST]
        ends = list(accumulate(len(name.encode("utf-16-le")) // 2 + 1 for name in batch))
        reply = node.post(f"/{index}/_analyze", json={"analyzer": analyzer, "text": batch})
        terms = [[] for _ in batch]
        for token in reply.json()["tokens"]:
            terms[bisect_right(ends, token["start_offset"])].append(token["token"])
        yield from terms


@pytest.fixture
def index(authority, settings):
    records = [Record(str(number), "person", name) for number, name in enumerate(HEADINGS)]
    add(authority, *records, Record("old", "person", "Ximénez, Gonçalo", replaced_by="0"))
    return settings.index


def test_names_are_found_by_sound_letters_and_prefix(node, index):
    def ask(field, text):
        query = {"match": {field: {"query": text, "operator": "and"}}}
        hits = node.post(f"/{index}/_search", json={"query": query}).json()["hits"]["hits"]
        return [hit["_source"]["names"][0] for hit in hits]

    assert ask("names.phonetic", "Gonçalo Ximénez") == ["Jiménez, Gonzalo"]
    assert ask("names.phonetic", "Gonc\u0327alo") == ["Jiménez, Gonzalo"]
    assert ask("names.phonetic", "Mario") == ["Ruiz, Mario"]
    assert ask("names", "PERO SON") == ["Son, Pero"]
    assert ask("names", "Anna Koval") == ["Коваль, Анна"]
    assert ask("names.prefix", "gonz jime") == ["Jiménez, Gonzalo"]
    assert node.get(f"/{index}/_count").json()["count"] == len(HEADINGS)


def test_the_analyzers_give_the_terms_that_python_does(node, index):
    names = random.Random(0).sample(gold_names(), GOLD_SAMPLE)
    for analyzer, term_of in {"folded": str, "phonetic": sound}.items():
        differing = [
            (name, terms)
            for name, terms in zip(names, analysed(node, index, analyzer, names), strict=True)
            if terms != [term_of(word) for word in fold(name).split()]
        ]
        assert len(differing) <= len(names) / 1000, differing[:20]
