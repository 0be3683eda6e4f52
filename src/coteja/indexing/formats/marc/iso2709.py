"""Binary MARC: a leader, a directory of lengths and offsets, then the fields.

pymarc's reader loses its place after a wrong length and cannot give a field back byte for byte.
"""

import re
from collections.abc import Iterator
from functools import partial

from coteja.errors import InputError, in_words
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.marc import charsets
from coteja.indexing.formats.marc.model import (
    LEADER_LENGTH,
    Damaged,
    DamagedError,
    Edits,
    Entry,
    Field,
    Marc,
    Piece,
    Subfield,
    respell,
)
from coteja.language import _

BYTES_AS_TEXT = "latin-1"  # pieces are text, and this codec maps every byte to itself
MAX_FIELD, MAX_RECORD = 9_999, 99_999
RECORD_END, FIELD_END, SUBFIELD = b"\x1d", b"\x1e", b"\x1f"
START = re.compile(rb"\d{5}[ -~]{7}\d{5}[ -~]{7}(?:\w{3}\d{9})+\x1e")
PADDING = b"\xef\xbb\xbf\x00\x1a\r\n\t "  # a byte-order mark, line ends, block filler
_DIRECTORY = re.compile(rb"(?:[ -~]{3}\d{9})*\x1e")
_DELIMITERS = re.compile("[\x1d-\x1f]")

RawField = tuple[bytes, bytes]  # tag, and content without its terminator


def pieces(source: Source, options: ReadOptions) -> Iterator[Piece]:
    sets = charsets.Charsets(
        source.name, lambda: (chunk.lstrip(PADDING) for chunk in _chunks(source)), options
    )
    offset = 0
    for number, chunk in enumerate(_chunks(source), 1):
        raw = chunk.lstrip(PADDING)
        if gap := chunk[: len(chunk) - len(raw)]:
            yield gap.decode(BYTES_AS_TEXT)
        if raw:
            yield _piece(
                _("record {number} (byte {position})", number=number, position=offset + len(gap)),
                raw,
                sets,
            )
        offset += len(chunk)


def encode(marc: Marc) -> bytes:
    """The record in UTF-8."""
    leader = f"{marc.leader[:9]}a22{marc.leader[12:20]}4500".encode("ascii", "replace")
    return _assemble(leader, [_encode_field(field) for field in marc.fields])


def _chunks(source: Source) -> Iterator[bytes]:
    """Cut at terminators, not by stated lengths, so that one bad record spoils no other."""
    rest = b""
    with source.open() as stream:
        while block := stream.read(2**18):
            *whole, rest = (rest + block).split(RECORD_END)
            yield from (record + RECORD_END for record in whole)
            if len(rest) > 10 * MAX_RECORD:
                raise InputError(_("no MARC record ends within a megabyte"), source.name)
    yield rest


def _piece(place: str, raw: bytes, sets: charsets.Charsets) -> Piece:
    text = raw.decode(BYTES_AS_TEXT)
    try:
        raw_fields = _split(raw)
        charset = sets.to_read(raw)
        marc = Marc(text[:LEADER_LENGTH], [_decode_field(*field, charset) for field in raw_fields])
    except DamagedError as error:
        return Damaged(place, text, in_words(error))
    return Entry(place, text, marc, partial(_rewrite, raw, marc, sets))


def _split(raw: bytes) -> list[RawField]:
    if not raw[:5].isdigit():
        raise DamagedError(_("it does not begin with a MARC leader"))
    if not raw.endswith(RECORD_END):
        raise DamagedError(_("the file ends in the middle of the record"))
    if int(raw[:5]) != len(raw):
        raise DamagedError(
            _(
                "its leader gives a length of {stated} bytes, but it has {count} (saving binary"
                " MARC from a text editor does this); export it again",
                stated=int(raw[:5]),
                count=len(raw),
            )
        )
    if not (directory := _DIRECTORY.match(raw, LEADER_LENGTH)):
        raise DamagedError(_("its directory is damaged"))
    base = directory.end()
    return [_cut(raw, base, raw[at : at + 12]) for at in range(LEADER_LENGTH, base - 1, 12)]


def _cut(raw: bytes, base: int, entry: bytes) -> RawField:
    start = base + int(entry[7:])
    content = raw[start : start + int(entry[3:7])]
    if not content.endswith(FIELD_END):
        raise DamagedError(
            _("field {tag} does not end where the directory says", tag=entry[:3].decode())
        )
    return entry[:3], content[:-1]


def _decode_field(raw_tag: bytes, content: bytes, charset: str) -> Field:
    tag = raw_tag.decode("ascii")
    indicators, *parts = content.split(SUBFIELD)
    if tag.startswith("00") or not parts:
        return Field(tag, data=charsets.decode(content, charset))
    subfields = (Subfield(chr(p[0]), charsets.decode(p[1:], charset)) for p in parts if p)
    return Field(tag, indicators.decode(BYTES_AS_TEXT).ljust(2)[:2], tuple(subfields))


def _encode_field(field: Field) -> RawField:
    tag = field.tag.encode("ascii", "replace").ljust(3)[:3]
    if field.data is not None:
        return tag, _DELIMITERS.sub(" ", field.data).encode()
    content = "".join(_spell("utf-8", subfield) for subfield in field.subfields)
    return tag, field.indicators.encode("ascii", "replace") + content.encode(BYTES_AS_TEXT)


def _spell(charset: str, subfield: Subfield) -> str:
    content = charsets.encode(_DELIMITERS.sub(" ", subfield.code + subfield.value), charset)
    return (SUBFIELD + content).decode(BYTES_AS_TEXT)


def _rewrite(raw: bytes, marc: Marc, sets: charsets.Charsets, edits: Edits) -> str:
    raw_fields = _split(raw)
    spell = partial(_spell, sets.to_write(raw))
    for index, new in sorted(edits.items(), reverse=True):
        if new is None:
            del raw_fields[index]
            continue
        tag, content = raw_fields[index]
        written = re.findall("\x1f[^\x1f]+", content.decode(BYTES_AS_TEXT))
        text = new.indicators + "".join(respell(marc.fields[index], written, new, spell))
        raw_fields[index] = tag, text.encode(BYTES_AS_TEXT)
    return _assemble(raw[:LEADER_LENGTH], raw_fields).decode(BYTES_AS_TEXT)


def _assemble(leader: bytes, fields: list[RawField]) -> bytes:
    directory, body = bytearray(), bytearray()
    for tag, content in fields:
        if len(content) >= MAX_FIELD:
            raise DamagedError(
                _("field {tag} is too long for ISO 2709; use MARCXML", tag=tag.decode())
            )
        directory += b"%s%04d%05d" % (tag, len(content) + 1, len(body))
        body += content + FIELD_END
    base = LEADER_LENGTH + len(directory) + 1
    if (length := base + len(body) + 1) > MAX_RECORD:
        raise DamagedError(_("the record is too long for ISO 2709; use MARCXML"))
    head = b"%05d%s%05d%s" % (length, leader[5:12], base, leader[17:])
    return head + directory + FIELD_END + body + RECORD_END
