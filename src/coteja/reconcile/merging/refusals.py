"""Why a merge, an unmerge or a decision is refused."""

from coteja.errors import ConflictError


class MergeError(ConflictError):
    """The records, or the decisions about them, do not allow it."""


class DoubtfulMergeError(MergeError):
    """Something says that these are two entities; whoever knows better may force the merge."""
