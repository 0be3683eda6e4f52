"""The narrow search that comes first in a large file: a forename and two surnames, as one key.

Where records have that very name, those that merely share words with it cannot compete, and
finding and weighing them is most of a query's cost.
"""

from coteja.analyzers.grammar.core_words import layout_of
from coteja.analyzers.grammar.name import LATER_SURNAME
from coteja.indexing.engines.base import Search
from coteja.indexing.search import keys
from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.retrieval import CERTAIN, LARGE_FILE_NET, MAX_WORDS

SHORTEST = 3  # words
SUSPECT_SHARE = 25_000  # the rarest word may be a misprint if one record in so many holds it
# Weights that keep corrected names above the net's floor, beside the name as it was written.
_AS_WRITTEN, _CORRECTED, _HEADING = 20, 19, 2


class WholeName:
    def __init__(self, asked: Entry, core: list[str], lexicon: Lexicon) -> None:
        self._asked = asked
        self._readings = [core]
        counts = [lexicon.counts.get(sound, 0) for sound in core]
        if min(counts) * SUSPECT_SHARE <= lexicon.records:
            at = counts.index(min(counts))
            others = lexicon.options(core[at], True)[1:]
            self._readings += [[*core[:at], other, *core[at + 1 :]] for other, _ in others]

    @classmethod
    def of(cls, asked: Entry, lexicon: Lexicon) -> "WholeName | None":
        """None unless it is a bare name: a date or a title may favour a record of another."""
        form = asked.forms[0]
        said = asked.life or asked.activity or form.ordinal or form.marks
        if said or asked.forms[1:] or layout_of(form.roles).notes:
            return None
        core = keys.core_sounds(form)
        in_full = SHORTEST <= len(core) <= MAX_WORDS and min(map(len, core)) > 1
        return cls(asked, core, lexicon) if in_full else None

    def search(self) -> Search:
        written, *corrected = map(keys.name_key, self._readings)
        weights = dict.fromkeys(corrected, _CORRECTED)
        weights[written] = _AS_WRITTEN
        weights[keys.heading_key(self._asked.name)] = _HEADING
        weights[keys.id_key(self._asked.id)] = CERTAIN
        size, floor = LARGE_FILE_NET
        return Search(weights, size, floor=floor)

    def is_among(self, entries: list[Entry]) -> bool:
        """Whether a person has these words in this order, the last as a second surname."""
        return any(
            keys.core_sounds(form) in self._readings
            and layout_of(form.roles).core_roles.endswith(LATER_SURNAME)
            for entry in entries
            if entry.type == "person"
            for form in entry.forms
        )
