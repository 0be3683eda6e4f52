"""Find MARC records in JSON of any size: alone, in an array, a line each, or in an envelope."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any, TextIO

from coteja.errors import InputError, in_words
from coteja.indexing.formats.base import MAX_NESTING
from coteja.indexing.formats.marc import marc_json
from coteja.indexing.formats.marc.model import Damaged, DamagedError, Entry, Piece
from coteja.language import _

WINDOW = 2**21  # characters: twenty times the longest record that ISO 2709 can hold
START = re.compile(r'"leader"\s*:\s*"[^"]{20,30}"|"fields"\s*:\s*\[\s*\{\s*"\d{3}"\s*:')
_TOKEN = re.compile(r'\s*+(?:"(?:[^"\\]++|\\.)*+"(?:\s*:)?|[{}\[\]]|[-+.,\w]+)|\s+')
_RECORD_KEY = re.compile(r'\s*"(?:leader|subfields)"\s*:')
_DECODER = json.JSONDecoder()


def pieces(stream: TextIO, name: str) -> Iterator[Piece]:
    return _Scanner(stream, name).pieces()


class _Scanner:
    """Steps through an envelope a token at a time, and over each record at once."""

    def __init__(self, stream: TextIO, name: str) -> None:
        self.stream, self.name = stream, name
        self.text = ""
        self.at = self.depth = self.records = 0
        self.line = 1
        self.fault: json.JSONDecodeError | None = None  # why the last object was not read

    def pieces(self) -> Iterator[Piece]:
        while self._fill():
            yield self._record() or self._token()
        if self.depth:
            raise self._error(_("the JSON ends before its brackets close"))

    def _fill(self) -> bool:
        if len(self.text) - self.at < WINDOW and (more := self.stream.read(2 * WINDOW)):
            self.text, self.at = self.text[self.at :] + more, 0
        return self.at < len(self.text)

    def _record(self) -> Piece | None:
        document, end = self._object() if self.text[self.at] == "{" else ({}, 0)
        if "leader" not in document:
            return None
        self.records += 1
        place = _("record {number} (line {position})", number=self.records, position=self.line)
        text = self._take(end)
        try:
            marc = marc_json.decode(document)
        except DamagedError as error:
            return Damaged(place, text, in_words(error))
        return Entry(place, text, marc, partial(marc_json.rewrite, text, marc))

    def _object(self) -> tuple[dict[str, Any], int]:
        self.fault = None
        try:
            return _DECODER.raw_decode(self.text, self.at)
        except json.JSONDecodeError as error:  # damaged, or an envelope wider than the window
            self.fault = error
        except (RecursionError, ValueError):
            raise self._error(_("the JSON is nested too deep, or has an endless number")) from None
        return {}, 0

    def _token(self) -> str:
        token = _TOKEN.match(self.text, self.at)
        if not token or _RECORD_KEY.match(token[0]):
            raise self._unreadable()
        if token[0].endswith("{") and len(token[0]) > 1:
            return self._take(token.end() - 1)  # the object may be a record
        self.depth += token[0].endswith(("{", "[")) - token[0].endswith(("}", "]"))
        if self.depth > MAX_NESTING:
            raise self._error(
                _("the JSON is nested more than {max_nesting} deep", max_nesting=MAX_NESTING)
            )
        return self._take(token.end())

    def _take(self, end: int) -> str:
        text, self.at = self.text[self.at : end], end
        self.line += text.count("\n")
        return text

    def _unreadable(self) -> InputError:
        if self.fault and self.fault.pos > self.at + WINDOW:
            return self._error(_("a record is longer than two million characters"))
        if self.fault and self.fault.doc is self.text:
            self._take(max(self.at, self.fault.pos))
            return self._error(_("not valid JSON: {cause}", cause=self.fault.msg))
        return self._error(_("not valid MARC-in-JSON"))

    def _error(self, cause: str) -> InputError:
        return InputError(cause, self.name, _("line {number}", number=self.line))
