"""The headings of a linked catalogue as the items of a worklist."""

from collections.abc import Iterable, Iterator
from itertools import groupby, islice

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.descriptions.base import Citation, last_year
from coteja.language import Language
from coteja.reconcile.linking.judge import Judge
from coteja.reconcile.linking.ledger import Ledger
from coteja.reconcile.linking.options import Policy
from coteja.reconcile.linking.outcome import Outcome
from coteja.reconcile.linking.report import reason_for
from coteja.reconcile.tables.matching import TASK_ROWS
from coteja.reconcile.worklists.worklist import Item, Status, Worklist

# Links that were there already and look wrong are left to the report.
_STATUSES: dict[str, Status] = {"linked": "linked", "doubtful": "doubtful", "not_found": "missing"}


def list_headings(ledger: Ledger, worklist: Worklist, language: Language) -> None:
    """One item for each fate of a heading: its descriptions' dates may give it several."""
    for uses in ledger.headings():
        listed = [use for use in uses if use.outcome.status in _STATUSES]
        listed.sort(key=lambda use: (use.outcome.status, use.outcome.id))
        for _, alike in groupby(listed, lambda use: (use.outcome.status, use.outcome.id)):
            first, *others = alike
            year = last_year([first.example.dates.text] if first.example.dates else [])
            count = first.count + sum(use.count for use in others)
            item = Item(first.point, count, example=first.example, year=year)
            worklist.add(_applied(first.outcome, item, language))


def judged(authority: AuthorityFile, items: Iterable[Item]) -> Iterator[list[Item]]:
    """The items as a new run would find them."""
    judge, pending, language = Judge(Policy(), authority), iter(items), authority.settings.language
    while batch := list(islice(pending, TASK_ROWS)):
        outcomes = dict(judge([Citation(item.point, item.year) for item in batch]))
        yield [_applied(outcomes[Citation(one.point, one.year)], one, language) for one in batch]


def _applied(outcome: Outcome, item: Item, language: Language) -> Item:
    item.status, item.offers = _STATUSES[outcome.status], outcome.offers
    item.found, item.reason = (outcome.id, outcome.name, None), reason_for(outcome, language)
    return item
