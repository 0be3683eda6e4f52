"""Handing back to Koha, and linking for it."""

import pymarc
import pytest

from tests.indexing.formats.marc.samples import as_marcxml, as_mrk, marc
from tests.reconcile.linking.test_link import Runner, book


def authority_record(number, name, *lines):
    fixed = [f"001 {number}", "003 ES-1", "005 20991231235959.0"]
    return marc(*fixed, f"100 1_$a{name}", *lines, "942 __$aPERSO_NAME")


class Koha:
    """Does with our files what `bulkmarcimport.pl` and `AddAuthority` say."""

    def __init__(self, records):
        self.records = {record["001"].data: record for record in records}
        self.last = max(map(int, self.records))

    def update(self, path):
        for record in pymarc.parse_xml_to_array(str(path)):
            if record["005"].data > self.records[record["001"].data]["005"].data:
                self.records[record["001"].data] = record

    def insert(self, records):
        for record in records:
            self.last += 1
            record.add_ordered_field(pymarc.Field("001", data=str(self.last)))
            record.add_ordered_field(pymarc.Field("003", data="ES-1"))
            record.add_ordered_field(pymarc.Field("005", data="20991231235959.0"))
            record.add_field(pymarc.Field("942", subfields=[pymarc.Subfield("a", "PERSO_NAME")]))
            self.records[str(self.last)] = record

    def export(self):
        return {"auths.xml": as_marcxml(self.records.values())}


@pytest.fixture
def koha(office):
    koha = Koha(
        [
            authority_record(11, "Vidal, Rosa", "999 __$alocal"),
            authority_record(12, "Vidal Roca, Rosa"),
            authority_record(13, "Sanz, Luis"),
            authority_record(14, "Oliva, Teresa"),
        ]
    )
    office.load(koha.export())
    return koha


def written(office, name):
    return pymarc.parse_xml_to_array(str(office.out / name))


def test_the_whole_round(office, koha, cli, tmp_path):
    assert office.hand_back("koha").is_empty
    office.merge("11", "12")
    office.edit("13", name="Sanz Gil, Luis")
    first = office.create("person", "Ibáñez, Marta", birth="1901", death="1980")
    second = office.create("person", "Quiroga, Pedro", occupations=[{"text": "Notario"}])
    office.editor.relate(first, {"id": "14", "category": "family"})
    assert (first, second) == ("15", "16")
    summary = office.hand_back("koha")
    assert (summary.new, summary.renamed, summary.merged) == (2, 1, 1)
    assert "merge.pl?authid=11&authid=12" in office.readme
    updates, new = written(office, "updates.xml"), written(office, "new.xml")
    assert [record["001"].data for record in updates] == ["11", "13", "14"]
    assert updates[0]["999"]["a"] == "local"
    assert not any(record.get_fields("001") for record in new)
    assert (new[0]["500"].get_subfields("0", "9"), updates[2]["500"].get_subfields("0", "9")) == (
        ["14"],
        [],
    )

    link, catalogue = (
        Runner(cli, tmp_path / "x"),
        [book("100 1_$aIbáñez, Marta", "700 1_$aOliva, Teresa")],
    )
    link.file.parent.mkdir()
    assert link.headings(catalogue, "--to", "koha") == ["$aIbáñez, Marta", "$aOliva, Teresa$914"]
    assert "Left without $9" in link.result.stderr and "--update --match" in link.result.stderr

    # Someone there takes number 15 first, so that ours are given each other's.
    koha.insert([marc("100 1_$aAjeno, Juan")])
    koha.update(office.out / "updates.xml")
    koha.insert(new)
    del koha.records["12"]
    for added in (1, 0):
        assert office.load(koha.export()).added == added
        assert office.hand_back("koha").is_empty, office.readme
    assert {record.id: record.name for record in office.live() if record.id > "14"} == {
        "15": "Ibáñez, Marta",
        "16": "Quiroga, Pedro",
        "15-koha": "Ajeno, Juan",
    }
    catalogue = [
        book("100 1_$aIbáñez, Marta", "700 1_$aAjeno, Juan$915", "700 1_$aQuiroga, Pedro$917")
    ]
    assert link.headings(catalogue, "--subfield", "9") == [
        "$aIbáñez, Marta$916",
        "$aAjeno, Juan$915",
        "$aQuiroga, Pedro$917",
    ]
    assert link.column("status") == ["linked"] * 3
    office.edit("15", history="Maestra")
    office.hand_back("koha")
    assert [record["001"].data for record in written(office, "updates.xml")] == ["16"]


def test_the_numbers_of_a_spreadsheet_or_of_another_library_are_not_kohas(
    office, koha, cli, tmp_path
):
    office.load({"list.csv": 'id,type,name\n20,person,"Lasa, Inés"\n21,person,"Sanz, Luis"\n'})
    office.load({"other.mrk": as_mrk([marc("001 30", "003 XX", "100 1_$aMerino, Olga")])})
    (tmp_path / "x").mkdir()
    catalogue = [book("100 1_$aLasa, Inés", "700 1_$aMerino, Olga")]
    assert "$9" not in "".join(Runner(cli, tmp_path / "x").headings(catalogue, "--subfield", "9"))
    assert office.hand_back("koha").new == 3
    assert [r["100"]["a"] for r in written(office, "new.xml")] == ["Lasa, Inés", "Merino, Olga"]
    assert office.files() == ["new.xml"] and "«Sanz, Luis» (21)" in office.readme
    koha.insert(written(office, "new.xml"))
    summary = office.load(koha.export())
    assert (summary.added, summary.missing, office.hand_back("koha").new) == (0, 0, 1)
