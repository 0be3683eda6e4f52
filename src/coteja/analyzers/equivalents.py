"""Which words can stand for each other: the lists in `data/equivalents/`, and an archive's own."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count
from typing import Literal

from coteja.analyzers.grammar.word_kinds import STOPS, kinds_of, words_of_kind
from coteja.analyzers.memo import cached_method
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import word_sound
from coteja.analyzers.text.stems import stem
from coteja.analyzers.wordlists import read_rows

Link = Literal["own", "old_form", "translation", "abbreviation", "pet_form", "synonym"]

# Each list, the link between the words of one of its lines, and whether it holds for the words of
# personal names and for other words. Where two lists link the same words, the first one counts.
_LISTS: tuple[tuple[str, Link, bool, bool], ...] = (
    ("old-forms", "old_form", True, True),
    ("forenames", "translation", True, True),
    ("abbreviations", "abbreviation", True, True),
    ("places", "translation", True, True),
    ("numbers", "translation", False, True),
    ("titles", "translation", False, True),
    ("place-words", "translation", False, True),
    ("institutions", "translation", False, True),
    ("pet-forms", "pet_form", True, False),
    ("synonyms", "synonym", False, False),
)
_INFLECTED = frozenset({"place-words", "institutions", "synonyms", "places"})
_MODIFIERS = frozenset(map(word_sound, words_of_kind("modifier")))
_NO_LINES: frozenset[int] = frozenset()


class Equivalents:
    """Words are given by their sounds. Being on one line is not transitive: Jon is Juan and
    Jonathan, who are not each other."""

    def __init__(
        self, own: Iterable[Sequence[str]] = (), abbreviations: Iterable[Sequence[str]] = ()
    ) -> None:
        """`own` has an archive's lines as written, and `abbreviations` its file's, as sounds."""
        self._lines: list[tuple[str, Link, Sequence[str]]] = []
        self._personal: dict[str, set[int]] = defaultdict(set)
        self._common: dict[str, set[int]] = defaultdict(set)
        self._by_stem: dict[str, set[int]] = defaultdict(set)
        self._add("own", "own", map(_sounds, own), personal=True, common=True)
        for name, link, personal, common in _LISTS:
            self._add(name, link, _shipped(name), personal=personal, common=common or not personal)
        self._add("learnt", "abbreviation", abbreviations, personal=True, common=True)
        self._contrasts = cached_method(self._contrasts_of, 1 << 16)
        self.lines_of = cached_method(self._lines_of, 1 << 16)

    def link(self, left: str, right: str, personal: bool) -> Link | None:
        shared = self.lines_of(left, personal) & self.lines_of(right, personal)
        return self._lines[min(shared)][1] if shared else None

    def is_listed(self, word: str) -> bool:
        """Just as it is, with no other ending."""
        return word in self._common or word in self._personal

    def is_number(self, word: str) -> bool:
        """In figures or in words."""
        return word[:1].isdigit() or word in _numbers()

    def contrast(self, left: str, right: str) -> bool:
        """Whether the words exclude each other: primaria and secundaria, or secondary."""
        if _is_modified(left, right) or _is_modified(right, left):
            return True
        if not (ours := self._contrasts(left)) or not (theirs := self._contrasts(right)):
            return False
        return any(line in theirs and theirs[line] != at for line, at in ours.items())

    def _contrasts_of(self, word: str) -> dict[int, int]:
        if (listed := _contrasts().get(stem(word, False))) is not None:
            return listed
        lines = (self._lines[number] for number in sorted(self.lines_of(word, False)))
        heads = (stem(words[0], False) for _, link, words in lines if link == "translation")
        return next(filter(None, map(_contrasts().get, heads)), {})

    def relatives(self, word: str, personal: bool) -> dict[str, Link]:
        """Every listed word that can stand for this one."""
        lines = [self._lines[number] for number in sorted(self.lines_of(word, personal))]
        return {other: link for _, link, words in reversed(lines) for other in words}

    def lists_of(self, word: str, personal: bool) -> set[str]:
        """The names of the lists that have this word."""
        return {self._lines[number][0] for number in self.lines_of(word, personal)}

    def comes_first(self, word: str, other: str) -> bool:
        """Of two words as written, whether the first is the full or the modern form."""
        word, other = ("".join(_sounds([written])) for written in (word, other))
        shared = self.lines_of(word, True) & self.lines_of(other, True)
        return any(self._lines[number][2][0] == word for number in shared)

    def _lines_of(self, word: str, personal: bool) -> frozenset[int]:
        if personal:
            return frozenset(self._personal.get(word, _NO_LINES))
        by_stem = self._by_stem.get(stem(word, False), _NO_LINES)
        return frozenset(self._common.get(word, _NO_LINES)) | by_stem

    def _add(
        self, name: str, link: Link, lines: Iterable[Sequence[str]], *, personal: bool, common: bool
    ) -> None:
        for number, words in zip(count(len(self._lines)), lines):
            self._lines.append((name, link, words))
            for word in words:
                if personal:
                    self._personal[word].add(number)
                if common:
                    self._common[word].add(number)
                if name in _INFLECTED and len(word) > 3:
                    self._by_stem[stem(word, False)].add(number)


def _is_modified(longer: str, word: str) -> bool:
    return len(word) > 5 and longer.endswith(word) and longer[: -len(word)] in _MODIFIERS


@cache
def gender_pairs() -> frozenset[frozenset[str]]:
    """The sounds of forenames that differ only as a man's from a woman's."""
    pairs = (frozenset(_sounds(line)) for line in read_rows("gender/pairs.txt"))
    return frozenset(pair for pair in pairs if len(pair) == 2)


@cache
def _contrasts() -> dict[str, dict[int, int]]:
    """By a word's stem, its position on each line that has it."""
    found: dict[str, dict[int, int]] = defaultdict(dict)
    for line, words in enumerate(read_rows("contrasts.txt")):
        for at, word in enumerate(_sounds(words)):
            found[stem(word, False)][line] = at
    return dict(found)


@cache
def shares_of_common_names() -> dict[str, float]:
    """By sound, the share of all persons who bear each very common name."""
    return {
        word: int(in_a_thousand) / 1000
        for in_a_thousand, *names in read_rows("spelling/common-names.txt")
        for word in _sounds(names)
    }


@cache
def _numbers() -> frozenset[str]:
    return frozenset(word for line in _shipped("numbers") for word in line)


@cache
def _shipped(name: str) -> list[list[str]]:
    return [_sounds(line) for line in read_rows(f"equivalents/{name}.txt")]


def _sounds(entries: Sequence[str]) -> list[str]:
    """An entry of several words is taken as one, which is how neighbouring words are compared."""
    return [word for entry in entries if (word := "".join(map(word_sound, _compared(entry))))]


def _compared(entry: str) -> list[str]:
    """Names are compared without their particles: the `de` of `club de fútbol` is never met."""
    words = fold(entry).split()
    words[1:-1] = [word for word in words[1:-1] if kinds_of(word).isdisjoint(STOPS)]
    return words
