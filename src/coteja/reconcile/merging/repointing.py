"""Move relations from a dropped record to the kept one, with no repeats or self-links."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import replace

from coteja.indexing.formats.marc import vocabulary
from coteja.indexing.record import Record, Relation

_DETAILS = ("type", "category", "role", "description", "dates", "variants")


def joined_relations(kept: Record, dropped: Record) -> list[Relation]:
    """The relations of both records, but for those between them."""
    ours = [relation for relation in kept.relations if relation.id != dropped.id]
    theirs = (found for found in dropped.relations if found.id not in (kept.id, dropped.id))
    return _with_added(ours, theirs)


def repointed(referrer: Record, dropped_id: str, kept: Record) -> Record:
    """A third record, with its relations to the dropped one leading to the kept one."""
    staying = [relation for relation in referrer.relations if relation.id != dropped_id]
    is_marc = referrer.original and referrer.original.format == vocabulary.ORIGINAL
    former = [dropped_id] if is_marc and dropped_id != kept.id else []
    target: dict[str, Any] = {"id": kept.id, "name": kept.name, "type": kept.type}
    moved = (
        replace(relation, **target, former_ids=relation.former_ids + former)
        for relation in referrer.relations
        if relation.id == dropped_id and referrer.id != kept.id
    )
    return replace(referrer, relations=_with_added(staying, moved))


def _with_added(relations: list[Relation], added: Iterable[Relation]) -> list[Relation]:
    for new in added:
        for position, known in enumerate(relations):
            if _repeats(known, new):
                details = {name: getattr(known, name) or getattr(new, name) for name in _DETAILS}
                relations[position] = replace(
                    known, **details, former_ids=known.former_ids + new.former_ids
                )
                break
        else:
            relations.append(new)
    return relations


def _repeats(known: Relation, new: Relation) -> bool:
    """Whether both lead to one entity, and agree in whatever both of them state."""
    if known.id != new.id or (not new.id and known.name != new.name):
        return False
    details = ((getattr(known, name), getattr(new, name)) for name in _DETAILS)
    return all(one == other for one, other in details if one and other)
