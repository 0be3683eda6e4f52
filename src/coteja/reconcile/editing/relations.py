"""Keep each relation true from both of its ends."""

from collections.abc import Callable, Iterable, Iterator

from msgspec.structs import replace

from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Record, Relation, RelationRole
from coteja.indexing.store.queries import RecordQueries
from coteja.language import _
from coteja.reconcile.editing.faults import FieldError
from coteja.reconcile.editing.marks import carry_marks
from coteja.reconcile.editing.pen_names import REVERSED, list_related_names

_OPPOSITE: dict[RelationRole, RelationRole] = {
    "superior": "subordinate",
    "subordinate": "superior",
    "predecessor": "successor",
    "successor": "predecessor",
    "": "",
}


def reverse(record: Record, relation: Relation) -> Relation:
    """The relation as its target sees it. A description such as `padre` holds one way only."""
    role, description = _OPPOSITE[relation.role], REVERSED.get(relation.description, "")
    return Relation(
        record.name, record.id, record.type, relation.category, role, description, relation.dates
    )


def states(record: Record, relation: Relation) -> bool:
    """Whether the record has this relation, in whatever words."""
    return _link(relation) in map(_link, record.relations)


def name_targets(old: Record, new: Record, resolve: Callable[[str], Record | None]) -> None:
    """Give each added relation its target's present id, heading and type."""
    for relation in new.relations:
        if relation in old.relations:
            continue
        if not (relation.id or relation.name):
            raise FieldError("relations", _("needs the other entity's id or name"))
        if relation.role and not relation.category:
            in_time = relation.role in ("predecessor", "successor")
            relation.category = "temporal" if in_time else "hierarchical"
        if target := resolve(relation.id):
            if target.id == new.id:
                raise FieldError("relations", _("a record cannot be related to itself"))
            relation.id, relation.name, relation.type = target.id, target.name, target.type
        elif relation.id and not states(old, relation):  # an imported one may dangle
            raise FieldError("relations", _("no record has the id `{id}`", id=relation.id))


def counterparts(store: RecordQueries, old: Record, new: Record) -> Iterator[Record]:
    """The other records that this change alters, as they must now be."""
    added = [relation for relation in new.relations if not states(old, relation)]
    removed = [relation for relation in old.relations if not states(new, relation)]
    others = store.get_many({relation.id for relation in added + removed})
    if (old.name, old.type) != (new.name, new.type):
        others |= {referrer.id: referrer for referrer in store.referrers(new.id)}
    others.pop(new.id, None)
    hidden = private_texts(new) if added else set()
    for other in others.values():
        gone = [_link(reverse(new, relation)) for relation in removed if relation.id == other.id]
        kept = [_renamed(known, new) for known in other.relations if _link(known) not in gone]
        changed = replace(other, relations=kept)
        for relation in added:
            if relation.id == other.id and not states(changed, reverse(new, relation)):
                changed.relations.append(reverse(new, relation))
                if not hidden.isdisjoint((relation.id, relation.name)):
                    changed.mark_private(new.id)
        if changed != other:
            carry_marks(other, changed)
            list_related_names(other, changed)
            yield changed


def unanswered(record: Record, referrers: Iterable[Record]) -> list[Relation]:
    """Relations that only the other record states, as this one would state them."""
    answered = {relation.id for relation in record.relations}
    return [
        reverse(other, relation)
        for other in referrers
        for relation in other.relations
        if relation.id == record.id and other.id not in answered and not other.replaced_by
    ]


def _link(relation: Relation) -> tuple[str, str, str]:
    return relation.id, relation.category, relation.role


def _renamed(relation: Relation, target: Record) -> Relation:
    is_target = relation.id == target.id
    return replace(relation, name=target.name, type=target.type) if is_target else relation
