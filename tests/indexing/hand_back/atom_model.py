"""A Spanish AtoM, as far as its importers and its export were seen to behave in 2.8."""

import csv
import io
from itertools import count

from coteja.analyzers.text.folding import fold
from coteja.indexing.formats.atom import terms
from coteja.indexing.formats.atom.columns import AUTHORITY_COLUMNS, NAME, RELATION_COLUMNS
from coteja.indexing.formats.atom.relations import converse

LISTS = {"otherFormsOfName", "parallelFormsOfName", "actorOccupations"}
ALWAYS = ("typeOfEntity", "status", "levelOfDetail", "institutionIdentifier")


def table(columns, rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, columns)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


class Atom:
    def __init__(self):
        self.actors, self.relations, self.numbers = {}, [], count(400)

    def add(self, name, **cells):
        number = str(next(self.numbers))
        self.actors[number] = {"culture": "es", "typeOfEntity": "Persona", NAME: name, **cells}
        return number

    def first(self, name):
        return next((n for n, row in self.actors.items() if fold(row[NAME]) == fold(name)), None)

    def import_new(self, rows):
        for row in rows:
            self.add(row[NAME], **{column: text.strip() for column, text in row.items()})

    def import_updates(self, rows):
        for row in rows:
            actor = self.actors[self.first(row[NAME])]
            for column, text in (dict.fromkeys(ALWAYS, "") | row).items():
                before = [actor[column]] if column in LISTS and actor.get(column) else []
                actor[column] = "|".join([*before, text.strip()])

    def import_relations(self, rows):
        for row in rows:
            assert (
                terms.in_culture(terms.RELATION, row["relationType"], "es") == row["relationType"]
            )
            subject, target = (self.first(row[RELATION_COLUMNS[n]]) for n in (0, 2))
            self.relations.append((subject, row["relationType"], target))

    def delete(self, number):
        del self.actors[number]
        self.relations = [relation for relation in self.relations if number not in relation]

    def both_ways(self):
        return [
            end
            for one, phrase, other in self.relations
            for end in [(one, phrase, other), (other, converse(phrase, "es"), one)]
        ]

    def export(self):
        rows = [{"legacyId": number, **row} for number, row in self.actors.items()]
        files = {"1.csv": table(["legacyId", *AUTHORITY_COLUMNS], rows)}
        named = [
            [self.actors[one][NAME], phrase, self.actors[other][NAME], "", "", "", "", "es"]
            for one, phrase, other in self.both_ways()
        ]
        if named:
            rows = [dict(zip(RELATION_COLUMNS, row, strict=True)) for row in named]
            files["1_relations.csv"] = table(RELATION_COLUMNS, rows)
        return files
