"""VIAF's clusters, which come in SRU like MARC but are not, read as MARC authority records."""

from collections.abc import Iterator

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats import xml
from coteja.indexing.formats.marc import headings
from coteja.indexing.formats.marc.model import DamagedError, Field, Marc, data_field
from coteja.indexing.formats.tidying import tidy
from coteja.language import _

NAMESPACE = "http://viaf.org/viaf/terms#"
CLUSTER_TAG = f"{{{NAMESPACE}}}VIAFCluster"
LEADER = "00000nz  a2200000o  4500"
_TYPES: dict[str, EntityType] = {
    "Personal": "person",
    "Corporate": "corporate",
    "Geographic": "place",
}


def decode(cluster: xml.Element) -> Marc:
    """The first main heading, which most libraries use, is the name; the rest are variants."""
    if not (names := _texts(cluster, "mainHeadings/data/text")):
        raise DamagedError(_("the VIAF cluster has no main heading"))
    kind = _TYPES.get("".join(_texts(cluster, "nameType")), "subject")
    fields = [
        *_identifiers(cluster),
        *_dates(cluster),
        headings.write("1", kind, names[0]),
        *(headings.write("4", kind, name) for name in [*names[1:], *_references(cluster)]),
    ]
    return Marc(LEADER, fields)


def _texts(parent: xml.Element, path: str) -> list[str]:
    found = parent.iterfind(path, {"": NAMESPACE})
    return [text for element in found if (text := tidy(element.text or ""))]


def _identifiers(cluster: xml.Element) -> Iterator[Field]:
    number = "".join(_texts(cluster, "viafID"))
    yield from (Field("001", data=number), Field("003", data="VIAF"))
    for source in [f"viaf|{number}", *_texts(cluster, "sources/source")]:
        scheme, _, value = source.partition("|")
        yield data_field("024", "7 ", ("a", value), ("2", scheme.lower()))


def _dates(cluster: xml.Element) -> Iterator[Field]:
    birth, death = (
        "".join(_texts(cluster, name)).lstrip("0") for name in ("birthDate", "deathDate")
    )
    if _texts(cluster, "dateType") == ["lived"] and (birth or death):
        yield data_field("046", "  ", ("f", birth), ("g", death))


def _references(cluster: xml.Element) -> Iterator[str]:
    for field in cluster.iterfind("x400s/x400/datafield", {"": NAMESPACE}):
        parts = field.iterfind("subfield", {"": NAMESPACE})
        yield " ".join(part.text or "" for part in parts if part.get("code", "").isalpha())
