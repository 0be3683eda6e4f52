"""Rules on what is said of a person: forms of address, titles, epithets and the special classes."""

import re

from coteja.analyzers.grammar.word_kinds import plain_words
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import (
    folded,
    is_a,
    is_forename,
    is_spanish_forename,
    kinds,
    replacement,
)
from coteja.analyzers.standards.qualifiers import DIGNITIES, EXALTED, kind_of, rank_of
from coteja.analyzers.standards.reading import is_link
from coteja.analyzers.text.numerals import roman

REGNAL = re.compile(r"(?P<name>[^,]+? (?=[IVX])X{0,3}(?:IX|IV|V?I{0,3}))(?: (?P<rest>.+))?")

_EPITHET = re.compile(r"(?P<name>.+?(?<! de)) (?P<epithet>(?:el|la|El) \S+)(?P<rest> .+)?")
_TITLE = re.compile(r"(?P<rank>.+?) (?P<link>de(?:l| la| los| las)?) (?P<place>.+)")
_ALIAS = re.compile(r"^(?:alias|apodo|seudónimo|llamad[oa]):? ")


def address(heading: Heading) -> Heading | None:
    inverted = bool(heading.forenames)
    name = _unaddressed(heading.name, "courtesy" if inverted else "address", heading)
    mended = heading.without(heading.having("courtesy") if heading.standard.name != "bnmm" else [])
    items = mended.items
    degree = heading.standard.name == "aranor" and replacement(heading.name.split()[0], "degree")
    if degree and " " not in name and name != heading.name and not inverted:
        items = (degree, *items)  # Eusebio (licenciado)
    forenames = _unaddressed(heading.forenames, "address", heading)
    return heading.mended(name=name, forenames=forenames, items=items)


def dignity_first(heading: Heading) -> Heading | None:
    """`San Francisco de Asís` and `el rey Felipe II`, but not `San Martín, José de`."""
    words = heading.name.split()
    words = words[1:] if folded(words[0]) in ("el", "la") else words
    if heading.forenames or len(words) < 2 or is_link(words[1]):
        return None
    name = " ".join(words[1:])
    if dignity := replacement(words[0], "saint"):
        items = heading.items if heading.having("saint") else (*heading.items, dignity)
        return heading.but(name=name, items=items) if _is_called(name) else None
    if kind_of(words[0]) in ("pope", "sovereign") and REGNAL.fullmatch(name):
        told = heading.having("pope", "sovereign")
        return heading.but(name=name, items=(*heading.items, *([] if told else [words[0].lower()])))
    return None


def article_before_title(heading: Heading) -> Heading | None:
    article, _, title = heading.name.partition(" ")
    titled = kind_of(title) == "noble" or (article.islower() and kind_of(title) == "office")
    if heading.forenames or folded(article) not in ("el", "la") or " de" not in title:
        return None
    return heading.but(name=capital(title)) if titled else None


def regnal_numeral(heading: Heading) -> Heading | None:
    """`Felipe 2º` and `Felipe Segundo`, once a dignity shows that it is a number."""
    name, _, last = heading.name.rpartition(" ")
    if not name or heading.forenames or not heading.having("sovereign", "pope"):
        return None
    number = next((word.number for word in plain_words(last)), None)
    return heading.mended(name=f"{name} {roman(number)}") if number else None


def broken_title(heading: Heading) -> Heading | None:
    """`Sástago, II conde de` is how a variant or a library writes a title."""
    broken = [item for item in heading.having("noble") if is_link(item.split()[-1])]
    if broken and not heading.forenames:
        return heading.without(broken).but(name=capital(f"{broken[0]} {heading.name}"))
    return heading.with_each_item(lambda item: f"{item} {heading.name}" if item in broken else item)


def epithet(heading: Heading) -> Heading | None:
    """It leaves the name, to be a qualifier or a variant as the next rules decide."""
    found = None if heading.forenames else _EPITHET.fullmatch(heading.name)
    if not found or not _is_called(found["name"]) or heading.having("saint"):
        return None
    name = found["name"] + (found["rest"] or "")
    return heading.but(name=name, items=(*heading.items, found["epithet"]))


def realm(heading: Heading) -> Heading | None:
    """`Felipe II de España`: in a kingdom, the dignity goes without saying."""
    found = None if heading.forenames else REGNAL.fullmatch(heading.name)
    place = found["rest"] or "" if found else ""
    if not found or not place.startswith("de "):
        return None
    first = folded(heading.name).split()[0]
    rank = "reina" if first.endswith("a") or is_a(first, "queen") else "rey"
    titles = heading.having("sovereign")
    if (titles and " " in titles[0]) or not (titles or is_a(place[3:], "kingdom")):
        return None
    items = (*heading.without(titles).items, f"{titles[0] if titles else rank} {place}")
    return heading.but(name=found["name"], items=items)


