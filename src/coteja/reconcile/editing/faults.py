"""Why a change to a record is refused."""

from coteja.errors import ConflictError, InputError
from coteja.language import Language, say


class FieldError(InputError):
    """A value that one field cannot take."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(cause, place=field)
        self.field = field

    def say(self, language: Language) -> str:
        """Without the field, which a form names in its own words."""
        return say(self.cause, language)


class StaleError(ConflictError):
    """The record has changed since the copy that the edit was made from."""
