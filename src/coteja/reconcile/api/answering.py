"""Turn the matcher's answers and the index's entries into the API's results."""

from collections.abc import Callable, Sequence

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.search.entry import Entry
from coteja.language import Language
from coteja.reconcile.api.results import Answer, Candidate
from coteja.reconcile.matching import answer as matching
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.remembering import RememberingMatcher
from coteja.reconcile.showing.labels import lifespan


def answerer(authority: AuthorityFile, limit: int) -> Callable[[Sequence[Query]], list[Answer]]:
    """For a worker process, which has no matcher yet."""
    matcher = RememberingMatcher(authority)
    return lambda queries: answers(matcher, queries, limit)


def answers(matcher: Matcher, queries: Sequence[Query], limit: int) -> list[Answer]:
    language = matcher.authority.settings.language
    return [_plain(answer, limit, language) for answer in matcher.match(queries)]


def entity_fields(entry: Entry) -> tuple[str, str, str, str, str]:
    return entry.id, entry.name, entry.type, lifespan(entry), entry.place


def _plain(answer: matching.Answer, limit: int, language: Language) -> Answer:
    candidates = tuple(
        Candidate(*entity_fields(found.entry), float(found.score), found.explain(language))
        for found in answer.candidates[:limit]
    )
    return Answer(candidates[0] if answer.match else None, candidates, answer.explain(language))
