"""The standards' view of what the grammar reads: a heading, with no word lost or changed."""

import re
from collections.abc import Sequence

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.families import split_family
from coteja.analyzers.grammar.inversion import are_forenames
from coteja.analyzers.grammar.marks import mark_after
from coteja.analyzers.grammar.outline import Piece, outline_of
from coteja.analyzers.grammar.styles import split_styles
from coteja.analyzers.grammar.word_kinds import GIVEN, Word, personal_words, written
from coteja.analyzers.standards.date_spans import read_span
from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.lexicon import folded, is_a, is_forename, is_territory, kinds
from coteja.analyzers.standards.qualifiers import DIGNITIES, is_kinsmans, kind_of, split_qualifiers
from coteja.analyzers.standards.standard import Standard
from coteja.analyzers.text.numerals import read_roman
from coteja.analyzers.text.punctuation import Note, split_last_brackets

INITIAL = re.compile(r"(?<![^ .-])[^\W\d_]\.")

_FINAL_STOP = re.compile(r"(?:(?<=[\d)?-])|(?<=[^\W\d_]{6}))\.$")
_LOOSE_END = re.compile(r"(?: \.|[ ,;:])+$")
_STRAY_MARKS = re.compile(r"^\W+|[()\[\]]")
_LINKS = frozenset({"particle", "article"})


def read(text: str, type: EntityType, standard: Standard) -> Heading:
    text = _FINAL_STOP.sub("", _LOOSE_END.sub("", text)) or text
    blank = Heading(standard, type, text)
    reader = {"person": _person, "family": _family}.get(type, _plain)
    heading = reader(blank)
    if not folded(heading.name):  # it is all in brackets, or opens with punctuation
        heading = reader(blank.but(name=" ".join(_STRAY_MARKS.sub(" ", text).split())))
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


def is_inverted_opening(piece: str) -> bool:
    """What a gazetteer moves to the end of a name: `Coruña, A`, `Hoisme, Baronía de`."""
    return is_a(piece, "article") or piece.endswith((" de", " del", " de la"))


def _is_moved(word: str) -> bool:
    return word.islower() or folded(word) in ("de", "del", "la", "las", "los")


def _texts(pieces: list[Piece]) -> list[str]:
    """Each piece, and apart from it any dates at its end."""
    texts = []
    for text, words, dates in pieces:
        when = text.removeprefix(words).strip(" ,:")
        apart = dates and words and not read_span(text) and read_span(when)
        texts += [words, when] if apart else [text]
    return texts


def _items(notes: list[Note], heading: Heading) -> list[str]:
    return [
        item for note in notes for item in split_qualifiers(note.text, heading.has_dated_titles)
    ]


def _person(heading: Heading) -> Heading:
    text = heading.name
    outline = outline_of(text)
    name, *added = _texts(outline.pieces) or [""]
    forenames = ""
    if added and _are_forenames(added[0], name):
        forenames, *title_words = _title_apart(added.pop(0))
        added = title_words + added
    else:
        name, *title_words = _title_apart(name)
        added = title_words + added
        if added and kind_of(added[0]) == "number":
            name += f" {added.pop(0)}"
    items = _items(outline.notes, heading)
    fuller = items.pop(0) if items and _spells_out(items[0], forenames or name) else ""
    forenames, particle = split_particle(forenames)
    if added and not particle and forenames and all(map(is_link, added[0].split())):
        particle = added.pop(0)
    items = sorted([*_kin_joined(added), *items], key=text.rfind)
    held_office = read_roman(name.rpartition(" ")[2]) or any(kind_of(i) != "dates" for i in items)
    terms = {note.text for note in outline.notes if note.square and held_office}
    return heading.but(
        name=name,
        forenames=forenames,
        particle=particle,
        fuller=fuller,
        items=(
            *(f"fl. {item}" if item in terms and _is_life(item) else item for item in items),
            *(f"alias: {nickname}" for nickname in outline.nicknames),
        ),
        work=outline.work,
    )


