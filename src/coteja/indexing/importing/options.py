"""What an import is asked to do, and what it reports."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from coteja.indexing.formats.base import ReadOptions
from coteja.language import SOURCE_LANGUAGE, Language, _, join, ngettext


class Change(NamedTuple):
    action: Literal["add", "update", "remove"]
    id: str
    name: str
    fields: tuple[str, ...] = ()  # those that an update changes


@dataclass(frozen=True)
class ImportOptions:
    read: ReadOptions = field(default_factory=ReadOptions)
    prefix: str = ""  # put before every id
    same_source: bool = False  # update the records with these ids, however unlike they look
    remove_missing: bool = False  # remove the source's records that the files no longer have
    skip_invalid: bool = False
    rejects: Path | None = None  # by default, a new file in the data folder
    dry_run: bool = False
    author: str = ""
    language: Language = SOURCE_LANGUAGE  # of the causes in the file of rejects
    on_change: Callable[[Change], None] | None = None


@dataclass
class Summary:
    """Counts of records; `str` gives them as a sentence."""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    removed: int = 0
    missing: int = 0  # in the store from the same source, and not in these files
    rejected: int = 0
    addenda: int = 0  # names and relations read from files of their own
    rejects: Path | None = None
    dry_run: bool = False

    @property
    def records(self) -> int:
        return self.added + self.updated + self.unchanged

    def in_words(self) -> str:
        counts = _(
            "{added:,} new, {updated:,} updated, {unchanged:,} unchanged",
            added=self.added,
            updated=self.updated,
            unchanged=self.unchanged,
        )
        if self.dry_run:
            total = ngettext(
                "Dry run, nothing changed. Would import {count:,} record: {counts}.",
                "Dry run, nothing changed. Would import {count:,} records: {counts}.",
                self.records,
                counts=counts,
            )
        else:
            total = ngettext(
                "Imported {count:,} record: {counts}.",
                "Imported {count:,} records: {counts}.",
                self.records,
                counts=counts,
            )
        lines = [total]
        if self.addenda:
            lines.append(_("Aliases and relations read: {count:,}.", count=self.addenda))
        if self.removed:
            lines.append(_("Removed: {count:,}.", count=self.removed))
        if self.missing:
            lines.append(
                _(
                    "No longer in the source, but kept: {count:,} (--remove-missing removes).",
                    count=self.missing,
                )
            )
        if self.rejected:
            where = _("; see {path}", path=self.rejects) if self.rejects else ""
            lines.append(_("Rejected: {count:,}{where}.", count=self.rejected, where=where))
        return join("\n", lines)

    def __str__(self) -> str:
        return str(self.in_words())
