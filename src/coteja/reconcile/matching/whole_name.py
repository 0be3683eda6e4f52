"""The cheap look: the records that have every word of the name, just as it sounds.

If one of them has nothing but those words, and the rest of the query agrees with it, records that
only share some words cannot compete; and finding and weighing them is most of a query's cost.
"""

from coteja.indexing.engines.base import Search
from coteja.indexing.search import keys
from coteja.indexing.search.entry import Entry
from coteja.reconcile.matching.comparison import Comparison
from coteja.reconcile.matching.conflicts import conflicts_in
from coteja.reconcile.matching.inquiry import Inquiry
from coteja.reconcile.matching.retrieval import FETCHED, passes_of

ALL_WORDS = 12  # the weight of holding every word, shared among the keys that show it
SURPRISING = 3  # a name so unlikely to be a stranger's too that it needs no date or place


def cheap_search(inquiry: Inquiry) -> Search | None:
    """None where no record can have the whole name, or it is a single word."""
    asked, lexicon = (
        inquiry.as_type(inquiry.likely_type),
        inquiry.comparer.lexicon(inquiry.likely_type),
    )
    core, counts = asked.sides[0].core.sounds, lexicon.counts
    if asked.sides[1:] or not core or not all(map(counts.__contains__, core)):
        return None
    if len(core) < 2:  # one word is too easily another's, respelt
        return None
    rarest, *others = sorted(core[: keys.MAX_PAIRED_WORDS], key=counts.__getitem__)[:4]
    shared = {keys.pair_key(rarest, other) for other in others}
    weights = {lexicon.scope + key: ALL_WORDS // len(shared) for key in shared}
    weights[whole := keys.name_key(core)] = ALL_WORDS
    weights[lexicon.scope + whole] = 2 * ALL_WORDS
    return Search(weights | passes_of(asked.entry, ALL_WORDS), FETCHED, least=ALL_WORDS)


def may_settle(inquiry: Inquiry, found: list[Entry]) -> bool:
    """Whether a record has the very name, and none that the query would prefer can be missing."""
    asked = inquiry.as_type(inquiry.likely_type)
    entry, side = asked.entry, asked.sides[0]
    said = entry.life or entry.activity or side.notes.words or side.form.ordinal
    if len(found) == FETCHED and (said or inquiry.query.properties or inquiry.query.cited):
        return False
    return any(
        held.core.sounds == side.core.sounds
        for one in found
        if one.type == entry.type
        for held in inquiry.comparer.held(one).sides
    )


def settles(comparison: Comparison) -> bool:
    evidence, asked = comparison.evidence, comparison.pairing.asked
    if not evidence.same_sounds or evidence.asked_ordinal_only or conflicts_in(comparison):
        return False
    unconfirmed = (
        evidence.asked_extra_notes
        or ((asked.life or asked.activity) and not evidence.dates_fit)
        or (asked.places and not evidence.places_agree)
        or (asked.occupations and not evidence.occupations_agree)
    )
    return not unconfirmed or evidence.surprise > SURPRISING
