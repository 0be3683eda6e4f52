"""Find records while their name is being typed."""

from collections.abc import Sequence
from dataclasses import dataclass

from coteja.analyzers.entity import EntityType
from coteja.analyzers.text.folding import fold, repair
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.search.completion_keys import name_key
from coteja.indexing.search.entry import Entry, entry_of
from coteja.reconcile.completion.known_words import KnownWords
from coteja.reconcile.completion.rank import best_fit
from coteja.reconcile.completion.searches import Searches
from coteja.reconcile.completion.typed_words import TypedWord, typed_words, written_out
from coteja.reconcile.matching.answer import Candidate
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import MAX_QUERY_LENGTH, Query

MAX_OFFSET = 500
# The engine's hits are reranked in blocks of this size, so that pages never overlap.
BLOCK = 20
LOWEST_SCORE = 2  # of the matcher's candidates, when no name holds the typed words


@dataclass(slots=True)
class Completion:
    entry: Entry
    matched_name: str  # the heading or variant that fits what was typed


class Completer:
    def __init__(self, authority: AuthorityFile, matcher: Matcher | None = None) -> None:
        self.authority = authority
        self._matcher = matcher or Matcher(authority)
        self._known: KnownWords | None = None

    def complete(
        self, text: str, types: Sequence[EntityType] = (), limit: int = 10, offset: int = 0
    ) -> list[Completion]:
        """Records with these words in any order, or this id; failing that, the likeliest ones."""
        if not text.strip() or len(text) > MAX_QUERY_LENGTH or offset > MAX_OFFSET:
            return []
        self.authority.refresh()
        name, wanted = repair(text), offset + limit
        found = self._identified(text.strip(), types)
        found += self._fitting(name, typed_words(name), types, wanted)
        if not found and (full := written_out(name)) != fold(name):
            found = self._fitting(full, typed_words(full), types, wanted)
        found = found or self._approximate(name, types, wanted)
        unique: dict[str, Completion] = {}
        for completion in found:
            unique.setdefault(completion.entry.id, completion)
        return list(unique.values())[offset:wanted]

    def known_words(self) -> KnownWords:
        vocabulary, known = self.authority.engine.vocabulary(), self._known
        if not known or known.vocabulary is not vocabulary:
            self._known = known = KnownWords(vocabulary)
        return known

    def _fitting(
        self, name: str, words: list[TypedWord], types: Sequence[EntityType], wanted: int
    ) -> list[Completion]:
        if not words:
            return []
        size, exact_key = -(-wanted // BLOCK) * BLOCK, name_key(name)
        hits = self._hits(Searches(words, types, size), exact_key, size)
        blocks = (hits[start : start + BLOCK] for start in range(0, size, BLOCK))
        return [found for block in blocks for found in _ranked(block, words, exact_key)]

    def _hits(self, searches: Searches, exact_key: str, size: int) -> list[Entry]:
        """Where few entries are expected, one search for them all usually settles it."""
        search, every = self.authority.search, None
        if self.known_words().likely_records(searches.needed) < BLOCK:
            (every,) = search([searches.every()])
            if len(every) < BLOCK:
                return every
        hits = _joined(*search([searches.outstanding(exact_key), searches.likeliest()]))
        return _joined(hits, every or search([searches.every()])[0]) if len(hits) < size else hits

    def _identified(self, record_id: str, types: Sequence[EntityType]) -> list[Completion]:
        record = self.authority.resolve(record_id)
        if record and record.live and (not types or record.type in types):
            return [Completion(entry_of(record), record.name)]
        return []

    def _approximate(self, name: str, types: Sequence[EntityType], wanted: int) -> list[Completion]:
        """A typo in a half-typed name, or a whole name that only the matcher can place."""
        known = self.known_words()
        words, found = known.with_corrections(typed_words(name)), []
        if corrected := [word for word in words if word.corrections]:
            found = self._fitting(name, words, types, wanted)
        if found and not known.likely_records(corrected):  # no such word: it was a typo
            return found
        candidates = self._matcher.match([Query.of(name, types)])[0].candidates
        likely = [candidate for candidate in candidates if _is_offered(candidate, types)]
        others = [Completion(candidate.entry, candidate.matched_name) for candidate in likely]
        sure = sum(candidate.match for candidate in likely)
        return others[:sure] + (found or others[sure:])


def _is_offered(candidate: Candidate, types: Sequence[EntityType]) -> bool:
    """Given an id, the matcher answers with that record, whatever its type or status."""
    entry = candidate.entry
    usable = not entry.deprecated and (not types or entry.type in types)
    return usable and candidate.score >= LOWEST_SCORE


def _joined(first: list[Entry], then: list[Entry]) -> list[Entry]:
    return list({entry.id: entry for entry in first + then}.values())


def _ranked(entries: list[Entry], words: list[TypedWord], exact_key: str) -> list[Completion]:
    # The longest word chooses first, or `mar` would take the `maria` that `maria` needs.
    words = sorted(words, key=lambda word: (word.optional, -len(word.text)))
    fits = [(best_fit(words, exact_key, entry), at) for at, entry in enumerate(entries)]
    ranked = sorted((fit, at) for fit, at in fits if fit)
    return [Completion(entries[at], fit.name) for fit, at in ranked]
