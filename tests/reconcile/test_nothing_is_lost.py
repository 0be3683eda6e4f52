"""Seeded edits, merges and replacements of every real file change only what they were meant to."""

import csv
import io
import itertools
import random
import re
from collections import Counter

import openpyxl
import pytest
from lxml import etree

from coteja.analyzers.grammar.word_kinds import STOPS, kinds_of
from coteja.analyzers.text.folding import fold, repair
from coteja.indexing.exporting import export, export_record
from coteja.indexing.formats.base import ReadOptions
from coteja.indexing.formats.descriptions.base import Link
from coteja.indexing.formats.marc import headings, serialisation
from coteja.indexing.formats.marc.export import to_marc
from coteja.indexing.formats.marc.model import Entry
from coteja.indexing.record import Record
from coteja.reconcile.linking.outcome import Outcome
from coteja.reconcile.linking.rewording import reworded
from coteja.reconcile.merging.merger import Merger
from tests.indexing.formats.descriptions.linking import citations, linked
from tests.indexing.formats.marc.samples import manifest, source_of
from tests.indexing.importing.conftest import file, load, remarks  # noqa: F401
from tests.indexing.importing.test_real_files import REFUSED
from tests.support import shared

AUTHORITIES = [row["file"] for row in manifest("authority", "") if row["file"] not in REFUSED]
CATALOGUES = [row["file"] for row in manifest("description", "")]
EDITS, MERGES, HEAD = 12, 3, 60_000
OF_THE_EXPORT = re.compile("005|maintenance")  # they say that there was a change


def opening(name):
    """Its first records: a long file only has more of the same."""
    data = shared(f"formats/{name}").read_bytes()
    if len(data) > HEAD and name.endswith((".mrc", ".csv", ".tsv")):
        end = data.rindex(b"\x1d" if name.endswith(".mrc") else b"\n", 0, HEAD) + 1
        while name.endswith(".csv") and data.count(b'"', 0, end) % 2:  # inside a cell
            end = data.index(b"\n", end) + 1
        return data[:end]
    if name.endswith(".xlsx"):
        book, stream = openpyxl.load_workbook(io.BytesIO(data), read_only=True), io.BytesIO()
        short = openpyxl.Workbook()
        for row in book.active.iter_rows(max_row=200, values_only=True):
            short.active.append(row)
        short.save(stream)
        return stream.getvalue()
    return data


def marc_values(marc):
    for field in marc.fields:
        yield f"{field.tag} indicators", field.data or field.indicators
        yield from ((f"{field.tag} ${code}", value) for code, value in field.subfields)


def xml_values(data):
    parser = etree.XMLParser(resolve_entities=False)
    for element in etree.fromstring(data, parser).iter(etree.Element):
        path = "/".join(etree.QName(e).localname for e in (*element.iterancestors(), element))
        yield path, " ".join(" ".join(element.xpath("text()")).split())
        yield from ((f"{path}@{key}", value) for key, value in element.items())


def exported(record):
    """Each subfield, attribute or text of the record in its source's own format."""
    kind = record.original.format
    found = (
        marc_values(to_marc(record)) if kind == "marc" else xml_values(export_record(record, kind))
    )
    return Counter(pair for pair in found if not OF_THE_EXPORT.search(pair[0]))


def has_original(record):
    return record.original and record.original.format != "atom-csv"


def misprint(text, dice):
    places = [at for at, letter in enumerate(text) if letter.lower() not in (letter.upper(), "q")]
    at = dice.choice(places or [0])
    return text[:at] + ("Q" if text[at].isupper() else "q") + text[at + 1 :]


def edit(record, dice):
    """Change one letter of one text, as the form would; gives the text as it was."""
    control = record.control
    spots = [(record, "name"), *((record.variants, at) for at in range(len(record.variants)))]
    spots += [(record, "history")] * bool(record.history)
    spots += [(term, "text") for term in record.occupations]
    spots += [(term, "text") for term in record.places if term.text != record.place]
    spots += [(relation, "name") for relation in record.relations if relation.name]
    for texts in (control.sources, control.notes) if control else ():
        spots += [(texts, at) for at in range(len(texts))]
    kind = dice.choice(
        sorted({(type(holder).__name__, str(key).isdigit()) for holder, key in spots})
    )
    holder, key = dice.choice(
        [(h, k) for h, k in spots if (type(h).__name__, str(k).isdigit()) == kind]
    )
    old = holder[key] if isinstance(holder, list) else getattr(holder, key)
    new = misprint(old, dice)
    holder.__setitem__(key, new) if isinstance(holder, list) else setattr(holder, key, new)
    for form in record.forms if holder is record or holder is record.variants else ():
        form.text = new if form.text == old else form.text
    return old


def belongs(value, texts):
    words = set(fold(value).split())
    return bool(words) and any(words <= set(fold(text).split()) for text in texts)


def table(authority, kind):
    stream = io.BytesIO()
    export(authority, kind, stream)
    rows = csv.DictReader(io.StringIO(stream.getvalue().decode("utf-8-sig"), newline=""))
    return Counter((column, cell) for row in rows for column, cell in row.items() if cell)


