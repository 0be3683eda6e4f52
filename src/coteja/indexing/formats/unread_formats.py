"""Authority formats that coteja knows and does not read, with what to export instead."""

import re

from coteja.language import _

UNIMARC = _(
    "UNIMARC records, which coteja does not read: export them as MARC 21 or as a"
    " spreadsheet, or convert them with MarcEdit"
)
_SIGNS = {
    r"tei-c\.org/ns|<(?:TEI|teiCorpus|listPerson)\b": (
        _(
            "a TEI document, which coteja does not read: export its lists of persons,"
            " places and organisations as EAC-CPF, or as a spreadsheet with the columns"
            " id, type and name"
        )
    ),
    r"d-nb\.info/standards/elementset/gnd|\"gndIdentifier\"|lobid\.org/gnd": (
        _(
            "GND records in the GND's own ontology, which coteja does not read: download"
            " them as MARC 21 or MARCXML instead"
        )
    ),
    r"picaXML|xmlns/ppxml|(?m:^|\x1e)00[23]@ ?[$\x1fƒ]0": (
        _(
            "PICA records, as the GND is kept, which coteja does not read: export them as"
            " MARC 21 or MARCXML instead"
        )
    ),
    r"<office:document\s": _("a flat OpenDocument file: save it as ods or CSV"),
    r"<Zthes\b": _("a Zthes thesaurus, which coteja does not read: export it as SKOS instead"),
    r"(?s)\"labels\"\s*:.*\"(?:claims|descriptions)\"\s*:": (
        _(
            "Wikidata's JSON, which coteja does not read: download the result of a query"
            " as CSV instead"
        )
    ),
}


def why_unread(head: str) -> str:
    return next((why for sign, why in _SIGNS.items() if re.search(sign, head)), "")
