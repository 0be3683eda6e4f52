"""Write an audit's pairs as a table to fill in, or as one HTML file to pass around."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import BinaryIO, NamedTuple

from coteja.indexing.formats.tables.writer import write_table
from coteja.language import Language, _
from coteja.reconcile.audit.auditor import Duplicate
from coteja.reconcile.audit.groups import LIKELY
from coteja.reconcile.showing.labels import type_name
from coteja.reconcile.showing.templating import environment, template_words

MAX_LISTED = 5_000  # in HTML: a browser labours over more
BAND = 5  # points of score to a bar of the chart
_KINDS = {
    "identical": _("Same heading"),
    "layout": _("Order, particles, dates or qualifiers"),
    "spelling": _("Spelling or misprint"),
    "equivalent": _("Another language or an old form"),
    "abbreviation": _("Initials, acronyms or abbreviations"),
    "fuller": _("One name is fuller"),
    "other_words": _("Different words"),
    "variant": _("They meet in a variant"),
}
_TOTALS = {
    "pairs": _("pairs to review"),
    "likely": _("score {likely} or more"),
    "groups": _("repeated entities"),
    "spare": _("records would be merged away"),
}
_DECISIONS = {
    "same": _("decided: same"),
    "unsure": _("decided: unsure"),
    "different": _("decided: different"),
}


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
        return _("No likely duplicates.")
    counts = _totals(duplicates)
    return _(
        "Pairs to review: {pairs:,}. Scoring {score} or more: {likely:,}."
        " Groups: {groups:,}. `coteja serve` shows them at /review.",
        pairs=counts["pairs"],
        score=LIKELY,
        likely=counts["likely"],
        groups=counts["groups"],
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
    return (
        environment("coteja.reconcile", "audit")
        .get_template("report.html")
        .render(
            **template_words(language),
            kind_names=_KINDS,
            total_names=_TOTALS,
            decisions=_DECISIONS,
            today=date.today(),
            likely=LIKELY,
            totals=_totals(duplicates),
            scores=_by_score(duplicates),
            types=_bars(
                Counter(type_name(pair.type, language) for pair in duplicates).most_common()
            ),
            kinds=_bars(Counter(_KINDS[pair.kind] for pair in duplicates).most_common()),
            listed=duplicates[:MAX_LISTED],
        )
    )


def _by_score(duplicates: Sequence[Duplicate]) -> list[Bar]:
    bands = Counter(min(int(pair.score // BAND) * BAND, 100 - BAND) for pair in duplicates)
    return _bars([(str(low), bands[low]) for low in range(min([LIKELY, *bands]), 100, BAND)])


def _bars(counts: Sequence[tuple[str, int]]) -> list[Bar]:
    most = max([1, *(count for _label, count in counts)])
    return [Bar(label, count, count / most) for label, count in counts]
