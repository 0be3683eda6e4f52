"""Build a record from a node, by the properties that `vocabulary.toml` lists."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import cast
from urllib.parse import unquote

from coteja.analyzers.dates.periods import iso_date
from coteja.analyzers.entity import EntityType
from coteja.indexing.formats.rdf import labels
from coteja.indexing.formats.rdf.graph import BLANK, Graph, Text
from coteja.indexing.formats.rdf.vocabulary import OWN_ID, PROPERTIES, RELATIONS, RESOURCES
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.formats.written_dates import life_ends
from coteja.indexing.record import (
    Identifier,
    NameForm,
    Record,
    Relation,
    RelationCategory,
    RelationRole,
    Resource,
    Term,
)

# An entity has few true ids in any one file; a longer list was scraped, and has others' in it.
_MAX_IDS_PER_HOST = 5
_DATE_IN_URI = re.compile(r"[/#](-?\d{3,4}(?:-\d\d){0,2})$")


def to_record(graph: Graph, node: str, entity_type: EntityType, names: list[NameForm]) -> Record:
    record = Record(record_id(node), entity_type, names[0].text)
    _add_names(record, names)
    _add_dates(record, graph, node)
    record.place = next(iter(_captions(graph, node, "place")), "")
    record.places = [Term(place) for place in _captions(graph, node, "place")[1:]]
    record.occupations = [Term(text) for text in _captions(graph, node, "occupation")]
    record.history = _history(graph, node)
    record.identifiers = list(_identifiers(graph, node))
    record.relations = list(_relations(graph, node))
    record.resources = list(_resources(graph, node))
    _add_status(record, graph, node)
    return record


def record_id(node: str) -> str:
    if node.startswith(OWN_ID):
        return unquote(node.removeprefix(OWN_ID))
    return "" if node.startswith(BLANK) else node


def _add_names(record: Record, names: list[NameForm]) -> None:
    if names[0].language:
        record.add_name(NameForm(record.name, "authorized", names[0].language))
    for form in names[1:]:
        if form.text != record.name:
            record.add_name(form)


def _add_dates(record: Record, graph: Graph, node: str) -> None:
    written = next(iter(_captions(graph, node, "dates")), _heading_dates(graph, node))
    start, end = (_date_text(graph, node, key) for key in ("birth", "death"))
    record.dates = written
    if any(text and not iso_date(text) for text in (start, end)):
        record.dates = written or f"{start}/{end}"
    first, last = life_ends(record.dates)
    record.birth, record.death = iso_date(start) or first, iso_date(end) or last


def _heading_dates(graph: Graph, node: str) -> str:
    for head in graph.links(node, ["mads:elementList"]):
        for element in graph.members(head):
            if "mads:DateNameElement" in graph.links(element, ["rdf:type"]):
                texts = graph.texts(element, ["mads:elementValue"])
                return tidy(" ".join(text.value for text in texts)).strip(" :;,.()")
    return ""


def _date_text(graph: Graph, node: str, key: str) -> str:
    """Some catalogues give a date as a URI that ends in it; the LC puts `(edtf)` before it."""
    for value in graph.values(node, PROPERTIES[key]):
        in_uri = _DATE_IN_URI.search(value) if isinstance(value, str) else None
        if text := labels.caption(graph, value) or (in_uri[1] if in_uri else ""):
            return re.sub(r"^\(edtf\) |T\d\d:.*", "", text)
    return ""


def _captions(graph: Graph, node: str, key: str) -> list[str]:
    captions = (labels.caption(graph, value) for value in graph.values(node, PROPERTIES[key]))
    return list(dict.fromkeys(filter(None, captions)))


def _history(graph: Graph, node: str) -> str:
    """The notes in the best language there is."""
    paths = [step for path in PROPERTIES["history"] for step in (path, f"{path}/rdf:value")]
    notes = labels.by_language(graph.texts(node, paths))
    text = "\n\n".join(note.value for note in notes if note.language == notes[0].language)
    return "\n\n".join(filter(None, map(tidy, re.split(r"\n\s*\n", text))))


def _identifiers(graph: Graph, node: str) -> Iterator[Identifier]:
    same = [uri for uri in graph.links(node, PROPERTIES["same"]) if uri != node and record_id(uri)]
    hosts = Counter(map(_host, same))
    yield from (Identifier(uri) for uri in same if hosts[_host(uri)] <= _MAX_IDS_PER_HOST)
    yield from (Identifier(value, "isni") for value in _captions(graph, node, "isni"))
    yield from (Identifier(value, "local") for value in _captions(graph, node, "local_id"))
    for code in graph.texts(node, ["skos:notation"]):
        yield Identifier(tidy(code.value), "notation")


def _host(uri: str) -> str:
    return uri.partition("//")[2].partition("/")[0]


def _relations(graph: Graph, node: str) -> Iterator[Relation]:
    for kind, paths in RELATIONS.items():
        category, _, role = kind.partition(" ")
        for target in graph.values(node, paths):
            name, id = labels.caption(graph, target), _target_id(target)
            if name or id:
                yield Relation(
                    name, id, None, cast(RelationCategory, category), cast(RelationRole, role)
                )


def _resources(graph: Graph, node: str) -> Iterator[Resource]:
    for role, paths in RESOURCES.items():
        for target in graph.values(node, paths):
            yield Resource(labels.caption(graph, target), _target_id(target), role=role)


def _target_id(target: str | Text) -> str:
    return record_id(target) if isinstance(target, str) else ""


def _add_status(record: Record, graph: Graph, node: str) -> None:
    successors = graph.links(node, PROPERTIES["replaced_by"])
    flags = {flag.value for flag in graph.texts(node, ["owl:deprecated"])}
    is_deprecated = "mads:DeprecatedAuthority" in graph.links(node, ["rdf:type"])
    record.replaced_by = record_id(successors[0]) if len(successors) == 1 else ""
    is_withdrawn = is_deprecated or bool(successors) or not flags.isdisjoint({"true", "1"})
    record.deprecated = is_withdrawn and not record.replaced_by
