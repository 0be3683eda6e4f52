"""The authority record: all of ISAAR(CPF), with places and subjects as further types.

Numbers in comments are ISAAR's. The JSON of these structs is the stored format, the JSON Lines
export and the body of the API, so a field may be added but never renamed or removed.
"""

from typing import Literal

import msgspec

from coteja.analyzers.entity import EntityType

FormKind = Literal["authorized", "parallel", "standardized", "other"]
RelationCategory = Literal["hierarchical", "temporal", "family", "associative", ""]
# What the target is to this record, where that has a direction.
RelationRole = Literal["superior", "subordinate", "predecessor", "successor", ""]

FIXED_TO = " → "  # in the note of an event, between a heading and its correction


class Part(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """Empty fields are left out of the JSON, and a misspelt one is an error."""


class Dates(Part):
    """Dates as written, beside their ISO 8601 ends (`1516`, `1834-03-24`, `-0043`)."""

    text: str = ""
    start: str = ""
    end: str = ""


class NameForm(Part):
    """What is known about one of a record's names beyond its text (5.1.2 to 5.1.5)."""

    text: str
    kind: FormKind = "other"
    language: str = ""
    script: str = ""
    rules: str = ""
    dates: Dates | None = None
    note: str = ""


class Identifier(Part):
    """The entity's id elsewhere; `official` marks a body's legal number (5.1.6)."""

    value: str
    scheme: str = ""
    official: bool = False


class Term(Part):
    """A place, legal status, occupation or mandate, with how and when it applies."""

    text: str
    role: str = ""
    dates: Dates | None = None
    note: str = ""


class Relation(Part):
    """A link to another entity (5.3), by its record's `id`, its `name` or both."""

    name: str = ""
    id: str = ""
    type: EntityType | None = None
    category: RelationCategory = ""
    role: RelationRole = ""
    description: str = ""
    dates: Dates | None = None
    variants: list[str] = []
    former_ids: list[str] = []  # merged into `id` since; the record's own MARC still has them


class Resource(Part):
    """A description or other resource that cites the entity (chapter 6)."""

    title: str = ""
    id: str = ""
    type: str = ""
    role: str = ""
    dates: Dates | None = None
    catalogue: str = ""  # set by `coteja link --register`
    note: str = ""


class Event(Part):
    """One step in the life of the record itself (5.4.6, 5.4.9)."""

    action: str  # created, revised, deleted, or the source's own word
    date: str = ""
    author: str = ""
    note: str = ""


class Control(Part):
    """The control area (5.4), but for the record's id."""

    institution: str = ""
    institution_code: str = ""
    rules: list[str] = []
    status: str = ""
    detail: str = ""
    languages: list[str] = []
    scripts: list[str] = []
    events: list[Event] = []
    sources: list[str] = []
    notes: list[str] = []


class Original(Part):
    """The record as its source wrote it, so that an export can give back what is not modelled."""

    format: str
    data: str


class Record(Part):
    """One entity. The first seven fields are the columns of the native table."""

    id: str
    type: EntityType
    name: str
    variants: list[str] = []  # every name but `name`, whatever its kind
    birth: str = ""  # ISO 8601; for any type, the start of its existence
    death: str = ""
    place: str = ""  # the main place

    dates: str = ""  # 5.2.1 as written; dates of activity stand only here
    forms: list[NameForm] = []  # details of `name` and of those `variants` that have any
    identifiers: list[Identifier] = []
    history: str = ""
    places: list[Term] = []
    legal_status: list[Term] = []
    occupations: list[Term] = []
    mandates: list[Term] = []
    structure: str = ""
    context: str = ""
    relations: list[Relation] = []
    resources: list[Resource] = []
    control: Control | None = None

    deprecated: bool = False
    replaced_by: str = ""  # the record that this one was merged into
    extra: dict[str, str] = {}  # a table's other columns, and values with no field above
    original: Original | None = None
    # Texts that only someone logged in may see, wherever the record has them: a whole note,
    # source, name, term, link or paragraph. A text stays in its own field, and is listed here too.
    private: list[str] = []
    # MARC's 043, 368, 372-378, 663 and 675, each by its `role`. None: as `original` has them.
    attributes: list[Term] | None = None

    @property
    def live(self) -> bool:
        """Whether names may still be linked to this record."""
        return not (self.deprecated or self.replaced_by)

    def add_name(self, form: NameForm) -> None:
        """Add a name, and its details if it has any; a repeat changes nothing."""
        if form.text != self.name and form.text not in self.variants:
            self.variants.append(form.text)
        if form != NameForm(form.text) and form not in self.forms:
            self.forms.append(form)

    def mark_private(self, *texts: str) -> None:
        """Keep these texts of the record from the public."""
        self.private = list(dict.fromkeys([*self.private, *filter(None, texts)]))

    def variant_forms(self) -> list[NameForm]:
        """Every variant in order, with its details where it has them."""
        return [
            form
            for text in self.variants
            for form in [known for known in self.forms if known.text == text] or [NameForm(text)]
        ]

    def former_headings(self) -> list[str]:
        """The variants that were its heading until a standard's correction was applied."""
        notes = [event.note for event in self.control.events] if self.control else []
        former = {note.partition(FIXED_TO)[0] for note in notes if FIXED_TO in note}
        return [name for name in self.variants if name in former]

    def place_names(self) -> list[str]:
        """The main place, then the others."""
        names = [self.place, *(place.text for place in self.places)]
        return [name for name in dict.fromkeys(names) if name]

    def copy(self) -> "Record":
        """A copy that shares no list with this record."""
        return decode(encode(self))


encode = msgspec.json.Encoder().encode
decode = msgspec.json.Decoder(Record).decode


def as_json(record: Record) -> dict[str, object]:
    """The record for other programs: the native table's fields come first, even when empty."""
    head = {field: getattr(record, field) for field in Record.__struct_fields__[:7]}
    return head | dict(msgspec.to_builtins(record))
