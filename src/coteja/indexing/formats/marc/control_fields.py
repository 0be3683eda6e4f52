"""Fields 008 and 040 of a record that did not come as MARC, as the BNMM manual has them."""

import re
from datetime import date

from coteja.analyzers.entity import AGENTS
from coteja.indexing.formats.marc.model import Field, data_field
from coteja.indexing.record import Control, Record

_LANGUAGES = {"es": "spa", "ca": "cat", "eu": "baq", "gl": "glg", "en": "eng", "fr": "fre"}
_CONVENTIONS = {"aacr": "aacr", "bnmm": "aacr", "rda": "rda"}  # a word in the rules: 040 $e
_AGENCY_IN_ID = re.compile(r"([A-Z]{2}-\w+)/RA\d+").fullmatch


def control_fields(record: Record, stated: list[Field]) -> list[Field]:
    control = record.control or Control()
    words = re.findall("[a-z]+", " ".join(control.rules).lower())
    convention = next((_CONVENTIONS[word] for word in words if word in _CONVENTIONS), "")
    agency = _agency(record, control)
    # 040 $c is required: with no institution named, the program is the transcriber.
    source = ("a", agency), ("b", _language(control)), ("c", agency or "coteja"), ("e", convention)
    rules = "c" if convention == "aacr" else "z" if control.rules else "|"
    fixed = Field("008", data=f"{_entered(control)}{_coded(record, rules, stated)}")
    return [fixed, data_field("040", "  ", *source)]


def _coded(record: Record, rules: str, stated: list[Field]) -> str:
    """008/06-39: an established heading, with `|` wherever we make no claim."""
    is_name, is_person = record.type in AGENTS, record.type == "person"
    tracings = ("400", "500") if is_person else ("4", "5")
    traced = "a" if any(field.tag.startswith(tracings) for field in stated) else "n"
    subdivided, thesaurus, subdivision = ("nn", "z", "n") if is_name else ("||", "|", "|")
    as_name = "b" if record.type == "subject" else "a"
    head = f"{subdivided} a{rules}{thesaurus}nn{as_name}ab{subdivision}"
    return f"{head:22}{' ' if is_person else '|'}{traced} a{'a' if is_person else 'n'}a     |"


def _entered(control: Control) -> str:
    days = (event.date for event in control.events if event.action == "created")
    day = re.match(r"\d\d(\d\d)-(\d\d)-(\d\d)", next(days, ""), re.ASCII)
    return "".join(day.groups()) if day else f"{date.today():%y%m%d}"


def _agency(record: Record, control: Control) -> str:
    in_id = _AGENCY_IN_ID(record.id)
    return control.institution_code or (in_id[1] if in_id else control.institution)


def _language(control: Control) -> str:
    code = re.match(r"[a-z]{2,3}\b", next(iter(control.languages), "").lower())
    return _LANGUAGES.get(code[0], code[0] if code[0][2:] else "") if code else "spa"
