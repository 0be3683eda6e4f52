"""Guess what kind of entity a name stands for, where its table does not say."""

import re
from collections.abc import Container
from typing import NamedTuple

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.legal_forms import find_legal_form
from coteja.analyzers.grammar.styles import split_styles
from coteja.analyzers.grammar.word_kinds import (
    GIVEN,
    STOPS,
    TITLES,
    Word,
    personal_words,
    plain_words,
)
from coteja.analyzers.text.folding import fold, repair
from coteja.analyzers.text.punctuation import DOTTED_ACRONYM, split_brackets
from coteja.analyzers.wordlists import read_rows

_AFFIXES = {kind: tuple(affixes) for kind, *affixes in read_rows("affixes.txt")}
_SEPARATOR = re.compile(r"[,;:]")
# Smith, S. A. and Smith, C.A. are persons, but Laurenfilm, S.A. is not.
_INITIALS = re.compile(r"\w\.?(?: \w\.?){1,2}|[^S]\.\w\.")
_MOST_SURNAMES = 3
_PERSONAL = GIVEN | {"initial", "address", "rank"}
_BEFORE_BODY = frozenset({"honorific", "conjunction", "saint"})
_DIGNIFIERS = frozenset(
    fold(word)
    for kind, *words in read_rows("standards/words.txt")
    if kind == "dignifier"
    for word in words
)
_GEOGRAPHIC = frozenset({"place", "country", "region"})


class Guess(NamedTuple):
    """What a name alone suggests. Its neighbours in a list may settle one that is not `plain`."""

    type: EntityType
    plain: bool = True


def infer_type(text: str) -> EntityType:
    """The likeliest type. With no sign of any other, a name is a person's."""
    return guess_type(text).type


def guess_type(text: str, forenames: Container[str] = ()) -> Guess:
    """`forenames`, folded, are known beside those of the word lists."""
    name, notes = split_brackets(repair(text))
    head, *rest = [personal_words(part) for part in name.split(",")]
    added = [personal_words(item) for note in notes for item in _SEPARATOR.split(note.text)]
    rest, added = [words for words in rest if words], [words for words in added if words]
    if not head:
        return Guess("person", plain=False)
    if _is_family(head, rest + added):
        return Guess("family")
    if _opens_as_body([word for words in (head, *rest) for word in words]):
        return Guess("corporate")
    called = (rest[0] if rest else head)[0]
    known = bool(called.kinds & _PERSONAL) or called.parts[0] in forenames
    if _has_legal_form(name, head, rest):
        return Guess("corporate")
    surnames = _may_be_surnames(head if rest else head[1:])
    if known and surnames and any(map(_names_body, head)):  # Pérez Cámara, Amancio
        return Guess("person")
    if _is_body(name, head, rest):
        return Guess("corporate", plain=not (surnames and _may_be_surnames(head[:1])))
    if _is_place(head, rest, added):
        qualified = bool(added) or (bool(rest) and "country" in rest[-1][0].kinds)
        return Guess("place", plain=qualified or ("place" in head[0].kinds and not surnames))
    if _is_subject(head, rest + added):
        return Guess("subject", plain=not surnames)
    return Guess("person", plain=known or bool(rest and rest[0][0].text.istitle()))


def forenames_in(text: str) -> list[str]:
    """The words that an inverted heading shows to be forenames, folded."""
    pieces = split_brackets(text)[0].split(",")
    first = personal_words(pieces[1])[:1] if len(pieces) > 1 else []
    return [word.parts[0] for word in first if not word.kinds and word.text[0].isupper()]


def _may_be_surnames(words: list[Word]) -> bool:
    """A few words with capitals, of which any that names a body is a surname too: Cámara."""
    named = [word for word in words if not word.kinds & STOPS]
    return len(named) <= _MOST_SURNAMES and all(
        word.text[0].isupper() and ("also_surname" in word.kinds or not _names_body(word))
        for word in named
    )