def royal_epithet(heading: Heading) -> Heading | None:
    """Of a sovereign or a pope, neither the epithet nor the sainthood."""
    reigns = heading.having("sovereign", "pope")
    if heading.forenames or not (reigns or REGNAL.fullmatch(heading.name)):
        return None
    return _into_variants(heading, heading.having("byname", *(["saint"] if reigns else [])))


def nickname(heading: Heading) -> Heading | None:
    return _into_variants(heading, heading.having("byname"))


def labelled_nickname(heading: Heading) -> Heading | None:
    """A library keeps `el Viejo` in a heading, but not `alias el Cojo`."""
    return _into_variants(heading, [item for item in heading.items if _ALIAS.match(item)])


def noble_title(heading: Heading) -> Heading | None:
    titles = heading.having("noble") if heading.forenames else []
    return heading.without(titles).also_known_as(*map(title_variant, titles)) if titles else None


def title_alone(heading: Heading) -> Heading | None:
    """`Conde de Saint Germain` enters under the place, and the dignity qualifies it."""
    title = _TITLE.fullmatch(heading.name)
    if heading.forenames or not title or kind_of(heading.name) != "noble":
        return None
    rank = title["rank"].split()[-1].lower()
    entered = heading.but(name=capital(title["place"]), items=(*heading.items, rank))
    return entered.also_known_as(heading.name)


def inverted_dignitary(heading: Heading) -> Heading | None:
    if not heading.forenames or not heading.having("saint"):
        return None
    name = f"{heading.forenames} {heading.surnames}"
    return heading.but(name=name, forenames="", particle="").also_known_as(heading.entry)


def regnal_name(heading: Heading) -> Heading | None:
    """A sovereign or a pope enters under the regnal name and its numeral."""
    reigns = heading.having("sovereign", "pope")
    return heading if reigns and (heading.forenames or not REGNAL.fullmatch(heading.name)) else None


def dignity_missing(heading: Heading) -> Heading | None:
    numbered = not heading.forenames and REGNAL.fullmatch(heading.name)
    return heading if numbered and not heading.having(*DIGNITIES - {"saint"}, "office") else None


def spanish_crown(heading: Heading) -> Heading | None:
    for title in heading.having("sovereign"):
        if name := replacement(f"{heading.name} {title}", "crown"):
            items = (*heading.without([title]).items, f"{rank_of(title)} de España")
            return heading.but(name=name, items=items).also_known_as(f"{heading.name} ({title})")
    return None


def undated_office(heading: Heading) -> Heading | None:
    office = not heading.forenames and kind_of(heading.name) == "office" and " de" in heading.name
    return heading if office and not heading.span else None


def surplus_qualifier(heading: Heading) -> Heading | None:
    surplus = heading.having("activity", "place", "relation", "attribute")
    return heading.without(surplus) if surplus else None


def title_variant(title: str) -> str:
    """`Ensenada, I marqués de la`; nothing for a title with no place."""
    found = _TITLE.fullmatch(title)
    return f"{capital(found['place'])}, {found['rank']} {found['link']}" if found else ""


def _into_variants(heading: Heading, items: list[str]) -> Heading | None:
    names = [_ALIAS.sub("", item) for item in items if kind_of(item) not in EXALTED]
    variants = map(capital, names) if heading.forenames else (f"{heading.name} {n}" for n in names)
    return heading.without(items).also_known_as(*variants) if items else None


def _is_called(name: str) -> bool:
    return is_forename(name.split()[0]) or bool(REGNAL.fullmatch(name))


def _unaddressed(text: str, kind: str, heading: Heading) -> str:
    words = text.split()
    start = 1 if len(words) > 2 and folded(words[0]) in ("el", "la", "su") else 0
    end = start
    while end < len(words) - 1 and _is_address(words[end], words[end + 1], kind):
        end += 1
    # A library keeps the address that is part of a pen name: Fray Mocho.
    if end == start or (heading.standard.name == "bnmm" and end == len(words) - 1):
        return text
    return " ".join(words[end:])


def _is_address(word: str, following: str, kind: str) -> bool:
    if word == "D.":
        return kind == "address" and (is_spanish_forename(following) or following[1:].islower())
    if following.islower() and kinds(following) & {"particle", "conjunction"}:
        return False
    return is_a(word, "courtesy") or is_a(word, kind) or word in ("Dª", "D.ª")


BEFORE_NAME: tuple[Rule, ...] = (
    dignity_first,
    article_before_title,
    regnal_numeral,
    broken_title,
    epithet,
    realm,
)
AFTER_NAME: tuple[Rule, ...] = (
    royal_epithet,
    nickname,
    labelled_nickname,
    noble_title,
    title_alone,
    inverted_dignitary,
    regnal_name,
    dignity_missing,
    spanish_crown,
    undated_office,
    surplus_qualifier,
)
