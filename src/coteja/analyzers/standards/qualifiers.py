"""Cut a bracket into its qualifiers, and tell the kind of each."""

from functools import lru_cache

from coteja.analyzers.standards.date_spans import read_span
from coteja.analyzers.standards.lexicon import folded, is_a, kinds, opens_with, replacement
from coteja.analyzers.text.numerals import read_ordinal
from coteja.analyzers.text.punctuation import split_commas, split_groups

# The kinds that make a person one of the standards' special classes, and all the dignities.
EXALTED = frozenset({"sovereign", "pope", "saint"})
DIGNITIES = EXALTED | {"noble", "royal"}


@lru_cache(maxsize=1 << 14)
def kind_of(item: str) -> str:
    """Anything unknown is a `place` if it opens with a capital, and otherwise an `activity`."""
    if read_span(item):
        return "dates"
    if read_ordinal(item) and item[0] in "123456789IVX":
        return "number"
    if replacement(item, "order") and (item[:2].isupper() or "." in item or item[0] in "OS"):
        return "order"
    whole = ("attribute", "former", "saint", "generation", "courtesy")
    return next((kind for kind in whole if is_a(item, kind)), "") or _phrase_kind(item)


def rank_of(title: str) -> str:
    """The word that names the dignity, folded: `II conde de Sástago` has `conde`."""
    words = title.split()
    while len(words) > 1 and (read_ordinal(words[0]) or folded(words[0]) == "gran"):
        del words[0]
    return folded(words[0]) if words else ""


def split_qualifiers(note: str, dated_titles: bool = False) -> list[str]:
    """A comma separates two kinds of qualifier, but not `Alcañiz, Teruel`."""
    if " : " in note and ";" not in note:
        return split_groups(note)
    items: list[str] = []
    for group in split_groups(note):
        for position, piece in enumerate(split_commas(group)):
            if position and _continues(items[-1], piece, dated_titles):
                items[-1] += f", {piece}"
            else:
                items.append(piece)
    return items


def is_kinsmans(item: str, title: str) -> bool:
    return kind_of(item) == "relation" and kind_of(title) in DIGNITIES | {"office"}


def _continues(item: str, piece: str, dated_titles: bool) -> bool:
    before, kind = kind_of(item), kind_of(piece)
    if kind == "dates":
        return dated_titles and (before == "noble" or (before == "activity" and "/" in piece))
    if kind == "place" and before not in ("dates", "order", "number", "saint"):
        return before == "place" or (" " in item and not item.split()[-1].islower())
    return kind == before == "activity" or is_kinsmans(item, piece)


def _phrase_kind(item: str) -> str:
    rank, words = rank_of(item), item.split()
    for kind in ("pope", "sovereign", "royal", "noble"):
        if is_a(rank, kind):
            return "royal" if kind == "sovereign" and "consorte" in words else kind
    if opens_with(item, "residence"):
        return "place"
    if len(words) > 1 and (is_a(words[0], "alias") or words[0] in ("el", "la", "los", "las")):
        return "byname"
    if len(words) > 2 and "relation" in kinds(words[0]) and not _is_surname(words):
        return "relation"
    if kinds(rank) & {"rank", "office"} or "address" in kinds(item):
        return "office"
    return "place" if item[:1].isupper() and not _is_common_noun(item) else "activity"


def _is_surname(words: list[str]) -> bool:
    """`Nieto de la Torre`, or with no `de` a friar: `Padre Juan Gil`."""
    return words[0].istitle() and (
        "surname" in kinds(words[0]) or "particle" not in kinds(words[1])
    )


def _is_common_noun(item: str) -> bool:
    return is_a(item, "common_noun") or "occupation" in kinds(item.removesuffix("s"))
