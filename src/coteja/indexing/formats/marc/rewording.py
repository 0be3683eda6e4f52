"""Put a new text in a field, changing no more of its subfields than the text asks."""

from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Indel

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats.marc import headings
from coteja.indexing.formats.marc.model import Field, Subfield

_CLOSING = " ,;:"
_ALIKE = 0.5  # under this, the old division into subfields says nothing of the new text


def renamed(field: Field, text: str, kind: EntityType) -> Field:
    """Its tag stays while its type does, and so does every subfield that is not the heading."""
    if field.tag == "880":
        return renamed(field.unlinked(), text, kind)._replace(tag="880")
    old, fresh = headings.read(field), headings.write(field.tag[0], kind, text)
    if (old.whole, old.whole_type) == (text, kind):
        return field
    for attempt in _attempts(field, text, kind):
        new = headings.read(attempt)
        if (new.whole, new.whole_type) == (text, kind):
            return attempt
    controls = [part for part in field.subfields if part.code in "wi" or not part.code.isalpha()]
    before = [part for part in controls if part.code in "wi6"]
    after = [part for part in controls if part not in before]
    return fresh._replace(subfields=(*before, *fresh.subfields, *after))


def shifted(field: Field, positions: Sequence[int], old: str, new: str) -> Field | None:
    """The subfields that spell `old` between them, each with its own share of the change."""
    parts: list[Subfield] = list(field.subfields)
    starts, ends = _boundaries(old, new)
    at = 0
    for position in positions:
        code, written = parts[position]
        text = headings.plain(written)
        core = text.rstrip(_CLOSING)
        if (start := old.find(core, at)) < 0:
            return None
        first, at = max(starts[start], ends[at] if at else 0), start + len(core)
        if (value := new[first : ends[at]].strip()) != core:
            parts[position] = Subfield(code, value and value + text[len(core) :])
    kept = (part for n, part in enumerate(parts) if part.value or n not in positions)
    return field._replace(subfields=tuple(kept))


def _boundaries(old: str, new: str) -> tuple[list[int], list[int]]:
    """For each place in the old text, the first and the last that answer to it in the new."""
    starts, ends = [len(new)] * (len(old) + 1), [0] * (len(old) + 1)
    for step in Indel.opcodes(old, new):
        for at in range(step.src_start, step.src_end + 1):
            moved = step.dest_start + (at - step.src_start) * (step.tag == "equal")
            starts[at] = min(starts[at], moved)
            ends[at] = max(ends[at], step.dest_end if step.tag == "insert" else moved)
    return starts, ends


def _attempts(field: Field, text: str, kind: EntityType) -> Iterator[Field]:
    old = headings.read(field)
    positions = (*old.positions, *old.rest_positions)
    name = text.removesuffix(old.rest).rstrip()
    fresh = headings.write(field.tag[0], old.type if old.rest else kind, name)
    is_alike = Indel.normalized_similarity(old.whole, text) >= _ALIKE
    corrected = shifted(field, positions, old.whole, text) if is_alike else None
    if corrected and _is_divided_rightly(corrected, fresh, field):
        yield corrected
    if old.positions and (not old.rest or text.endswith(old.rest)):
        yield _refilled(field, old.positions, fresh)
    if corrected:
        yield corrected
    if positions:
        fresh = headings.write(field.tag[0], kind, text)
        yield _refilled(
            field._replace(tag=fresh.tag, indicators=fresh.indicators), positions, fresh
        )


def _is_divided_rightly(corrected: Field, fresh: Field, before: Field) -> bool:
    """A person's dates must end up in $d, and a surname must still come first if one did."""
    if headings.read(before).type != "person":
        return True
    old = headings.write("1", "person", headings.read(before).name)
    gained_dates = fresh.values("d") and not (old.values("d") or before.values("d"))
    had, has = (any(map(str.isdigit, field.first("a"))) for field in (before, corrected))
    return old.indicators == fresh.indicators and not gained_dates and has <= had


def _refilled(field: Field, positions: Sequence[int], fresh: Field) -> Field:
    name = list(fresh.subfields)
    if field.tag[1:] != fresh.tag[1:]:  # a meeting or a title is not divided like a body or a term
        name = [Subfield("a", headings.read(fresh).whole)]
    last = field.subfields[positions[-1]].value.rstrip()
    name[-1] = Subfield(name[-1].code, name[-1].value + last[len(last.rstrip(_CLOSING)) :])
    parts = [part for at, part in enumerate(field.subfields) if at not in positions]
    parts[positions[0] : positions[0]] = name
    is_personal = field.tag[1:] == fresh.tag[1:] == "00"
    first = (fresh if is_personal else field).indicators[0]
    return Field(field.tag, first + field.indicators[1], tuple(parts))
