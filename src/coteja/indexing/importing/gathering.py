"""Read every file into the staging database, checking each record on the way."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path, PurePath

import msgspec

from coteja.errors import InputError
from coteja.indexing.formats import registry
from coteja.indexing.formats.base import MAX_RECORD_BYTES, Read, Rejected, Source
from coteja.indexing.formats.partial import Addendum, PartialRead
from coteja.indexing.formats.sources import expand
from coteja.indexing.importing.minting import stem_of
from coteja.indexing.importing.options import ImportOptions
from coteja.indexing.importing.rejects import Rejects
from coteja.indexing.importing.staging import Batch, Staging, packed
from coteja.indexing.importing.unread import Unread
from coteja.indexing.record import Record, encode
from coteja.indexing.search.entry import EXPONENT
from coteja.language import _
from coteja.progress import Progress

MAX_ID_LENGTH = 500
MAX_NAME_LENGTH = 10_000
MAX_VARIANTS = 10_000
# What travels with records in a folder or an archive.
COMPANION = re.compile(
    r"(?i)\.(xsd|dtd|rng|xslt?|css|html?|md|pdf|docx?|png|jpe?g|gif|tiff?|log|md5|sha\d+)$"
    r"|[/\\](readme|l[eé]eme|licen[sc]e|licencia)(\.txt)?$"
)

Item = Read | Rejected | Addendum


class Gatherer:
    def __init__(self, staging: Staging, rejects: Rejects, options: ImportOptions) -> None:
        self.staging, self.rejects, self.options = staging, rejects, options
        self.folders: dict[PurePath, Batch] = {}
        self.addenda = 0
        self.withdrawals: list[Record] = []
        self.unread = Unread()

    def gather(self, paths: Iterable[Path], progress: Progress) -> None:
        for batch, item in progress(self._items(paths), _("Reading")):
            if isinstance(item, Read):
                self._stage(batch, item)
            elif isinstance(item, Rejected):
                self.rejects.add(self.staging.files[-1], item)
            elif item.withdrawal:
                self.withdrawals.append(item.withdrawal)
            else:
                body = encode(msgspec.structs.replace(item, place=""))
                row = (len(self.staging.files) - 1, packed(item.place), body)
                self.staging.db.execute("INSERT INTO addenda VALUES (?, ?, ?)", row)
                self.addenda += 1
        self.staging.finish()
        self._drop_repeats()
        self.unread.report(self.options.read.tell)

    def _items(self, paths: Iterable[Path]) -> Iterator[tuple[Batch, Item]]:
        for path in paths:
            files_before = len(self.staging.files)
            for source in expand(path):
                if source.name != str(path) and COMPANION.search(source.name):
                    self.options.read.tell(
                        _("{name}: passed over, as it holds no records", name=source.name)
                    )
                    continue
                self.staging.files.append(source.name)
                items = self._read(source)
                first = list(islice(items, 2))
                if not first:
                    self._nothing_in(source.name, is_given=source.name == str(path))
                batch = self._batch(PurePath(source.name), first)
                yield from ((batch, item) for item in chain(first, items))
            if len(self.staging.files) == files_before:
                self._nothing_in(str(path), is_given=True)

    def _read(self, source: Source) -> Iterator[Item]:
        try:
            yield from registry.read(source, self.options.read)
        except InputError as error:
            if not (self.options.skip_invalid and error.file):
                raise
            unread = _("; the file was read no further") if error.place else ""
            yield Rejected(error.place, error.cause + unread)

    def _nothing_in(self, name: str, *, is_given: bool) -> None:
        if is_given and not self.options.skip_invalid:
            raise InputError(_("holds no records"), name)
        self.options.read.tell(_("{name}: holds no records", name=name))

    def _batch(self, file: PurePath, first: list[Item]) -> Batch:
        """Files of one record each, as EAC-CPF's are, count as one source with their folder."""
        alone = len(first) < 2 and not any(isinstance(item, PartialRead) for item in first)
        if alone and file.parent in self.folders:
            return self.folders[file.parent]
        name = Path(file.parent).absolute().name if alone else file.name
        batch = Batch(len(self.staging.batches), name.encode("utf-8", "replace").decode() or "/")
        self.staging.batches.append(batch)
        if alone:
            self.folders[file.parent] = batch
        return batch

    def _stage(self, batch: Batch, read: Read) -> None:
        record, prefix = read.record, self.options.prefix
        self.unread.sift(record, self.staging.files[-1], read.place)
        body = encode(record)
        if cause := _fault(record, body):
            self.rejects.add(self.staging.files[-1], Rejected(read.place, cause, body))
            return
        key, stem = (prefix + record.id, "") if record.id else ("", prefix + stem_of(record.name))
        fields = read.fields if isinstance(read, PartialRead) else None
        self.staging.add(batch, read.place, key, stem, fields, body)

    def _drop_repeats(self) -> None:
        """Within a source an id is one record: exact copies count once, others are rejected."""
        copies = 0
        sql = "SELECT id, batch FROM staged WHERE id NOT NULL GROUP BY 1, 2 HAVING count(*) > 1"
        for key, batch in self.staging.db.execute(sql):
            first, *others = self.staging.select("id = ? AND batch = ? ORDER BY rowid", key, batch)
            for other in others:
                if other.record == first.record:
                    copies += 1
                else:
                    where = first.place if first.file == other.file else first.file
                    cause = _(
                        "the id {key!r} already belongs to {name!r} ({where})",
                        key=key,
                        name=first.record.name,
                        where=where,
                    )
                    self.rejects.add(other.file, Rejected(other.place, cause, encode(other.record)))
                self.staging.db.execute("DELETE FROM staged WHERE rowid = ?", (other.row,))
                self.staging.batches[batch].size -= 1
        if copies:
            self.options.read.tell(
                _("Records repeated with the same id, read once: {copies:,}", copies=copies)
            )


def _fault(record: Record, body: bytes) -> str:
    if not record.name.strip():
        return _("the name is empty")
    if len(record.id) > MAX_ID_LENGTH or not record.id.replace("\xa0", " ").isprintable():
        return _(
            "an id must be one line of at most {max_id_length} characters",
            max_id_length=MAX_ID_LENGTH,
        )
    if EXPONENT.fullmatch(record.id):
        return _(
            "a spreadsheet has rounded the id {id!r}; export that column again as text",
            id=record.id,
        )
    if len(body) > MAX_NAME_LENGTH:
        if max(map(len, [record.name, *record.variants])) > MAX_NAME_LENGTH:
            return _(
                "a name is over the limit of {max_name_length:,} characters",
                max_name_length=MAX_NAME_LENGTH,
            )
        if len(record.variants) > MAX_VARIANTS:
            return _(
                "the record is over the limit of {max_variants:,} variants",
                max_variants=MAX_VARIANTS,
            )
        if len(body) > 4 * MAX_RECORD_BYTES:  # it holds its original beside its fields
            return _(
                "the record is over the limit of {max_record_bytes} MiB",
                max_record_bytes=MAX_RECORD_BYTES >> 20,
            )
    return ""
