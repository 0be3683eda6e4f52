"""Errors meant for people: each prints as one line, with no traceback."""


class CotejaError(Exception):
    """The base of every error that coteja raises on purpose."""


class InputError(CotejaError):
    """A file or value that cannot be used: the message names the file, the place and the cause."""

    def __init__(self, cause: str, file: str = "", place: str = "") -> None:
        super().__init__(cause, file, place)
        self.cause, self.file, self.place = cause, file, place

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.cause) if part)


class NotFoundError(CotejaError):
    """Nothing has the id that was asked for."""


class ConflictError(CotejaError):
    """A change that contradicts what is stored, such as an edit made from a stale copy."""


class StorageError(CotejaError):
    """The data folder or the index cannot be used until someone mends it."""


class ForeignIndexError(StorageError):
    """The name given with `--index` is taken by an index that is not this store's."""


class UnavailableError(CotejaError):
    """No whole answer can be given just now; the same request may work later."""


class AccessError(UnavailableError):
    """The cluster refuses our credentials, or we its certificate: waiting will not mend it."""


def in_words(error: OSError) -> str:
    """The system's complaint, as a line like those of our own errors."""
    cause = error.strerror or str(error)
    return f"{error.filename}: {cause}" if error.filename else cause
