"""Punctuate a heading as its standard does."""

from coteja.analyzers.standards.heading import Heading
from coteja.analyzers.standards.qualifiers import kind_of

_BRACKETED_BY_BNMM = ("activity", "place", "attribute")


def write(heading: Heading) -> str:
    if heading.standard.name == "bnmm":
        return _library_person(heading) if heading.type == "person" else _library_family(heading)
    fuller = [heading.fuller] if heading.fuller else []
    qualifiers = _bracket(heading.standard.separator.join([*fuller, *heading.items]))
    return heading.entry + qualifiers + _work(heading)


def _library_person(heading: Heading) -> str:
    added = [
        _bracket(item) if kind_of(item) in _BRACKETED_BY_BNMM else f", {item}"
        for item in heading.items
    ]
    return "".join([heading.entry, _bracket(heading.fuller), *added, _work(heading)])


def _library_family(heading: Heading) -> str:
    items = filter(None, [heading.determiner, *heading.items])
    return heading.name + _bracket(heading.standard.separator.join(items)) + _work(heading)


def _work(heading: Heading) -> str:
    """After a bracket it needs its stop."""
    stopless = heading.work.startswith(" ") and heading.standard.name != "bnmm"
    return "." * stopless + heading.work


def _bracket(text: str) -> str:
    return f" ({text})" if text else ""
