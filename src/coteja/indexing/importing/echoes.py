"""Tell our own changes, come back from a system in its poorer words, from changes made there."""

from typing import Any, TypeVar

from msgspec.structs import asdict, replace

from coteja.analyzers.text.folding import fold
from coteja.indexing.importing.updating import changed_fields
from coteja.indexing.record import Control, Record, Relation, Term, encode
from coteja.indexing.systems.copies import System, echo

_Part = TypeVar("_Part", Record, Control)
_NEVER_ECHOED = {"id", "original", "extra", "private", "deprecated", "replaced_by"}


def without_echoes(theirs: Record, base: Record, ours: Record, system: System) -> Record:
    """Their new copy, in our own words wherever it only repeats what was changed here."""
    return _restated(theirs, base, ours, echo(ours, system), keep=False)


def first_return(theirs: Record, versions: list[Record], system: System) -> tuple[Record, Record]:
    """The version of ours that must have been handed back, and it with what the system added."""
    echoes = [(version, echo(version, system)) for version in reversed(versions)]
    sent, heard = min(echoes, key=lambda pair: len(changed_fields(pair[1], theirs)))
    returned = _restated(theirs, sent, sent, heard, keep=True)
    # A richer source than the system's own stays the one that exports go back to.
    is_kept = sent.original and theirs.original and sent.original.format != theirs.original.format
    return sent, replace(
        returned,
        original=sent.original if is_kept else theirs.original,
        extra=sent.extra | theirs.extra,
        private=list(dict.fromkeys(sent.private + theirs.private)),
        deprecated=sent.deprecated,
        replaced_by=sent.replaced_by,
    )


def _restated(theirs: _Part, base: _Part, ours: _Part, heard: _Part, *, keep: bool) -> _Part:
    """With `keep`, what their copy lacks was never there, and is no removal."""
    values: dict[str, Any] = {}
    for field, there in asdict(theirs).items():
        was, here, echoed = (getattr(part, field) for part in (base, ours, heard))
        if field in _NEVER_ECHOED or (here == was and not keep):
            continue
        if field == "control":
            parts = (part or Control() for part in (there, was, here, echoed))
            control = _restated(*parts, keep=keep)
            values[field] = control if control != Control() else None
        elif isinstance(there, list):
            known, repeated = set(map(encode, was)), set(map(_said, echoed + here))
            fresh = [x for x in there if encode(x) not in known and _said(x) not in repeated]
            values[field] = (was if keep else [x for x in there if encode(x) in known]) + fresh
        elif there == echoed or (keep and not there):
            values[field] = here
    return replace(theirs, **values)


def _said(item: object) -> bytes:
    """A relation may come back with another id for its target, and a term in another case."""
    if isinstance(item, Term):
        return encode(replace(item, text=fold(item.text)))
    return encode(replace(item, id="") if isinstance(item, Relation) and item.name else item)
