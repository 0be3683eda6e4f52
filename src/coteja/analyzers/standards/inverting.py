"""Find the entry word of a name in direct order, and the other ways in which it can be read."""

import re
from collections.abc import Iterator

from coteja.analyzers.grammar.name import Name
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.grammar.word_kinds import is_feminine
from coteja.analyzers.standards.dignity_rules import REGNAL, is_name_in_religion
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.lexicon import (
    folded,
    is_a,
    is_forename,
    is_spanish_forename,
    kinds,
    listed,
    spanish_forename,
)
from coteja.analyzers.standards.qualifiers import EXALTED, kind_of
from coteja.analyzers.standards.reading import INITIAL, is_link
from coteja.analyzers.standards.surname_rules import particle_first

# Letters that the languages of Spain do not put together, and those that are Portuguese.
_FOREIGN_LETTERS = re.compile(
    r"th|sh|ck|ph|oo|w|sch|[äöøå]|(?:son|ing|mann|ley|ton)$", re.IGNORECASE
)
_PORTUGUESE_LETTERS = re.compile(r"[ãõâêô]|[nl]h[ao]|çalves|óni[oa]\b")
_LATIN_FORENAME = re.compile(r"[aoáéíóúñ]$|[áíóúñ]")


def inverted(heading: Heading) -> Heading | None:
    """The reading that the heading asks for, which at first is the likeliest."""
    found = readings(heading)
    return found[min(heading.reading, len(found) - 1)] if found else None


def readings(heading: Heading) -> list[Heading | None]:
    """The likeliest first. None stands for leaving it in direct order."""
    if heading.forenames or heading.direct or not _may_have_surnames(heading):
        return []
    *words, last = heading.name.split()
    kin = len(words) > 1 and is_a(last, "kinship") and parse(heading.name, "person").marks
    split = _split(" ".join(words) if kin else heading.name)
    if not split:
        return []
    given, surnames = split

    def entered(count: int) -> Heading:
        everything = [*given, *surnames, *([last] if kin else [])]
        return heading.but(
            name=" ".join(everything[count:]), forenames=" ".join(everything[:count])
        )

    first = entered(len(given))
    if is_name_in_religion(heading.name):
        return [None, first]
    if kin:
        return [under_last_word(first)]
    found: list[Heading | None] = [first, *map(entered, _other_boundaries(given, surnames))]
    if len(surnames) == 1 and len(found) > 1 and _is_her_surname(given):
        found.reverse()
    if heading.language or _is_prefixed(surnames):
        return found[: 1 if heading.language else 2]
    roman = heading.span and heading.span.points[0].before_christ
    if roman or _looks_foreign(given, surnames):
        return [under_last_word(first), *([] if roman or "y" in surnames else [first])]
    spanish = is_spanish_forename(given[0]) or any(map(is_spanish_surname, surnames))
    return found if spanish or _is_linked(surnames) else [*found, under_last_word(first)]


def under_last_word(heading: Heading) -> Heading:
    """A word of kinship goes with the surname before it: `Barbosa Filho`."""
    words = heading.surnames.split()
    entry = max(0, len(words) - 1 - is_a(words[-1], "kinship"))
    while entry and _is_prefixed(words[entry - 1 : entry + 1]):
        entry -= 1
    if not entry:
        return heading
    forenames = " ".join([heading.forenames, *words[:entry]])
    moved = heading.but(name=" ".join(words[entry:]), forenames=forenames, particle="")
    return moved.also_known_as((particle_first(heading) or heading).entry)


def is_plain_surname(word: str) -> bool:
    return "surname" in kinds(word) or folded(word).endswith("ez")


def _split(text: str) -> tuple[list[str], list[str]] | None:
    """The words of the forenames and of the surnames, if the grammar accounts for them all."""
    name = parse(text, "person")
    if len(name.forenames) > 1 and not name.surnames and all(map(is_forename, text.split())):
        return text.split()[:-1], text.split()[-1:]
    if not name.forenames or not name.surnames or not _is_whole(name, text):
        return None
    given = " ".join(name.forenames)
    surnames = text.replace(given, "", 1).strip()
    if text not in (f"{given} {surnames}", f"{surnames} {given}"):
        return None
    words = surnames.split()
    while count := _forenames_ahead(words):
        given, words = " ".join([given, *words[:count]]), words[count:]
    if len(words) > 1 and _is_rare_forename(words[0]) and words[1][0].isupper():
        given += f" {words.pop(0)}"
    return given.split(), words