def _is_family(head: list[Word], additions: list[list[Word]]) -> bool:
    if any(words[0].kinds & {"determiner", "house", "ranks"} for words in additions):
        return True
    if len(head) > 2 and head[0].parts in (("la",), ("los",)):
        head = head[1:]
    if len(head) < 2 or any("body" in word.kinds for word in head):
        return False
    return bool(head[0].kinds & {"determiner", "ranks"}) or head[-1].parts == ("family",)


def _opens_as_body(words: list[Word]) -> bool:
    """An ordinal or honorifics come first: `Segundo Congreso de`, `Real, Ilustre Cofradía de`."""
    for at, word in enumerate(words[:-2]):
        if word.kinds & {"body", "meeting"}:
            return at > 0 and "also_surname" not in word.kinds
        if not (word.number or word.kinds & _BEFORE_BODY or word.parts[0] in _DIGNIFIERS):
            break
    return False


def _has_legal_form(name: str, head: list[Word], rest: list[list[Word]]) -> bool:
    form = find_legal_form(name.strip())
    if not form.last and any(style.kind == "title" for style in split_styles(head)[0]):
        return False  # S.A.R. el Infante
    if not _INITIALS.fullmatch(form.written):
        return bool(form.written) and (form.last or len(head) > 2)
    inverted = bool(rest) and len(head) <= 3 and "body" not in head[0].kinds
    return form.last and not inverted


def _is_body(name: str, head: list[Word], rest: list[list[Word]]) -> bool:
    if rest and len(head) <= 3 and rest[0][0].kinds & _PERSONAL:
        return False  # Iglesia, Juan de la
    if head[0].kinds & GIVEN and len(head) > 2 and head[-2].kinds & STOPS:
        return False  # Juan de la Cámara
    if not rest and DOTTED_ACRONYM.fullmatch(name.strip()) and len(fold(name)) > len("a b"):
        return True
    if len(head) == 1:
        return not rest and head[0].text.isupper() and 2 < len(head[0].text) < 6
    if head[0].text.endswith(".") and head[0].kinds & _GEOGRAPHIC:
        return True  # España. Cortes
    return "house" in head[0].kinds or any(map(_names_body, head))


def _names_body(word: Word) -> bool:
    return word.text == "&" or any("body" in w.kinds for w in plain_words(word.text))


def _is_place(head: list[Word], rest: list[list[Word]], added: list[list[Word]]) -> bool:
    if rest:
        lone_article = len(rest[0]) == 1 and rest[0][0].kinds & {"article", "short_forename"} == {
            "article"
        }
        return lone_article or (len(rest[-1]) == 1 and "country" in rest[-1][0].kinds)
    if any(words[0].kinds & (TITLES | {"saint", "occupation"}) for words in added):
        return False
    if any(len(words) == 1 and words[0].kinds & _GEOGRAPHIC for words in added):
        return len(head) == 1 or not head[0].kinds & GIVEN
    if "place" in head[0].kinds or (len(head) == 1 and head[0].kinds & _GEOGRAPHIC):
        return True
    first, last = head[0].parts[0], head[-1].parts[-1]
    if head[0].kinds & GIVEN or "initial" in head[-1].kinds:
        return False
    # Villalobos is a surname too, so a beginning counts only in the likes of Villalba del Rey.
    described = len(head) > 2 and "particle" in head[1].kinds
    return last.endswith(_AFFIXES["place_end"]) or (
        described and first.startswith(_AFFIXES["place_start"])
    )


def _is_subject(head: list[Word], additions: list[list[Word]]) -> bool:
    """A phrase with only its first word in capitals, or one that opens as subjects do."""
    if head[0].kinds & _PERSONAL or any(words[0].kinds & _PERSONAL for words in additions):
        return False
    later = [word for word in head[1:] if not word.kinds & (STOPS | {"lineage"})]
    in_lower_case = bool(later) and all(word.text.islower() for word in later)
    abstract = not additions and head[0].parts[0].endswith(_AFFIXES["subject_end"])
    return "subject" in head[0].kinds or abstract or (head[0].text.istitle() and in_lower_case)
