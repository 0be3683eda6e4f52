"""Read a heading out of a field, and write one into a field."""

import re
from dataclasses import dataclass

from coteja.analyzers.entity import EntityType
from coteja.indexing.formats.marc.model import Field, Subfield, data_field
from coteja.indexing.formats.tidying import joined, tidy

# By the last two digits of the tag: the type, and the subfields that make up the name.
KINDS: dict[str, tuple[EntityType, str]] = {
    "00": ("person", "abcdgjq"),
    "10": ("corporate", "abcdgn"),
    "11": ("corporate", "acdegnq"),
    "30": ("subject", "adfgklmnoprs"),
    "47": ("subject", "acdg"),
    "48": ("subject", "a"),
    "50": ("subject", "abg"),
    "51": ("place", "ag"),
    "55": ("subject", "a"),
    "62": ("subject", "a"),
    **dict.fromkeys(("80", "81", "82", "85"), ("subject", "")),
}
TAGS: dict[EntityType, str] = {
    "person": "00",
    "family": "00",
    "corporate": "10",
    "place": "51",
    "subject": "50",
}
WORK_OPENERS, WORK, SUBDIVISIONS = "tk", "tdfgklmnoprs", "vxyz"
_AFTER_NAME = WORK + SUBDIVISIONS
_YEARS = r"(?:[a-z]{1,2}\. )?-?\d{3,4}[^,()]*"
_LIFE_DATES = re.compile(rf"(.+) ((?<=, ){_YEARS}|\({_YEARS}\))")
# Round an article or a particle that is skipped in sorting.
_NON_FILING = re.compile(r"(?:<<|[¬\x88])(\w[^<>¬\x89]{0,40})(?:>>|[¬\x89])|¬(?=\w\w)")
_UNIT = re.compile(r"(?<=[a-záéíóú)]{4}\.) (?=[A-ZÁÉÍÓÚ])")


@dataclass(frozen=True)
class Heading:
    """The entity that a field names, apart from the work or subdivisions that may follow."""

    type: EntityType
    name: str
    positions: tuple[int, ...]  # of the subfields that make up the name
    rest: str = ""
    rest_positions: tuple[int, ...] = ()
    dates: str = ""
    seat: str = ""
    acronyms: tuple[str, ...] = ()
    attribution: str = ""  # `Follower of`: it makes the name another person's

    @property
    def whole(self) -> str:
        if not self.rest or self.rest.startswith(" -- "):
            return (self.name + self.rest).removeprefix(" -- ")
        return joined(self.name, ".", self.rest)

    @property
    def whole_type(self) -> EntityType:
        """A work, or a subdivided name, must not compete with the name itself."""
        return "subject" if self.rest else self.type


def read(field: Field) -> Heading:
    kind, codes = KINDS[field.tag[1:]]
    if kind == "person" and field.indicators[0] == "3":
        kind = "family"
    texts = (plain(value) for _, value in field.subfields)
    parts = {i: Subfield(field.subfields[i].code, text) for i, text in enumerate(texts) if text}
    asides = _asides(field, parts)
    parts = {i: part for i, part in parts.items() if i not in asides}
    openers = SUBDIVISIONS + WORK_OPENERS * (field.tag[1:] != "30")
    cut = next((i for i, part in parts.items() if part.code in openers), len(field.subfields))
    named = {i: part for i, part in parts.items() if i < cut and part.code in codes}
    name = _name(kind, list(named.values()))
    if any(i > max(named, default=0) and part.code.isalpha() for i, part in parts.items()):
        name = name.rstrip(" ,;:")
    return Heading(
        kind,
        name,
        tuple(named),
        rest=_rest([part for i, part in parts.items() if i >= cut]),
        rest_positions=tuple(i for i, p in parts.items() if i >= cut and p.code in _AFTER_NAME),
        dates=next((v.strip("(),: ") for c, v in named.values() if c == "d"), ""),
        seat=", ".join(value for code, value in asides.values() if code != "g"),
        acronyms=tuple(value for code, value in asides.values() if code == "g"),
        attribution=" ".join(value for code, value in named.values() if code == "j"),
    )


def plain(text: str) -> str:
    return tidy(_NON_FILING.sub(r"\1", text))


def write(block: str, kind: EntityType, name: str) -> Field:
    """A field of the block (`1`, `4`...) from which `read` gives this very name."""
    tag, indicators = block + TAGS[kind], _indicator(kind, name) + " "
    field = data_field(tag, indicators, *_subfields(kind, name))
    return field if read(field).name == name else data_field(tag, indicators, ("a", name))


def _asides(field: Field, parts: dict[int, Subfield]) -> dict[int, Subfield]:
    """Koha libraries keep a body's acronym in $g, and its seat in $c, $d or $z."""
    if field.tag[1:] != "10" or any(code in WORK_OPENERS for code, _ in parts.values()):
        return {}
    meeting = any(code in "nd" and re.search(r"\d", value) for code, value in parts.values())
    subdivided = field.tag[0] == "6" or any(code in "vxy" for code, _ in parts.values())
    seats = "cd" * (not meeting) + "z" * (not subdivided)
    return {
        index: part
        for index, part in parts.items()
        if (part.code in seats and part.value[0] != "(") or (part.code == "g" and _is_acronym(part))
    }


def _is_acronym(part: Subfield) -> bool:
    letters = [character for character in part.value if character.isalpha()]
    capitals = sum(map(str.isupper, letters))
    return capitals >= 2 and capitals >= 0.4 * len(letters) and not set("(,") & set(part.value)


def _name(kind: EntityType, parts: list[Subfield]) -> str:
    """Supply the punctuation that BNE, Koha and others leave to the display."""
    name = ""
    for code, value in parts:
        if not name:
            name = value
        elif code == "g" or (code == "q" and kind == "person"):
            name = joined(name, "", value if "(" in name[-1] + value else f"({value})")
        elif code in "cdj" and kind in {"person", "family"}:
            name = joined(name, ",", value)
        else:
            name = joined(name, "." * (code in "be" and kind != "person"), value)
    return name


def _rest(parts: list[Subfield]) -> str:
    rest = ""
    for code, value in parts:
        if code in SUBDIVISIONS:
            rest += f" -- {value}"
        elif code in WORK:
            rest = joined(rest, ".", value) if rest else value
    return rest


def _indicator(kind: EntityType, name: str) -> str:
    if kind == "person":
        return "1" if re.match(r"[^,]+(?<! [IVX])(?<![IVX]{2}), [^\d(-]", name) else "0"
    return {"family": "3", "corporate": "2"}.get(kind, " ")


def _subfields(kind: EntityType, name: str) -> list[tuple[str, str]]:
    if kind == "person" and (dated := _LIFE_DATES.fullmatch(name)):
        return [("a", dated[1]), ("d", dated[2])]
    main, *units = _UNIT.split(name) if kind == "corporate" else [name]
    return [("a", main), *(("b", unit) for unit in units)]
