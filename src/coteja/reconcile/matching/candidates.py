"""From queries to their candidates' evidence: one search, whose effort follows doubt."""

from collections.abc import Sequence
from itertools import islice

from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.engines.base import Search
from coteja.indexing.search.entry import Entry, entry_of
from coteja.reconcile.matching.comparison import Comparison, rank_among
from coteja.reconcile.matching.inquiry import Inquiry
from coteja.reconcile.matching.retrieval import wide_search
from coteja.reconcile.matching.shortlist import promising, shortlist
from coteja.reconcile.matching.whole_name import cheap_search, may_settle, settles


def candidates_of(inquiries: Sequence[Inquiry], authority: AuthorityFile) -> list[list[Comparison]]:
    """Two trips to the engine at most: the second for the names that a cheap look leaves open."""
    looks = [cheap_search(inquiry) for inquiry in inquiries]
    plans = [[look] if look else _wide(one) for look, one in zip(looks, inquiries, strict=True)]
    weighed: list[list[Comparison]] = []
    doubtful = []
    for inquiry, look, found in zip(
        inquiries, looks, _run(inquiries, plans, authority), strict=True
    ):
        if not look:
            weighed.append(_shortlisted(inquiry, found))
            continue
        held = map(inquiry.comparer.held, found[0]) if may_settle(inquiry, found[0]) else ()
        weighed.append(list(map(inquiry.weigh, held)))
        if not any(map(settles, weighed[-1])):
            doubtful.append(len(weighed) - 1)
    again = [inquiries[at] for at in doubtful]
    for at, found in zip(doubtful, _run(again, list(map(_wide, again)), authority), strict=True):
        weighed[at] = _shortlisted(inquiries[at], found)
    for comparisons in weighed:
        rank_among(comparisons, comparisons)
    return weighed


def further_candidates(
    inquiry: Inquiry, weighed: list[Comparison], authority: AuthorityFile
) -> list[Comparison]:
    """For a long list: those that were too far off to have a say in the answer."""
    limit, known = inquiry.query.limit, {one.pairing.held.id for one in weighed}
    plan = [replace(search, limit=max(search.limit, limit), floor=0) for search in _wide(inquiry)]
    (found,) = _run([inquiry], [plan], authority)
    others = (held for _, held in promising(inquiry, found) if held.entry.id not in known)
    further = list(map(inquiry.weigh, islice(others, limit)))
    rank_among(further, weighed + further)
    return further


def _wide(inquiry: Inquiry) -> list[Search]:
    lexicon = inquiry.comparer.lexicon
    return [wide_search(inquiry.as_type(kind).entry, lexicon(kind)) for kind in inquiry.types()]


def _shortlisted(inquiry: Inquiry, found: list[list[Entry]]) -> list[Comparison]:
    return list(map(inquiry.weigh, shortlist(inquiry, found)))


def _run(
    inquiries: Sequence[Inquiry], plans: list[list[Search]], authority: AuthorityFile
) -> list[list[list[Entry]]]:
    """For each inquiry, what each of its searches finds."""
    results = iter(authority.search([search for plan in plans for search in plan]) if plans else ())
    return [
        [_current(inquiry, entries, authority) for entries in islice(results, len(plan))]
        for inquiry, plan in zip(inquiries, plans, strict=True)
    ]


def _current(inquiry: Inquiry, entries: list[Entry], authority: AuthorityFile) -> list[Entry]:
    """A former id, which always comes first, stands for the record that it was merged into."""
    if not entries or not (entries[0].replaced_by or entries[0].deprecated):
        return entries
    record = authority.resolve(inquiry.named_id)
    if record is None:
        return entries[1:]
    inquiry.named_id = record.id
    return [entry_of(record), *(entry for entry in entries[1:] if entry.id != record.id)]
