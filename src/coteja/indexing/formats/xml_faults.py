"""The XML parsers complain in English only. Other languages add a gloss to their usual faults."""

import re

from coteja.language import Message, _, pgettext

_GLOSSES = {
    "Premature end|Couldn't find end|no element found|unclosed token": pgettext(
        "XML: the file is cut short, or a tag is never closed", "{cause}"
    ),
    "mismatch": pgettext("XML: a tag is closed under another name", "{cause}"),
    "Namespace prefix|unbound prefix": pgettext("XML: a prefix is not declared", "{cause}"),
    "EntityRef|^Entity|undefined entity": pgettext("XML: a bare & or unknown entity", "{cause}"),
    "Extra content|junk after": pgettext("XML: text after the root element", "{cause}"),
    "invalid token|invalid Char": pgettext("XML: a character that cannot be there", "{cause}"),
}


def not_well_formed(cause: str) -> Message:
    gloss = next((gloss for sign, gloss in _GLOSSES.items() if re.search(sign, cause)), None)
    return _("not well-formed XML: {cause}", cause=gloss.filled(cause=cause) if gloss else cause)
