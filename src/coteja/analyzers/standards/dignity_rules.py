"""Rules on what is said of a person: forms of address, titles, epithets and the special classes."""

import re
from collections.abc import Sequence

from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.grammar.styles import split_styles
from coteja.analyzers.grammar.word_kinds import GIVEN, Word, personal_words, plain_words, written
from coteja.analyzers.standards.heading import Heading, Rule, capital
from coteja.analyzers.standards.lexicon import (
    folded,
    is_a,
    is_forename,
    kinds,
    replacement,
)
from coteja.analyzers.standards.qualifiers import DIGNITIES, EXALTED, kind_of, rank_of
from coteja.analyzers.standards.reading import is_link, read
from coteja.analyzers.text.numerals import roman

REGNAL = re.compile(r"(?P<name>[^,]+? (?=[IVX])X{0,3}(?:IX|IV|V?I{0,3}))(?: (?P<rest>.+))?")

_EPITHET = re.compile(r"(?P<name>.+?(?<! de)) (?P<epithet>(?:el|la|El) (?:de )?\S+)(?P<rest> .+)?")
_TITLE = re.compile(r"(?P<rank>.+?) (?P<link>de(?:l| la| los| las)?) (?P<place>.+)")
_OF_DEVOTION = re.compile(r" de(?:l| la| los| las)? (.+?)(?: de(?:l| la)? .+)?$")
_YEAR = re.compile(r"\d{3}")
_ALIAS = re.compile(r"^(?:alias|apodo|seudónimo|llamad[oa]):? ")


def address(heading: Heading) -> Heading | None:
    """A dignity among the forms of address qualifies the name, and the others go."""
    if heading.type == "family":
        return _unaddressed_family(heading)
    bnmm = heading.standard.name == "bnmm"
    items = heading.without([] if bnmm else heading.having("courtesy")).items
    styles, name = _unaddressed(_unstyled(heading), heading, surnames=bool(heading.forenames))
    more, forenames = _unaddressed(heading.forenames, heading)
    told = {kind_of(item) for item in items}
    dignities = [s.lower() if " " not in s else s for s in styles + more if _is_dignity(s)]
    items = (*items, *(title for title in dignities if kind_of(title) not in told))
    degree = heading.standard.name == "aranor" and styles and replacement(styles[0], "degree")
    if degree and " " not in name and not forenames:
        items = (degree, *items)  # Eusebio (licenciado)
    mended = heading.mended(name=name, forenames=forenames, items=items)
    if not mended or forenames:
        return mended
    professed = any(is_a(style, "religious") for style in styles) and has_devotion(
        name, professed=True
    )
    english = any(is_a(style, "english_address") for style in styles)
    return mended.but(
        direct=heading.direct or professed, language=heading.language or "en" * english
    )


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
    if broken and not heading.forenames and " " in heading.name and _is_called(heading.name):
        return None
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
    if not is_a(rank, "noble"):  # Conde Andrés de Haro
        return None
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
    """With no dates, a trade or a place may be all that tells one from a namesake."""
    if not heading.span or not (heading.forenames or heading.having(*EXALTED)):
        return None
    said = heading.having("activity", "office", "place", "relation")
    surplus = [item for item in said if not _YEAR.search(item) and not _is_mark(item)]
    return heading.without(surplus) if surplus else None


def _is_mark(item: str) -> bool:
    """`Espíritu` makes it another entity."""
    return bool(parse(f"Gil, Ana ({item})", "person").marks)


def title_variant(title: str) -> str:
    """`Ensenada, I marqués de la`; nothing for a title with no place."""
    found = _TITLE.fullmatch(title)
    return f"{capital(found['place'])}, {found['rank']} {found['link']}" if found else ""


def is_name_in_religion(text: str) -> bool:
    """By its words alone: forenames, and a devotion that ends the name and is no surname."""
    devotion = text.partition(" de")[2].partition(" ")[2]
    devotion = re.sub("^(?:la|los|las) ", "", devotion)
    saint = "saint" in kinds(devotion.partition(" ")[0]) and " y " not in devotion
    holy = is_a(devotion, "devotion") or saint
    return holy and has_devotion(text) and not is_a(devotion, "saintly_surname")