@pytest.mark.parametrize("name", AUTHORITIES)
def test_edits_and_merges_leave_the_rest_as_it_was(file, load, name):  # noqa: F811
    dice = random.Random(name)
    load(opening(name), name=name.partition("/")[2])
    records = [record for record in file.store.records() if record.live]
    with_original = list(filter(has_original, records))
    for record in dice.choices(with_original, k=EDITS) if with_original else ():
        edited = record.copy()
        old = edit(edited, dice)
        before, after = exported(record), exported(edited)
        lost = [pair for pair in before - after if not belongs(pair[1], [old])]
        assert not lost, (record.id, old)
        assert before != after or record.original.format != "marc", (record.id, old)
    if not with_original:
        kind = "atom-csv" if records[0].original else "csv"
        before, edited = table(file, kind), dice.choice(records).copy()
        old = edit(edited, dice)
        with file.writing("edit") as transaction:
            transaction.put(edited)
        assert all(old in cell for _, cell in before - table(file, kind)), (edited.id, old)
    for _ in range(min(MERGES, len(records) - 1)):
        check_a_merge(file, records, dice)


def check_a_merge(authority, records, dice):
    cited = [r for r in records if authority.store.referrers(r.id)] if len(records) < 99 else []
    dropped = dice.choice(cited or records)
    records.remove(dropped)
    kept = dice.choice(records)
    ids = {kept.id, dropped.id, *(other.id for other in authority.store.referrers(dropped.id))}
    before = authority.store.get_many(ids)
    Merger(authority, "test").merge(kept.id, [dropped.id], force=True)
    after = authority.store.get_many(ids)
    dropped, kept = before[dropped.id], before[kept.id]
    assert {dropped.name, *dropped.variants} <= {kept.name, *after[kept.id].variants}
    for key, old in before.items():
        if has_original(old) and not (
            key == kept.id and dropped.id in [r.id for r in old.relations]
        ):
            lost = exported(old) - exported(after[key])
            meant = [f"{dropped.name} {dropped.id}"] if key not in (kept.id, dropped.id) else []
            assert not [pair for pair in lost if not belongs(pair[1], meant)], (key, dropped.id)


def catalogue_values(name, data):
    """Each subfield, attribute, text or cell, and whether a name may stand in it."""
    if kind := serialisation.detect(data[:65536]):
        pieces = serialisation.read(source_of(data), kind, ReadOptions()).pieces
        for field in (f for piece in pieces if isinstance(piece, Entry) for f in piece.marc.fields):
            is_heading = field.tag[0] in "167" and field.tag[1:] in headings.KINDS
            name_at = headings.read(field).positions if is_heading else ()
            yield field.tag, field.data or field.indicators[is_heading:], False
            for at, (code, value) in enumerate(field.subfields):
                yield field.tag + code, value, at in name_at
    elif name.endswith(".xml"):
        holders = re.compile(
            r"(?:name|subject)(?:@normal|/.*/part(?:@localtype)?)?$|/part(@loc.*)?$"
        )
        yield from ((path, text, bool(holders.search(path))) for path, text in xml_values(data))
    else:
        for row in csv.reader(io.StringIO(data.decode(), newline="")):
            yield from ((at, cell, None) for at, cell in enumerate(row))


def words_of(texts):
    return Counter(fold(repair(" ".join(texts))).split())


@pytest.mark.parametrize("name", CATALOGUES)
def test_a_replacement_removes_only_words_of_the_name(name):
    dice, numbers, data = random.Random(name), itertools.count(), opening(name)
    links, removable = {}, Counter()
    for citation in citations(data):
        # The record knows the name up to its first date or bracket, and sometimes a word less.
        words = re.split(r"[\d(\[]", citation.point.name)[0].split()
        known = " ".join(words[: len(words) - (dice.random() < 0.3)])
        if citation not in links:
            record = Record(
                f"z{next(numbers)}", (*citation.point.types, "person")[0], "Ñu", [known]
            )
            outcome = reworded(Outcome("linked", record.id), citation, record)
            former = "".join(citation.links[:1])
            links[citation] = Link(
                record.id, former or record.id, former, record if outcome.renames else None
            )
        if record := links[citation].authorized:
            removable += words_of(record.variants)
    before = list(catalogue_values(name, data))
    after = list(catalogue_values(name, linked(data, links.get)))

    gone = Counter(value[:2] for value in before) - Counter(value[:2] for value in after)
    is_name = {value[:2] for value in before if value[2]}
    names = [citation.point.name for citation in links]
    for place, text in gone:
        assert (place, text) in is_name or any(name in repair(text) for name in names), place
    texts = (
        [text for place, text, _ in side if "@local" not in str(place)] for side in (before, after)
    )
    lost = words_of(next(texts)) - words_of(next(texts)) - removable
    assert removable or not any(link.authorized for link in links.values())
    known = "".join(removable)
    assert not [
        w for w in lost if kinds_of(w).isdisjoint(STOPS) and not is_akin(w, removable, known)
    ]


def is_akin(word, words, known):
    """An initial, or a word that the heading has twice."""
    return word in words or (len(word) == 1 and word in known)
