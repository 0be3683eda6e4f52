"""The steps of a hand-back, in order and in the user's language."""

import textwrap
from collections.abc import Iterator
from typing import get_args

from coteja.indexing.formats.written_dates import existence_in_words
from coteja.indexing.hand_back.plan import Difference, Plan, Step, Task
from coteja.indexing.hand_back.wording import PHRASES
from coteja.indexing.record import Record
from coteja.indexing.systems.copies import SYSTEMS
from coteja.language import Language, say

MARK = "coteja -> "  # how a later hand-back knows the folder for its own
FILES = ("updates.csv", "updates.xml", "new.csv", "new.xml", "new", "relations.csv")  # in order
_WIDTH = 92
_INDENT = " " * 4


def text(plan: Plan, language: Language) -> str:
    return _Readme(plan, language).text()


class _Readme:
    def __init__(self, plan: Plan, language: Language) -> None:
        self.plan, self.language, self.system = plan, language, plan.holdings.system

    def text(self) -> str:
        blocks = [MARK + SYSTEMS[self.system], say(self.plan.summary.in_words(), self.language)]
        blocks += map(_wrapped, self._warnings())
        if not self.plan.summary.is_empty:
            for number, (key, items) in enumerate(self._sections(), 1):
                title, _, body = self._say(key).strip().partition("\n")
                blocks.append(f"\n{number}. {title}")
                blocks += [textwrap.indent(part, _INDENT) for part in [_wrapped(body), *items]]
        return "\n\n".join(blocks) + "\n"

    def _warnings(self) -> Iterator[str]:
        holdings = self.plan.holdings
        if not holdings.is_known:
            yield self._say("no_export")
        elif not holdings.is_certain:
            yield self._say("unsure_export")
        if self.plan.not_agents:
            yield self._say("not_agents", count=self.plan.not_agents)

    def _sections(self) -> Iterator[tuple[str, list[str]]]:
        yield "backup", []
        written = {name.partition("/")[0] for name in self.plan.files}
        yield from ((name.partition(".")[0], []) for name in FILES if name in written)
        for task in get_args(Task):
            if steps := self.plan.steps.get(task):
                yield f"task_{task}", [self._step(step) for step in steps]
        yield "export_again", []

    def _step(self, step: Step) -> str:
        values = {"record": self._named(step.record), "text": _one_line(step.text)}
        if step.other:
            values["other"] = self._named(step.other)
        if step.phrase.endswith("_as"):
            values["text"] = self._say(f"as_{step.text}")
        lines = [f"[ ] {self._say(f'step_{step.phrase}', **values)}"]
        lines += [textwrap.indent(self._change(change), _INDENT) for change in step.details]
        if step.phrase == "merge" and step.other:
            lines += [_INDENT + line for line in self._merge_command(step.record, step.other)]
        return "\n".join(lines)

    def _merge_command(self, dropped: Record, kept: Record) -> list[str]:
        """Only the system's own numbers go into a command, never a record's text."""
        old, new = (self.plan.holdings.number(record.id) for record in (dropped, kept))
        if f"{self.system}_merge_by_number" not in PHRASES:
            return []
        is_numbered = all(number.isascii() and number.isdigit() for number in (old, new))
        return [self._say("merge_by_number" if is_numbered else "merge_by_name", old=old, new=new)]

    def _change(self, change: Difference) -> str:
        label = self._say(f"field_{change.field}")
        value = self._say(f"type_{change.value}") if change.field == "agentType" else change.value
        if "\n" in value:
            value = "\n" + textwrap.indent(value, _INDENT)
        return self._say(f"change_{change.action}", field=label, value=value).replace(" \n", "\n")

    def _named(self, record: Record) -> str:
        """With all that tells it from a namesake."""
        number = self.plan.holdings.number(record.id)
        is_minted = record.id.startswith("cj-") and self.plan.holdings.copy(record.id)
        hints = [
            existence_in_words(record),
            "" if is_minted or record.id == number else record.id,
            number and self._say("number", number=number),
        ]
        known = "; ".join(filter(None, hints))
        return _one_line(f"«{record.name}»" + f" ({known})" * bool(known))

    def _say(self, key: str, **values: object) -> str:
        """The system's own sentence where it has one."""
        own = f"{self.system}_{key}"
        key = own if own in PHRASES else key
        return PHRASES[key].say(self.language, system=SYSTEMS[self.system], **values)


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _wrapped(text: str) -> str:
    """Each line is a paragraph, or a command if it is indented."""
    lines = text.strip("\n").splitlines()
    return "\n".join(
        line if line.startswith(" ") else textwrap.fill(line, _WIDTH, break_on_hyphens=False)
        for line in lines
    )
