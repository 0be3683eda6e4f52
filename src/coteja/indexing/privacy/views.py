"""A record as the public may see it.

A text is private if the record's `private` lists it, or if the source's own MARC or EAC-CPF says
so: records stored in format 1 have no list.
"""

import re
from contextlib import suppress

import msgspec
from msgspec.structs import replace

from coteja.errors import InputError
from coteja.indexing.corrections import corrections
from coteja.indexing.privacy.texts import PARAGRAPH, texts_by_field, texts_lost, without_texts
from coteja.indexing.record import Original, Record

_MARC = "marc"
# Far quicker than parsing, and most sources have nothing to hide.
_MARC_HINT = re.compile(r'"(?:667|85[67])').search
_EAC_HINT = re.compile(r"""audience\s*=\s*["']\s*(?i:internal)""").search
_UNREADABLE = (InputError, ValueError, LookupError, msgspec.DecodeError)


def public(record: Record) -> Record:
    """The very same object if nothing in it is private."""
    source, hidden = _public_source(record.original), private_texts(record)
    if not hidden:
        return record if source is record.original else replace(record, original=source)
    shown = without_texts(record, hidden)
    if source:
        from coteja.indexing.privacy import originals

        with suppress(*_UNREADABLE):  # then the public gets no copy of the source
            shown.original = originals.restated(shown, source)
    return shown


def public_facts(record: Record) -> Record:
    """For indexing: quicker, as it may leave `original` and MARC's notes in."""
    is_marc = record.original and record.original.format == _MARC
    if not (record.private or (record.original and not is_marc)):
        return record
    hidden = _listed(record) if is_marc else private_texts(record)
    return without_texts(record, hidden) if hidden else record


def private_texts(record: Record) -> set[str]:
    return _listed(record) | private_at_source(record)


def private_at_source(record: Record) -> set[str]:
    """What the source marks, with any corrections made since. No edit makes these public."""
    original, source = record.original, _public_source(record.original)
    if original is None or source is original:
        return set()
    from coteja.indexing.privacy import originals

    whole = record
    rest = Record(record.id, record.type, record.name)
    with suppress(*_UNREADABLE):  # then nothing but the heading is known to be public
        whole = originals.stated(original, record)
        rest = originals.stated(source, record) if source else rest
    hidden = texts_lost(whole, rest)
    if original.format == _MARC and record.control:  # a note that was reworded is still a 667
        hidden |= set(record.control.notes) - set(rest.control.notes if rest.control else ())
    now = texts_by_field(record)
    for field, texts in texts_by_field(whole).items():
        if not hidden.isdisjoint(texts):
            corrected = corrections(texts, now.get(field, []))
            hidden |= {new for old, new in corrected.items() if old in hidden}
    return hidden - {record.name}


def inherit_marks(kept: Record, dropped: Record) -> None:
    """After a merge: what was private in `dropped` stays so, as does a note that quotes it."""
    hidden = private_texts(dropped)
    notes = kept.control.notes if kept.control else []
    quoting = [note for note in notes if dropped.id in note and any(t in note for t in hidden)]
    kept.mark_private(*sorted(hidden), *quoting)


def _listed(record: Record) -> set[str]:
    return {part for text in record.private for part in (text, *text.split(PARAGRAPH)) if part}


def _public_source(original: Original | None) -> Original | None:
    hint = _MARC_HINT if original and original.format == _MARC else _EAC_HINT
    if original is None or not hint(original.data):
        return original
    from coteja.indexing.privacy import originals

    try:
        return originals.stripped(original)
    except _UNREADABLE:
        return None
