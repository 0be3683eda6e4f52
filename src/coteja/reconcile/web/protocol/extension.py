"""Data extension: columns of values for records that are matched already."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from coteja.analyzers.dates.periods import Period
from coteja.errors import InputError
from coteja.indexing.record import Identifier, Record, Relation
from coteja.indexing.search.entry import entry_of
from coteja.language import Language, _
from coteja.reconcile.showing.labels import lifespan
from coteja.reconcile.web.audience import Audience
from coteja.reconcile.web.protocol.terms import PROPERTY_NAMES
from coteja.reconcile.web.protocol.values import check_size, count_of, text_of

MAX_COLUMNS = 50

Value = dict[str, str]


@dataclass(frozen=True)
class Column:
    id: str
    limit: int | None
    joined: bool

    def values(self, record: Record | None, targets: dict[str, Record]) -> list[Value]:
        """Dates and numbers go as text, which OpenRefine cannot mangle."""
        if record is None:
            return []
        if self.id == "relations":
            values = [_related(link, targets) for link in record.relations if link.id or link.name]
        else:
            values = [{"str": text} for text in texts_of(self.id, record)]
        if self.joined and values:
            return [{"str": "|".join(v.get("str") or v["name"] for v in values[: self.limit])}]
        return values[: self.limit]


class Extension:
    def __init__(self, query: Any) -> None:
        query = query if isinstance(query, dict) else {}
        ids, properties = query.get("ids"), query.get("properties")
        if not (isinstance(ids, list) and isinstance(properties, list)):
            raise InputError("an extension needs the lists `ids` and `properties`")
        check_size(ids, "ids")
        check_size(properties, "properties", MAX_COLUMNS)
        self.ids = [text_of(record_id, identifying=True) for record_id in ids]
        self.columns = [_column(item) for item in properties]

    def meta(self, language: Language) -> list[Value]:
        return [
            {"id": pid, "name": PROPERTY_NAMES[pid].say(language) if pid in _READERS else pid}
            for pid in (column.id for column in self.columns)
        ]

    def rows(self, audience: Audience) -> dict[str, dict[str, list[Value]]]:
        """Every id has a list for every column, or later values slide into the wrong ones."""
        records = audience.facts(self.ids)
        targets: dict[str, Record] = {}
        if any(column.id == "relations" for column in self.columns):
            linked = {link.id for record in records.values() for link in record.relations}
            targets = audience.facts(linked - {""})
        return {
            key: {column.id: column.values(records.get(key), targets) for column in self.columns}
            for key in self.ids
        }


def settings_form(language: Language) -> list[dict[str, object]]:
    """What users may set for each column, under the names of 1.0-draft."""
    return [
        {
            "id": key,
            "name": name.say(language),
            "type": kind,
            "default": default,
            "helpText": hint.say(language),
        }
        for key, kind, default, name, hint in (
            (
                "limit",
                "number",
                0,
                _("Most values"),
                _("Each further value takes another row. 0 = all"),
            ),
            ("join", "checkbox", False, _("All in one cell"), _("Separates the values with |")),
        )
    ]


def texts_of(pid: str, record: Record) -> list[str]:
    """A property's values; any other id is taken for a column of the imported table."""
    texts = _READERS[pid](record) if pid in _READERS else [record.extra.get(pid, "")]
    return list(dict.fromkeys(filter(None, texts)))


def _column(item: Any) -> Column:
    settings = item.get("settings") if isinstance(item, dict) else None
    settings = settings if isinstance(settings, dict) else {}
    joined = settings.get("join") in (True, "on", "true")
    return Column(text_of(item, identifying=True)[:200], count_of(settings.get("limit")), joined)


def _related(relation: Relation, targets: dict[str, Record]) -> Value:
    target = targets.get(relation.id)
    return (
        {"id": target.id, "name": target.name} if target else {"str": relation.name or relation.id}
    )


def _identifier(identifier: Identifier) -> str:
    bare = "://" in identifier.value or not identifier.scheme
    return identifier.value if bare else f"({identifier.scheme}){identifier.value}"


def _existence(record: Record) -> tuple[str, str]:
    """The record's own dates, or else those that its names give."""
    life = entry_of(record).life or Period(None, None)
    return record.birth or str(life.start or ""), record.death or str(life.end or "")


def _dates(record: Record) -> list[str]:
    return [record.dates or lifespan(record)]


_READERS: dict[str, Callable[[Record], list[str]]] = {
    "name": lambda record: [record.name],
    "variants": lambda record: record.variants,
    "birth": lambda record: [_existence(record)[0]],
    "death": lambda record: [_existence(record)[1]],
    "date": _dates,
    "dates": _dates,
    "place": Record.place_names,
    "occupation": lambda record: [term.text for term in record.occupations],
    "identifier": lambda record: list(map(_identifier, record.identifiers)),
    "relations": lambda record: [relation.name for relation in record.relations],
    "history": lambda record: [record.history],
    "type": lambda record: [record.type],
    "id": lambda record: [record.id],
}
