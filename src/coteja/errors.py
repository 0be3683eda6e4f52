"""Errors meant for people: each prints as one line, with no traceback."""

import errno

from coteja.language import Language, _, join, say

UNEXPECTED = _("an unexpected fault: the service's log has the details")
# The system words these in English, whatever the locale.
_SYSTEM_CAUSES = {
    errno.EACCES: _("Permission denied"),
    errno.EADDRNOTAVAIL: _("Cannot assign requested address"),
    errno.ECONNREFUSED: _("Connection refused"),
    errno.EDQUOT: _("Disk quota exceeded"),
    errno.EEXIST: _("File exists"),
    errno.EFBIG: _("File too large"),
    errno.EIO: _("Input/output error"),
    errno.EISDIR: _("Is a directory"),
    errno.ENAMETOOLONG: _("File name too long"),
    errno.ENOENT: _("No such file or directory"),
    errno.ENOSPC: _("No space left on device"),
    errno.ENOTDIR: _("Not a directory"),
    errno.EPERM: _("Operation not permitted"),
    errno.EROFS: _("Read-only file system"),
}


class CotejaError(Exception):
    """The base of every error that coteja raises on purpose."""

    @property
    def message(self) -> str:
        """What `str` gives, in a form that can still be translated."""
        return self.args[0] if len(self.args) == 1 and isinstance(self.args[0], str) else str(self)

    def say(self, language: Language) -> str:
        return say(self.message, language)


class InputError(CotejaError):
    """A file or value that cannot be used: the message names the file, the place and the cause."""

    def __init__(self, cause: str, file: str = "", place: str = "") -> None:
        super().__init__(cause, file, place)
        self.cause, self.file, self.place = cause, file, place

    @property
    def message(self) -> str:
        return join(": ", filter(None, (self.file, self.place, self.cause)))

    def __str__(self) -> str:
        return str(self.message)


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


def in_words(error: BaseException) -> str:
    """Any error as a line like those of our own, which can still be translated."""
    if isinstance(error, CotejaError):
        return error.message
    if isinstance(error, OSError):
        cause = system_cause(error)
        return join(": ", (str(error.filename), cause)) if error.filename else cause
    return error.args[0] if len(error.args) == 1 and isinstance(error.args[0], str) else str(error)


def system_cause(error: OSError) -> str:
    return _SYSTEM_CAUSES.get(error.errno or 0) or error.strerror or str(error)
