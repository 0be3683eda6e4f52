"""MARC exports read back as they were, here and in pymarc."""

import io

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coteja.analyzers.entity import ENTITY_TYPES
from coteja.errors import InputError
from coteja.indexing.formats.marc import export
from coteja.indexing.formats.tidying import tidy
from coteja.indexing.record import Control, Identifier, Record, Relation, Term
from tests.indexing.formats.marc.samples import as_mrk, marc, records
from tests.support import sample_records, shared

WRITERS = [export.write_iso2709, export.write_marcxml]
GOYA = [
    "001 7",
    "040 __$aSpMaBN",
    "046 __$f17460330",
    "100 1_$aGoya, Francisco de$d1746-1828",
    "370 __$aFuendetodos$bBurdeos",
    "400 1_$wnne$aGoya y Lucientes, Francisco",
    "400 1_$aGoya, Paco",
    "942 __$aPERSO_NAME",
]


def written(many, write=export.write_iso2709):
    stream = io.BytesIO()
    write(many, stream)
    return stream.getvalue()


def identity(record):
    return record.id, record.type, record.name, record.variants


def lines(record):
    (found,) = pymarc.MARCReader(written([record]))
    return [line[1:4] + line[5:].replace("\\", "_") for line in str(found).splitlines()[1:]]


@pytest.fixture
def goya():
    return records(as_mrk([marc(*GOYA)]))[0]


@pytest.mark.parametrize("write", WRITERS)
def test_the_sample_reads_back(write):
    sample = sample_records()
    again = records(written(sample, write))
    assert list(map(identity, again)) == list(map(identity, sample))
    assert [(r.birth, r.death, r.place) for r in again] == [
        (r.birth, r.death, r.place) for r in sample
    ]


def test_pymarc_reads_both():
    sample = sample_records()
    binary = list(pymarc.MARCReader(written(sample)))
    in_xml = pymarc.parse_xml_to_array(io.BytesIO(written(sample, export.write_marcxml)), True)
    assert [r.as_dict()["fields"] for r in binary] == [r.as_dict()["fields"] for r in in_xml]
    assert {len(record["008"].data) for record in binary} == {40}


names = st.lists(st.sampled_from([*"añÑ,.()$<&|-", " ", "1547", "Real. Casa", " -- "]), min_size=1)
names = names.map(lambda parts: tidy("".join(parts))).filter(bool)


@pytest.mark.parametrize("write", WRITERS)
@given(st.sampled_from(ENTITY_TYPES), st.lists(names, min_size=2, max_size=4, unique=True))
def test_any_names_read_back(write, kind, texts):
    record = Record(texts[0], kind, texts[1], texts[2:])
    assert identity(records(written([record], write))[0]) == identity(record)


def test_the_description_reads_back():
    record = Record(
        "1",
        "corporate",
        "Consejo de Indias",
        birth="1524",
        place="Madrid",
        identifiers=[Identifier("123", "viaf")],
        history="Creado en 1524.\n\nSuprimido en 1834.",
        places=[Term("Madrid", "residence")],
        occupations=[Term("Gobierno")],
        relations=[Relation("Junta", "2", "corporate", "temporal", "predecessor", "Antes")],
        control=Control(institution_code="ES-AGI", sources=["Schäfer"], notes=["Revisar"]),
        private=["Revisar"],
    )
    (again,) = records(written([record]))
    again.original = None
    assert again == record


@pytest.mark.parametrize("file", ["AUT_CORPO_NAME.mrc", "folio-lc-100.mrc"])
def test_untouched_records_go_back_byte_for_byte(file):
    data = shared(f"formats/marc-iso2709/{file}").read_bytes()
    assert written(records(data)) == data


def test_edits_touch_only_their_fields(goya):
    goya.variants = ["Goya y Lucientes, Francisco", "Goya"]
    goya.identifiers.append(Identifier("54343141", "viaf"))
    assert lines(goya) == [GOYA[0], "024 7_$a54343141$2viaf", *GOYA[1:6], "400 0_$aGoya", GOYA[7]]


def test_a_new_heading_keeps_what_the_old_one_implied(goya):
    goya.name, goya.id = "Goya, F. de", "bne:7"
    assert "100 1_$aGoya, F. de" in lines(goya)
    (again,) = records(written([goya]))
    assert (identity(again), again.birth, again.death) == (identity(goya), "1746-03-30", "1828")


def test_a_new_heading_keeps_its_role_and_control_subfields():
    (record,) = records(as_mrk([marc("001 1", "100 1_$aSalto, Angel$eTr.$95")]))
    record.name = "Salto, Ángel"
    assert lines(record) == ["001 1", "100 1_$aSalto, Ángel$eTr.$95"]


def test_a_field_that_loses_one_value_keeps_the_other(goya):
    goya.places.pop()
    goya.birth = "1746-03-31"
    assert lines(goya)[2:5] == ["046 __$f17460331", GOYA[3], "370 __$aFuendetodos"]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    ("deprecated", "replaced_by", "status"),
    [(False, "8", "x"), (True, "", "d"), (True, "https://a.example/8", "d")],
)
def test_withdrawn_records_are_marked(goya, write, deprecated, replaced_by, status):
    for record in (goya, Record("1", "place", "Gades")):
        record.deprecated, record.replaced_by = deprecated, replaced_by
        assert export.to_marc(record).leader[5] == status
        (again,) = records(written([record], write))
        assert (again.deprecated, again.replaced_by) == (deprecated, replaced_by)
        again.deprecated, again.replaced_by = False, ""
        assert records(written([again], write))[0].live


def test_limits_of_iso2709():
    record = Record("1", "place", "Gades", history="ñandú " * 3_000)
    assert records(written([record]))[0].history.split() == record.history.split()
    record.history *= 10
    with pytest.raises(InputError, match=r"record 1: .* use MARCXML"):
        written([record])
