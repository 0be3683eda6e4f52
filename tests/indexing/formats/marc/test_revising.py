"""What is read from MARC beyond the heading, and that a change touches only its own subfields."""

import json

import pytest

from coteja.analyzers.dates.periods import parse_dates
from coteja.indexing.formats.marc.export import to_marc
from coteja.indexing.record import Control, Dates, Event, Record, Relation
from coteja.reconcile.merging.dependents import fields_left_behind
from coteja.reconcile.merging.merger import Merger
from tests.indexing.formats.marc.samples import as_mrk, marc, records
from tests.indexing.formats.marc.test_export import lines
from tests.indexing.importing.conftest import file, load, remarks  # noqa: F401

VEGA = "100 1_$aVega, Luis"


def read(*fields):
    return records(as_mrk([marc("001 1", *fields)]))[0]


@pytest.mark.parametrize(
    ("coded", "ends", "years"),
    [
        ("$f1509~$g15470929", ("1509", "1547-09-29"), None),
        ("$f1985-04-XX$g2001-21", ("1985-04", "2001"), None),
        ("$f?1204-%06$g1260-01-02T10:00:00Z", ("1204-06", "1260-01-02"), None),
        ("$f-0106$gY-0043", ("-0106", "-0043"), None),
        ("$f15$g16", ("", ""), (1500, 1699)),
        ("$f[1236,1237]$g{1310..1312}", ("", ""), (1236, 1311)),
        ("$f154X$g1601", ("", "1601"), (1544, 1601)),
        ("$f1950S2", ("", ""), (1900, 2048)),
        ("$g[..1760-12-03]", ("", ""), (None, 1755)),
        ("$s15$t16", ("", ""), (1500, 1699)),
    ],
)
def test_coded_dates(coded, ends, years):
    record = read(f"046 __{coded}", VEGA)
    period = parse_dates(record.dates)
    assert ((record.birth, record.death), period and (period.start, period.end)) == (ends, years)
    assert not record.extra


def test_other_scripts_and_vocabularies_give_variants_and_private_notes_are_marked():
    record = read(
        "100 0_$6880-01$a<<El>> Greco",
        "667 __$aDudoso",
        "700 17$aTheotokopoulos, Domenikos$2ulan",
        "750 _7$aPintores$4BM",
        "856 4_$uhttps://a.example/1$yFicha$xCaduca",
        "880 0_$6100-01$aΕλ Γκρέκο",
        "880 __$6670-02$aΠηγή",
    )
    assert (record.name, record.variants) == (
        "El Greco",
        ["Theotokopoulos, Domenikos", "Ελ Γκρέκο"],
    )
    assert record.private == ["Dudoso", "Caduca"]


@pytest.mark.parametrize(
    ("field", "old", "new"),
    [
        ("111 2_$aCongreso de Archivos$n(3º :$d1985 :$cSamora)$95", "Samora", "Zamora"),
        ("100 0_$aFelipe$bII,$cRey de Espana,$d1527-1598,$eautor", "Espana", "España"),
        ("100 1_$aFalla, Manuel$d1876-1946$tAmor bruxo", "bruxo", "brujo"),
        ("110 2_$aInstituto Nasional$gINTI$cBuenos Aires", "Nasional", "Nacional"),
        ("110 2_$aInstituto Nacional$gINTY$cBuenos Aires", "INTY", "INTI"),
        ("155 __$aCartas de ydalguía$2tgfbne", "ydal", "hidal"),
        ("400 1_$wnne$aBega, L.$q(Luis)$5ES", "Bega", "Vega"),
        ("880 1_$6400-01$aВега, Луиз", "Луиз", "Луис"),
        ("500 1_$wr$iHermana:$aBega, Ana$4rel$0(viaf)9$97", "Bega", "Vega"),
        ("374 __$aPintores$aGravadores$s1900$2embne", "Gravadores", "Grabadores"),
        ("370 __$aToro$bSamora$2naf", "Samora", "Zamora"),
        ("035 __$a(SpMaBN)XX1001$z(SpMaBN)XX9", "XX1001", "XX1002"),
        ("670 __$aSu ovra, 1920:$bportada$uhttps://a.example", "ovra", "obra"),
        ("678 0_$aPintor.$bNasido en Toro.$uhttps://a.example", "Nasido", "Nacido"),
        ("856 42$3Retrato$uhttps://a.example/1$qimage/png", "example/1", "example/2"),
    ],
)
def test_a_correction_changes_its_own_letters(field, old, new):
    fields = [field] if field[0] == "1" else sorted([VEGA, field])
    record, wanted = read(*fields), read(*(line.replace(old, new) for line in fields))
    wanted.original = record.original
    assert lines(wanted)[1:] == [line.replace(old, new) for line in fields]


