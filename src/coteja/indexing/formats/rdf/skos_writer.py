"""Write records as SKOS in Turtle, one at a time."""

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO
from urllib.parse import quote

from coteja.indexing.formats.rdf.vocabulary import NAMESPACES, OWN_ID, OWN_SCHEME, OWN_TYPES
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Record

_PREFIXES = ("dct", "mads", "owl", "schema", "skos")
_URI = re.compile(r"(https?://|urn:|ark:|info:)[^\x00-\x20\x7f-\x9f<>\"{}|^`\\\s]+")
_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*")
_ESCAPED = re.compile(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff"\\]')
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n"}
_BY_ROLE = {"superior": "skos:broader", "subordinate": "skos:narrower"}


def write(records: Iterable[Record], stream: BinaryIO, language: str = "") -> None:
    """`language` is for names that state none: AtoM makes a nameless term of an untagged label."""
    head = "".join(f"@prefix {prefix}: <{NAMESPACES[prefix]}> .\n" for prefix in _PREFIXES)
    stream.write(f"{head}\n<{OWN_SCHEME}> a skos:ConceptScheme .\n".encode())
    tree = _Tree()
    for record in map(public, records):  # SKOS cannot mark a text as private
        tree.note(record)
        statements = " ;\n    ".join(_statements(record, language))
        stream.write(f"\n{_node(record.id)} a skos:Concept ;\n    {statements} .\n".encode())
    stream.writelines(f"\n{statement} .".encode() for statement in tree.statements())
    stream.write(b"\n")


class _Tree:
    """AtoM walks down from the top concepts by `narrower`; with none, each concept is a root."""

    def __init__(self) -> None:
        self.ids: dict[str, None] = {}
        self.up: set[tuple[str, str]] = set()  # (broader, narrower), as the narrower one states
        self.down: set[tuple[str, str]] = set()

    def note(self, record: Record) -> None:
        if not record.replaced_by:
            self.ids[record.id] = None
            for relation in record.relations:
                if relation.role == "superior":
                    self.up.add((relation.id, record.id))
                elif relation.role == "subordinate":
                    self.down.add((record.id, relation.id))

    def statements(self) -> Iterator[str]:
        for upper, lower in sorted(self.up - self.down):
            if upper in self.ids:
                yield f"{_node(upper)} skos:narrower {_node(lower)}"
        below = {lower for upper, lower in self.up | self.down if upper in self.ids}
        for key in self.ids:
            if key not in below:
                yield f"<{OWN_SCHEME}> skos:hasTopConcept {_node(key)}"


def _statements(record: Record, language: str) -> Iterator[str]:
    yield f"skos:inScheme <{OWN_SCHEME}>"
    yield f"dct:type {OWN_TYPES[record.type]}"
    yield f"dct:identifier {_literal(record.id)}"
    languages = {form.text: form.language for form in reversed(record.forms)}
    yield f"skos:prefLabel {_literal(record.name, languages.get(record.name) or language)}"
    for variant in record.variants:
        yield f"skos:altLabel {_literal(variant, languages.get(variant) or language)}"
    facts = {
        "schema:birthDate": record.birth,
        "schema:deathDate": record.death,
        "schema:location": record.place,
        "skos:note": record.history,
    }
    yield from (f"{name} {_literal(value)}" for name, value in facts.items() if value)
    yield from _links(record)


def _links(record: Record) -> Iterator[str]:
    for identifier in record.identifiers:
        if _URI.fullmatch(identifier.value):
            yield f"skos:exactMatch <{identifier.value}>"
        elif identifier.scheme == "notation":
            yield f"skos:notation {_literal(identifier.value)}"
    for relation in record.relations:
        # AtoM never reaches a merged concept, and fails on one that is `related` to anything.
        if relation.id and (relation.role in _BY_ROLE or not record.replaced_by):
            yield f"{_BY_ROLE.get(relation.role, 'skos:related')} {_node(relation.id)}"
    if not record.live:
        yield "owl:deprecated true"
    if record.replaced_by:
        yield f"dct:isReplacedBy {_node(record.replaced_by)}"


def _node(record_id: str) -> str:
    is_uri = _URI.fullmatch(record_id) and not record_id.startswith("urn:coteja:")
    return f"<{record_id}>" if is_uri else f"<{OWN_ID}{quote(record_id, safe='')}>"


def _literal(text: str, language: str = "") -> str:
    escaped = _ESCAPED.sub(lambda m: _SHORT_ESCAPES.get(m[0], f"\\u{ord(m[0]):04X}"), text)
    return f'"{escaped}"@{language}' if _LANGUAGE.fullmatch(language) else f'"{escaped}"'
