"""A record as the texts of a form's boxes, and back. What was not touched is left as it was."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import msgspec
from rapidfuzz.distance import Levenshtein

from coteja.indexing.corrections import origins
from coteja.indexing.formats.tables.native import identifier_text, read_identifier
from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Control, Identifier, Record
from coteja.reconcile.editing.values import tidy
from coteja.reconcile.web.pages.form_rows import TABLES, Item, edited, rows_of, same_line, texts_of

T = TypeVar("T")
Sheet = dict[str, str]

_LINES = ("type", "name", "birth", "death", "dates", "place")
_PROSE = ("history", "structure", "context")
_TERMS = ("places", "occupations", "legal_status", "mandates")
_CONTROL_TEXTS = ("institution", "institution_code", "status", "detail")
_CONTROL_LISTS = ("rules", "languages", "scripts", "sources")
BLANK = Record("", "person", "")


def sheet_of(record: Record) -> Sheet:
    control, private = record.control or Control(), private_texts(record)
    return {
        **{box: getattr(record, box) for box in (*_LINES, *_PROSE)},
        **{box: _joined([term.text for term in getattr(record, box)]) for box in _TERMS},
        **{box: getattr(control, box) for box in _CONTROL_TEXTS},
        **{box: _joined(getattr(control, box)) for box in _CONTROL_LISTS},
        "notes": _joined([note for note in control.notes if note not in private]),
        "private_notes": _joined([note for note in control.notes if note in private]),
        "variants": _joined(record.variants),
        "identifiers": _joined([identifier_text(one) for one in record.identifiers]),
    }


def changed_boxes(record: Record, typed: Mapping[str, str]) -> dict[str, Any]:
    """The fields, as the editor takes them, that the form no longer states as the record does."""
    return _Reading(record, typed).fields()


class _Reading:
    def __init__(self, record: Record, typed: Mapping[str, str]) -> None:
        self.record, self.typed = record, typed
        self.private, self.marks = private_texts(record), list(record.private)
        self.shown = sheet_of(record)
        self.boxes = {box: typed[box] for box in self.shown if self._is_changed(box)}

    def fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {b: self.boxes[b] for b in (*_LINES, *_PROSE) if b in self.boxes}
        for box in _TERMS:
            items, added = self._rows(box)
            terms = self._listed(box, items, _text, lambda was, line: (was or {}) | {"text": line})
            fields[box] = _with_added(terms, added)
        identifiers, _ = self._rows("identifiers")
        fields["identifiers"] = self._listed(
            "identifiers", identifiers, lambda one: identifier_text(Identifier(**one)), _identifier
        )
        for name in ("resources", "attributes"):
            items, added = self._rows(name)
            if (items + added) != msgspec.to_builtins(TABLES[name].items(self.record)):
                fields[name] = [item for item in items + added if texts_of(item) or item in items]
        fields |= self._names() | {"control": self._control(), "private": self.marks}
        stored = msgspec.to_builtins(self.record)
        return {
            field: value
            for field, value in fields.items()
            if field in (*self.boxes, "attributes") or (value or None) != stored.get(field)
        }

    def _is_changed(self, box: str) -> bool:
        typed, shown = self.typed.get(box, self.shown[box]), self.shown[box]
        if box in (*_LINES, *_CONTROL_TEXTS):
            return not same_line(typed, shown)
        if box in _PROSE:
            return typed.strip().splitlines() != shown.strip().splitlines()
        return _lines(typed) != _lines(shown)

    def _rows(self, name: str) -> tuple[list[Item], list[Item]]:
        """A table's items with their changed cells, and those that were added to it."""
        items = dict(enumerate(msgspec.to_builtins(TABLES[name].items(self.record))))
        added = []
        for row in rows_of(name, self.record, self.private, self.typed):
            changes = row.changes(self.typed)
            item = edited(
                items.get(row.at, {}), row.as_typed(self.typed).cells if row.is_new else changes
            )
            if row.is_new:
                added += [tidy(name, item)] if changes and texts_of(item) else []
            elif "remove" in changes or (row.texts and not texts_of(item)):
                del items[row.at]
            else:
                items[row.at] = item
            if "private" in changes:
                self._mark(name, row.texts, texts_of(item), is_private=bool(changes["private"]))
        return list(items.values()), added

    def _mark(
        self, field: str, old: Sequence[str], new: Sequence[str], *, is_private: bool
    ) -> None:
        """A changed text is marked as it will be stored."""
        texts = [text if text in old else tidy(field, text) for text in new]
        self.marks = [mark for mark in self.marks if mark not in (*old, *texts)]
        self.marks += filter(None, texts) if is_private else ()

    def _listed(
        self, box: str, items: list[T], text_of: Callable[[T], str], read: Callable[[Any, str], T]
    ) -> list[T]:
        return (
            _relisted(_lines(self.boxes[box]), items, text_of, read) if box in self.boxes else items
        )

    def _names(self) -> dict[str, Any]:
        """Details are stored under the name as it was: the editor moves them if it is corrected."""
        forms = msgspec.to_builtins(self.record.forms)
        variants = list(self._listed("variants", self.record.variants, str, lambda _, line: line))
        for name in ("heading", "variants"):
            shown = msgspec.to_builtins(TABLES[name].items(self.record))
            items, added = self._rows(name)
            for was, now in zip(shown, items, strict=True):
                if was != now and was in forms:
                    forms[forms.index(was)] = now
                elif was != now:
                    forms.append(now | {"text": now["text"] or self.boxes.get("name", "")})
            variants += [form["text"] for form in added if form["text"] not in variants]
            forms += [form for form in added if _has_details(form)]
        return {"variants": variants, "forms": forms}

    def _control(self) -> dict[str, Any]:
        control = self.record.control or Control()
        self._rows("sources")
        changes: dict[str, Any] = {b: self.boxes[b] for b in _CONTROL_TEXTS if b in self.boxes}
        for box in _CONTROL_LISTS:
            changes[box] = self._listed(box, getattr(control, box), str, lambda _, line: line)
        if self.boxes.keys() & {"notes", "private_notes"}:
            changes["notes"] = self._notes(control.notes)
        return dict(msgspec.to_builtins(msgspec.structs.replace(control, **changes)))

    def _notes(self, old: list[str]) -> list[str]:
        """The box that a note is in says whether it is private, and the notes keep their order."""
        public, private = (
            _lines(self.boxes.get(box, self.shown[box])) for box in ("notes", "private_notes")
        )
        notes = _relisted(public + private, old, str, lambda _, line: line)
        for at, note in enumerate(notes):
            if (is_private := at >= len(public)) != (note in self.private):
                self._mark("notes", [note] if note in old else [], [note], is_private=is_private)
        places = (len(old) if at is None else at for at in origins(old, notes))
        return [note for _, note in sorted(zip(places, notes, strict=True), key=lambda p: p[0])]


