"""Read SKOS, MADS/RDF, RiC-O and the BNE and RDA vocabularies, in any usual RDF syntax."""

from collections.abc import Iterator

from coteja.analyzers.entity import EntityType
from coteja.errors import InputError
from coteja.indexing.formats.base import Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.formats.rdf import entities, labels
from coteja.indexing.formats.rdf.graph import BLANK, Graph
from coteja.indexing.formats.rdf.mapping import to_record
from coteja.indexing.formats.rdf.vocabulary import PROPERTIES
from coteja.language import _, join

_NO_ENTITIES = _("no SKOS, MADS/RDF, RiC-O, BNE or RDA entity is described in this RDF")


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected]:
    from coteja.indexing.formats.rdf.loading import load  # rdflib is slow to import

    graph = load(source, options)
    nodes, mentioned = entities.split(graph)
    if not nodes:
        is_ontology = any("owl:Ontology" in graph.links(n, ["rdf:type"]) for n in graph.nodes)
        raise InputError(
            join(": ", (_NO_ENTITIES, _("it is an ontology"))) if is_ontology else _NO_ENTITIES,
            source.name,
        )
    types = TypeGuesser(source.name, options)
    for number, node in enumerate(nodes, 1):
        place = _("entity {number}", number=number) if node.startswith(BLANK) else f"<{node}>"
        if names := labels.names(graph, node):
            entity_type = options.type or _entity_type(graph, node, names[0].text, types)
            yield Read(place, to_record(graph, node, entity_type, names))
        else:
            yield Rejected(place, _("the entity has no label or name"))
    types.report()
    for remark in _remarks(graph, nodes, mentioned, options):
        options.tell(join(": ", (source.name, remark)))


def _entity_type(graph: Graph, node: str, name: str, types: TypeGuesser) -> EntityType:
    if stated := entities.stated_type(graph, node):
        return stated
    return "subject" if "concept" in entities.kinds(graph, node) else types.guess(name)


def _remarks(
    graph: Graph, nodes: list[str], mentioned: list[str], options: ReadOptions
) -> Iterator[str]:
    untyped = (node for node in nodes if not entities.stated_type(graph, node))
    if not options.type and any("concept" in entities.kinds(graph, node) for node in untyped):
        yield _(
            "SKOS gives no entity type, so its concepts were loaded as subjects (--type sets one)"
        )
    if mentioned:
        yield _(
            "entities that the file only mentions were left out: {count:,}", count=len(mentioned)
        )
    strays = [node for node in nodes if not graph.links(node, PROPERTIES["scheme"])]
    if 0 < len(strays) < len(nodes) / 2:
        yield _(
            "concepts outside the file's scheme: {count:,}, the first <{strays}>",
            count=len(strays),
            strays=strays[0],
        )
