"""Of the entries that a search brings, choose the few that deserve to be weighed in full."""

from operator import itemgetter

from rapidfuzz.fuzz import ratio

from coteja.analyzers.entity import EntityType
from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.alignment import Side
from coteja.reconcile.matching.comparison import Profile
from coteja.reconcile.matching.inquiry import Inquiry
from coteja.reconcile.matching.lexicon import Lexicon

LAG = 0.3  # how far behind the most promising entry another may be
MAX_WEIGHED = 6
TIED = 0.02  # namesakes are all weighed, however many: only their details tell them apart


def shortlist(inquiry: Inquiry, found: list[list[Entry]]) -> list[Profile]:
    """`found` has each search's entries, in the engine's order."""
    held = inquiry.comparer.held
    if len(found) == 1 and len(found[0]) < 2:
        return list(map(held, found[0]))
    promises = sorted(promising(inquiry, found), key=itemgetter(0), reverse=True)
    best = promises[0][0] if promises else 0
    return [
        profile
        for at, (promise, profile) in enumerate(promises)
        if promise >= best - (LAG if at < MAX_WEIGHED else TIED if best > 0.9 else -1)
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
                promises[entry.id] = glance.at(profile, rank), profile
    return list(promises.values())


def _is_named(inquiry: Inquiry, entry: Entry) -> bool:
    if entry.id == inquiry.named_id or entry.name == inquiry.text:
        return True
    asked = inquiry.as_type(entry.type).entry.identifiers
    return bool(asked and set(asked).intersection(entry.identifiers))


class _Glance:
    """How promising a record is, about 1 for the same name, by what the search already knows."""

    def __init__(self, asked: Profile, lexicon: Lexicon) -> None:
        self.asked = asked
        self.sides = [(side, _reach(side, lexicon)) for side in asked.sides[:4]]

    def parts(self, held: Profile, rank: int) -> list[float]:
        best = (-1.0, 0.0, 0.0, 0.0)
        for ours, reach in self.sides:
            for theirs in held.sides:
                taken = 0
                asked_share = held_share = 0.0
                core = theirs.core
                for sound, weight in zip(core.sounds, core.weights, strict=False):
                    if (hit := reach.get(sound) or reach.get(sound[:1])) and not taken & hit[0]:
                        taken |= hit[0]
                        asked_share += hit[1]
                        held_share += hit[2] * weight
                held_share /= theirs.weight
                text = ratio(ours.text, theirs.text) / 100
                if (total := asked_share + held_share + text) > best[0]:
                    best = (total, asked_share, held_share, text)
        a, h = self.asked.entry, held.entry
        years = 0
        if a.life and h.life:
            years = (
                1
                if (a.life.start == h.life.start is not None)
                or (a.life.end == h.life.end is not None)
                else -1
            )
        place = bool(a.places and h.places and a.places[0] in h.places)
        notes = not set(self.asked.sides[0].notes.sounds).isdisjoint(held.sides[0].notes.sounds)
        o, p = a.forms[0].ordinal, h.forms[0].ordinal
        return [
            *best[1:],
            1 / (1 + rank),
            rank / 14,
            years == 1,
            years == -1,
            place,
            notes,
            bool(o and o == p),
            best[1] * best[2],
            max(best[1], best[2]),
        ]

    def at(self, held: Profile, rank: int) -> float:
        p = self.parts(held, rank)
        return (p[0] + p[1] + p[2]) / 3 + 0.15 * p[3] + 0.1 * (p[5] + p[8] + p[9]) + 0.2 * p[7]


def _reach(side: Side, lexicon: Lexicon) -> dict[str, tuple[int, float, float]]:
    """For each sound that a word may stand for: its bit, its share of the name, their closeness."""
    reach = {}
    for at, (sound, weight) in enumerate(zip(side.core.sounds, side.core.weights, strict=True)):
        bit, share = 1 << at, weight / side.weight
        for other, closeness in lexicon.options(sound):
            if other not in reach:
                reach[other] = bit, share * closeness, closeness
        reach[sound] = (bit, share, 1.0) if len(sound) > 1 else (bit, share, 0.7)
    return reach