def _relisted(
    lines: list[str], items: list[T], text_of: Callable[[T], str], read: Callable[[Any, str], T]
) -> list[T]:
    """A line that was there before stays as it was, and a corrected one keeps its details."""
    shown = [_joined([text_of(item)]) for item in items]

    def item_of(line: str, at: int | None) -> T:
        if at is None:
            return read(None, line)
        was = items[at]
        return was if line == shown[at] else read(was, _with_breaks(line, text_of(was)))

    return list(map(item_of, lines, origins(shown, lines)))


def _with_breaks(line: str, was: str) -> str:
    """Put back the line breaks of a text that its box showed on one line."""
    if "\n" not in was:
        return line
    words, gaps = line.split(), re.findall(r"\S+(\s*)", was)
    new_gaps = [" "] * len(words)
    for step in Levenshtein.opcodes(was.split(), words):
        if step.tag in ("equal", "replace"):
            new_gaps[step.dest_start : step.dest_end] = gaps[step.src_start : step.src_end]
    return "".join(word + (gap or " ") for word, gap in zip(words, new_gaps, strict=True)).strip()


def _with_added(terms: list[Item], added: list[Item]) -> list[Item]:
    """A row that repeats a bare line gives it its details."""
    detailed = {term["text"] for term in added}
    return [term for term in terms if len(term) > 1 or term["text"] not in detailed] + added


def _identifier(was: Item | None, line: str) -> Item:
    """A corrected one keeps a scheme that the line alone would not give back."""
    identifier, old = read_identifier(line), Identifier(**was) if was else None
    if old and old.scheme and line.startswith(f"{old.scheme}:"):
        identifier = Identifier(line.removeprefix(f"{old.scheme}:"), old.scheme)
    elif old and not old.scheme and read_identifier(old.value).scheme:
        identifier = Identifier(line)
    identifier.official = bool(old and old.official)
    return dict(msgspec.to_builtins(identifier))


def _has_details(form: Item) -> bool:
    return any(value not in ("", None, "other") for key, value in form.items() if key != "text")


def _text(term: Item) -> str:
    return str(term["text"])


def _joined(texts: Sequence[str]) -> str:
    return "\n".join(" ".join(text.split()) for text in texts)


def _lines(box: str) -> list[str]:
    return [" ".join(line.split()) for line in box.splitlines() if line.strip()]
