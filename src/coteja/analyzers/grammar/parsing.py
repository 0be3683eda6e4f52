"""The way in to the name grammar: `parse` a text, and `infer_type` where the type is unknown."""

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.families import parse_family
from coteja.analyzers.grammar.name import DOUBTFUL, PLAIN, Name
from coteja.analyzers.grammar.persons import parse_person
from coteja.analyzers.grammar.plain_names import parse_plain
from coteja.analyzers.grammar.type_guessing import infer_type
from coteja.analyzers.text.folding import fold, repair

__all__ = ["infer_type", "parse"]


def parse(text: str, type: EntityType) -> Name:
    """Take any text apart. The name has words unless the text has no letter or digit."""
    text = repair(text)
    if type == "person":
        name = parse_person(text)
    elif type == "family":
        name = parse_family(text)
    elif type == "corporate" and " " not in text and text.count("-") > 1:
        name = parse_plain(text.replace("-", " "), type)  # as ledgers have it: TALLERES-GIL-SL
    else:
        name = parse_plain(text, type)
    return name if name.words else _unparsed(text, type)


def _unparsed(text: str, type: EntityType) -> Name:
    """With nothing but dates or an ordinal, those are the name: `1984`."""
    words = tuple(fold(text).split())
    return Name(type, words, (DOUBTFUL if type == "person" else PLAIN) * len(words))
