"""A record as the index hands it back: parsed already, and with all that scoring needs."""

import re
from collections.abc import Iterable

import msgspec

from coteja.analyzers.dates.periods import Period, parse_dates
from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.body_levels import unit_first
from coteja.analyzers.grammar.name import Generation, Name
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.grammar.word_kinds import STOPS, kinds_of
from coteja.analyzers.text.folding import fold
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.privacy.views import public_facts
from coteja.indexing.record import Record

# No real name has more words, or record more names worth comparing; both bound a query's cost.
MAX_WORDS = 40
MAX_FORMS = 200
_ISO_YEAR = re.compile(r"(-?\d{1,4})(?:-\d\d){0,2}", re.ASCII)

# What a spreadsheet makes of a long number. Its last digits are gone for good.
EXPONENT = re.compile(r"\d(?:[.,]\d+)?E\+\d{1,3}|\d[.,]\d+E\d\d", re.IGNORECASE)


class Form(msgspec.Struct, array_like=True, omit_defaults=True, gc=False):
    """One name of an entity. `words`, `sounds` and `roles` run in parallel."""

    text: str
    words: tuple[str, ...]
    sounds: tuple[str, ...]
    roles: str
    ordinal: int | None = None
    title_ordinal: int | None = None
    generation: Generation | None = None
    marks: tuple[str, ...] = ()
    feminine_title: bool | None = None
    meeting: bool = False
    of_organ: bool = False  # only in a query: the body whose organ it names


class Entry(msgspec.Struct, array_like=True, omit_defaults=True, gc=False):
    id: str
    type: EntityType
    name: str
    forms: list[Form]  # the heading first, then the variants
    life: Period | None = None
    activity: Period | None = None  # or office, or a date at which it is attested
    birth: str = ""
    death: str = ""
    place: str = ""
    occupation: str = ""
    uses: int = 0  # how many resources cite it
    replaced_by: str = ""
    deprecated: bool = False
    places: tuple[tuple[str, ...], ...] = ()  # each as the sounds of its words
    occupations: tuple[str, ...] = ()  # sounds
    identifiers: tuple[str, ...] = ()  # as `plain_identifier` gives them
    former_headings: tuple[str, ...] = ()  # those that a fix replaced


def entry_of(record: Record) -> Entry:
    """Anyone may search, so what is private is neither shown nor found."""
    record = public_facts(record)
    entry = Entry(record.id, record.type, record.name, [])
    for text in (record.name, *record.variants[:MAX_FORMS]):
        name = parse(text, record.type)
        entry.forms.append(_form(text, name))
        for alternative in name.alternatives:
            entry.forms.append(_form(text, parse(alternative, record.type)))
        # The dates on a body's variant are those of that name, not of the body.
        if (name.dates or name.office_dates) and (text is record.name or record.type == "person"):
            _add_dates(entry, name.dates, name.office_dates)
    if record.dates:
        _add_dates(entry, parse_dates(record.dates))
    if record.birth or record.death:
        entry.birth, entry.death = record.birth, record.death
        entry.life = _with_stated_years(entry.life, record.birth, record.death)
    if record.place or record.places:
        names = record.place_names()
        entry.place = names[0] if names else ""
        entry.places = tuple(filter(None, map(sounds_in, names[:MAX_WORDS])))
    if record.occupations:
        entry.occupation = record.occupations[0].text
        entry.occupations = sounds_in(" ".join(term.text for term in record.occupations))
    if record.identifiers:
        entry.identifiers = _plain_identifiers(known.value for known in record.identifiers)
    if record.control and record.variants:
        entry.former_headings = tuple(record.former_headings()[:MAX_FORMS])
    entry.uses = len(record.resources)
    entry.replaced_by, entry.deprecated = record.replaced_by, record.deprecated
    return entry


def sounds_in(text: str) -> tuple[str, ...]:
    words = fold(text).split()[:MAX_WORDS]
    return tuple(word_sound(word) for word in words if kinds_of(word).isdisjoint(STOPS))


def plain_identifier(value: str) -> str:
    """The last part of a URI or a prefixed id, so that `viaf:123` meets `…/viaf/123/`."""
    return fold(re.split(r"[/:)|#]", value.strip().rstrip("/"))[-1]).replace(" ", "")


def _plain_identifiers(values: Iterable[str]) -> tuple[str, ...]:
    whole = (value for value in values if not EXPONENT.fullmatch(value.strip()))
    return tuple(dict.fromkeys(filter(None, map(plain_identifier, whole))))[:MAX_FORMS]


def _form(text: str, name: Name) -> Form:
    words, roles = name.words, name.roles
    if name.type == "corporate":
        words, roles = unit_first(words, roles)
    words = words[:MAX_WORDS]
    form = Form(text, words, tuple(map(word_sound, words)), roles[:MAX_WORDS], name.ordinal)
    form.generation, form.marks, form.meeting = name.generation, name.marks, name.meeting
    if name.titles:
        form.title_ordinal, form.feminine_title = name.titles[0].ordinal, name.titles[0].feminine
    return form


def _add_dates(entry: Entry, *periods: Period | None) -> None:
    for period in periods:
        if period and period.meaning == "life":
            entry.life = entry.life or period
        elif period:
            entry.activity = entry.activity or period


def _with_stated_years(life: Period | None, birth: str, death: str) -> Period | None:
    """The record's own fields outrank the dates in its heading."""
    known = life or Period(None, None)
    start, end = _stated(birth, known.start, 0), _stated(death, known.end, 1)
    if start is None and end is None:
        return None
    vague = any(text and not _ISO_YEAR.fullmatch(text) for text in (birth, death))
    return Period(start, end, known.approximate or vague)


def _stated(text: str, otherwise: int | None, side: int) -> int | None:
    if found := _ISO_YEAR.fullmatch(text):
        return int(found[1])
    period = parse_dates(text) if text else None
    if period is None:
        return otherwise
    ends = (period.start, period.end)
    return ends[1 - side] if ends[side] is None else ends[side]


pack_entry = msgspec.msgpack.Encoder().encode
unpack_entry = msgspec.msgpack.Decoder(Entry).decode
