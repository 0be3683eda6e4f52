"""Give a type to the records whose file states none, and say so."""

from collections import Counter

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.type_guessing import infer_type
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.tables.vocabulary import entity_type


class TypeGuesser:
    def __init__(self, file: str, options: ReadOptions) -> None:
        self.file, self.options = file, options
        self.guessed: Counter[EntityType] = Counter()

    def settle(self, stated: str, name: str) -> EntityType | None:
        """The user's type, the stated one or a guess; None if the stated word is no type."""
        return (self.options.type or entity_type(stated)) if stated else self.guess(name)

    def guess(self, name: str, likely: EntityType | None = None) -> EntityType:
        """The user's type; else what the table's headings suggest; else what the name does."""
        if self.options.type:
            return self.options.type
        guessed = likely or infer_type(name)
        # Lists of authors hold bodies too, whereas a place's name seldom shows that it is one.
        if likely == "person" and (named := infer_type(name)) in {"corporate", "family"}:
            guessed = named
        self.guessed[guessed] += 1
        return guessed

    def report(self) -> None:
        if self.guessed:
            counts = ", ".join(f"{count:,} {kind}" for kind, count in self.guessed.most_common())
            self.options.tell(
                f"{self.file}: no type given, so it was inferred: {counts} (--type sets one)"
            )
