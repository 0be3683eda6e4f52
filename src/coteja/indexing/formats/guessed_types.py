"""Give a type to the records whose file states none, and say so."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.type_guessing import Guess, forenames_in, guess_type
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.tables.vocabulary import entity_type
from coteja.language import _, join, ngettext

_SURVEYED = 20_000  # names
# A list is of one type when this share of the names that show theirs have it.
_PREVAILING = 0.9
_FEWEST = 2


class Neighbours:
    """What the other names of a list tell of one that does not show its type."""

    def __init__(self) -> None:
        self.forenames: set[str] = set()
        self._plain: Counter[EntityType] = Counter()
        self._names = 0

    def learn(self, name: str, guess: Guess) -> None:
        self._names += 1
        if guess.plain:
            self._plain[guess.type] += 1
            if guess.type == "person" and self._names <= _SURVEYED:
                self.forenames.update(forenames_in(name))

    def prevailing(self) -> EntityType | None:
        for type, count in self._plain.most_common(1):
            if count >= max(_FEWEST, _PREVAILING * self._plain.total()):
                return type
        return None


class TypeGuesser:
    def __init__(self, file: str, options: ReadOptions) -> None:
        self.file, self.options = file, options
        self.guessed: Counter[EntityType] = Counter()
        self._neighbours = Neighbours()
        self._ahead: Callable[[], Iterable[str]] | None = None
        self._surveyed = False

    def look_ahead(self, names: Callable[[], Iterable[str]]) -> None:
        """Start on a list that can be read twice. Otherwise only the names before one count."""
        self._neighbours, self._ahead, self._surveyed = Neighbours(), names, False

    def settle(self, stated: str, name: str) -> EntityType | None:
        """The user's type, the stated one or a guess; None if the stated word is no type."""
        return (self.options.type or entity_type(stated)) if stated else self.guess(name)

    def guess(self, name: str, likely: EntityType | None = None, lived: bool = False) -> EntityType:
        """The user's type; else what the table's headings suggest; else what the names do.

        `lived` says that the row has a date of birth or death.
        """
        if self.options.type:
            return self.options.type
        if likely is None or likely == "person":
            guessed = self._by_name(name, personal=bool(likely), lived=lived)
        else:
            guessed = likely
        self.guessed[guessed] += 1
        return guessed

    def report(self) -> None:
        if self.guessed:
            counts = join(
                ", ", (_counted(kind, count) for kind, count in self.guessed.most_common())
            )
            self.options.tell(
                _(
                    "{file}: no type given, so it was inferred: {counts} (--type sets one)",
                    file=self.file,
                    counts=counts,
                )
            )

    def _by_name(self, name: str, personal: bool, lived: bool) -> EntityType:
        guess = guess_type(name)
        if not self._surveyed:
            self._neighbours.learn(name, guess)
        if personal:
            # Lists of authors hold bodies too, whereas a place's name seldom shows that it is one.
            return guess.type if guess.plain and guess.type in ("corporate", "family") else "person"
        if guess.plain:
            return guess.type
        if lived and guess.type in ("person", "place"):
            return "person"
        self._survey()
        guess = guess_type(name, self._neighbours.forenames)
        if guess.plain:
            return guess.type
        prevailing = self._neighbours.prevailing()
        return prevailing if prevailing and "person" in (prevailing, guess.type) else guess.type

    def _survey(self) -> None:
        if self._ahead and not self._surveyed:
            self._neighbours, self._surveyed = Neighbours(), True
            for name in islice(self._ahead(), _SURVEYED):
                self._neighbours.learn(name, guess_type(name))


def _counted(kind: EntityType, count: int) -> str:
    return {
        "person": ngettext("{count:,} person", "{count:,} person", count),
        "family": ngettext("{count:,} family", "{count:,} family", count),
        "corporate": ngettext("{count:,} corporate", "{count:,} corporate", count),
        "place": ngettext("{count:,} place", "{count:,} place", count),
        "subject": ngettext("{count:,} subject", "{count:,} subject", count),
    }[kind]
