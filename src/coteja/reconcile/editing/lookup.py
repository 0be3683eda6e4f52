"""Get the record that a request names, and name the state that it is in."""

from hashlib import blake2b

from coteja.errors import NotFoundError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record, encode
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _


def require_record(authority: AuthorityFile, record_id: str) -> Record:
    """The record that an id stands for today."""
    return _found(authority.resolve(record_id), record_id)


def require_stored(store: RecordQueries, record_id: str) -> Record:
    """The record under this very id, merged or not."""
    return _found(store.get(record_id), record_id)


def version_of(record: Record) -> str:
    """Names one state of a record. It is the same in every worker and every reader."""
    return blake2b(encode(record), digest_size=12).hexdigest()


def _found(record: Record | None, record_id: str) -> Record:
    if record is None:
        raise NotFoundError(_("no record has the id `{record_id}`", record_id=record_id))
    return record
