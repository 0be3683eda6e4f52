"""Of the entries that a search brings, choose the few that deserve to be weighed in full."""

from operator import itemgetter

from rapidfuzz.fuzz import ratio

from coteja.analyzers.entity import EntityType
from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.alignment import Side
from coteja.reconcile.matching.comparison import Profile
from coteja.reconcile.matching.inquiry import Inquiry
from coteja.reconcile.matching.lexicon import Lexicon
from coteja.reconcile.matching.retrieval import MAX_FORMS

# Promise is in log odds, with the coefficients that ranked the gold sets' right records best.
ASKED_SHARE, HELD_SHARE, SPELLING, FOUND_FIRST = 7.3, 2.5, 4.4, 1.4
SAME_PLACE, SAME_NOTE, SAME_ORDINAL, SAME_YEAR = 4.0, 3.3, 2.8, 1.5
INITIAL, NOTED = 0.7, 0.5  # the closeness of an initial, and the share of a name's qualifiers
LAG = 6.0  # how far behind the most promising entry another may be
MAX_WEIGHED = 9
FOR_SUBJECTS = (8.0, 14)  # both, where a glance tells less
ALWAYS_WEIGHED = 2  # of the engine's first, which has keys that a glance misses, such as acronyms
NAMESAKE = ASKED_SHARE + HELD_SHARE + SPELLING - 0.5  # all of these are weighed, however many


def shortlist(inquiry: Inquiry, found: list[list[Entry]]) -> list[Profile]:
    """`found` has each search's entries, in the engine's order."""
    held = inquiry.comparer.held
    if len(found) == 1 and len(found[0]) < 2:
        return list(map(held, found[0]))
    promises = promising(inquiry, found)
    lag, most = FOR_SUBJECTS if inquiry.likely_type == "subject" else (LAG, MAX_WEIGHED)
    least = promises[0][0] - lag if promises else 0
    firsts = [entry.id for entry in found[0][:ALWAYS_WEIGHED]]
    return [
        profile
        for at, (promise, profile) in enumerate(promises)
        if (at < most and promise >= least)
        or promise >= NAMESAKE
        or profile.entry.id in firsts
        or _is_named(inquiry, profile.entry)
    ]


def promising(inquiry: Inquiry, found: list[list[Entry]]) -> list[tuple[float, Profile]]:
    glances: dict[EntityType, _Glance] = {}
    promises: dict[str, tuple[float, Profile]] = {}
    for entries in found:
        for rank, entry in enumerate(entries):
            if entry.id not in promises:
                if (glance := glances.get(entry.type)) is None:
                    lexicon = inquiry.comparer.lexicon(entry.type)
                    glance = glances[entry.type] = _Glance(inquiry.as_type(entry.type), lexicon)
                profile = inquiry.comparer.held(entry)
                promises[entry.id] = glance.at(profile) + FOUND_FIRST / (1 + rank), profile
    return sorted(promises.values(), key=itemgetter(0), reverse=True)


def _is_named(inquiry: Inquiry, entry: Entry) -> bool:
    if entry.id == inquiry.named_id or entry.name == inquiry.text:
        return True
    asked = inquiry.as_type(entry.type).entry.identifiers
    return bool(asked and set(asked).intersection(entry.identifiers))


class _Glance:
    """How promising a record is, by the readings of each word that the search has worked out."""

    def __init__(self, asked: Profile, lexicon: Lexicon) -> None:
        self._entry = asked.entry
        self._names = [(side.text, _reach(side, lexicon).get) for side in asked.sides[:MAX_FORMS]]
        self._notes = set(asked.sides[0].notes.sounds)

    def at(self, held: Profile) -> float:
        best = 0.0
        for text, reading_of in self._names:
            for side in held.sides:
                core, taken, asked_share, held_share = side.core, 0, 0.0, 0.0
                for word, sound, weight in zip(core.words, core.sounds, core.weights, strict=False):
                    if (hit := reading_of(sound) or reading_of(word[0])) and not taken & hit[0]:
                        taken |= hit[0]
                        asked_share += hit[1]
                        held_share += hit[2] * weight
                promise = ASKED_SHARE * asked_share + HELD_SHARE * held_share / side.weight
                promise += SPELLING / 100 * ratio(text, side.text)
                if promise > best:
                    best = promise
        return best + self._circumstances(held)

    def _circumstances(self, held: Profile) -> float:
        ours, theirs, promise = self._entry, held.entry, 0.0
        if ours.places and ours.places[0] in theirs.places:
            promise += SAME_PLACE
        if self._notes and not self._notes.isdisjoint(held.sides[0].notes.sounds):
            promise += SAME_NOTE
        if (ordinal := ours.forms[0].ordinal) and ordinal == theirs.forms[0].ordinal:
            promise += SAME_ORDINAL
        if (our := ours.life) and (their := theirs.life):
            same = (our.start or -1) == their.start or (our.end or -1) == their.end
            promise += SAME_YEAR * same
        return promise


def _reach(side: Side, lexicon: Lexicon) -> dict[str, tuple[int, float, float]]:
    """For each sound that a word may stand for: its bit, its share of the name, their closeness."""
    core, reach = side.core, {}
    total = sum([weight * weight for weight in core.weights]) or 1
    last, last_share = "", 0.0
    for at, (word, sound, weight) in enumerate(
        zip(core.words, core.sounds, core.weights, strict=True)
    ):
        bit, share = 1 << at, weight * weight / total
        for other, closeness in lexicon.options(sound):
            if other not in reach:
                reach[other] = bit, share * closeness, closeness
        if len(word) == 1:
            reach[word] = reach[sound] = bit, share, INITIAL
        else:
            reach[sound] = bit, share, 1.0
        if at:  # written as one word
            reach[last + sound] = bit | bit >> 1, last_share + share, 1.0
        last, last_share = sound, share
    for at, sound in enumerate(side.notes.sounds, len(core.sounds)):  # may be another of its names
        reach.setdefault(sound, (1 << at, NOTED / len(side.notes.sounds), 1.0))
    return reach
