"""Why a merge, an unmerge or a decision is refused, in either language."""

from pathlib import Path

from coteja.errors import ConflictError
from coteja.language import Language, Phrases

PHRASES = Phrases(Path(__file__).with_name("phrases.toml"))


class MergeError(ConflictError):
    def __init__(self, phrase: str, **values: object) -> None:
        self._phrase, self._values = phrase, values
        super().__init__(self.say("en"))

    def say(self, language: Language) -> str:
        return PHRASES.say(self._phrase, language, **self._values)


class DoubtfulMergeError(MergeError):
    """Something says that these are two entities; whoever knows better may force the merge."""
