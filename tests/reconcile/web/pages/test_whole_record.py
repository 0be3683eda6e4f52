"""All of ISAAR(CPF), and the BNMM's fields and pen names, from the form to MARC and back."""

import pytest
from lxml import html
from msgspec.structs import replace

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.exporting import export
from coteja.indexing.formats.marc.attributes import attributes_of
from coteja.indexing.formats.marc.export import to_marc
from coteja.indexing.importing.importer import import_files
from coteja.indexing.importing.options import ImportOptions
from coteja.indexing.record import Dates, NameForm, Record, Resource, Term
from coteja.reconcile.checking.whole_file import check_file
from tests.reconcile.web.browsing import log_in
from tests.support import add, shared


@pytest.fixture
def settings(settings):
    return replace(settings, rules="bnmm")


@pytest.fixture
def browser(client, authority):
    log_in(client, authority)
    return client


def submit(browser, path, action="", status=200, **typed):
    """`places_0_dates` stands for the cell `places.0.dates`, and None clears a tick."""
    forms = html.fromstring(browser.get(path).text).forms
    (form,) = [form for form in forms if (action or path) in form.action]
    sent = dict(form.form_values())
    for key, value in typed.items():
        name = key if key in form.inputs else key.replace("_", ".")
        assert name in form.inputs or name in ("target.id", "position")
        sent["target_id" if name == "target.id" else name] = value
    answer = browser.post(form.action, data={k: v for k, v in sent.items() if v is not None})
    assert answer.status_code == status
    return answer


def test_a_new_record_takes_every_area(browser, authority):
    submit(
        browser,
        "/new",
        type="corporate",
        name="Ayuntamiento de Vitoria",
        heading_0_language="spa",
        variants="Gasteizko Udala",
        variants_0_text="Gasteizko Udala",
        variants_0_kind="parallel",
        variants_0_language="eus",
        places_0_text="Vitoria",
        places_0_role="residence",
        places_0_dates="1181-1900",
        occupations_0_text="Abastos",
        occupations_0_dates="1775",
        resources_0_title="Fondo municipal",
        resources_0_id="https://example.org/f",
        institution="Archivo Municipal",
        languages="spa\neus",
        notes="Abierta",
        private_notes="Reservada",
    )
    (record,) = authority.store.records()
    assert record.variants == ["Gasteizko Udala"]
    assert record.forms == [
        NameForm(record.name, "authorized", "spa"),
        NameForm("Gasteizko Udala", "parallel", "eus"),
    ]
    assert record.places == [Term("Vitoria", "residence", Dates("1181-1900", "1181", "1900"))]
    assert record.occupations == [Term("Abastos", dates=Dates("1775", "1775", "1775"))]
    assert record.resources == [Resource("Fondo municipal", "https://example.org/f")]
    assert (record.control.rules, record.control.languages) == (["BNMM (AACR2)"], ["spa", "eus"])
    assert (record.control.notes, record.private) == (["Abierta", "Reservada"], ["Reservada"])
    assert 'value="Archivo Municipal"' in browser.get("/new").text
    edit = f"/edit/{record.id}"
    submit(browser, edit, notes="Reservada", private_notes="Abierta", resources_0_remove="on")
    record = authority.resolve(record.id)
    assert (record.control.notes, record.private) == (["Abierta", "Reservada"], ["Abierta"])
    assert record.resources == []


def test_a_refused_form_keeps_its_rows(browser, authority):
    add(authority, Record("1", "person", "Paz, Ana", occupations=[Term("Maestra")]))
    typed = {"occupations_0_private": "on", "occupations_1_text": "Poeta", "death": "ayer"}
    form = html.fromstring(submit(browser, "/edit/1", status=400, **typed).text).forms[-1]
    cells = ("occupations.0.private", "occupations.1.text", "occupations.2.text")
    assert [dict(form.form_values())[name] for name in cells] == ["on", "Poeta", ""]
    submit(browser, "/edit/1", status=400, occupations_1_text="x" * 2000)
    submit(browser, "/edit/1", occupations_0_private="on")
    assert authority.resolve("1").private == ["Maestra"]
    submit(browser, "/edit/1", occupations_0_private=None)
    assert authority.resolve("1").private == []


