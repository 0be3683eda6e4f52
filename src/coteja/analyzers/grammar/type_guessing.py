"""Guess what kind of entity a name stands for, where its table does not say."""

import re

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.legal_forms import find_legal_form
from coteja.analyzers.grammar.word_kinds import (
    GIVEN,
    STOPS,
    TITLES,
    Word,
    personal_words,
    plain_words,
)
from coteja.analyzers.text.folding import repair
from coteja.analyzers.text.punctuation import DOTTED_ACRONYM
from coteja.analyzers.wordlists import read_rows

_AFFIXES = {kind: tuple(affixes) for kind, *affixes in read_rows("affixes.txt")}
_BRACKET = re.compile(r"[(\[]")
_SEPARATOR = re.compile(r"[,;:)\]]")
# Smith, S. A. and Smith, C.A. are persons, but Laurenfilm, S.A. is not.
_INITIALS = re.compile(r"\w\.?(?: \w\.?){1,2}|[^S]\.\w\.")
_PERSONAL = GIVEN | {"initial", "address", "rank"}
_GEOGRAPHIC = frozenset({"place", "country", "region"})


def infer_type(text: str) -> EntityType:
    """The likeliest type. With no sign of any other, a name is a person's."""
    name, *notes = _BRACKET.split(repair(text), maxsplit=1)
    head, *rest = [personal_words(part) for part in name.split(",")]
    added = [words for note in notes for words in map(personal_words, _SEPARATOR.split(note))]
    rest, added = [words for words in rest if words], [words for words in added if words]
    if not head:
        return "person"
    if _is_family(head, rest + added):
        return "family"
    if _is_body(name, head, rest):
        return "corporate"
    if _is_place(head, rest, added):
        return "place"
    return "subject" if _is_subject(head, rest + added) else "person"


def _is_family(head: list[Word], additions: list[list[Word]]) -> bool:
    if any(words[0].kinds & {"determiner", "house", "ranks"} for words in additions):
        return True
    if len(head) < 2 or any("body" in word.kinds for word in head):
        return False
    return bool(head[0].kinds & {"determiner", "ranks"}) or head[-1].parts == ("family",)


def _is_body(name: str, head: list[Word], rest: list[list[Word]]) -> bool:
    inverted = bool(rest) and len(head) <= 3 and "body" not in head[0].kinds
    form = find_legal_form(name.strip())
    if form.written and not (inverted and _INITIALS.fullmatch(form.written)):
        return form.last or not (_INITIALS.fullmatch(form.written) or len(head) <= 2)
    if rest and len(head) <= 3 and rest[0][0].kinds & _PERSONAL:
        return False  # Iglesia, Juan de la
    if head[0].kinds & GIVEN and len(head) > 2 and head[-2].kinds & STOPS:
        return False  # Juan de la Cámara
    if not rest and DOTTED_ACRONYM.fullmatch(name.strip()):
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
        lone_article = len(rest[0]) == 1 and "article" in rest[0][0].kinds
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
