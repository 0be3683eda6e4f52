"""Compare what a MARC record stated with what is stated now, and touch only the difference.

A statement is a field as `building` would write it. Each of the original's fields makes some;
it is amended, subfield by subfield, when one of them is corrected or retracted.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta

from coteja.indexing.corrections import origins
from coteja.indexing.formats.marc import building, coded_dates, headings, mapping, vocabulary
from coteja.indexing.formats.marc.model import Field, Marc, Subfield
from coteja.indexing.formats.marc.rewording import renamed, shifted
from coteja.indexing.formats.marc.see_also import (
    following_merges,
    repointed,
    same_target,
    without_resolved_ids,
)
from coteja.indexing.record import Record

_OF_THE_RECORD = {"001", "003", "682"}
_STAMP = "%Y%m%d%H%M%S"
_LABELS = "2wst"  # a statement's scheme, kind or period, as against its value


def revised(original: Marc, record: Record) -> Marc:
    if original.reading != vocabulary.READING:
        from coteja.indexing.formats.marc.rereading import reread

        record = reread(record, original)
    return _Revision(following_merges(original, record), record).result()


def stamped(marc: Marc, original: Marc, record: Record) -> Marc:
    """A changed record says so in leader/05, and in 005, by which systems tell the newer copy."""
    if (marc.leader, marc.fields) == (original.leader, original.fields):
        return original
    status = building.status(record) or vocabulary.CORRECTED
    marc = Marc(marc.leader[:5] + status + marc.leader[6:], list(marc.fields), marc.reading)
    if stamp := _stamp(original.control("005"), record):
        marc.fields = [field for field in marc.fields if field.tag != "005"]
        _insert(marc.fields, Field("005", data=stamp))
    return marc


class _Revision:
    def __init__(self, original: Marc, record: Record) -> None:
        self.original, self.heading = original, mapping.heading_field(original)
        self.imported = mapping.to_record(original)
        self.record = without_resolved_ids(record, self.imported)
        self.before, self.after = building.fields(self.imported), building.fields(self.record)
        self.context = [*original.tagged("001", "003"), self.heading]

    def result(self) -> Marc:
        original, record = self.original, self.record
        if self.before == self.after and building.status(self.imported) == building.status(record):
            return original
        fates = self._fates()
        amended = (self._amended(field, fates) for field in original.fields)
        fields = [field for field in amended if field]
        stated = self._stated(fields)
        now = mapping.to_record(Marc(original.leader, fields))
        for field in building.fields(without_resolved_ids(record, now)):
            if field not in stated and field not in fields and not field.tag.startswith("1"):
                _insert(fields, self._like_the_heading(field))
        status = building.status(record) or vocabulary.CORRECTED
        return Marc(original.leader[:5] + status + original.leader[6:], fields, vocabulary.READING)

    def _fates(self) -> dict[Field, Field | None]:
        """Each statement that is no longer made, with the one that corrects it."""
        was, now = set(self.before), set(self.after)
        gone = [field for field in self.before if field not in now]
        come = [field for field in self.after if field not in was]
        fates: dict[Field, Field | None] = dict.fromkeys(gone)
        for kind in {_kind(field) for field in gone}:
            old, new = ([f for f in fields if _kind(f) == kind] for fields in (gone, come))
            paired = origins(list(map(_value, old)), list(map(_value, new)))
            fates |= {old[at]: one for at, one in zip(paired, new, strict=True) if at is not None}
            for field in (field for field in old if kind == "5" and not fates[field]):
                free = (one for one in new if one not in fates.values())
                fates[field] = next((one for one in free if same_target(field, one)), None)
        return fates

    def _amended(self, field: Field, fates: dict[Field, Field | None]) -> Field | None:
        if field.tag == "DEL":
            return field if self.record.deprecated else None
        if field.tag in _OF_THE_RECORD:
            return None if any(gone.tag == field.tag for gone in fates) else field
        if field.tag == coded_dates.TAG:
            return coded_dates.amended(field, self.imported, self.record)
        if field is self.heading:
            return self._new_heading(fates)
        if not mapping.is_read(field):
            return field
        amended: Field | None = field
        for gone in sorted(self._made_by(field) & fates.keys()):
            amended = amended and self._restated(amended, gone, fates[gone])
        return amended

    def _new_heading(self, fates: dict[Field, Field | None]) -> Field:
        """Koha's acronyms and seat, and the thesaurus, stand in the heading's field too."""
        field, old = self.heading, headings.read(self.heading)
        changes = {_value(gone): _value(new) if new else "" for gone, new in fates.items()}
        changes.pop(self.imported.name, "")
        if (thesaurus := self.record.extra.get("thesaurus", "")) != field.first("2"):
            changes[field.first("2")] = thesaurus
            if not field.values("2"):
                field = field._replace(subfields=(*field.subfields, Subfield("2", thesaurus)))
        seat = [at for at, (code, _) in enumerate(field.subfields) if code in "cdz"]
        if old.seat and old.seat in changes:
            seat = [at for at in seat if at not in (*old.positions, *old.rest_positions)]
            field = shifted(field, seat, old.seat, changes[old.seat]) or field
        asides = {*old.acronyms, self.heading.first("2")} - {""}
        parts = (
            Subfield(code, changes.get(text, value) if code in "g2" and text in asides else value)
            for code, value in field.subfields
            for text in [headings.plain(value)]
        )
        kept = tuple(part for part in parts if part.value or part in self.heading.subfields)
        return renamed(field._replace(subfields=kept), self.record.name, self.record.type)

    def _restated(self, field: Field, gone: Field, new: Field | None) -> Field | None:
        """The least change after which the field says `new` for `gone`, and all else as it did."""
        wanted = self._made_by(field) - {gone} | ({new} if new else set())
        if not wanted:
            return None
        if new and gone.tag[0] == "5" == field.tag[0]:
            return repointed(field, gone, new)
        for attempt in _attempts(field, gone, new):
            if self._made_by(attempt := _redated(attempt, gone, new)) == wanted:
                return attempt
        return self._restated(field, gone, None) if new else None

    def _made_by(self, field: Field) -> set[Field]:
        """A variant that only repeats the heading's acronym is made by both."""
        bare = self.heading._replace(subfields=self._name_subfields())
        context = [*self.context[:-1], bare]
        return self._stated([*context, field]) - self._stated(context)

    def _name_subfields(self) -> tuple[Subfield, ...]:
        heading = headings.read(self.heading)
        return tuple(
            self.heading.subfields[at] for at in heading.positions + heading.rest_positions
        )

    def _stated(self, fields: list[Field]) -> set[Field]:
        return set(building.fields(mapping.to_record(Marc(self.original.leader, fields))))

    def _like_the_heading(self, field: Field) -> Field:
        """A new variant takes the heading's tag, and a former heading its subfields too."""
        if not field.tag.startswith("4"):
            return field
        model = Field("4" + self.heading.tag[1:], self.heading.indicators, self._name_subfields())
        text = headings.read(field).whole
        is_former = (text, self.imported.type) == (self.imported.name, self.record.type)
        is_plain = model.tag == field.tag or self.imported.type != self.record.type
        return field if is_plain and not is_former else renamed(model, text, self.record.type)


