"""Why a change to a record is refused."""

from coteja.errors import ConflictError, InputError


class FieldError(InputError):
    """A value that one field cannot take."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(cause, place=field)
        self.field = field


class StaleError(ConflictError):
    """The record has changed since the copy that the edit was made from."""