def has_devotion(text: str, professed: bool = False) -> bool:
    """Of a friar or a nun, a first word that no list knows is a forename too."""
    found = _OF_DEVOTION.search(text)
    if not found or not all(map(is_forename, text[: found.start()].split()[professed:])):
        return False
    whole = text[found.start(1) :]
    first = found[1].split()[0]
    holy = "saint" in kinds(first) or folded(first).startswith("santisim")
    return holy or is_a(found[1], "devotion") or is_a(whole, "devotion")


def _into_variants(heading: Heading, items: list[str]) -> Heading | None:
    names = [_ALIAS.sub("", item) for item in items if kind_of(item) not in EXALTED]
    variants = map(capital, names) if heading.forenames else (f"{heading.name} {n}" for n in names)
    return heading.without(items).also_known_as(*variants) if items else None


def _is_dignity(style: str) -> bool:
    """Alone, `señor` is only a form of address."""
    return kind_of(style) in DIGNITIES and not is_a(style, "address")


def _is_called(name: str) -> bool:
    return is_forename(name.split()[0]) or bool(REGNAL.fullmatch(name))


def _unaddressed_family(heading: Heading) -> Heading | None:
    """`los Excmos. Sres. Condes de Haro`."""
    words = heading.name.split()
    styles = [at for at, word in enumerate(words[:-2]) if is_a(word, "courtesy")]
    if heading.determiner or not styles:
        return None
    family = read(" ".join(words[styles[-1] + 1 :]), "family", heading.standard)
    return family.but(items=(*family.items, *heading.items)) if family.determiner else None


def _unstyled(heading: Heading) -> str:
    """Without `Santo Padre` or `la difunta`; nor the `P.` of somebody who is in an order."""
    words = heading.name.split()
    if heading.forenames or len(words) < 3:
        return heading.name
    if words[0] == "P." and heading.having("order"):
        return " ".join(["Padre", *words[1:]])
    for count in range(min(4, len(words) - 2), 0, -1):
        if is_a(" ".join(words[:count]), "style"):
            return " ".join(words[count:])
    return heading.name


def _up_to_don(words: Sequence[Word]) -> int:
    """How many stand before `D.` or `doña` and are no name, though no list knows them."""
    for at, word in enumerate(words[:-2]):
        if "don" in word.kinds or word.text == "D.":
            called = at and words[at + 1].kinds & GIVEN and not is_link(words[at - 1].text)
            return at if called else 0
        if word.kinds & (GIVEN | {"initial"}):
            break
    return 0


def _unaddressed(text: str, heading: Heading, surnames: bool = False) -> tuple[list[str], str]:
    """The styles that lead a text, and the rest. A saint's is left for `dignity_first`."""
    words = personal_words(text)
    styles, rest = split_styles(words) if written(words) == text else ([], words)
    for at, style in enumerate(styles):
        first = style.words[0]
        kept = "saint" in first.kinds or first.parts == ("mrs",)
        if kept or (surnames and not is_a(first.text, "courtesy")):  # Bachiller Morales, Antonio
            styles, rest = styles[:at], words[sum(len(one.words) for one in styles[:at]) :]
            break
    named = [written(style.words) for style in styles if style.kind != "link"]
    if not surnames and (count := _up_to_don(rest)):
        named, rest = [*named, written(rest[:count]), "don"], rest[count + 1 :]
    if all(map(_is_dignity, named)):
        return [], text
    # With one word left, the address may be part of a pen name: Fray Mocho, Lord Byron.
    plain = is_a(named[-1], "courtesy") or is_a(named[-1], "address")
    if len(rest) == 1 and not heading.forenames and (heading.standard.name == "bnmm" or not plain):
        return [], text
    return named, written(rest)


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
