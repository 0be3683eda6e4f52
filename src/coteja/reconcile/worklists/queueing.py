"""Leave a file's doubtful names in the one queue, whichever door the file came through."""

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Resource
from coteja.indexing.store import headings
from coteja.indexing.store.transaction import Transaction
from coteja.reconcile.worklists.worklist import Item, Worklist


def queue_doubts(authority: AuthorityFile, worklist: Worklist) -> None:
    """Those of its names that were waiting and are no longer in doubt leave the queue."""
    waiting = headings.undecided_points(authority.store)
    settled = [p for p in waiting if (item := worklist.find(p)) and item.status != "doubtful"]
    if settled or worklist.page("doubtful", 0, 1):
        with authority.store.transaction("review") as transaction:
            headings.withdraw(transaction, settled)
            for item in worklist.all("doubtful"):
                enqueue(transaction, item)


def enqueue(transaction: Transaction, item: Item) -> None:
    example = item.example or Resource()
    headings.enqueue(transaction, item.point, item.uses, example, item.offers, item.cells)