def _is_life(item: str) -> bool:
    """Or so it would read, were it not in the square brackets that date an office."""
    span = read_span(item)
    return span is not None and span.points[0].meaning == "life"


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
    """As the grammar says, with the benefit of the doubt for `Ramón Gil, Eufronio`."""
    kind, words, surnames = kind_of(piece), personal_words(piece), personal_words(entry)
    if piece == "Don" and " " not in entry and not is_forename(entry):  # Wilcox, Don
        return True
    if kind in ("dates", "number", "courtesy", "saint", "relation") or not (words and surnames):
        return False
    first = entry.partition(" ")[0]
    phrase = len(words) > 2 and not any(word.kinds & (GIVEN | {"initial"}) for word in words)
    if (phrase or _is_remark(piece)) and _opens_with_forename(surnames):
        return False
    if piece.islower() and not entry.islower() and not is_forename(words[0].text):
        return False
    if are_forenames(words, surnames):
        return True
    if piece.istitle() and is_a(piece.split()[0], "titular_forename") and _has_surname(entry):
        return True
    whole = entry.count(" ") > 1 and " de " in piece and is_forename(first)
    return kind == "place" and piece[0].isupper() and not whole


def _is_remark(piece: str) -> bool:
    """What follows a whole name, though it has a capital: `S.J.`, `OSB Valladolid`, `Orden de…`."""
    first = piece.split()[0]
    order = "order" in (kind_of(piece), kind_of(first))
    place = is_territory(piece) and not is_forename(piece)
    return order or place or "body" in kinds(first) or (" " in piece and is_a(first, "common_noun"))


def _opens_with_forename(words: Sequence[Word]) -> bool:
    name = split_styles(words)[1]
    return len(name) > 1 and bool(name[0].kinds & GIVEN)


def _has_surname(entry: str) -> bool:
    words = entry.split()
    return not any(map(read_roman, words)) and not all(map(is_forename, words))


def _title_apart(text: str) -> list[str]:
    """`Felipe II rey de España`, `Juan Pérez alias el Cojo` and `Juan Pérez hijo` lack a comma."""
    words = personal_words(text)
    if len(words) > 1 and mark_after(words)[1] == 1 and _is_generation(words[-1].text):
        return [text.removesuffix(words[-1].text).strip(), words[-1].text]
    if kind_of(text) == "noble" or written(words) != text:
        return [text]
    start = len(words) - len(split_styles(words)[1])
    for at in range(start + 1, len(words) - 1):
        rest, word = written(words[at:]), words[at]
        marked = word.text.islower() or word.text.lower() == "vda."
        marked = marked and words[at - 1].text[0].isupper() and words[0].text != "El"
        if marked and (is_a(word.text, "alias") or kind_of(rest) in DIGNITIES | {"relation"}):
            return [written(words[:at]), rest]
    return [text]


def _is_generation(word: str) -> bool:
    """In a Portuguese name, `Júnior` belongs to the surname."""
    return is_a(word, "generation") and not (word.istitle() and is_a(word, "kinship"))


def _spells_out(item: str, name: str) -> bool:
    return bool(INITIAL.search(name)) and item[0] == name[0] and kind_of(item) == "place"


def _family(heading: Heading) -> Heading:
    outline = outline_of(heading.name)
    family = split_family(outline)
    determiner = written(family.determiner)
    # Until a rule moves it, the particle of a name in direct order leads the surname.
    leading, moved = ([], family.particle) if family.inverted else (family.particle, [])
    return heading.but(
        name=written([*leading, *family.entry]),
        determiner=determiner,
        particle=written(moved),
        items=(
            *_texts(family.additions),
            *(item for item in _items(outline.notes, heading) if item != determiner),
            *(f"alias: {nickname}" for nickname in outline.nicknames),
        ),
        work=outline.work,
    )


def _plain(heading: Heading) -> Heading:
    name, notes = split_last_brackets(heading.name)
    items = _items(notes, heading)
    name, *added = [piece.strip() for piece in name.split(", ")]
    dates = [added.pop()] if added and read_span(added[-1]) else []
    if heading.type == "place" and added and "(" not in name:
        article = [added.pop(0)] if is_inverted_opening(added[0]) else []
        added, items = article, split_qualifiers(", ".join(added)) + items
    return heading.but(name=", ".join([name, *added]), items=(*items, *dates))
