"""Which `part` elements of an EAD3 heading are known to be its name."""

from functools import cache
from pathlib import Path

from coteja.analyzers.dates.periods import split_dates
from coteja.analyzers.grammar.parsing import parse
from coteja.analyzers.wordlists import rows
from coteja.indexing.formats.markup import Node
from coteja.indexing.formats.tables.header import column_key
from coteja.indexing.formats.tidying import tidy


def divide(heading: Node) -> tuple[list[Node], list[Node]]:
    """The parts of the name, and its title or subdivisions. Any other part is neither."""
    parts = [part for part in heading if part.name == "part" and tidy(part.text)]
    if heading.name in {"subject", "geogname"}:
        return parts[:1], [part for part in parts[1:] if _stated(part) != "role"]
    has_typed_name = any(_stated(part) == "name" for part in parts)
    name: list[Node] = []
    rest: list[Node] = []
    for part in parts:
        kind = _stated(part)
        if rest and kind != "role":
            kind = "subdivision"
        elif not name and kind != "role" and not (has_typed_name and part.get("localtype")):
            kind = "name"
        if (kind := kind or _inferred(part, name, heading)) in {"name", "subdivision"}:
            (name if kind == "name" else rest).append(part)
    return name or parts[:1], rest if name else []


def is_forename(part: Node) -> bool:
    return _meanings().get(column_key(part.get("localtype"))) == "forename"


def _stated(part: Node) -> str:
    return "name" if is_forename(part) else _meanings().get(column_key(part.get("localtype")), "")


def _inferred(part: Node, name: list[Node], heading: Node) -> str:
    """A word that tells namesakes apart counts as name, lest the wrong one be linked."""
    if heading.name == "corpname":  # it may be a unit of the body
        return "name"
    text, so_far = tidy(part.text), ", ".join(tidy(each.text) for each in name)
    before, after = parse(so_far, "person"), parse(f"{so_far}, {text}", "person")
    if (before.generation, before.ordinal) != (after.generation, after.ordinal):
        return "name"
    if part.get("localtype"):
        return ""
    is_dates = not split_dates(text.strip("()."))[0]
    says_more = (before.titles, before.epithet) != (after.titles, after.epithet)
    lacks_forename = len(name) == 1 and "," not in so_far.rstrip(",")
    return "name" if is_dates or says_more or lacks_forename or text[0] == "(" else "subdivision"


@cache
def _meanings() -> dict[str, str]:
    text = Path(__file__).with_name("parts.txt").read_text(encoding="utf-8")
    return {column_key(word): kind for kind, *words in rows(text) for word in words}
