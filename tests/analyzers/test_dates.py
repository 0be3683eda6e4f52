"""Periods in headings, and single dates in spreadsheets."""

import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coteja.analyzers.dates.periods import Period, iso_date, parse_dates, split_dates

PERIODS = {
    "1850-1920": Period(1850, 1920),
    "1850 – 1920.": Period(1850, 1920),
    "1612-82": Period(1612, 1682),
    "1217?-1293": Period(1217, 1293, True),
    "1532 or 1533-1622 or 1623": Period(1532, 1622, True),
    "-approximately 1670": Period(None, 1670, True),
    "d. c. 1500": Period(None, 1500, True),
    "†1920": Period(None, 1920),
    "n. 1850 - m. 1920": Period(1850, 1920),
    "nascut el 3 de març de 1901": Period(1901, None),
    "Established 1995": Period(1995, None),
    "1457 ca. - 1495": Period(1457, 1495, True),
    "1438 ad quem": Period(1438, 1438, True, "attested"),
    "1843 ad quem - 1857 a quo": Period(1843, 1857, True, "activity"),
    "active 12th century": Period(1101, 1200, True, "activity"),
    "active 16th century-17th century": Period(1501, 1700, True, "activity"),
    "saec. XIV": Period(1301, 1400, True, "activity"),
    "segle XV": Period(1401, 1500, True, "activity"),
    "2ª mitad del s. XIX": Period(1851, 1900, True, "activity"),
    "r. 1252-1284": Period(1252, 1284, False, "office"),
    "43 a.C.-17 d.C.": Period(-43, 17),
    "384-322 B.C.": Period(-384, -322),
    "-0106/-0043": Period(-106, -43),
    "1850~/1920": Period(1850, 1920, True),
    "../1920": Period(None, 1920),
    "1850/..": Period(1850, None),
    "185X": Period(1850, 1859, True, "activity"),
    "1869-03-13T00:00:00Z": Period(1869, 1869, False, "attested"),
    "": None,
    "s.f.": None,
    "17/18": Period(1601, 1800, True, "activity"),
    "16.sc": Period(1501, 1600, True, "activity"),
    "16e s.": Period(1501, 1600, True, "activity"),
    "19..-....": Period(1900, 2048, True, "activity"),
    "18..-19..": Period(1800, 1999, True, "activity"),
    "1880-19..": Period(1880, None, True),
    "m. s. XVI": Period(1452, 1600, True, "activity"),
    "601/1204-684/1285": Period(1204, 1285),
    "1204-1285 (601-684 H.)": Period(1204, 1285),
    "m. 684/1285": Period(None, 1285),
    "613-684 H.": Period(1216, 1285, True),
    "d. 456 AH": Period(None, 1064, True),
    "h. 613-h. 684": Period(613, 684, True),
    "1838+": Period(None, 1838),
    "+1838": Period(None, 1838),
    "1950-21": Period(1950, 1950, True, "attested"),
    "0122-0072": None,
    "1920-1850": None,
    "9999": None,
}
ISO = {
    "24/03/1834": "1834-03-24",
    "03/24/1834": "1834-03-24",
    "24-III-1834": "1834-03-24",
    "24.3.1834": "1834-03-24",
    "24 de marzo de 1834": "1834-03-24",
    "Mar 24, 1834": "1834-03-24",
    "1834/3/24": "1834-03-24",
    "18340324": "1834-03-24",
    "1834-03-24 00:00:00": "1834-03-24",
    "1869-03-13T00:00:00Z": "1869-03-13",
    "+1869-00-00T00:00:00Z": "1869",
    "1834-03": "1834-03",
    "marzo de 1834": "1834-03",
    "1834.0": "1834",
    "354": "0354",
    "-43": "-0043",
    "43 a.C.": "-0043",
    "29/02/1500": "1500-02-29",
    "31/02/1834": None,
    "24/03/34": None,
    "1850-1920": None,
    "ca. 1850": None,
    "": None,
}


@pytest.mark.parametrize("text", PERIODS)
def test_period(text):
    assert parse_dates(text) == PERIODS[text]


@pytest.mark.parametrize("text", ISO)
def test_iso_date(text):
    assert iso_date(text) == ISO[text]


def test_day_first_settles_only_what_is_ambiguous():
    assert iso_date("03/04/1834") == "1834-04-03"
    assert iso_date("03/04/1834", day_first=False) == "1834-03-04"
    assert iso_date("03-IV-1834", day_first=False) == "1834-04-03"


@pytest.mark.parametrize(
    ("text", "rest"),
    [
        ("Peter Riga ca. 1140-1209.", "Peter Riga"),
        ("John B. 1850-1920", "John B."),
        ("Julio 1850-1920", "Julio"),
    ],
)
def test_split_dates_leaves_the_name(text, rest):
    assert split_dates(text)[0] == rest


@settings(derandomize=True, deadline=None)
@given(
    st.dates(datetime.date(1000, 1, 1), datetime.date(2100, 1, 1)),
    st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%d-%m-%Y", "%d.%m.%Y", "%Y%m%d", "%Y/%m/%d"]),
)
def test_any_day_comes_back(day, spelling):
    assert iso_date(day.strftime(spelling)) == day.isoformat()