def _forenames_ahead(words: list[str]) -> int:
    """Those up to an initial, and the `de Loyola` of an Ignacio who has two surnames besides."""
    for count in (2, 3):
        patron = all(map(is_link, words[: count - 1])) and len(words) > count + 1
        patron = patron and (is_a(words[count - 1], "patron") or is_a(words[count - 1], "devotion"))
        if patron and words[count][0].isupper():
            return count
    return next((at for at, word in enumerate(words[:-1], 1) if INITIAL.fullmatch(word)), 0)


def _other_boundaries(given: list[str], surnames: list[str]) -> Iterator[int]:
    """How many words the forenames would have, if a doubtful word fell on the other side."""
    first, last = surnames[0], given[-1]
    same_sex = is_feminine(folded(given[0])) == is_feminine(folded(first))
    if len(surnames) > 1 and is_forename(first) and same_sex and not _is_linked(surnames[:2]):
        yield len(given) + 1
    # With one surname left, Rodrigo in Lino Rodrigo Ruesca may well be the first of two.
    lone = len(surnames) == 1 and not (is_a(last, "second_forename") or is_feminine(folded(last)))
    if len(given) > 1 and (lone or "forename" not in kinds(last)) and not INITIAL.search(last):
        yield len(given) - 1 - sum(map(is_link, given[-3:-1]))


def _is_her_surname(given: list[str]) -> bool:
    """A man's name after a woman's, but for María: Caterina Albert Paradís."""
    first, last = folded(given[0]), given[-1]
    manly = is_spanish_forename(spanish_forename(last)) and spanish_forename(last).endswith("o")
    return is_feminine(first) and first != "maria" and manly and not is_feminine(folded(last))


def _is_linked(surnames: list[str]) -> bool:
    return any("conjunction" in kinds(word) and word.islower() for word in surnames)


def _is_rare_forename(word: str) -> bool:
    return not kinds(word) and is_spanish_forename(word) and word.endswith("a")


def _looks_foreign(given: list[str], surnames: list[str]) -> bool:
    """John Fitzgerald Kennedy does; Edgar Pérez Gil and Guillermo Wilson Lasa do not."""
    named = [word for word in surnames if not is_link(word)]
    if not named or is_spanish_surname(named[0]) or _is_linked(surnames):
        return False
    if given[0] in listed("foreign_forename").values():
        return True
    if any(is_a(word, "foreign_particle") for word in surnames):
        return True
    if _PORTUGUESE_LETTERS.search(" ".join([*given, *named])):
        return True
    foreign = _FOREIGN_LETTERS.search(named[0]) and not any(map(is_spanish_surname, named))
    return bool(foreign) and not any(map(_LATIN_FORENAME.search, given))


def is_spanish_surname(word: str) -> bool:
    return (is_plain_surname(word) and folded(word) != "silva") or is_a(word, "spelling")


def _may_have_surnames(heading: Heading) -> bool:
    words = heading.name.split()
    if heading.having(*EXALTED) or heading.having("attribute") not in ([], ["deducido"]):
        return False
    if any(" " not in title for title in heading.having("noble")):
        return False  # Saint Germain (conde)
    if len(words) < 2 or REGNAL.fullmatch(heading.name) or kind_of(heading.name) != "place":
        return False
    article = is_a(words[0], "article") and "." not in words[0]
    if len(words) == 2 and is_a(words[0], "prefix"):  # Abu Dawud
        return False
    if article or is_a(words[0], "courtesy") or INITIAL.fullmatch(words[-1]):
        return False
    if not all("forename" in kinds(word) for word in words):
        return True
    # Bernardo Rodrigo has a surname, but Juan Manuel and Ana Isabel have none.
    return not (is_a(words[-1], "second_forename") or is_feminine(folded(words[-1])))


def _is_whole(name: Name, text: str) -> bool:
    """Every word is a name or a link, as in no phrase and no Arabic chain of fathers."""
    words = text.split()
    if "of" in words or any("lineage" in kinds(word) and word.islower() for word in words):
        return False
    named = all(
        not word[0].islower() or word[:2] in ("d'", "d’") or is_link(word) or _is_linked([word])
        for word in words
    )
    added = name.titles or name.epithet or name.addresses or name.marks or name.ordinal
    return named and not (added or re.search(r"\d", text))


def _is_prefixed(words: list[str]) -> bool:
    return all(
        is_link(word) or is_a(word, "prefix") or kinds(word) & {"prefix", "saint", "lineage"}
        for word in words[:-1]
    )
