"""What becomes of one citation."""

from typing import Literal

import msgspec

from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.store.headings import Offer

Status = Literal["linked", "doubtful", "not_found", "suspect_link", "unknown_link"]


class Outcome(msgspec.Struct, frozen=True, omit_defaults=True):
    status: Status
    id: str = ""  # of the record that it is linked to, rightly or not
    name: str = ""
    value: str = ""  # the link as it is to be written
    former: str = ""  # the link as it stood
    renames: bool = False  # whether the record's name is to take the place of the heading
    note: str = ""  # the key of a phrase that says why
    by: str = ""  # whose decision bears on it
    offers: tuple[Offer, ...] = ()
    whole: AccessPoint | None = None  # the heading with its title or subdivisions, if it is of that
    left: str = ""  # the key of a phrase: why a heading that was to be reworded is not
    lost: str = ""  # the words that a rewording would have lost
    number: str | None = None  # for Koha: its own number for the record, if it has the record

    @property
    def awaits_review(self) -> bool:
        """A heading that was decided is not asked again for descriptions older than its record."""
        return self.status == "doubtful" and self.note != "too_early"

    @property
    def change(self) -> str:
        """For a link: whether it is `new`, `updated` or `kept`."""
        if self.number == "" and not self.value:
            return ""
        if not self.value or self.value == self.former:
            return "kept" if self.status == "linked" else ""
        return "updated" if self.former else "new"
