"""Run each case through the product's own retrieval and comparison, and keep the evidence."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import msgspec
import numpy as np

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Record
from coteja.reconcile.matching.candidates import candidates_of
from coteja.reconcile.matching.conflicts import conflicts_in
from coteja.reconcile.matching.evidence import FEATURES
from coteja.reconcile.matching.inquiry import Inquiry
from coteja.reconcile.matching.knowledge import Knowledge
from coteja.reconcile.matching.model import Matrix
from coteja.settings import Settings
from fitting.cases import Case, World


@dataclass(frozen=True)
class Gathered:
    source: str
    view: str
    case: Case
    ids: list[str]
    conflicts: list[list[str]]
    rows: Matrix


@contextmanager
def loaded(records: list[Record]) -> Iterator[AuthorityFile]:
    with (
        tempfile.TemporaryDirectory() as folder,
        AuthorityFile(Settings(data=folder), create=True) as authority,
    ):
        with authority.writing("import") as transaction:
            transaction.add_imported(records, "fitting")
        yield authority


def gather(world: World) -> list[Gathered]:
    gathered = []
    with loaded(world.records) as authority:
        comparer = Knowledge(authority).comparer()
        for case in world.cases:
            (comparisons,) = candidates_of([Inquiry(case.query, comparer)], authority)
            rows = [msgspec.structs.astuple(comparison.evidence) for comparison in comparisons]
            gathered.append(
                Gathered(
                    world.source,
                    world.view,
                    case,
                    [comparison.pairing.held.id for comparison in comparisons],
                    [conflicts_in(comparison) for comparison in comparisons],
                    np.array(rows, np.float32).reshape(-1, len(FEATURES)),
                )
            )
    return gathered
