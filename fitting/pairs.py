"""Run a planted file through the audit's own shortlist and comparison, and label each pair."""

from dataclasses import dataclass
from zlib import crc32

import numpy as np

from coteja.reconcile.audit.arrays import Flags, Floats, Integers
from coteja.reconcile.audit.ceilings import column, told_apart
from coteja.reconcile.audit.examination import Examiner
from coteja.reconcile.audit.search import BATCH, DuplicateSearch
from fitting.cases import FOLDS
from fitting.gathering import loaded
from fitting.planting import MADE_UP, Planted


@dataclass(frozen=True)
class LabelledPairs:
    source: str
    view: str
    duplicates: int  # planted, whether or not they were shortlisted
    rows: Floats
    ends: Integers
    twins: Integers
    same: Flags
    known: Flags  # whether `same` can be trusted
    judged: Flags  # a planted record with an original one
    fold: Integers


def label(planted: Planted) -> LabelledPairs:
    rows, ends, twins = _evidence(planted)
    ids = ["", *(record.id for record in planted.records)]  # by position
    cases = list(map(planted.cases.get, ids))
    entities = [case.entity if case else key for key, case in zip(ids, cases, strict=True)]
    new = np.array([case is not None for case in cases])[ends]
    made_up = np.array([key.startswith(MADE_UP) for key in ids])[ends]
    original = planted.originals()[ends]
    absent = (original == "").all(axis=1)  # two such queries may well be for one entity
    same = (original[:, 0] == original[:, 1]) & ~absent
    presumed = planted.clean | made_up.any(axis=1) | ~_look_the_same(rows)
    folds = np.array([crc32(entity.encode()) % FOLDS for entity in entities])[ends]
    judged = new & ~made_up
    return LabelledPairs(
        planted.source,
        planted.view,
        sum(bool(one.expected) for key, one in planted.cases.items() if MADE_UP not in key),
        *(rows, ends, twins, same),
        known=~absent & (new.any(axis=1) | presumed),
        judged=judged.sum(axis=1) == 1,
        fold=np.where(judged[:, 0] | ~new[:, 1], folds[:, 0], folds[:, 1]),
    )


def _look_the_same(rows: Floats) -> Flags:
    """A real file has duplicates of its own, which must not be taught as different entities."""
    signs = ("years_differ", "places_differ", "realms_differ")
    apart = np.any([told_apart(rows), *(column(rows, name) for name in signs)], axis=0)
    alike = (column(rows, "agreement") > 0.88) & (column(rows, "heading_agreement") > 0.6)
    return np.asarray(alike & ~apart)


def _evidence(planted: Planted) -> tuple[Floats, Integers, Integers]:
    rows, ends, twins = [], [], -np.arange(len(planted.records) + 1)
    with loaded(planted.records) as authority:
        search = DuplicateSearch(authority)
        for sieve in search.sieves():
            listed = search.shortlisted(sieve)
            examiner = Examiner(authority, listed.exclusions)
            twins = np.maximum(twins, listed.twins)
            for at in range(0, len(listed.codes), BATCH):
                compared, batch = examiner.evidence(listed.codes[at : at + BATCH])
                rows.append(batch)
                ends += [pair.numbers for pair in compared]
    return np.concatenate(rows), np.array(ends), twins
