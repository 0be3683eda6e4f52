"""Read a text in any convention as a heading, with no word lost or changed."""

import re

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.name_builder import find_dates
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.lexicon import folded, is_a, is_forename, kinds
from coteja.analyzers.standards.qualifiers import DIGNITIES, is_kinsmans, kind_of, split_qualifiers
from coteja.analyzers.standards.spans import read_span
from coteja.analyzers.standards.standard import Standard
from coteja.analyzers.text.numerals import read_roman
from coteja.analyzers.text.punctuation import WORK_AFTER_DATES, split_commas

INITIAL = re.compile(r"(?<![^ .-])[^\W\d_]\.")

_BRACKET = re.compile(r" ?[(\[]((?:[^()\[\]]++|\([^()]*+\))*+)(?:[)\]]|$)")
_LAST_BRACKET = re.compile(rf",?{_BRACKET.pattern}$")
_FINAL_STOP = re.compile(r"(?:(?<=[\d)?-])|(?<=[^\W\d_]{6}))\.$")
_NICKNAME = re.compile(r' ["“«]([^"“”«»]+)["”»]')
_ALIAS_MARK = re.compile(r",? \(a\.?\) ")
_BRACKET_MARKS = re.compile(r"[()\[\]]")
_LEADING_MARKS = re.compile(r"^\W+")
_SUPPLIED = re.compile(r"^\[([^\[\]]+)\]")
# Square brackets after a title date the office, not the life.
_OFFICE_DATES = re.compile(r"(, (?:\d+\. )?[a-z][^,(\[]+)\[(\d[-\d ]+)\]")
_LINKS = frozenset({"particle", "article"})


def read(text: str, type: EntityType, standard: Standard) -> Heading:
    text = _FINAL_STOP.sub("", text.rstrip(" ,;:")) or text
    blank = Heading(standard, type, text)
    reader = {"person": _person, "family": _family}.get(type, _plain)
    heading = reader(blank)
    if not folded(heading.name):  # it is all in brackets, or opens with punctuation
        bare = _LEADING_MARKS.sub("", " ".join(_BRACKET_MARKS.sub(" ", text).split()))
        heading = reader(blank.but(name=bare))
    return heading if folded(heading.name) else blank


def split_particle(text: str) -> tuple[str, str]:
    """`Luis Miguel de la` has forenames and a particle. With a capital, `Van` is a name."""
    words = text.split()
    end = len(words)
    while end > 1 and is_link(words[end - 1]) and _is_moved(words[end - 1]):
        end -= 1
    return " ".join(words[:end]), " ".join(words[end:])


def is_link(word: str) -> bool:
    return (bool(kinds(word) & _LINKS) or word == "z") and "." not in word


def _is_moved(word: str) -> bool:
    return word.islower() or folded(word) in ("de", "del", "la", "las", "los")


def _cut(heading: Heading) -> tuple[list[str], list[str]]:
    """What stands between commas outside the brackets, and the qualifiers inside them."""
    notes = _BRACKET.findall(heading.name)
    items = [item for note in notes for item in split_qualifiers(note, heading.has_dated_titles)]
    pieces = split_commas(_BRACKET_MARKS.sub(" ", _BRACKET.sub(" ", heading.name)))
    pieces = [part for piece in pieces for part in _dates_apart(" ".join(piece.split()))]
    return pieces or [""], items


def _dates_apart(piece: str) -> list[str]:
    if read_span(piece):
        return [piece]
    rest, period = find_dates(piece)
    dates = piece.removeprefix(rest).strip(" ,:")
    return [rest, dates] if period and rest and read_span(dates) else [piece]


