"""A heading with its title or subdivisions, which is tried before its first part."""

import re
from dataclasses import replace as with_fields

from msgspec.structs import replace

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.descriptions.base import Citation
from coteja.reconcile.linking.findings import Finding
from coteja.reconcile.matching.answer import Candidate

_NUMBER = re.compile(r"\d+")


def as_whole(citation: Citation) -> Citation:
    """Such records are filed as subjects; a table may have a subdivided place as a place."""
    types = ("subject", *(kind for kind in citation.point.types if kind == "place"))
    point = replace(citation.point, name=citation.whole, types=types, place="")
    return replace(citation, point=point, year=None, whole="", attribution="")


def under_heading(citation: Citation, heading: str) -> Citation | None:
    """The whole with its first part in the authorized form; None if it has that form already."""
    name = citation.point.name
    if fold(name) == fold(heading) or not citation.whole.startswith(name):
        return None
    return as_whole(replace(citation, whole=heading + citation.whole.removeprefix(name)))


def of_the_whole(finding: Finding) -> Finding:
    """Without the candidates that have a part more or less than the heading."""
    kept = [found for found in finding.candidates if _covers(found, finding.point.name)]
    return with_fields(
        finding, candidates=kept, match=finding.match if finding.match in kept else None
    )


def _covers(found: Candidate, whole: str) -> bool:
    held = found.matched_name
    if fold(held) == fold(whole):
        return True
    numbers_agree = set(_NUMBER.findall(whole)) <= set(_NUMBER.findall(held))
    return numbers_agree and held.count("--") == whole.count("--") and not found.conflict
