"""Mark a record's private texts with `audience="internal"`, which only version 2.0 has."""

from collections.abc import Set

from coteja.indexing.formats.eac import names, tree
from coteja.indexing.formats.xml import Element, local

# These mean nothing without the element around them.
_PIECES = {"part", "term", "placeName", "reference", "targetEntity"}
_PROSE_HOLDERS = {"biogHist", "structureOrGenealogy", "generalContext", "descriptiveNote"}


def write(root: Element, private: Set[str]) -> set[str]:
    """Gives the texts that are marked now."""
    if tree.is_2010(root) or not private:
        return set()
    wanted = {" ".join(text.split()): text for text in private}
    heading, *variants = names.read(root)
    unmarkable = {*heading[0].iter(), *tree.find_all(root, "control/recordId")}
    found = [(entry, form.text) for entry, form in variants]
    for element in root.iter("{*}*"):
        if element not in unmarkable:
            found.append((element, element.get("valueURI", "")))
            if local(element) == "p" or not len(element):
                found.append((element, tree.text(element)))
    marked = set()
    for element, text in found:
        if text in wanted:
            _mark(element)
            marked.add(wanted[text])
    return marked


def _mark(element: Element) -> None:
    while local(element) in _PIECES and (parent := element.getparent()) is not None:
        element = parent
    if _audience(element) != "internal":
        element.set("audience", "internal")
    holder = element.getparent()
    if holder is not None and local(holder) in _PROSE_HOLDERS and len(holder) == 1:
        holder.set("audience", "internal")


def _audience(element: Element) -> str:
    stated = (above.get("audience") for above in (element, *element.iterancestors()))
    return next(filter(None, stated), "")
