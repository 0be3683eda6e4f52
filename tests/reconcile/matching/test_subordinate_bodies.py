"""The guard knows a subordinate body of a real file by its own name, alone or before its parent."""

from collections import Counter

import pytest

from coteja.analyzers.grammar.levels import split_levels
from coteja.analyzers.text.folding import fold
from coteja.indexing.importing.importer import import_files
from coteja.indexing.record import Record
from coteja.reconcile.editing.guard import likely_duplicates
from coteja.reconcile.matching.matcher import Matcher
from fitting.cases import STANDARDS, standard
from tests.support import add, shared

WORDINGS = ("{unit}", "{unit} de {parent}", "{unit}, {parent}")


def shares_held(authority, bodies):
    """For each wording, of the bodies whose own name no other has."""
    levels = {body.id: split_levels(body.name.rstrip(".")) for body in bodies}
    bearers = Counter(fold(parts[-1]) for parts in levels.values())
    units = {key: parts for key, parts in levels.items() if parts[1:]}
    units = {key: parts for key, parts in units.items() if bearers[fold(parts[-1])] == 1}
    assert len(units) > 50
    matcher = Matcher(authority)

    def is_held(key, wording):
        text = wording.format(unit=units[key][-1], parent=units[key][-2])
        held = likely_duplicates(matcher, Record("", "corporate", text))
        return key in [one.candidate.entry.id for one in held]

    return [sum(is_held(key, wording) for key in units) / len(units) for wording in WORDINGS]


@pytest.mark.parametrize("source", ["standards", "marc"])
def test_nine_in_ten_are_held(authority, source):
    if source == "marc":
        import_files(authority, [shared("formats/marc-iso2709/AUT_CORPO_NAME.mrc")])
    else:
        worlds = [next(standard(shared("standards"), name)) for name in STANDARDS]
        add(authority, *{one.id: one for world in worlds for one in world.records}.values())
    bodies = [one for one in authority.store.records() if one.type == "corporate"]
    shares = shares_held(authority, bodies)
    assert min(shares) >= 0.9, shares
