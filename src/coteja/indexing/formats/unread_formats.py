"""Authority formats that coteja knows and does not read, with what to export instead."""

import re

UNIMARC = (
    "UNIMARC records, which coteja does not read: export them as MARC 21 or as a spreadsheet,"
    " or convert them with MarcEdit"
)
_SIGNS = {
    r"tei-c\.org/ns|<(?:TEI|teiCorpus|listPerson)\b": (
        "a TEI document, which coteja does not read: export its lists of persons, places and"
        " organisations as EAC-CPF, or as a spreadsheet with the columns id, type and name"
    ),
    r"d-nb\.info/standards/elementset/gnd|\"gndIdentifier\"|lobid\.org/gnd": (
        "GND records in the GND's own ontology, which coteja does not read: download them as"
        " MARC 21 or MARCXML instead"
    ),
    r"picaXML|xmlns/ppxml|(?m:^|\x1e)00[23]@ ?[$\x1fƒ]0": (
        "PICA records, as the GND is kept, which coteja does not read: export them as MARC 21 or"
        " MARCXML instead"
    ),
    r"<Zthes\b": "a Zthes thesaurus, which coteja does not read: export it as SKOS instead",
    r"(?s)\"labels\"\s*:.*\"(?:claims|descriptions)\"\s*:": (
        "Wikidata's JSON, which coteja does not read: download the result of a query as CSV instead"
    ),
}


def why_unread(head: str) -> str:
    return next((why for sign, why in _SIGNS.items() if re.search(sign, head)), "")