def _person(heading: Heading) -> Heading:
    text, work = _SUPPLIED.sub(r"\1", _ALIAS_MARK.sub(", alias ", heading.name)), ""
    text = _OFFICE_DATES.sub(r"\1(fl. \2)", text)
    if heading.standard.name == "bnmm" and (title := WORK_AFTER_DATES.search(text)):
        text, work = text[: title.start()], text[title.start() :]
    nicknames = [f"alias: {nickname.strip()}" for nickname in _NICKNAME.findall(text)]
    (name, *added), items = _cut(heading.but(name=_NICKNAME.sub("", text)))
    forenames = ""
    if added and _are_forenames(added[0], name):
        forenames, *title_words = _title_apart(added.pop(0))
        added = title_words + added
    else:
        name, *title_words = _title_apart(name)
        added = title_words + added
        if added and kind_of(added[0]) == "number":
            name += f" {added.pop(0)}"
    fuller = items.pop(0) if items and _spells_out(items[0], forenames or name) else ""
    forenames, particle = split_particle(forenames)
    if added and not particle and forenames and all(map(is_link, added[0].split())):
        particle = added.pop(0)
    return heading.but(
        name=name,
        forenames=forenames,
        particle=particle,
        fuller=fuller,
        items=(*sorted([*_kin_joined(added), *items], key=text.rfind), *nicknames),
        work=work,
    )


def _kin_joined(pieces: list[str]) -> list[str]:
    """In `hermana de Alonso Pecha, obispo de Jaén` the title is the brother's."""
    joined: list[str] = []
    for piece in pieces:
        if joined and is_kinsmans(joined[-1], piece):
            joined[-1] += f", {piece}"
        else:
            joined.append(piece)
    return joined


def _are_forenames(piece: str, entry: str) -> bool:
    kind = kind_of(piece)
    if kind in ("dates", "number", "courtesy", "saint"):
        return False
    first = entry.partition(" ")[0]
    if kind == "order" and first != entry and (is_forename(first) or is_a(first, "courtesy")):
        return False
    if piece.istitle() and is_a(piece.split()[0], "titular_forename") and _has_surname(entry):
        return True
    whole = entry.count(" ") > 1 and " de " in piece and is_forename(first)
    return (kind == "place" and piece[0].isupper() and not whole) or parse(
        f"{entry}, {piece}", "person"
    ).inverted


def _has_surname(entry: str) -> bool:
    words = entry.split()
    return not any(map(read_roman, words)) and not all(map(is_forename, words))


def _title_apart(text: str) -> list[str]:
    """`Felipe II rey de España` and `Juan Pérez alias el Cojo` lack a comma."""
    words = [] if kind_of(text) == "noble" else text.split()
    for position, word in enumerate(words[1:-1], 1):
        rest = " ".join(words[position:])
        marked = word.islower() and words[position - 1][0].isupper() and words[0] != "El"
        if marked and (is_a(word, "alias") or kind_of(rest) in DIGNITIES | {"relation"}):
            return [" ".join(words[:position]), rest]
    return [text]


def _spells_out(item: str, name: str) -> bool:
    return bool(INITIAL.search(name)) and item[0] == name[0] and kind_of(item) == "place"


def _family(heading: Heading) -> Heading:
    (name, *added), items = _cut(heading)
    words = name.split()
    determiner = particle = ""
    if added and _is_determiner(split_particle(added[0])[0]):
        determiner, particle = split_particle(added.pop(0))
    elif items and is_a(items[0], "determiner"):
        determiner = items.pop(0)
    elif len(words) > 1 and is_a(words[-1], "determiner") and not _is_determiner(words[0]):
        name, determiner = " ".join(words[:-1]), words[-1]
    else:
        determiner, name = _leading_determiner(words)
    return heading.but(name=name, determiner=determiner, particle=particle, items=(*added, *items))


def _leading_determiner(words: list[str]) -> tuple[str, str]:
    start = 1 if len(words) > 2 and "article" in kinds(words[0]) else 0
    if len(words) > start + 1 and _is_determiner(words[start]):
        return words[start], " ".join(words[start + 1 :])
    return "", " ".join(words)


def _is_determiner(text: str) -> bool:
    return is_a(text, "determiner") or (" " not in text and kind_of(text) == "noble")


def _plain(heading: Heading) -> Heading:
    name = heading.name
    items: list[str] = []
    while (bracket := _LAST_BRACKET.search(name)) and bracket.start():
        name, items = name[: bracket.start()].rstrip(" ,"), split_qualifiers(bracket[1]) + items
    name, *added = [piece.strip() for piece in name.split(", ")]
    dates = [added.pop()] if added and read_span(added[-1]) else []
    if heading.type == "place" and added and "(" not in name:
        article = [added.pop(0)] if is_a(added[0], "article") else []
        added, items = article, split_qualifiers(", ".join(added)) + items
    return heading.but(name=", ".join([name, *added]), items=(*items, *dates))
