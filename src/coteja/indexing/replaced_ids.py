"""The list for a cataloguing system: each replaced id, and the record that stands for it now."""

from pathlib import Path
from typing import BinaryIO

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.tables.writer import write_table

COLUMNS = ("old_id", "new_id", "new_heading", "old_heading")


def write_replaced_ids(authority: AuthorityFile, stream: BinaryIO, like: Path | None = None) -> int:
    """A chain of merges leads straight to its last record. Gives the number of rows."""
    out_of_use = authority.store.rows("SELECT id FROM records WHERE live_type IS NULL")
    records = authority.store.get_many(key for (key,) in out_of_use)
    replaced = sorted(key for key, record in records.items() if record.replaced_by)
    successors = authority.resolve_many(replaced)
    rows = []
    for key in replaced:
        new = successors[key]
        # An imported record may be replaced by one that is not in this file.
        target = (new.replaced_by, "") if new.replaced_by else (new.id, new.name)
        rows.append((key, *target, records[key].name))
    write_table(COLUMNS, rows, stream, like)
    return len(rows)
