"""What a MARC authority record says of how its heading may be used."""

import json
from dataclasses import dataclass

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.marc import headings, mapping, marc_json, vocabulary
from coteja.indexing.record import Record

# Titles, events, periods, genres and media: subjects here, but no topic for a 650.
_WITH_FIELDS_OF_THEIR_OWN = {"130", "147", "148", "155", "162"}


@dataclass(frozen=True)
class Usage:
    """A record that did not come as MARC may be used for anything."""

    thesaurus: str = ""
    established: bool = True  # not a mere reference, subdivision or node label
    barred: frozenset[str] = frozenset()  # of `vocabulary.USES`
    attribution: str = ""

    @classmethod
    def of(cls, record: Record) -> "Usage":
        stated = record.extra.get("thesaurus", "")
        if record.original is None or record.original.format != vocabulary.ORIGINAL:
            return cls(thesaurus_code(stated))
        marc = marc_json.decode(json.loads(record.original.data))
        codes, field = marc.control("008"), mapping.heading_field(marc)
        attribution = fold(headings.read(field).attribution)
        barred = {use for use, at in vocabulary.USES.items() if codes[at : at + 1] == "b"}
        return cls(
            thesaurus_code(stated or mapping.coded_thesaurus(marc)),
            codes[9:10] not in vocabulary.NOT_ESTABLISHED and not field.tag.startswith("18"),
            frozenset(vocabulary.USES if field.tag in _WITH_FIELDS_OF_THEIR_OWN else barred),
            attribution if attribution in fold(record.name) else "",
        )


def thesaurus_code(text: str) -> str:
    """One spelling for each thesaurus; `lemac/spa` is a translation of `lemac`."""
    code = fold(text if "://" in text else text.partition("/")[0])
    return vocabulary.THESAURUS_ALIASES.get(code, code)


def same_thesaurus(one: str, other: str) -> bool | None:
    """Of two codes. None if either is missing, or is a name in full that may be a local code's."""
    short, long = sorted((one, other), key=len)
    initials = "".join(word[0] for word in long.split())
    if short and (short in (long, initials) or (len(short) <= 3 and long.startswith(short))):
        return True
    is_unsure = " " in long and " " not in short and short not in vocabulary.THESAURI.values()
    return None if is_unsure or not short or _is_spelt_out(short, long) else False


def _is_spelt_out(code: str, name: str) -> bool:
    """`mesh` takes two letters of `medical subject headings`."""
    letters = iter(name)
    return " " in name and code[0] == name[0] and all(letter in letters for letter in code)