@pytest.mark.parametrize(
    ("old", "name", "new"),
    [
        ("1_$aVega, Luis,$eed.", "Vega, Luis, 1850-1916", "1_$aVega, Luis,$d1850-1916,$eed."),
        ("1_$aVega, Luis,$d1850-", "Vega Paz, Luis, 1850-1916", "1_$aVega Paz, Luis,$d1850-1916"),
        ("1_$aVega, Luis,$d1850-1916$95", "Vega, Luis", "1_$aVega, Luis$95"),
        ("0_$aLuis Vega$95", "Vega, Luis", "1_$aVega, Luis$95"),
    ],
)
def test_a_heading_that_changes_shape(old, name, new):
    record = read(f"100 {old}")
    record.name = name
    assert lines(record)[-1] == f"100 {new}"


def test_a_term_goes_or_gains_dates_alone():
    record = read(VEGA, "374 __$aPintores$aPoetas$2embne")
    del record.occupations[0]
    assert lines(record)[2:] == ["374 __$aPoetas$2embne"]
    record = read(VEGA, "374 __$aPoetas$2embne")
    record.occupations[0].dates = Dates("", "1920")
    assert lines(record)[2:] == ["374 __$aPoetas$2embne$s1920"]


def test_a_change_renews_005():
    record = read("005 20990101120000.0", VEGA)
    assert to_marc(record).control("005") == "20990101120000.0"
    record.variants.append("Vega, L.")
    assert to_marc(record).control("005") == "20990101120001.0"
    record.control = Control(events=[Event("revised", "2099-03-04T05:06:07")])
    assert to_marc(record).control("005") == "20990304050607.0"


def test_a_related_record_s_tag_follows_its_type():
    relations = [Relation("Vega, Luis"), Relation("Toro", type="place")]
    found = lines(Record("1", "corporate", "Ateneo", relations=relations))
    assert [line[:3] for line in found if line[0] == "5"] == ["500", "551"]


def test_a_record_that_an_earlier_release_read_goes_back_whole():
    fields = ["046 __$f15", "100 1_$a<<La>> Vega,$jTaller de", "680 __$iNota", "700 17$aVeiga$2x"]
    original = read(*fields).original
    data = json.loads(original.data)
    del data["reading"]
    original.data = json.dumps(data)
    record = Record("1", "person", "<<La>> Vega", birth="0015", original=original)
    assert lines(record)[1:] == fields
    record.variants.append("Vega")
    assert lines(record)[1:] == [*fields[:2], "400 0_$aVega", *fields[2:]]


def test_a_merge_changes_only_headings_and_ids(file, load):  # noqa: F811
    kept, dropped = "$aVega Sanz, Luis,$d1850-1916", "$aSanz, L."
    file_ = {
        "1": [f"100 1_{kept}"],
        "2": [
            "053 _0$aPQ1",
            f"100 1_{dropped}",
            "667 __$aOjo",
            "680 __$iNota",
            "856 4_$uhttp://a.example",
        ],
        "3": ["110 2_$aAteneo", f"500 1_$wr$iFundador:{dropped}$92"],
        "4": ["110 2_$aCasino", f"500 1_{dropped}$4rel$0(ES-X)2$0(viaf)88"],
        "5": ["110 2_$aLiceo", f"500 1_$wnnnc{dropped}"],
        "6": [f"100 1_{dropped}$xCrítica"],
    }
    load(as_mrk(marc(f"001 {key}", *fields) for key, fields in file_.items()))

    def exported():
        return {r.id: [line for line in lines(r) if line > "01"] for r in file.store.records()}

    assert exported() == file_
    merged = Merger(file, "test").merge("1", ["2"])
    after = exported()
    assert after["1"] == [*file_["1"], f"400 1_{dropped}", *file_["2"][2:]]
    assert after["3"][1:] == [f"500 1_$wr$iFundador:{kept}$91"]
    assert after["4"][1:] == [f"500 1_{kept}$4rel$0(ES-X)1$0(viaf)88"]
    assert after["5"][1:] == [f"500 1_$wnnnc{kept}"]
    assert after["6"] == [f"100 1_{kept}$xCrítica", f"400 1_{dropped}$xCrítica"]
    assert fields_left_behind(merged.dropped[0], merged.record) == ["053"]
    Merger(file, "test").unmerge("2")
    assert exported() == file_
