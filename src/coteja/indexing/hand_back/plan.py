"""What one hand-back consists of: files for the importer, and steps for a person."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import BinaryIO, Literal, NamedTuple

from coteja.indexing.hand_back.wording import PHRASES
from coteja.indexing.record import Record
from coteja.indexing.systems.holdings import Holdings, Pair
from coteja.language import join

# In the order in which they are done: a rename may free the heading of a new record.
Task = Literal["edit", "rename", "create", "merge", "withdraw", "relate"]
Facts = Mapping[str, str | list[str]]  # what a system can hold of a record, field by field


class Difference(NamedTuple):
    field: str
    action: Literal["set", "clear", "add", "remove"]
    value: str = ""


class Step(NamedTuple):
    """Something to do by hand, in a sentence of `wording.py`."""

    phrase: str
    record: Record  # as the system has it, if it does
    other: Record | None = None
    details: tuple[Difference, ...] = ()
    text: str = ""


@dataclass
class Summary:
    """Counts of records or relations, however they are handed back; `by_hand` counts steps."""

    new: int = 0
    updated: int = 0
    renamed: int = 0
    merged: int = 0
    withdrawn: int = 0
    relations: int = 0
    by_hand: int = 0

    @property
    def is_empty(self) -> bool:
        return self == Summary()

    def in_words(self) -> str:
        counts = [
            PHRASES[f"count_{name}"].filled(count=count)
            for name, count in vars(self).items()
            if count
        ]
        return join(" ", counts) or PHRASES["nothing"]


@dataclass
class Plan:
    holdings: Holdings
    summary: Summary = field(default_factory=Summary)
    files: dict[str, Callable[[BinaryIO], object]] = field(default_factory=dict)
    steps: dict[Task, list[Step]] = field(default_factory=dict)
    not_agents: int = 0  # places and subjects, where the system has no such records

    def by_hand(self, task: Task, step: Step) -> None:
        self.steps.setdefault(task, []).append(step)
        self.summary.by_hand += 1

    def retire(self, pair: Pair) -> None:
        """No importer merges or deletes, so a record that is out of use here needs a person."""
        ours, theirs = pair
        if not (theirs and theirs.live):
            return
        kept = self.survivor(ours.id)
        if kept and kept.live:
            self.summary.merged += 1
            self.by_hand("merge", Step("merge", theirs, kept))
        else:
            self.summary.withdrawn += 1
            self.by_hand("withdraw", Step("record", theirs))

    def survivor(self, record_id: str) -> Record | None:
        record, passed = self.holdings.store.get(record_id), set()
        while record and record.replaced_by and record.id not in passed:
            passed.add(record.id)
            record = self.holdings.store.get(record.replaced_by)
        return record


def differences(old: Facts, new: Facts) -> Iterator[Difference]:
    """The order of a list is none."""
    for name, value in new.items():
        was = old.get(name, [] if isinstance(value, list) else "")
        if isinstance(value, list):
            added = (item for item in dict.fromkeys(value) if item not in was)
            yield from (Difference(name, "add", item) for item in added)
            removed = (item for item in dict.fromkeys(was) if item not in value)
            yield from (Difference(name, "remove", item) for item in removed)
        elif value != was:
            yield Difference(name, "set" if value else "clear", value)
