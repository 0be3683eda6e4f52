"""Find out how a text file is encoded, and decode it as a stream."""

import codecs
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from coteja.errors import InputError
from coteja.indexing.formats.base import MAX_RECORD_BYTES, ReadOptions, Source
from coteja.language import _

CHUNK = 2**20
HEAD_BYTES = 2**16
MARKS = {  # UTF-32's mark begins like UTF-16's, so it is tried first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": _("DOS code page 850")}
SPANISH_LETTERS = "áéíóúñ"
NEIGHBOURING_LETTERS = "üçàèòïãõâêôöäëìùºª"
WORD_PUNCTUATION = "’´·–—"
HIGH_BYTE_IN_CONTEXT = re.compile(rb"(?s)(?=(.[\x80-\xff].))")


def unicode_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, when a byte-order mark or the pattern of zero bytes shows it."""
    for mark, encoding in MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[:1024:2].count(0), head[1:1024:2].count(0)
    if max(even, odd) > len(head[:1024]) / 4 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def read_head(source: Source) -> bytes:
    """Enough of a file to tell its format."""
    with source.open() as stream:
        return stream.read(HEAD_BYTES)


def decode_head(head: bytes) -> str:
    """The start of a file as text: good enough to tell its format, not to keep."""
    return head.decode(unicode_encoding(head) or "utf-8", "replace").lstrip("\ufeff")


def detect_encoding(source: Source, options: ReadOptions) -> str:
    """The codec that reads the whole file: the user's, a Unicode one, or a Western code page."""
    if options.encoding:
        return named_encoding(options.encoding)
    if encoding := unicode_encoding(read_head(source)):
        return encoding
    if not (fault := _first_fault(source, "utf-8")):
        return "utf-8-sig"
    line, sample, after_accents = fault
    if after_accents or _is_mostly_utf8(sample):
        cause = _("not UTF-8, though other lines are; mend the line, or give --encoding")
        raise InputError(cause, source.name, _("line {number}", number=line))
    if not (encoding := guess_code_page(sample)):
        cause = _("neither Unicode nor a Western code page; give --encoding")
        raise InputError(cause, source.name, _("line {number}", number=line))
    options.tell(
        _(
            "{name}: read as {encoding} (--encoding overrides)",
            name=source.name,
            encoding=CODE_PAGES[encoding],
        )
    )
    return encoding


def named_encoding(name: str) -> str:
    """The codec for a name that a user typed."""
    try:
        codec = codecs.lookup({"ansi": "cp1252", "utf-8-bom": "utf-8"}.get(name.lower(), name)).name
        "a".encode(codec)
    except (LookupError, ValueError):
        raise InputError(
            _("unknown encoding {name!r}; try utf-8, utf-16 or windows-1252", name=name)
        ) from None
    return "utf-8-sig" if codec == "utf-8" else codec


def guess_code_page(sample: bytes) -> str | None:
    """The code page under which the accented letters look most like words."""
    contexts = Counter(HIGH_BYTE_IN_CONTEXT.findall(b" " + sample[: CHUNK // 4] + b" "))
    in_runs = sum(count for context, count in contexts.items() if min(context) >= 0x80)
    if in_runs > max(contexts.total() / 4, 2):  # whole words of high bytes: another script
        return None
    return max(
        CODE_PAGES,
        key=lambda page: sum(
            count * _plausibility(*context.decode(page, "replace"))
            for context, count in contexts.items()
        ),
    )


@contextmanager
def open_text(source: Source, options: ReadOptions) -> Iterator[TextIO]:
    """The file as text, without its byte-order mark and with its line ends as they are."""
    encoding = detect_encoding(source, options)
    with source.open() as stream:
        try:
            yield io.TextIOWrapper(stream, encoding, newline="")
        except UnicodeError:
            if not (fault := _first_fault(source, encoding)):
                raise
            cause = _(
                "cannot be read as {encoding}; give another --encoding",
                encoding=encoding.removesuffix("-sig"),
            )
            raise InputError(cause, source.name, _("line {number}", number=fault[0])) from None


def bounded_lines(text: TextIO, name: str) -> Iterator[str]:
    """Each line with its end; one longer than any record may be is refused unread."""
    number = 0
    while line := text.readline(MAX_RECORD_BYTES + 1):
        number += 1
        if len(line) > MAX_RECORD_BYTES:
            raise too_large(name, _("line {number}", number=number))
        yield line


def too_large(name: str, place: str) -> InputError:
    return InputError(
        _(
            "a record is over the limit of {max_record_bytes} MiB",
            max_record_bytes=MAX_RECORD_BYTES >> 20,
        ),
        name,
        place,
    )


def _first_fault(source: Source, encoding: str) -> tuple[int, bytes, bool] | None:
    """Where decoding first fails: the line, the bytes from there, and whether accents precede."""
    decoder = codecs.getincrementaldecoder(encoding)()
    line, after_accents = 1, False
    with source.open() as stream:
        while True:
            chunk = stream.read(CHUNK)
            try:
                text = decoder.decode(chunk, final=not chunk)
            except UnicodeDecodeError as error:
                before, rest = error.object[: error.start], error.object[max(error.start - 1, 0) :]
                after_accents |= _has_utf8_accents(before)
                return line + before.count(b"\n"), rest + stream.read(CHUNK), after_accents
            except UnicodeError:
                return line, chunk, after_accents
            if not chunk:
                return None
            line += text.count("\n")
            after_accents = after_accents or _has_utf8_accents(chunk)


def _has_utf8_accents(valid: bytes) -> bool:
    # Other multi-byte sequences arise by chance in code pages: "É»" is valid UTF-8.
    return b"\xc3" in valid or codecs.BOM_UTF8 in valid


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    faults = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - faults
    return sound > 2 * faults or len(re.findall("[À-ÿ]", text)) >= faults


def _plausibility(before: str, character: str, after: str) -> int:
    if character == "\ufffd":
        return -9
    if not character.isalpha():
        if before.isalpha() and after.isalpha():
            return 1 if character in WORD_PUNCTUATION else -3
        return 1 if character in "“”«»¿¡–—…\xa0" else 0
    if character in "ºª":
        return 2
    if (before.islower() and character.isupper()) or (character.islower() and after.isupper()):
        return -3
    if not (before.isalpha() or after.isalpha()):
        return -1
    if character.lower() in SPANISH_LETTERS:
        return 3
    return 2 if character.lower() in NEIGHBOURING_LETTERS else 1
