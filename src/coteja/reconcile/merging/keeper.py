"""Propose which of several records for one entity to keep, and say why."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from coteja.indexing.record import Record
from coteja.language import Language, _

_TEXTS = ("birth", "death", "place", "dates", "history", "structure", "context")
_LISTS = ("variants", "identifiers", "places", "legal_status", "occupations", "mandates")
_WHY = {
    "resources": _("more descriptions cite it ({best} against {next})"),
    "facts": _("it is the fullest (facts: {best} against {next})"),
    "relations": _("it has more relations ({best} against {next})"),
}


class Merits(NamedTuple):
    """In order of weight: each description that cites a dropped record has to be changed."""

    resources: int
    facts: int
    relations: int


@dataclass(frozen=True)
class Keeper:
    record: Record
    runner_up: Record

    def explain(self, language: Language) -> str:
        merits = zip(Merits._fields, _merits(self.record), _merits(self.runner_up), strict=True)
        for merit, best, second in merits:
            if best != second:
                return _WHY[merit].say(language, best=best, next=second)
        return _("they are equally full, and its id comes first").say(language)


def choose_keeper(records: Iterable[Record]) -> Keeper:
    """Among two or more live records; their order does not matter."""
    by_age = sorted(records, key=lambda record: (len(record.id), record.id))  # 9 before 10
    first, second, *_ = sorted(by_age, key=_merits, reverse=True)
    return Keeper(first, second)


def _merits(record: Record) -> Merits:
    facts = sum(bool(getattr(record, field)) for field in _TEXTS)
    facts += sum(len(getattr(record, field)) for field in _LISTS)
    facts += len(record.control.sources) if record.control else 0
    return Merits(len(record.resources), facts, len(record.relations))
