"""The review queue: one pair of likely duplicates at a time."""

from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from coteja.indexing.record import Record
from coteja.indexing.store import decisions, merges, pairs, queue
from coteja.indexing.store.decisions import Decision
from coteja.indexing.store.queries import RecordQueries
from coteja.language import Language
from coteja.reconcile.editing.lookup import require_record, require_stored
from coteja.reconcile.merging.combining import combine
from coteja.reconcile.merging.contrast import contrast
from coteja.reconcile.merging.keeper import choose_keeper
from coteja.reconcile.merging.refusals import DoubtfulMergeError, MergeError
from coteja.reconcile.web.access import Cataloguer
from coteja.reconcile.web.links import record_path
from coteja.reconcile.web.pages.rendering import page_language, redirect, render
from coteja.reconcile.web.pages.review_place import LARGEST_NUMBER, Place, PlaceDep
from coteja.reconcile.web.service import ServiceDep, service_of

router = APIRouter(include_in_schema=False)


@dataclass(frozen=True)
class Asked:
    """Two records that the visitor names, in place of the queue's next pair."""

    left: str = ""
    right: str = ""
    keep: str = ""


@router.get("/review")
def review_page(
    request: Request,
    author: Cataloguer,
    place: PlaceDep,
    left: str = "",
    right: str = "",
    keep: str = "",
    done: Annotated[int, Query(ge=0, le=LARGEST_NUMBER)] = 0,
) -> Response:
    if left and not right:  # a name was typed, but no record picked
        return redirect(request, record_path(left, "duplicates"))
    store = service_of(request).authority.store
    last = decisions.numbered(store, done) or decisions.last_by(store, author)
    return show_review(request, place, Asked(left, right, keep), last)


@router.get("/duplicates/{record_id:path}")
def duplicates_page(
    request: Request, _: Cataloguer, service: ServiceDep, record_id: str
) -> Response:
    """One record's likely duplicates, and the records merged into it."""
    record, store = require_record(service.authority, record_id), service.authority.store
    proposed = {pair.other(record.id): pair for pair in pairs.pairs_with(store, record.id)}
    taken_in = merges.merges_into(store, record.id)
    others = store.get_many([*proposed, *(merge.dropped for merge in taken_in)])
    return render(
        request,
        "duplicates.html",
        record=record,
        proposed=[
            (others[key], pair, decisions.decision_on(store, key, record.id))
            for key, pair in proposed.items()
            if key in others and others[key].live
        ],
        taken_in=[(others[merge.dropped], merge) for merge in taken_in],
    )


def show_review(
    request: Request,
    place: Place,
    asked: Asked,
    last: Decision | None = None,
    refusal: MergeError | None = None,
) -> Response:
    store = service_of(request).authority.store
    counts = queue.count_by_state(store, place.selection)
    place = replace(place, at=max(0, min(place.at, counts[place.show] - 1)))
    named = bool(asked.left and asked.right)
    if not named and (pair := queue.pair_at(store, place.selection, place.show, place.at)):
        asked = replace(asked, left=pair.left, right=pair.right)
    return render(
        request,
        "review.html",
        409 if refusal else 200,
        place=place,
        counts=counts,
        audited=pairs.audited_revision(store) is not None,
        named=named,
        shown=_shown(store, asked, page_language(request)) if asked.left and asked.right else None,
        last=last and _summary(store, last),
        problem=refusal.message if refusal else "",
        forcible=isinstance(refusal, DoubtfulMergeError),
    )


def _shown(store: RecordQueries, asked: Asked, language: Language) -> dict[str, object]:
    records = [_record(store, asked.left), _record(store, asked.right)]
    keeper = choose_keeper(records)
    kept, dropped = sorted(records, key=lambda one: one.id != (asked.keep or keeper.record.id))
    return {
        "records": records,
        "pair": pairs.pair_of(store, asked.left, asked.right),
        "decision": decisions.decision_on(store, asked.left, asked.right),
        "rows": contrast(records[0], records[1], language),
        "open": kept.live and dropped.live and kept.id != dropped.id,
        "merged_here": [one.id for one in records if merges.merge_of(store, one.id)],
        "kept": kept,
        "dropped": dropped,
        "why_kept": keeper.explain(language) if kept.id == keeper.record.id else "",
        "conflicts": combine(kept, dropped, language)[1],
    }


def _summary(store: RecordQueries, decision: Decision) -> dict[str, object]:
    merge = merges.merge_after(store, decision.number)
    ids = (merge.dropped, merge.kept) if merge else (decision.left, decision.right)
    return {
        "number": decision.number,
        "outcome": "merged" if merge else decision.verdict,
        "names": [_record(store, key).name for key in ids],
    }


def _record(store: RecordQueries, record_id: str) -> Record:
    """A record that an import has removed since the audit is shown as it last was."""
    if store.get(record_id) is None:
        for version in reversed(store.history(record_id)):
            if version.record:
                version.record.deprecated = True
                return version.record
    return require_stored(store, record_id)
