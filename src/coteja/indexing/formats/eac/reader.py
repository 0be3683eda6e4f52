"""Read EAC-CPF 2010 and 2.0: one document, or many inside a wrapper such as OAI-PMH."""

from collections.abc import Iterator

import msgspec
from lxml import etree

from coteja.analyzers.entity import EntityType
from coteja.errors import InputError, in_words
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import Read, ReadOptions, Rejected, Source
from coteja.indexing.formats.eac import document, exact, identity, tree
from coteja.indexing.formats.guessed_types import TypeGuesser
from coteja.indexing.privacy.views import private_at_source
from coteja.indexing.record import Original
from coteja.language import _

ROOTS = frozenset({"eac-cpf", "eac"})
_TAGS = (f"{{{tree.NAMESPACE_2010}}}eac-cpf", f"{{{tree.NAMESPACE_2}}}eac", *ROOTS)


def read(source: Source, options: ReadOptions) -> Iterator[Read | Rejected]:
    types, is_empty = TypeGuesser(source.name, options), True
    for root in xml.elements(source, _TAGS, options.encoding):
        is_empty = False
        yield _read_document(root, options.type or identity.read_type(root), types)
    if is_empty:
        raise InputError(_("no EAC-CPF 2010 or 2.0 document was found"), source.name)
    types.report()


def original_format(*, is_2010: bool) -> str:
    return "eac-cpf-2010" if is_2010 else "eac-cpf"


def _read_document(
    root: xml.Element, stated: EntityType | None, types: TypeGuesser
) -> Read | Rejected:
    place, data = xml.place(root), etree.tostring(root, encoding="unicode", with_tail=False)
    record = document.read(root, stated or "person")
    if not record.name:
        return Rejected(place, _("the record has no name (identity/nameEntry/part)"), data.encode())
    record.type = stated or types.guess(record.name)
    try:
        record = exact.restore(root, record)
    except msgspec.DecodeError as error:
        return Rejected(
            place,
            _("the coteja:exact localControl is damaged: {error}", error=in_words(error)),
            data.encode(),
        )
    record.original = Original(original_format(is_2010=xml.local(root) == "eac-cpf"), data)
    record.mark_private(*sorted(private_at_source(record)))
    return Read(place, record)
