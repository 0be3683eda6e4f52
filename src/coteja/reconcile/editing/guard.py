"""Find the records that a new or renamed one may repeat."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from coteja.analyzers.text.folding import fold
from coteja.errors import ConflictError
from coteja.indexing.record import Record
from coteja.language import Language, _
from coteja.reconcile.matching.answer import Answer, Candidate
from coteja.reconcile.matching.matcher import Matcher
from coteja.reconcile.matching.query import Query

# A needless warning costs one click and a duplicate costs a merge, so this is far below a match.
SUSPICIOUS_SCORE = 30
SHARE_OF_BEST = 0.25  # candidates far behind the first are not worth reading
DECISIVE = frozenset({"dates_impossible", "ordinals_differ", "generations_differ"})
CANDIDATES = 20
VARIANTS_ASKED = 20


@dataclass(frozen=True)
class Duplicate:
    candidate: Candidate
    same_heading: bool = False
    variant: str = ""  # the draft's variant that found it, if its heading did not

    def explain(self, language: Language) -> str:
        if self.same_heading:
            return _("it has this very heading already").say(language)
        reason = self.candidate.explain(language)
        if self.variant:
            return _(
                "through the variant “{name}”: {reason}", name=self.variant, reason=reason
            ).say(language)
        return reason


class DuplicateError(ConflictError):
    def __init__(self, duplicates: list[Duplicate]) -> None:
        super().__init__(
            _(
                "this entity may have a record already: use it, or send again with the ids of"
                " the candidates in `distinct_from`"
            )
        )
        self.duplicates = duplicates


def likely_duplicates(
    matcher: Matcher, draft: Record, ignored: Collection[str] = ()
) -> list[Duplicate]:
    """The likeliest first; never the draft's own record, nor one of `ignored`."""
    names = [draft.name, *draft.variants[:VARIANTS_ASKED]]
    queries = [Query.of(name, [draft.type], _properties(draft), CANDIDATES) for name in names]
    # A heading must be unique in the whole file, whatever the type or the dates.
    bare, *answers = matcher.match([Query.of(draft.name, limit=CANDIDATES), *queries])
    found = {
        candidate.entry.id: Duplicate(candidate, same_heading=True)
        for candidate in (*bare.candidates, *answers[0].candidates)
        if fold(candidate.entry.name) == fold(draft.name)
    }
    for name, answer in zip(names, answers, strict=True):
        for candidate in _suspects(answer, draft.id):
            variant = "" if name == draft.name else name
            found.setdefault(candidate.entry.id, Duplicate(candidate, variant=variant))
    wanted = [found[key] for key in found if key != draft.id and key not in ignored]
    return sorted(wanted, key=lambda one: (not one.same_heading, -one.candidate.score))


def _properties(draft: Record) -> Iterator[tuple[str, str]]:
    yield from [("birth", draft.birth), ("death", draft.death), ("place", draft.place)]
    yield from (("identifier", identifier.value) for identifier in draft.identifiers)
    yield from (("occupation", occupation.text) for occupation in draft.occupations)


def _suspects(answer: Answer, own_id: str) -> list[Candidate]:
    """Namesakes share one probability out, so it is their sum that counts.

    A record that is being renamed takes a share too, which is left out of the whole.
    """
    whole = 100 - sum(found.score for found in answer.candidates if found.entry.id == own_id)
    enough = SUSPICIOUS_SCORE * max(whole, 0.1) / 100
    others = [found for found in answer.candidates if found.entry.id != own_id]
    rivals = [found for found in others if not _is_ruled_out(found, enough)]
    best = rivals[0].score if rivals and sum(one.score for one in rivals) >= enough else math.inf
    return [one for one in rivals if one.score >= SHARE_OF_BEST * best or _sounds_the_same(one)]


def _is_ruled_out(candidate: Candidate, enough: float) -> bool:
    """Most conflicts can come from a slip in a source, so a likely candidate survives them."""
    decisive = not DECISIVE.isdisjoint(candidate.conflicts)
    return candidate.conflict and (decisive or candidate.score < enough)


def _sounds_the_same(candidate: Candidate) -> bool:
    """A common name scores low in a large file, yet it is where duplicates breed."""
    return bool(candidate.comparison.evidence.same_sounds) and not candidate.conflict
