"""How often autocomplete shows the wanted record, and how long each keystroke takes.

    python -m benchmarks.autocomplete RECORDS.csv... [--names 2000] [--opensearch URL]

`top five` types a person's forename and the first five letters of the surname, unaccented,
wherever five or fewer records have those words; `typo` swaps two of the surname's first six
letters. Times are those of `Completer.complete`, for every prefix of a tenth of the names.
"""

import argparse
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.clustered import imported
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.text.folding import fold
from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.completion.completer import Completer
from fitting.cases import read_csv

Row = dict[str, str]


class Wanted(NamedTuple):
    id: str
    forename: str
    surname: str

    @property
    def typed(self) -> str:
        return f"{self.forename} {self.surname[:5]}"

    @property
    def mistyped(self) -> str:
        start = self.surname[:6]
        return f"{self.forename} {start[:2]}{start[3:4]}{start[2:3]}{start[4:]}"


def persons(rows: Sequence[Row], count: int) -> Iterator[Wanted]:
    """Of a seeded sample of the rows, those with a forename and a surname."""
    for row in random.Random(1).sample(rows, min(count, len(rows))):
        name = parse(row["name"], "person")
        if row["type"] == "person" and name.forenames and name.surnames:
            forename, surname = fold(name.forenames[0]).split(), fold(name.surnames[0]).split()
            if forename and surname:
                yield Wanted(row["id"], forename[0], surname[0])


def with_few_fits(wanted: Sequence[Wanted], rows: Sequence[Row]) -> list[Wanted]:
    """Those whose forename, and a word that begins like the surname, five records hold at most."""
    names_with: dict[str, list[tuple[str, list[str]]]] = defaultdict(list)
    forenames = {person.forename for person in wanted}
    for row in rows:
        for name in (row["name"], *row["variants"].split("|")):
            words = fold(name).split()
            for forename in forenames.intersection(words):
                others = list(words)
                others.remove(forename)
                names_with[forename].append((row["id"], others))

    def fits(person: Wanted) -> set[str]:
        start, names = person.surname[:5], names_with[person.forename]
        return {key for key, words in names if any(word.startswith(start) for word in words)}

    return [person for person in wanted if len(fits(person)) <= 5]


def top_five(completer: Completer, typed: Sequence[tuple[str, str]]) -> float:
    """The share of (text, id) pairs whose text puts the id among the first five."""
    return statistics.fmean(
        key in [found.entry.id for found in completer.complete(text, limit=5)]
        for text, key in typed
    )


def keystroke_milliseconds(completer: Completer, wanted: Sequence[Wanted]) -> list[float]:
    times = []
    for number, (_, forename, surname) in enumerate(wanted):
        text = f"{forename} {surname}" if number % 2 else f"{surname}, {forename}"
        for length in range(1, len(text) + 1):
            started = time.perf_counter()
            completer.complete(text[:length])
            times.append(1000 * (time.perf_counter() - started))
    return times


def report(path: Path, authority: AuthorityFile, count: int) -> str:
    rows, completer = read_csv(path), Completer(authority)
    wanted = list(persons(rows, count))
    few = with_few_fits(wanted, rows)
    clean = top_five(completer, [(person.typed, person.id) for person in few])
    typo = top_five(completer, [(person.mistyped, person.id) for person in few])
    times = statistics.quantiles(keystroke_milliseconds(completer, wanted[::10]), n=100)
    return (
        f"{path}: {len(rows):,} records, {len(few):,} names; top five {clean:.3f}, typo {typo:.3f};"
        f" median {times[49]:.1f} ms, 95th percentile {times[94]:.1f} ms"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path, nargs="+")
    parser.add_argument("--names", type=int, default=2_000)
    parser.add_argument("--opensearch", default="", metavar="URL")
    args = parser.parse_args()
    for path in args.records:
        with imported(path, args.opensearch) as authority:
            print(report(path, authority, args.names), flush=True)


if __name__ == "__main__":
    main()
