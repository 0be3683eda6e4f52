"""The terms under which an entry is indexed and looked up.

A word's sound is a key by itself. So is each pair of sounds: Juan and García are both common, but
the few records that hold the two are found as quickly in a million as in a thousand. Each type of
entity has keys of its own, so that a million persons called Soria do not stand before the town.
"""

import re
from collections.abc import Iterable
from itertools import combinations
from zlib import crc32

from coteja.analyzers.entity import EntityType
from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import FORM, SUPERIOR
from coteja.analyzers.text.phonetics import word_sound
from coteja.indexing.search.entry import Entry, Form, plain_identifier

MAX_PAIRED_WORDS = 8
NO_PLACE_KEY = "&"
# What goes before the keys of each type; a sound has no capitals.
SCOPES: dict[EntityType, str] = {
    "person": "",
    "family": "F",
    "corporate": "C",
    "place": "P",
    "subject": "S",
}
_PLAIN_ID = re.compile(r"[!-~]{1,40}").fullmatch


def id_key(record_id: str) -> str:
    """A plain id stands as it is: those of a file are alike, and index quicker than digests."""
    return "#" + (record_id if _PLAIN_ID(record_id) else _digest(record_id))


def identifier_key(identifier: str) -> str:
    """For an id from elsewhere, in any of its spellings."""
    return "$" + _digest(plain_identifier(identifier))


def type_key(entity_type: str) -> str:
    return "@" + entity_type


def heading_key(heading: str) -> str:
    return "!" + _digest(plain_heading(heading))


def plain_heading(heading: str) -> str:
    """A heading but for case, spacing and a final stop."""
    return " ".join(heading.casefold().split()).rstrip(".")


def name_key(sounds: Iterable[str]) -> str:
    """For a whole name, whatever the order of its words."""
    return "=" + _digest(" ".join(sorted(sounds)))


def pair_key(left: str, right: str) -> str:
    return f"{left}+{right}" if left < right else f"{right}+{left}"


def place_key(sound: str) -> str:
    return "&" + sound


def year_key(year: int) -> str:
    return f"*{year}"


def ordinal_key(ordinal: int) -> str:
    return f"%{ordinal}"


def core_sounds(form: Form) -> list[str]:
    sounds, core = form.sounds, layout_of(form.roles).core
    return list(sounds) if len(core) == len(sounds) else [sounds[at] for at in core]


def run_together(form: Form) -> str:
    """The sound of a name written as one word: Fuente la Peña is also Fuentelapeña."""
    core = layout_of(form.roles).core
    named = zip(form.words[: core[-1] + 1] if core else (), form.roles, strict=False)
    return word_sound("".join([word for word, role in named if role != FORM]))


def initial_of(form: Form) -> str:
    """The sound of the first letter as written: Henry has an H, though it is silent."""
    return word_sound(form.words[layout_of(form.roles).core[0]][0])


def acronym_of(form: Form) -> str:
    """The initials of a body's name, if it is long enough to have them."""
    core = layout_of(form.roles).core
    return "".join([form.words[at][0] for at in core]) if 2 < len(core) < 10 else ""


def acronym_key(letters: str) -> str:
    return "~" + letters


def unit_sounds(form: Form) -> list[str]:
    """Those of a body's own name, without its superiors'."""
    layout = layout_of(form.roles)
    own = zip(layout.core, layout.core_roles, strict=True)
    return [form.sounds[at] for at, role in own if role != SUPERIOR]


def sounds_of(entry: Entry) -> set[str]:
    """The keys of single words, which the file's vocabulary counts."""
    counted: set[str] = set()
    for form in entry.forms:
        core = core_sounds(form)
        counted.update(core)
        for at in layout_of(form.roles).notes:
            counted.add(form.sounds[at])
        if entry.type in ("place", "family") and len(core) < 4:
            counted.update(["".join(core), run_together(form)])
    for place in entry.places:
        counted.update(map(place_key, place))
    counted.discard("")
    return counted


def keys_of(entry: Entry, sounds: set[str]) -> list[str]:
    """The matcher's keys for a live record, given its `sounds_of`. A repeated key does no harm."""
    scope, scoped = SCOPES[entry.type], list(sounds)
    shared = [id_key(entry.id), heading_key(entry.name), type_key(entry.type)]
    shared += map(heading_key, entry.former_headings)
    for form in entry.forms:
        core = core_sounds(form)
        scoped.append(whole := name_key(core))
        if scope:  # a whole name is found whatever its type, which may be a wrong guess
            shared.append(whole)
        scoped.extend(map("+".join, combinations(sorted(core[:MAX_PAIRED_WORDS]), 2)))
        if form.ordinal:
            scoped.append(ordinal_key(form.ordinal))
        if entry.type == "person":
            if 0 < (surname := layout_of(form.roles).forenames) < len(core):
                scoped.append(pair_key(initial_of(form), core[surname]))  # J. García finds Juan
        elif entry.type == "corporate":
            if letters := acronym_of(form):
                scoped += acronym_key(letters), acronym_key(form.words[0][:2] + letters[1])
            if SUPERIOR in form.roles:
                scoped.append(name_key(unit_sounds(form)))
    if not entry.places and entry.type != "person":
        scoped.append(NO_PLACE_KEY)
    if life := entry.life:
        scoped.extend([year_key(year) for year in (life.start, life.end) if year is not None])
    if entry.identifiers:
        shared.extend(map(identifier_key, entry.identifiers))
    return shared + ([scope + key for key in scoped] if scope else scoped)


def _digest(text: str) -> str:
    """Short and quick. A rare collision only retrieves one more candidate."""
    return f"{crc32(text.encode(errors='replace')):x}"
