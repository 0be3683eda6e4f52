"""The XML reader streams, stays within its limits and opens no other file."""

import io

import pytest

from coteja.errors import InputError
from coteja.indexing.formats import xml
from coteja.indexing.formats.base import Source


def texts(data, encoding=""):
    source = Source("a.xml", lambda: io.BytesIO(data))
    return ["".join(element.itertext()) for element in xml.elements(source, {"r"}, encoding)]


def test_outermost_elements_come_whole():
    assert texts(b"<a><b><r>1<r>2</r></r></b><r>3<!-- no -->4</r></a>") == ["12", "34"]


def test_records_already_read_are_let_go():
    source = Source("a.xml", lambda: io.BytesIO(b"<a>" + b"<w><r/></w>" * 30_000 + b"</a>"))
    assert (
        max(e.getroottree().getroot().index(e.getparent()) for e in xml.elements(source, {"r"})) < 2
    )


@pytest.mark.parametrize(
    "data",
    [
        '\n\n<?xml version="1.0"?><r>Peña</r>'.encode("utf-8-sig"),
        '<?xml version="1.0" encoding="UTF-8"?><r>Peña</r>'.encode("utf-16"),
        '<?xml version="1.0" encoding="ISO-8859-1"?><r>Peña</r>'.encode("latin-1"),
        '<!DOCTYPE r [<!ENTITY n "ñ">]><r>Pe&n;a</r>'.encode(),
    ],
)
def test_documents_as_people_save_them(data):
    assert texts(data) == ["Peña"]
    assert xml.outline(data).root == "r"


def test_a_wrong_declaration_is_named_and_can_be_overridden():
    data = '<?xml version="1.0" encoding="UTF-8"?>\n<r>Peña</r>'.encode("cp1252")
    with pytest.raises(InputError, match=r"a\.xml: line 2: .*--encoding"):
        texts(data)
    assert texts(data, "cp1252") == texts(data, "ANSI") == ["Peña"]
    with pytest.raises(InputError, match="unknown encoding 'nope'"):
        texts(data, "nope")


@pytest.mark.parametrize("doctype", ['[<!ENTITY e SYSTEM "{text}">]', 'SYSTEM "{dtd}"'])
def test_other_files_are_not_read(tmp_path, doctype):
    text, dtd = tmp_path / "other.txt", tmp_path / "other.dtd"
    text.write_bytes(b"other")
    dtd.write_bytes(b'<!ENTITY e "other">')
    doctype = doctype.format(text=text.as_uri(), dtd=dtd.as_uri())
    with pytest.raises(InputError, match="never read"):
        texts(f"<!DOCTYPE r {doctype}><r>&e;</r>".encode())


def test_entities_cannot_multiply():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(InputError):
        texts(f'<!DOCTYPE r [<!ENTITY e0 "abc">{levels}]><r>&e9;</r>'.encode())


def test_limits():
    with pytest.raises(InputError, match="nested more than 100"):
        texts(b"<a>" * 101 + b"</a>" * 101)
    with pytest.raises(InputError, match="larger than 16 MiB"):
        texts(b"<r>" + (b"<p>" + b"x" * 2**20 + b"</p>") * 17 + b"</r>")


def test_outline_of_a_cut_document():
    found = xml.outline(b'<o:a xmlns:o="urn:o"><b xmlns="urn:b" x:y="1"><c>te')
    assert (found.root, found.namespace) == ("a", "urn:o")
    assert found.namespaces == {"urn:o", "urn:b"}
    assert found.names == {"a", "b", "c"}
    assert xml.outline(b"name,note\nAna,<b>x</b>") is None
    assert xml.outline(b"") is None


def test_any_text_can_be_written():
    assert xml.parse(f"<r>{xml.writable('a' + chr(0x1F) + 'b')}</r>").text == "a b"
