"""Dates, places, occupations and identifiers."""

from collections.abc import Sequence

from coteja.analyzers.dates.periods import Period
from coteja.analyzers.grammar.word_kinds import kinds_of
from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.evidence import Evidence
from coteja.reconcile.matching.weighing.pairing import Pairing
from coteja.reconcile.matching.words import WordComparer

LONGEST_LIFE = 105
# How far two sources may disagree on one year: calendars differ, and `ca.` is a guess.
EXACT_SLACK, APPROXIMATE_SLACK = 2, 10
_PLACE_NAMES = frozenset({"country", "region"})
_FOR_EVER = 10_000


def weigh(evidence: Evidence, pairing: Pairing, words: WordComparer) -> None:
    asked, held = pairing.asked, pairing.held
    if (asked.life or asked.activity) and (held.life or held.activity):
        _weigh_dates(evidence, asked, held)
    if asked.places or held.places:
        _weigh_places(evidence, pairing, words)
    if asked.occupations:
        known = {*held.occupations, *pairing.right.notes.sounds}
        evidence.occupations_agree = _any_shared(asked.occupations, known, words)
        evidence.occupations_differ = bool(known) and not evidence.occupations_agree
    if asked.identifiers:
        evidence.identifiers_agree = not set(asked.identifiers).isdisjoint(held.identifiers)


def possible_years(entry: Entry) -> tuple[int, int]:
    """The widest span in which the entity can have existed."""
    reach = LONGEST_LIFE if entry.type == "person" else _FOR_EVER
    start, end = -_FOR_EVER, _FOR_EVER
    if entry.activity:
        first, last = _ends(entry.activity)
        start, end = first - reach, last + reach
    if life := entry.life:
        first, last = _ends(life)
        slack = APPROXIMATE_SLACK if life.approximate else EXACT_SLACK
        start = last - reach if life.start is None else first - slack
        end = first + reach if life.end is None else last + slack
    return start, end


def _weigh_dates(evidence: Evidence, asked: Entry, held: Entry) -> None:
    if asked.life and held.life:
        slack = (
            APPROXIMATE_SLACK if asked.life.approximate or held.life.approximate else EXACT_SLACK
        )
        for ours, theirs in ((asked.life.start, held.life.start), (asked.life.end, held.life.end)):
            if ours is not None and theirs is not None:
                gap = abs(ours - theirs)
                evidence.years_agree += gap == 0
                evidence.years_near += 0 < gap <= slack
                evidence.years_differ += gap > slack
    for our, their in (
        (asked.activity, held.activity),
        (asked.life, held.activity),
        (asked.activity, held.life),
    ):
        if our and their:
            same = [
                a is not None and a == b
                for a, b in ((our.start, their.start), (our.end, their.end))
            ]
            evidence.periods_agree = max(evidence.periods_agree, sum(same))
    apart = _are_apart(asked, held, not (evidence.asked_extra_notes or evidence.held_extra_notes))
    possible = _fits(asked, held) and _fits(held, asked) and not apart
    evidence.dates_fit, evidence.dates_impossible = possible, not possible


def _fits(entry: Entry, other: Entry) -> bool:
    """Whether what is known of one entity overlaps the time in which the other can have existed."""
    start, end = possible_years(other)
    known = [_ends(period) for period in (entry.life, entry.activity) if period]
    return any(first <= end and last >= start for first, last in known)


def _are_apart(asked: Entry, held: Entry, same_office: bool) -> bool:
    """Two spans of activity, one after the other, are how the standards tell namesakes apart."""
    ours, theirs = asked.activity, held.activity
    if not (ours and theirs) or asked.life or held.life or ours.meaning != theirs.meaning:
        return False
    (first, last), (other_first, other_last) = _ends(ours), _ends(theirs)
    slack = APPROXIMATE_SLACK if ours.approximate or theirs.approximate else 0
    if asked.type == "subject":  # the date of an event or a work
        return max(abs(first - other_first), abs(last - other_last)) > slack
    comparable = ours.meaning == "activity" or (ours.meaning == "office" and same_office)
    spans = comparable and first < last and other_first < other_last
    return spans and max(other_first - last, first - other_last) >= slack


def _ends(period: Period) -> tuple[int, int]:
    years = [year for year in (period.start, period.end) if year is not None] or [0]
    return min(years), max(years)


def _weigh_places(evidence: Evidence, pairing: Pairing, words: WordComparer) -> None:
    """A place may be a property on one side and a qualifier on the other."""
    ours, theirs = pairing.asked.places, pairing.held.places
    our_notes, their_notes = pairing.left.notes.sounds, pairing.right.notes.sounds
    if _any_within(ours, (*theirs, their_notes), words) or _any_within(
        theirs, (*ours, our_notes), words
    ):
        evidence.places_agree = 1
    elif ours and theirs:
        evidence.places_differ = 1
    elif pairing.held.type == "place" and not evidence.notes_agree:
        qualifiers = (pairing.right if ours else pairing.left).notes.words
        evidence.places_differ = any(kinds_of(word) & _PLACE_NAMES for word in qualifiers)


def _any_within(
    places: Sequence[Sequence[str]], others: Sequence[Sequence[str]], words: WordComparer
) -> bool:
    """Whether one of the others has every word of a place: Toledo, and Toledo (España)."""
    link = words.equivalents.link
    return any(
        link("".join(place), "".join(other), False)
        or all(_any_shared((sound,), set(other), words) for sound in place)
        for place in places
        for other in others
        if other
    )


def _any_shared(sounds: tuple[str, ...], others: set[str], words: WordComparer) -> bool:
    link = words.equivalents.link
    return any(
        sound in others or any(link(sound, other, False) for other in others) for sound in sounds
    )
