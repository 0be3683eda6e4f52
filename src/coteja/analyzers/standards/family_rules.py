"""Rules on a family's determiner and titles."""

from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import folded, is_a, listed, replacement
from coteja.analyzers.standards.qualifiers import kind_of, rank_of
from coteja.analyzers.standards.writing import write


def determiner_missing(heading: Heading) -> Heading | None:
    return None if heading.determiner else heading.but(determiner="familia")


def determiner_form(heading: Heading) -> Heading | None:
    word = heading.determiner
    if heading.standard.name == "bnmm":
        return heading.mended(determiner=capital(word.lower()))
    if kind_of(word) == "noble":
        return heading.mended(determiner=replacement(word, "plural") or word.lower())
    if heading.standard.name == "estatales":
        return heading.mended(determiner=replacement(word, "determiner") or "familia")
    # ARANOR's list is open, and its `Casa` is a dynasty where `casa` is a household.
    spanish = replacement(word, "foreign_determiner") or word.lower()
    return heading.mended(determiner=word if word == "Casa" else spanish)


def plural_article(heading: Heading) -> Heading | None:
    """In `la familia de los Lastanosa` it is no part of the surname, as it is in `de los Ríos`."""
    particle, name = heading.name[:7], heading.name[7:]
    if not heading.determiner or particle != "de los " or is_a(name, "plural_surname"):
        return None
    return heading.but(name=name)


def entered_under_title(heading: Heading) -> Heading | None:
    return heading if kind_of(heading.determiner) == "noble" else None


def plural_title(heading: Heading) -> Heading | None:
    def mended(item: str) -> str:
        rank, _, place = item.partition(" ")
        plural = replacement(rank, "plural") if kind_of(item) == "noble" else ""
        return f"{plural} {place}".strip() if plural else item

    return heading.with_each_item(mended)


def one_title(heading: Heading) -> Heading | None:
    """The highest stays; which of two equals is the older, only the cataloguer knows."""
    titles = heading.having("noble")
    if len(titles) < 2:
        return None
    highest = min(titles, key=_precedence)
    others = [title for title in titles if title != highest]
    variants = [write(heading.but(items=(title,))) for title in others]
    return heading.without(others).also_known_as(*variants)


def plural_activity(heading: Heading) -> Heading | None:
    singular = [item for item in heading.having("activity") if item.split()[0][-1] != "s"]
    return heading if singular else None


def _precedence(title: str) -> int:
    ranks = list(listed("precedence"))
    rank = folded(rank_of(title))
    return ranks.index(rank) if rank in ranks else len(ranks)


RULES: tuple[Rule, ...] = (
    determiner_missing,
    determiner_form,
    plural_article,
    entered_under_title,
    plural_title,
    one_title,
    plural_activity,
)
