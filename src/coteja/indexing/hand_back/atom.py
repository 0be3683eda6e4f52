"""Plan a hand-back to AtoM, whose importers find a record by its heading alone.

The files name each record as AtoM does today, so they are right before any step by hand.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import partial

from coteja.analyzers.text.folding import repair
from coteja.indexing.formats.atom import columns, terms
from coteja.indexing.formats.atom.columns import Cells
from coteja.indexing.formats.atom.mapping import heading_key, rows_of
from coteja.indexing.formats.atom.relations import phrase_of
from coteja.indexing.formats.atom.table import arrives_whole, write_table
from coteja.indexing.formats.atom.ties import Key, Tie, ties_of
from coteja.indexing.formats.atom.writer import relation_cells
from coteja.indexing.hand_back import atom_cells
from coteja.indexing.hand_back.plan import Difference, Plan, Step
from coteja.indexing.privacy.views import public
from coteja.indexing.record import Dates, Record
from coteja.indexing.systems.holdings import Pair
from coteja.language import Language


def fill(plan: Plan, pairs: Iterable[Pair], language: Language) -> None:
    site = _Site(plan, language)
    for pair in pairs:
        site.note(pair)
    site.plan_records()
    site.plan_relations()
    for name, rows in site.rows.items():
        names = columns.RELATION_COLUMNS if name == "relations.csv" else atom_cells.COLUMNS
        plan.files[name] = partial(write_table, names, rows)


class _Site:
    def __init__(self, plan: Plan, language: Language) -> None:
        self.plan, self.language = plan, language
        self.rows: dict[str, list[Cells]] = defaultdict(list)
        self.changed: list[Pair] = []
        self.bearers: dict[str, set[str]] = defaultdict(set)  # heading, today or to be -> ids
        self.cultures: Counter[str] = Counter()
        self.related: list[Pair] = []
        self.loaded: set[str] = set()  # the records of new.csv

    def note(self, pair: Pair) -> None:
        ours, theirs = pair
        if not theirs and ours.type not in terms.ENTITY_TYPES:
            self.plan.not_agents += ours.live
            return
        rows = rows_of(theirs) if theirs else []
        self.cultures.update(row.get("culture", "en") for row in rows[:1])
        for name in [*(row.get(columns.NAME, "") for row in rows), *[ours.name] * ours.live]:
            self.bearers[heading_key(name)].add(ours.id)
        if ours != theirs:
            self.changed.append(pair)
        if ours.relations or (theirs and theirs.relations):
            self.related.append(pair)

    def plan_records(self) -> None:
        for pair in self.changed:
            if not pair.ours.live:
                self.plan.retire(pair)
            elif pair.theirs:
                self._update(pair.ours, pair.theirs)
            else:
                self._create(pair.ours)

    def plan_relations(self) -> None:
        ours = self._ties(public(pair.ours) for pair in self.related if pair.ours.live)
        theirs = self._ties(pair.theirs for pair in self.related if pair.theirs)
        dropped = {old.name for new, old in self.changed if old and old.live and new.replaced_by}
        for key, tie in ours.items():
            if key not in theirs:
                self._relate(tie)
            elif _details(tie) != _details(theirs[key]):
                # An update would double it if AtoM keeps it under the converse type.
                self._relate_by_hand("revise_relation", tie)
            elif not tie.relation.id and tie.relation.name in dropped:
                # An export does not say which namesake has it, and one is about to be deleted.
                self._relate_by_hand("restore_relation", tie)
        for key, tie in theirs.items():
            ends = self.plan.holdings.store.get_many([tie.id, tie.relation.id]).values()
            if key not in ours and all(end.live for end in ends):  # else it goes with its record
                self._relate_by_hand("unrelate", tie)

    def _update(self, ours: Record, theirs: Record) -> None:
        culture = self._culture(theirs)
        if found := atom_cells.changes(ours, theirs, culture):
            self.plan.summary.updated += 1
            cells, left = atom_cells.row(ours, theirs, culture, found)
            if not (self._is_found_by(cells[columns.NAME], ours.id) and _arrives(cells)):
                left = found
            if len(left) < len(found):
                self.rows["updates.csv"].append(cells)
            if left:
                self.plan.by_hand("edit", Step("record", theirs, details=tuple(left)))
        if repair(ours.name) != theirs.name:
            self.plan.summary.renamed += 1
            self.plan.by_hand("rename", Step("rename", theirs, text=ours.name))

    def _create(self, ours: Record) -> None:
        self.plan.summary.new += 1
        culture = self._culture(None)
        found = atom_cells.changes(ours, None, culture)
        cells, left = atom_cells.row(ours, None, culture, found)
        if self._is_found_by(ours.name, ours.id) and _arrives(cells):
            self.rows["new.csv"].append(cells)
            self.loaded.add(ours.id)
            if left:
                self.plan.by_hand("edit", Step("record", ours, details=tuple(left)))
        else:
            identity = {columns.NAME: ours.name, columns.IDENTIFIER: ours.id}
            given = (Difference(name, "set", text) for name, text in identity.items())
            self.plan.by_hand("create", Step("record", ours, details=(*given, *found)))

    def _ties(self, records: Iterable[Record]) -> dict[Key, Tie]:
        """Those between two records that AtoM has or will have: it relates nothing else."""
        ties = (tie for tie in ties_of(records) if self._has_target(tie))
        return {tie.key: tie for tie in ties}

    def _has_target(self, tie: Tie) -> bool:
        if target := self.plan.holdings.store.get(tie.relation.id):
            return target.type in terms.ENTITY_TYPES
        return heading_key(tie.relation.name) in self.bearers

    def _relate(self, tie: Tie) -> None:
        subject, target = self._end(tie.id), self._end(tie.relation.id)
        if subject and target and subject[1] == target[1]:
            cells = relation_cells(tie, subject[0], target[0], subject[1])
            is_term = terms.in_culture(terms.RELATION, cells[terms.RELATION], subject[1])
            if is_term and _arrives(cells):
                self.plan.summary.relations += 1
                self.rows["relations.csv"].append(cells)
                return
        self._relate_by_hand("relate", tie)

    def _end(self, record_id: str) -> tuple[str, str] | None:
        """The heading and culture by which the importer of relations surely finds a record."""
        if record_id in self.loaded:
            return self._as_there(record_id).name, self._culture(None)
        theirs = self.plan.holdings.copy(record_id)
        if not (theirs and theirs.original):  # format 1 does not say which relations AtoM has
            return None
        name = rows_of(theirs)[0][columns.NAME]
        return (name, self._culture(theirs)) if self._is_found_by(name, record_id) else None

    def _relate_by_hand(self, phrase: str, tie: Tie) -> None:
        self.plan.summary.relations += 1
        subject = self._as_there(tie.id)
        target = self.plan.holdings.store.get(tie.relation.id) or Record(
            "", "person", tie.relation.name
        )
        cells = relation_cells(tie, "", "", self._culture(self.plan.holdings.copy(tie.id)))
        names = ("description", "date", "startDate", "endDate") if phrase != "unrelate" else ()
        details = tuple(Difference(name, "set", cells[name]) for name in names if cells[name])
        self.plan.by_hand("relate", Step(phrase, subject, target, details, cells[terms.RELATION]))

    def _as_there(self, record_id: str) -> Record:
        """Relations are dealt with after the renames, so this is our own record."""
        return self.plan.holdings.store.get_many([record_id])[record_id]

    def _is_found_by(self, name: str, record_id: str) -> bool:
        is_alone = self.bearers[heading_key(name)] == {record_id}
        return is_alone and len(name) <= atom_cells.SHORT_LENGTH

    def _culture(self, theirs: Record | None) -> str:
        if theirs:
            return rows_of(theirs)[0].get("culture", "en")  # as AtoM itself assumes
        return self.cultures.most_common(1)[0][0] if self.cultures else self.language


def _arrives(cells: Cells) -> bool:
    return all(map(arrives_whole, cells.values()))


def _details(tie: Tie) -> tuple[str, Dates]:
    return phrase_of(tie.relation)[1].strip(), tie.relation.dates or Dates()
