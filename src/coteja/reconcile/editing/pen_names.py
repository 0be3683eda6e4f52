"""Keep the BNMM manual's links between one person's names (§4.1) true from both ends."""

from msgspec.structs import replace

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.marc.attributes import attributes_of, set_attributes
from coteja.indexing.record import Record, Term

# The descriptions that make a relation such a link. The last also lists the name in the 663.
DESCRIPTIONS = {"pen_name": "Seudónimo", "real_name": "Nombre real", "see_also": "Véase además"}
REVERSED = {"Seudónimo": "Nombre real", "Nombre real": "Seudónimo", "Véase además": "Véase además"}


def list_related_names(old: Record, new: Record) -> None:
    """The names in the "see also" note follow the relations that are added, renamed or removed."""
    if old.relations == new.relations or new.type != "person":
        return
    names = {relation.id: relation.name for relation in new.relations if relation.id}
    kept = {fold(relation.name) for relation in new.relations}
    # Each name that is no longer related, with its record's new heading if it has one.
    gone = {fold(r.name): names.get(r.id, "") for r in old.relations if fold(r.name) not in kept}
    before = attributes_of(new)
    terms = [
        replace(term, text=gone.get(fold(term.text), term.text)) if _is_listed(term) else term
        for term in before
    ]
    terms = [term for term in terms if term.text]
    for relation in new.relations:
        is_new = relation.description == DESCRIPTIONS["see_also"] and relation not in old.relations
        if is_new and (term := Term(relation.name, "see_also")) not in terms:
            terms.append(term)
    if any(map(_is_listed, before)) and not any(map(_is_listed, terms)):
        terms = [term for term in terms if term.role != "see_also_text"]
    if terms != before:
        set_attributes(new, terms)


def _is_listed(term: Term) -> bool:
    return term.role == "see_also"