def test_pen_names_made_in_the_form_pass_check_after_a_new_import(browser, authority, tmp_path):
    names = ["Walsh, Rodolfo", "Hernández, Daniel", "Klimm, Norberto"]
    for name in names:
        submit(
            browser,
            "/new",
            name=f"{name}, 1927-1977",
            birth="1927",
            death="1977",
            occupations="Escritores",
            institution_code="AR-BaBN",
            attributes_0_role="affiliation",
            attributes_0_text="Prensa Latina",
            attributes_0_dates="1959-1961",
        )
    base, listed, lone = (record.id for record in authority.store.records())
    submit(browser, f"/records/{base}", "/relate", target_id=listed, kind="see_also")
    submit(browser, f"/records/{base}", "/relate", target_id=lone, kind="pen_name")
    submit(browser, f"/edit/{listed}", name="Hernández, Daniel J., 1927-1977")
    export(authority, "marc", tmp_path / "out.mrc")
    elsewhere = replace(authority.settings, data=str(tmp_path / "other"), opensearch="")
    with AuthorityFile(elsewhere, create=True) as other:
        import_files(other, [tmp_path / "out.mrc"], ImportOptions())
        assert [finding.key for _, finding in check_file(other, "bnmm")] == []
        marc = to_marc(other.resolve(base))
        assert [tracing.first("w") for tracing in marc.tagged("500")] == ["nnnc", "r"]
        assert marc.tagged("663")[0].values("b") == ["Hernández, Daniel J., 1927-1977"]
        assert marc.tagged("373")[0].values("ast") == ["Prensa Latina", "1959", "1961"]
        assert other.resolve(lone).relations[0].description == "Nombre real"
    submit(browser, f"/records/{listed}", "/unrelate", position="0")
    assert [to_marc(authority.resolve(key)).tagged("663") for key in (base, listed)] == [[], []]


@pytest.mark.parametrize("format", ["marc", "eac-cpf"])
def test_an_export_and_a_new_import_add_no_finding(browser, authority, tmp_path, format):
    typed = [
        {"name": "Goya, Francisco de", "variants": "Goya Lucientes, F.", "occupations": "Pintor"},
        {"type": "family", "name": "Luna, familia"},
        {"type": "corporate", "name": "Concejo de Jaca", "variants_0_text": "Conzello de Chaca"},
    ]
    for boxes in typed:
        submit(browser, "/new", birth="1746", death="1828", institution="Archivo", **boxes)
    export(authority, format, tmp_path / "out")
    elsewhere = replace(authority.settings, data=str(tmp_path / "other"), opensearch="")
    with AuthorityFile(elsewhere, create=True) as other:
        import_files(other, [tmp_path / "out"], ImportOptions())
        for rules in ("aranor", "estatales", "bnmm"):
            before, after = (
                {(record.id, finding.key) for record, finding in check_file(file, rules)}
                for file in (authority, other)
            )
            assert after <= before


def test_the_bnmm_fields_of_an_imported_record_are_shown_and_edited(client, authority):
    import_files(authority, [shared("reports/bnmm-pen-names/auth.mrk")], ImportOptions())
    page, before = client.get("/records/B1").text, to_marc(authority.resolve("B1"))
    for text in ("s-ag---", "Periodismo", "Prensa Latina", "1959", "spa", "Véase además:"):
        assert text in page
    assert "Nota interna" not in page
    log_in(client, authority)
    assert "Nota interna" in submit(client, "/edit/B1", attributes_1_text="Periodismos").text
    record = authority.resolve("B1")
    changed = set(before.fields) ^ set(to_marc(record).fields)
    assert sorted((field.tag, field.first("a")) for field in changed) == [
        ("005", ""),
        ("372", "Periodismo"),
        ("372", "Periodismos"),
    ]
    assert len(attributes_of(record)) == 6
