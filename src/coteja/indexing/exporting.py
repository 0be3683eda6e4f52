"""Write the whole authority file in one format, as it stood at one moment."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, Literal, cast

from coteja.errors import InputError
from coteja.files import replacing
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Record
from coteja.indexing.replaced_ids import write_replaced_ids
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _
from coteja.progress import Progress, silent

FORMATS = ("csv", "jsonl", "marc", "marcxml", "eac-cpf", "eac-cpf-2010", "atom-csv", "skos")
MERGES = "merges"  # not records, but a table of each merged id and what replaces it
# These have no way to mark a record as merged or withdrawn, so they leave it out.
LIVE_ONLY = {"csv", "atom-csv"}
TYPED_RELATIONS = {"eac-cpf", "eac-cpf-2010", "marc", "marcxml"}
UNMARKED = {"atom-csv", "eac-cpf-2010"}  # for other systems, and with no mark for a private text
EAC_VERSIONS: dict[str, Literal["2.0", "2010"]] = {"eac-cpf": "2.0", "eac-cpf-2010": "2010"}
STREAM_WRITERS = {
    "jsonl": ("jsonl", "write"),
    "marc": ("marc.export", "write_iso2709"),
    "marcxml": ("marc.export", "write_marcxml"),
    "skos": ("rdf.skos_writer", "write"),
}

Writer = Callable[[Iterable[Record], BinaryIO], None]


def export(
    authority: AuthorityFile,
    format: str,
    out: Path | BinaryIO,
    progress: Progress = silent,
    tell: Callable[[str], None] = lambda remark: None,
) -> int:
    """Write a file, whole or not at all (for EAC-CPF, a folder), and count its records."""
    path, language = out if isinstance(out, Path) else None, authority.settings.language
    if format == MERGES:
        with _opened(out) as stream:
            return write_replaced_ids(authority, stream, path)
    if format not in FORMATS:
        raise InputError(
            _(
                "unknown format {format!r}; the formats are {formats}",
                format=format,
                formats=", ".join(FORMATS),
            )
        )
    if path and path.suffix.lower() == ".xlsx" and format != "csv":
        raise InputError(
            _("{format} cannot be written as a workbook; give another name", format=format),
            str(path),
        )
    with authority.store.snapshot() as snapshot:
        job = _Export(snapshot, format, progress)
        if format in EAC_VERSIONS:
            job.write_folder(path)
        else:
            with _opened(out) as stream:
                job.write(stream, path, language)
        if format == "atom-csv" and job.has_relations:
            tell(job.write_atom_relations(path, language))
    if job.left_out:
        tell(
            _(
                "Merged or withdrawn records left out, as {format} cannot mark them: {left_out:,}",
                format=format,
                left_out=job.left_out,
            )
        )
    if job.private:
        tell(
            _(
                "Records with private texts, which {format} shows like any other: {private:,}",
                format=format,
                private=job.private,
            )
        )
    if format == "atom-csv":
        if job.not_agents:
            tell(
                _(
                    "Rows of places and subjects, to take out before AtoM loads it: {not_agents:,}",
                    not_agents=job.not_agents,
                )
            )
        tell(_("This file is for an empty AtoM: to update one, use `coteja hand-back`."))
    return job.written


def export_record(record: Record, format: str) -> bytes:
    """One record as a file of its own, in any format but the two tables."""
    if format in EAC_VERSIONS:
        from coteja.indexing.formats.eac.writer import to_bytes

        return to_bytes(record, EAC_VERSIONS[format])
    stream = BytesIO()
    _stream_writer(format)([record], stream)
    return stream.getvalue()


def _stream_writer(format: str) -> Writer:
    module, function = STREAM_WRITERS[format]
    return cast(Writer, getattr(import_module(f"coteja.indexing.formats.{module}"), function))


def _opened(out: Path | BinaryIO) -> AbstractContextManager[BinaryIO]:
    return replacing(out) if isinstance(out, Path) else nullcontext(out)


class _Export:
    """Each writer is imported only when it is used."""

    def __init__(self, store: RecordQueries, format: str, progress: Progress) -> None:
        self.store, self.format, self.progress = store, format, progress
        self.written = self.left_out = self.not_agents = self.private = 0
        self.has_relations = False

    def records(self) -> Iterator[Record]:
        """Each call is a pass over the file, and counts afresh."""
        self.written = self.left_out = self.not_agents = self.private = 0
        for record in self.progress(self.store.records(), _("Exporting"), self.store.size()):
            if record.live or self.format not in LIVE_ONLY:
                self.written += 1
                self.has_relations |= bool(record.relations)
                self.not_agents += record.type in {"place", "subject"}
                self.private += self.format in UNMARKED and bool(private_texts(record))
                yield self._with_types(record)
            else:
                self.left_out += 1

    def _with_types(self, record: Record) -> Record:
        """Other systems drop or misfile a relation that does not say what its target is."""
        is_own_document = record.original and record.original.format == self.format
        untyped = [relation for relation in record.relations if relation.id and not relation.type]
        if untyped and self.format in TYPED_RELATIONS and not is_own_document:
            targets = self.store.get_many(relation.id for relation in untyped)
            for relation in untyped:
                relation.type = targets[relation.id].type if relation.id in targets else None
        return record

    def write(self, stream: BinaryIO, path: Path | None, language: str) -> None:
        if self.format == "csv":
            from coteja.indexing.formats.tables import native

            native.write(self.records(), native.further_columns(self.records()), stream, path)
        elif self.format == "atom-csv":
            from coteja.indexing.formats.atom import writer

            writer.write(self.records(), stream, language)
        elif self.format == "skos":
            from coteja.indexing.formats.rdf import skos_writer

            skos_writer.write(self.records(), stream, language)
        else:
            _stream_writer(self.format)(self.records(), stream)

    def write_folder(self, out: Path | None) -> None:
        from coteja.indexing.formats.eac.writer import write_folder

        if out is None:
            raise InputError(_("EAC-CPF is written as one file a record: give --out FOLDER"))
        write_folder(self.records(), out, EAC_VERSIONS[self.format])

    def write_atom_relations(self, out: Path | None, language: str) -> str:
        """Write the file that goes beside AtoM's records, and say where."""
        from coteja.indexing.formats.atom.writer import write_relations

        if out is None or not out.is_file():
            return _("AtoM takes relations in a second file: give --out FILE to have it written.")
        path = out.with_name(f"{out.stem}_relationships.csv")
        with replacing(path) as stream:
            write_relations(self.records(), stream, language)
        return _("Relations are in {path}: AtoM imports it after the records.", path=path)
