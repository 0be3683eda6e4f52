"""Two entities, their closest names, and which words of those are accounted for."""

import msgspec

from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.alignment import Alignment, Side


class Pairing(msgspec.Struct, gc=False):
    asked: Entry
    held: Entry
    left: Side  # the asked entity's name
    right: Side
    alignment: Alignment
    agreement: float
    asked_covered: float
    held_covered: float
    # Positions of the core words that nothing on the other side accounts for.
    left_extra: list[int] = []
    right_extra: list[int] = []
