"""Write an audit's pairs as a table to fill in, or as one HTML file to pass around."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from coteja.indexing.formats.tables.writer import write_table
from coteja.language import Language, figure
from coteja.reconcile.audit.auditor import Duplicate
from coteja.reconcile.audit.groups import LIKELY
from coteja.reconcile.audit.reasons import PHRASES
from coteja.reconcile.labels import type_name

MAX_LISTED = 5_000  # in HTML: a browser labours over more
BAND = 5  # points of score to a bar of the chart


class Bar(NamedTuple):
    label: str
    pairs: int
    share: float  # of the longest bar


def write_report(
    duplicates: Sequence[Duplicate], stream: BinaryIO, like: Path | None, language: Language
) -> None:
    """CSV, or xlsx, TSV or HTML when `like`, the output's name, ends that way."""
    if like and like.suffix.lower() in (".html", ".htm"):
        stream.write(_page(duplicates, language).encode())
    else:
        write_table(Duplicate._fields, duplicates, stream, like)


def summary(duplicates: Sequence[Duplicate]) -> str:
    if not duplicates:
        return "No likely duplicates."
    counts = _totals(duplicates)
    return (
        f"Pairs to review: {counts['pairs']:,}. Scoring {LIKELY} or more: {counts['likely']:,}."
        f" Groups: {counts['groups']:,}. `coteja serve` shows them at /review."
    )


def _totals(duplicates: Sequence[Duplicate]) -> dict[str, int]:
    grouped = [pair for pair in duplicates if pair.group]
    groups = len({pair.group for pair in grouped})
    return {
        "pairs": len(duplicates),
        "likely": sum(pair.score >= LIKELY for pair in duplicates),
        "groups": groups,
        "spare": len({key for pair in grouped for key in pair[:2]}) - groups,
    }


def _page(duplicates: Sequence[Duplicate], language: Language) -> str:
    from jinja2 import Environment, StrictUndefined

    def say(key: str, **values: object) -> str:
        return PHRASES.say(key, language, **values)

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters["figure"] = partial(figure, language=language)
    source = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    return environment.from_string(source).render(
        t=say,
        lang=language,
        today=date.today(),
        likely=LIKELY,
        totals=_totals(duplicates),
        scores=_by_score(duplicates),
        types=_bars(Counter(type_name(pair.type, language) for pair in duplicates).most_common()),
        kinds=_bars(Counter(say(f"kind_{pair.kind}") for pair in duplicates).most_common()),
        listed=duplicates[:MAX_LISTED],
    )


def _by_score(duplicates: Sequence[Duplicate]) -> list[Bar]:
    bands = Counter(min(int(pair.score // BAND) * BAND, 100 - BAND) for pair in duplicates)
    return _bars([(str(low), bands[low]) for low in range(min([LIKELY, *bands]), 100, BAND)])


def _bars(counts: list[tuple[str, int]]) -> list[Bar]:
    most = max([1, *(count for _, count in counts)])
    return [Bar(label, count, count / most) for label, count in counts]
