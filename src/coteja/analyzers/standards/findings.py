"""What a check reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from coteja.analyzers.standards.messages import MESSAGES
from coteja.analyzers.text.folding import fold
from coteja.language import Language

Severity = Literal["error", "warning"]

LONGEST_HEADING = 1000


@dataclass(frozen=True, slots=True)
class Finding:
    """A broken rule, under the standard's own number. `suggestion` is the corrected form."""

    key: str
    rule: str
    severity: Severity
    suggestion: str = ""
    values: Mapping[str, str] = field(default_factory=dict)
    certain: bool = False  # whether the suggestion needs nobody's judgement
    dropped: tuple[str, ...] = ()  # the words that building left out by this rule
    added: tuple[str, ...] = ()

    def message(self, language: Language) -> str:
        said = [MESSAGES[self.key].say(language, **self.values)]
        for key, words in (("words_dropped", self.dropped), ("words_added", self.added)):
            if words:
                said.append(MESSAGES[key].say(language, text=" ".join(words)))
        return " ".join(said)


NO_NAME = Finding("no_name", "ISAAR 5.1.2", "error")


def is_name(text: str) -> bool:
    return len(text) <= LONGEST_HEADING and bool(fold(text))
