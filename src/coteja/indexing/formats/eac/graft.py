"""Apply a record's edits to the document that it came from, and leave the rest as it was."""

from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from functools import partial

from coteja.indexing.formats.eac import (
    control,
    description,
    document,
    events,
    names,
    relations,
    tree,
)
from coteja.indexing.formats.eac.correcting import correct, said
from coteja.indexing.formats.xml import Element, local
from coteja.indexing.record import Record

# A section finds the elements behind one part of a record, each with the value that it gives.
Section = Callable[[Element], Iterable[tuple[Element, object]]]

_SECTIONS: tuple[Section, ...] = (
    names.declarations,
    names.read,
    document.identifiers,
    description.read_existence,
    *(partial(description.read_prose, field=field) for field in description.PROSE),
    *(partial(description.read_terms, field=field) for field in description.TERMS),
    description.read_extra,
    relations.read_relations,
    relations.read_resources,
    relations.read_replacement,
    control.read_institution,
    control.read_institution_code,
    control.read_rules,
    control.read_sources,
    control.read_languages,
    partial(control.read_local, kind="detail"),
    partial(control.read_local, kind="note"),
    events.read,
)


def apply(root: Element, before: Record, after: Record) -> None:
    """Change the document, which reads as `before`, so that its lists and prose are `after`'s."""
    old, new = (document.build(record, is_2010=tree.is_2010(root)) for record in (before, after))
    for section in _SECTIONS:
        wanted = list(section(new))
        if _values(section(old)) != _values(wanted):
            correct(partial(section, root), _values(wanted))
            _merge(root, list(section(root)), wanted)
    if _values(names.read(root))[:1] != _values(heading := names.read(new)[:1]):
        _put_heading_first(root, *heading[0])
    for identity in tree.find_all(root, *tree.in_descriptions("identity")):
        if tree.find(identity, *names.ENTRIES) is None:  # one of several, left with no name
            identity.append(deepcopy(heading[0][0]))


def _values(pairs: Iterable[tuple[Element, object]]) -> list[object]:
    return [value for _, value in pairs]


def _merge(
    root: Element,
    present: Sequence[tuple[Element, object]],
    wanted: Sequence[tuple[Element, object]],
) -> None:
    """Keep each element whose value is still wanted, with all that it holds; add the others."""
    values = {said(value) for _, value in wanted}
    stale = {element for element, value in present if said(value) not in values}
    kept = {said(value) for element, value in present if element not in stale}
    for element, value in wanted:
        if said(value) not in kept:
            _home(root, element).append(deepcopy(element))
    tree.remove(stale)


def _home(root: Element, element: Element) -> Element:
    """The parent in `root` for an element of another document, made if need be."""
    *steps, area, _ = element.iterancestors()
    home = tree.find_all(root, local(area), f"multipleIdentities/{local(area)}")[0]
    for step in reversed(steps):
        # In 2010, a wrapper that holds prose cannot hold terms too.
        holding = f"/{local(element)}/.." if local(step) in description.WRAPPERS else ""
        found = tree.find(home, local(step) + holding)
        kind = step.get("localType", "")
        home = tree.add(home, local(step), localType=kind) if found is None else found
    return home


def _put_heading_first(root: Element, entry: Element, form: object) -> None:
    present = names.read(root)
    for other, _ in present:
        other.attrib.pop("preferredForm", "")
    tree.remove(other for other, value in present if value == form)
    _home(root, entry).insert(0, deepcopy(entry))
