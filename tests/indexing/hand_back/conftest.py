"""An authority file to load, change and hand back."""

import csv

import pytest

from coteja.indexing.hand_back.folder import hand_back
from coteja.indexing.importing.importer import import_files
from coteja.reconcile.editing.editor import Editor
from coteja.reconcile.merging.merger import Merger


class Office:
    def __init__(self, authority, folder):
        self.authority, self.store, self.folder = authority, authority.store, folder
        self.out, self.editor = folder / "out", Editor(authority, "ana")

    def load(self, files, **options):
        """Import one export: a folder of these files and no others."""
        export = self.folder / "export"
        export.mkdir(exist_ok=True)
        for path in export.iterdir():
            path.unlink()
        for name, content in files.items():
            (export / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return import_files(self.authority, [export], **options)

    def live(self):
        return [record for record in self.store.records() if record.live]

    def create(self, kind, name, **fields):
        others = [record.id for record in self.live()]
        return self.editor.create({"type": kind, "name": name, **fields}, others).id

    def edit(self, key, **fields):
        others = [record.id for record in self.live()] if "name" in fields else []
        self.editor.edit(key, fields, None, others)

    def merge(self, kept, dropped):
        Merger(self.authority, "ana").merge(kept, [dropped], force=True)

    def hand_back(self, system, language="en"):
        summary = hand_back(self.authority, system, self.out, language)
        self.readme = (self.out / "README.txt").read_text(encoding="utf-8")
        return summary

    def files(self):
        return sorted(path.name for path in self.out.iterdir() if path.name != "README.txt")

    def rows(self, name):
        if not (self.out / name).exists():
            return []
        with (self.out / name).open(encoding="utf-8", newline="") as stream:
            return [{k: v for k, v in row.items() if v} for row in csv.DictReader(stream)]


@pytest.fixture
def office(authority, tmp_path):
    return Office(authority, tmp_path)
