"""Records as whoever is asking may see them. Every open route reads them through this."""

from collections.abc import Iterable
from typing import Annotated

from fastapi import Depends, Request

from coteja.indexing.privacy.views import public, public_facts
from coteja.indexing.record import Record
from coteja.reconcile.editing.lookup import require_record
from coteja.reconcile.web.access import access_of
from coteja.reconcile.web.service import service_of

# No cache may hand one visitor's copy to another.
PER_VISITOR = {"Cache-Control": "private, no-cache", "Vary": "Authorization, Cookie"}


class Audience:
    def __init__(self, request: Request) -> None:
        self._authority = service_of(request).authority
        self.is_staff = self._authority.has_store and _is_logged_in(request)

    def shown(self, record: Record) -> Record:
        return record if self.is_staff else public(record)

    def require(self, record_id: str) -> Record:
        return self.shown(require_record(self._authority, record_id))

    def facts(self, ids: Iterable[str]) -> dict[str, Record]:
        """Like `resolve_many`, for a caller that shows no note and no `original`."""
        found = self._authority.resolve_many(ids)
        return {key: self._facts(record) for key, record in found.items()}

    def referrers(self, record_id: str) -> list[Record]:
        """As `facts` gives them."""
        return list(map(self._facts, self._authority.referrers(record_id)))

    def _facts(self, record: Record) -> Record:
        return record if self.is_staff else public_facts(record)


def _is_logged_in(request: Request) -> bool:
    """A reading key does not count: it is written into other sites' pages and shared projects."""
    access = access_of(request)
    # Any site can load JSONP with its visitor's cookie.
    by_cookie = "callback" not in request.query_params and access.by_session(request)
    return bool(by_cookie or access.by_bearer(request))


AudienceDep = Annotated[Audience, Depends(Audience)]
