"""What becomes of a record that cannot be imported."""

from pathlib import Path

from coteja.errors import InputError
from coteja.files import replacing
from coteja.indexing.formats.base import Rejected
from coteja.indexing.formats.tables.writer import write_table
from coteja.indexing.importing.staging import Staging
from coteja.language import Language, _, say


class Rejects:
    """Stops the import at the first one or, if told to skip them, keeps them for a file."""

    def __init__(self, staging: Staging, skip: bool, language: Language) -> None:
        self.db, self.skip, self.language = staging.db, skip, language
        self.count = 0
        self.first: InputError | None = None

    def add(self, file: str, rejected: Rejected) -> None:
        if not self.skip:
            cause = _(
                "{cause}. Nothing was imported; --skip-invalid loads the rest", cause=rejected.cause
            )
            raise InputError(cause, file, rejected.place)
        self.count += 1
        self.first = self.first or InputError(rejected.cause, file, rejected.place)
        texts = (file, rejected.place, rejected.cause)
        row = (*(_text(say(text, self.language)) for text in texts), rejected.raw)
        self.db.execute("INSERT INTO rejects VALUES (?, ?, ?, ?)", row)

    def write(self, path: Path) -> None:
        rows = self.db.execute("SELECT * FROM rejects")
        texts = ([*row[:3], row[3].decode("utf-8", "backslashreplace")] for row in rows)
        with replacing(path) as stream:
            write_table(["file", "place", "cause", "record"], texts, stream)


def _text(name: str) -> str:
    """A file's name need not be valid Unicode."""
    return name.encode("utf-8", "replace").decode()
