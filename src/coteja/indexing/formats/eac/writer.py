"""Write records as EAC-CPF 2010 or 2.0, one document each."""

import hashlib
import re
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from lxml import etree
from msgspec.structs import replace

from coteja.errors import InputError
from coteja.indexing.formats import xml
from coteja.indexing.formats.eac import (
    audience,
    document,
    exact,
    graft,
    identity,
    names,
    status,
    tree,
)
from coteja.indexing.formats.eac.arrange import arrange, indent
from coteja.indexing.formats.eac.mend import mend
from coteja.indexing.formats.eac.reader import original_format
from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Record
from coteja.language import _

Version = Literal["2.0", "2010"]

_MAX_STEM = 80
_UNSAFE = re.compile(r"[^A-Za-z0-9_-]+")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)


def to_bytes(record: Record, version: Version) -> bytes:
    """One document: the record's own source with its edits, if it came in this version."""
    is_2010 = version == "2010"
    if record.original and record.original.format == original_format(is_2010=is_2010):
        root = _edited(xml.parse(record.original.data), record)
    else:
        root = document.build(record, is_2010=is_2010)
        names.group_parallel(root)
    arrange(root)
    private = private_texts(record)
    listed = [*record.private, *sorted(private)]
    marked = audience.write(root, private)
    # What no attribute can mark is still private to a coteja that reads this.
    record = replace(record, private=sorted(private - marked, key=listed.index))
    as_read = document.read(root, identity.read_type(root) or record.type)
    exact.write(root, record, as_read, private)
    arrange(root)
    indent(root)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"


def write_folder(records: Iterable[Record], folder: Path, version: Version) -> None:
    """Write a file for each record. None appears until all are written."""
    if folder.exists() and not folder.is_dir():
        raise InputError(_("EAC-CPF is written as one file a record: name a folder"), str(folder))
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    draft = Path(tempfile.mkdtemp(prefix=".eac-", suffix=".part", dir=nearest))
    try:
        for record in records:
            (draft / file_name(record.id)).write_bytes(to_bytes(record, version))
        folder.mkdir(parents=True, exist_ok=True)
        for path in draft.iterdir():
            path.replace(folder / path.name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def file_name(record_id: str) -> str:
    """A name that is safe everywhere, and that no other id gets even where case is ignored.

    Only ids in capitals and digits stand as they are; any other gets a digest after a dot.
    """
    stem = _UNSAFE.sub("_", record_id).strip("-_")[-_MAX_STEM:] or "record"
    if _WINDOWS_DEVICE.fullmatch(stem):
        stem += "_"
    if stem != record_id or stem != stem.upper():
        stem += f".{hashlib.sha256(record_id.encode()).hexdigest()[:16]}"
    return f"{stem}.xml"


def _edited(root: xml.Element, record: Record) -> xml.Element:
    if not xml.namespace(root):
        root = _in_namespace(root)
    before = exact.restore(root, document.read(root, identity.read_type(root) or record.type))
    graft.apply(root, before, record)
    identity.write_id(root, record.id)
    if identity.read_type(root) != record.type:
        identity.write_type(root, record.type)
    status.write(root, record)
    mend(root)
    return root


def _in_namespace(bare: xml.Element) -> xml.Element:
    uri = tree.NAMESPACE_2010 if bare.tag == "eac-cpf" else tree.NAMESPACE_2
    text = etree.tostring(bare, encoding="unicode").replace(' xmlns=""', "")
    return xml.parse(text.replace(f"<{bare.tag!s}", f'<{bare.tag!s} xmlns="{uri}"', 1))
