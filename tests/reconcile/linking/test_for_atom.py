"""Linking for AtoM, which goes by the name alone."""

import pytest

from coteja.indexing.record import Record
from tests.reconcile.linking.test_link import Runner
from tests.support import add

TABLE = 'title,{},eventDates\nA,"Ruiz Vela, Juan (1700-1760)",1750\nB,"Pardo Bazan, Emilia",1900\n'
AID = """<ead><archdesc><did><unitdate>1750</unitdate>
<origination><persname>Ruiz Vela, Juan (1700-1760)</persname></origination>
</did></archdesc></ead>"""


@pytest.fixture
def link(authority, cli, tmp_path):
    add(
        authority,
        Record("1", "person", "Pardo Bazán, Emilia"),
        Record("2", "person", "Ruiz Vela, Juan", birth="1700", death="1760"),
        Record("3", "person", "RUIZ VELA, JUAN", birth="1900", death="1980"),
    )
    return Runner(cli, tmp_path)


def test_a_shared_heading_is_reported_and_not_reworded(link):
    linked = link(TABLE.format("eventActors").encode(), "--replace").decode()
    assert "Ruiz Vela, Juan (1700-1760)" in linked and "Pardo Bazán" in linked
    assert sum("AtoM" in reason for reason in link.column("reason")) == 1
    assert "--update=delete-and-replace" in link.result.stderr


def test_a_finding_aid_is_for_atom_when_the_user_says_so(link):
    assert b"(1700-1760)" in link(AID.encode(), "--replace", "--to", "atom")
    assert b"(1700-1760)" not in link(AID.encode(), "--replace")
