"""The names of a node, and the choice among languages."""

from collections.abc import Iterable

from coteja.indexing.formats.rdf.graph import Graph, Text
from coteja.indexing.formats.rdf.vocabulary import OWN_SCHEME, PROPERTIES
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import Dates, NameForm

_LANGUAGES = {"es": 0, "spa": 0, "": 1, "en": 2, "eng": 2}


def by_language(texts: Iterable[Text]) -> list[Text]:
    """Spanish first, then no language, English, and the others by their codes."""
    return sorted(
        (text for text in texts if text.value.strip()),
        key=lambda text: (_LANGUAGES.get(text.language.partition("-")[0], 3), text.language),
    )


def caption(graph: Graph, value: str | Text) -> str:
    """The words that stand for a value: a literal's own, or a node's label."""
    texts = [value] if isinstance(value, Text) else graph.texts(value, PROPERTIES["value"])
    return next((tidy(text.value) for text in by_language(texts)), "")


def names(graph: Graph, node: str) -> list[NameForm]:
    """The heading, then every other name."""
    variants = graph.texts(node, PROPERTIES["variant"])
    if OWN_SCHEME in graph.links(node, ["skos:inScheme"]):
        own = graph.texts(node, ["skos:prefLabel"]) + variants
        return [NameForm(text.value, language=text.language) for text in own]
    codes = {Text(code.value) for code in graph.texts(node, ["skos:notation"])}
    forms = _headings(graph, node) + _named_nodes(graph, node)
    forms += [_form(text) for text in variants if text not in codes]
    return [form for form in forms if form.text]


def _headings(graph: Graph, node: str) -> list[NameForm]:
    """One label is the heading; the same in other languages are its parallel forms."""
    if texts := by_language(graph.texts(node, PROPERTIES["heading"])):
        forms = [_form(text) for text in texts]
        for form in forms[1:]:
            form.kind = "other" if form.language == forms[0].language else "parallel"
        return forms
    labels = [_form(text) for text in by_language(graph.texts(node, PROPERTIES["label"]))]
    if title := _first(graph, node, "bne:P1001"):
        # The label of a BNE work is its author's name, which the work must not compete for.
        author = labels[0].text.removesuffix(title).rstrip(". ") if labels else ""
        return [NameForm(f"{author}. {title}" if author else title), NameForm(title)]
    return _bne_names(graph, node) + labels


def _bne_names(graph: Graph, node: str) -> list[NameForm]:
    """The BNE gives a heading in pieces."""
    if person := _first(graph, node, "bne:P5001"):
        qualifiers = [_first(graph, node, piece) for piece in ("bne:P5003", "bne:P5002")]
        return [NameForm(", ".join([person.rstrip(","), *filter(None, qualifiers)]))]
    units = [tidy(text.value) for text in graph.texts(node, ["bne:P6001", "bne:P6002"])]
    return [NameForm(". ".join(units).replace(".. ", ". "))] if units else []


def _named_nodes(graph: Graph, node: str) -> list[NameForm]:
    """RiC-O's names are nodes of their own; one still in use goes before a former one."""
    forms = []
    for name in graph.links(node, PROPERTIES["name_node"]):
        for text in by_language(graph.texts(name, PROPERTIES["name_text"])):
            start, end = (
                _first(graph, name, *PROPERTIES[key]) for key in ("name_start", "name_end")
            )
            forms.append(_form(text))
            forms[-1].dates = Dates("", start, end) if start or end else None
    return sorted(forms, key=lambda form: bool(form.dates and form.dates.end))


def _first(graph: Graph, node: str, *paths: str) -> str:
    return next((tidy(text.value) for text in graph.texts(node, paths)), "")


def _form(text: Text) -> NameForm:
    return NameForm(tidy(text.value), language=text.language)
