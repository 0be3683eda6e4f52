"""An edit touches only what was edited, in the form and through the API, on every real record."""

import random
from functools import cache
from itertools import chain, islice

import msgspec
import pytest
from lxml import html

from coteja.errors import InputError
from coteja.indexing.formats import registry
from coteja.indexing.formats.base import Read, ReadOptions
from coteja.indexing.formats.marc.attributes import attributes_of
from coteja.indexing.formats.sources import expand
from coteja.indexing.privacy.views import private_texts
from coteja.indexing.record import Dates, NameForm, Record, Term, as_json
from coteja.reconcile.editing.drafts import revised
from coteja.reconcile.editing.marks import carry_marks
from coteja.reconcile.web.pages.form_boxes import changed_boxes, sheet_of
from coteja.reconcile.web.pages.form_rows import TABLES, rows_of
from tests.reconcile.web.browsing import log_in
from tests.support import add, shared

READ, PER_FILE = 100, 6
LISTS = ("variants", "occupations", "places", "legal_status", "mandates", "identifiers")
BOXES = (*LISTS, "sources", "rules", "name", "place", "history", "structure", "context")


@cache
def real_files():
    """The fullest records of each file that holds authorities."""
    paths = [*shared("formats").glob("*/*.*"), *shared("standards").glob("*-records.jsonl")]
    files = []
    for path in sorted(paths):
        try:
            reads = (registry.read(one, ReadOptions()) for one in expand(path))
            items = list(islice(chain.from_iterable(reads), READ))
        except InputError:
            continue
        records = [item.record for item in items if isinstance(item, Read)]
        files.append(sorted(records, key=lambda record: -len(repr(record)))[:PER_FILE])
    assert len(files) > 40
    return [records for records in files if records]


def as_sent(record):
    """What a browser posts for the untouched form."""
    sent = {box: text.replace("\n", "\r\n") for box, text in sheet_of(record).items()}
    for table in TABLES:
        for row in rows_of(table, record, private_texts(record), {}):
            sent[row.name("row")] = "1"
            sent |= {row.name(key): text.replace("\n", "") for key, text in row.cells.items()}
    return sent


def slip(text, chance):
    spots = [at for at, letter in enumerate(text) if letter.isalpha()]
    at = chance.choice(spots[len(spots) // 2 :])
    return text[:at] + "þ" + text[at + 1 :]


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(part, (*path, key))
    else:
        yield path, value


def assert_only_the_slip_changed(old, new):
    carry_marks(old, new)
    assert len(private_texts(new)) >= len(private_texts(old))
    before, after = (
        dict(leaves(msgspec.to_builtins(msgspec.structs.replace(one, private=[]))))
        for one in (old, new)
    )
    assert before.keys() == after.keys()
    changed = {(before[path], after[path]) for path in before if before[path] != after[path]}
    assert len(changed) == 1, changed  # a name changes in `forms` too, and in the same way
    ((was, now),) = changed
    assert ("þ" in now, now.count("\n")) == (True, was.strip().count("\n"))
    assert sum(a != b for a, b in zip(was.split(), now.split(), strict=True)) == 1


def cases(chance):
    for records in real_files():
        for record in records:
            sent = as_sent(record)
            assert revised(record, changed_boxes(record, sent)) == record
            boxes = [box for box in BOXES if any(map(str.isalpha, sent[box]))]
            yield from ((record, sent, box) for box in chance.sample(boxes, min(4, len(boxes))))


def test_one_letter_in_a_box_changes_nothing_else():
    chance, tried = random.Random(7), set()
    for record, sent, box in cases(chance):
        lines = sent[box].split("\r\n")
        at = chance.choice([n for n, line in enumerate(lines) if any(map(str.isalpha, line))])
        if box == "identifiers" and record.identifiers[at].scheme:
            lines[at] += "þ"
        else:
            lines[at] = slip(lines[at], chance)
        typed = sent | {box: "\r\n".join(lines)}
        assert_only_the_slip_changed(record, revised(record, changed_boxes(record, typed)))
        tried.add(box)
    assert tried == set(BOXES)


def test_one_letter_through_the_api_changes_nothing_else():
    chance = random.Random(8)
    for record in (record for records in real_files() for record in records):
        for field in (*LISTS[:-1], "forms", "resources"):
            whole = msgspec.to_builtins(as_json(record))
            items, key = whole.get(field, []), "title" if field == "resources" else "text"
            texts = [item if field == "variants" else item.get(key, "") for item in items]
            spots = [n for n, text in enumerate(texts) if text[-1:].isalpha()]
            spots = [n for n in spots if field != "forms" or is_lone_variant(record, texts[n])]
            if spots:
                text = slip(texts[at := chance.choice(spots)], chance)
                items[at] = text if field == "variants" else items[at] | {key: text}
                sent = chance.choice([whole, {field: items}])
                assert_only_the_slip_changed(record, revised(record, sent))


def is_lone_variant(record, text):
    return text != record.name and sum(form.text == text for form in record.forms) == 1


def test_the_page_posts_back_real_records_unchanged(client, authority):
    if authority.settings.opensearch:
        pytest.skip("no engine takes part in this")
    chosen = [msgspec.structs.replace(one[0], id=str(n)) for n, one in enumerate(real_files()[::3])]
    add(authority, *(chosen := [record for record in chosen if record.live]))
    log_in(client, authority)
    for record in chosen:
        form = html.fromstring(client.get(f"/edit/{record.id}").text).forms[-1]
        saved = client.post(form.action, data=dict(form.form_values()), follow_redirects=False)
        assert (saved.status_code, authority.resolve(record.id)) == (303, record)


def test_a_cell_and_its_line_can_change_at_once():
    dated = Dates("1775-1792", "1775", "1792")
    record = Record(
        "1",
        "corporate",
        "Ayuntamiento de Vitoria",
        ["Gasteizko Udal", "Concejo"],
        forms=[NameForm("Gasteizko Udal", "parallel", "eu", dates=dated)],
        occupations=[Term("Abastos", dates=Dates("", "1978-01-1"))],
    )
    typed = as_sent(record) | {
        "variants": "Otra cosa\nGasteizko Udala",
        "variants.0.script": "Latn",
        "variants.0.private": "on",
        "occupations.0.note": "Mercados",
    }
    new = revised(record, changed_boxes(record, typed))
    carry_marks(record, new)
    assert new.forms == [NameForm("Gasteizko Udala", "parallel", "eu", "Latn", dates=dated)]
    assert "Gasteizko Udala" in new.private
    assert new.occupations == [Term("Abastos", dates=Dates("", "1978-01-1"), note="Mercados")]
    assert attributes_of(new) == []


def test_a_variant_that_becomes_the_heading_keeps_its_own_details():
    forms = [NameForm("Vitoria", "authorized", "es"), NameForm("Gasteiz", "parallel", "eu")]
    record = Record("1", "place", "Vitoria", ["Gasteiz"], forms=forms)
    new = revised(record, {"name": "Gasteiz", "variants": ["Vitoria"]})
    assert [(form.text, form.language) for form in new.forms] == [
        ("Vitoria", "es"),
        ("Gasteiz", "eu"),
    ]