def _kind(statement: Field) -> str:
    """What a correction of it must have in common with it."""
    if statement.tag[0] in "45":
        return statement.tag[0]
    codes = statement.subfields[0].code if statement.subfields else ""
    return statement.tag + codes + statement.first("2")


def _value(statement: Field) -> str:
    if statement.tag[0] in "145":
        return headings.read(statement).whole
    return " ".join(value for code, value in statement.subfields if code not in _LABELS)


def _redated(field: Field, gone: Field, new: Field | None) -> Field:
    if not new or (gone.first("s"), gone.first("t")) == (new.first("s"), new.first("t")):
        return field
    parts = [part for part in field.subfields if part.code not in "st"]
    return field._replace(subfields=(*parts, *(p for p in new.subfields if p.code in "st")))


def _attempts(field: Field, gone: Field, new: Field | None) -> Iterator[Field]:
    old, text = _value(gone), _value(new) if new else ""
    linked = field.unlinked()
    if new and linked.tag[0] in "1457" and linked.tag[1:] in headings.KINDS:
        yield renamed(field, text, headings.read(linked).whole_type)
    for at, (code, written) in enumerate(field.subfields):
        value = headings.plain(written)
        for was, now in _changes(gone, new) if value else ():
            if was in (value, value.replace(" ", "")) or value.endswith(f"){was}"):
                prefix = value.removesuffix(was) if value.endswith(was) else ""
                middle = (Subfield(code, prefix + now),) if now else ()
                rest = field.subfields[at + 1 :]
                yield field._replace(subfields=field.subfields[:at] + middle + rest)
    yield field
    spelling = [at for at, (_, v) in enumerate(field.subfields) if v and headings.plain(v) in old]
    if new and (corrected := shifted(field, spelling, old, text)):
        yield corrected


def _changes(gone: Field, new: Field | None) -> list[tuple[str, str]]:
    """The whole value, then each part of it."""
    parts = [(value, new.first(code) if new else "") for code, value in gone.subfields]
    return [(_value(gone), _value(new) if new else ""), *parts]


def _stamp(old: str, record: Record) -> str:
    """The time of the last edit, and later than the copy's own in any zone."""
    events = record.control.events if record.control else []
    times = []
    for event in events:
        with suppress(ValueError, OverflowError, OSError):
            times.append(datetime.fromisoformat(event.date).astimezone().replace(tzinfo=None))
    with suppress(ValueError, OverflowError):
        former = datetime.strptime(old[:14], _STAMP)
        later = [time for time in times if time > former]
        times = later or [datetime.now(), former + timedelta(seconds=1)]
    return f"{max(times):{_STAMP}}.0" if times else ""


def _insert(fields: list[Field], new: Field) -> None:
    """After the last field of a lower or equal tag."""
    earlier = [index for index, field in enumerate(fields) if field.tag <= new.tag]
    fields.insert(earlier[-1] + 1 if earlier else 0, new)
