"""The history of the record itself (ISAAR 5.4.6)."""

import re
from collections.abc import Iterator

from coteja.indexing.formats.eac import dates, tree
from coteja.indexing.formats.xml import Element
from coteja.indexing.record import Event

UNKNOWN = "unknown"
_TYPES = frozenset({"cancelled", "created", "deleted", "derived", "revised", "updated", UNKNOWN})
_OWN_WORD = "Action: "  # starts the description of an event whose type is not in the list
_TIME = re.compile(r"T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d+)?(Z|[+-](0\d|1[0-3]):[0-5]\d)?$", re.A)


def read(root: Element) -> Iterator[tuple[Element, Event]]:
    """Every event but the empty one that the schemas demand of a record with no history."""
    for element in tree.find_all(root, "control/maintenanceHistory/maintenanceEvent"):
        if (event := _event(element)) != Event(UNKNOWN):
            yield element, event


def write(root: Element, event: Event) -> None:
    element = tree.add(tree.ensure(root, "control/maintenanceHistory"), "maintenanceEvent")
    kind = event.action if event.action in _TYPES else UNKNOWN
    if tree.is_2010(root):
        tree.add(element, "eventType", kind)
        _add_time(element, event.date)
        tree.add(element, "agentType", UNKNOWN)
        tree.add(element, "agent", event.author)
    else:
        element.set("maintenanceEventType", kind)
        tree.add(element, "agent", event.author, agentType=UNKNOWN)
        _add_time(element, event.date)
    own_word = "" if kind == event.action else _OWN_WORD + event.action
    for line in filter(None, [own_word, event.note]):
        tree.add(element, "eventDescription", line)


def standard_time(value: str) -> str:
    """The value, if the schemas accept it as a date or as a date and time."""
    day = _TIME.sub("", value)
    is_whole = day == value or day.lstrip("-").count("-") == 2
    return value if is_whole and dates.standard(day) and day < str(dates.LAST_YEAR) else ""


def _event(element: Element) -> Event:
    coded = (time.get("standardDateTime") for time in tree.find_all(element, "eventDateTime"))
    lines = [tree.text(line) for line in tree.find_all(element, "eventDescription")]
    action = element.get("maintenanceEventType") or tree.text_at(element, "eventType") or UNKNOWN
    if action == UNKNOWN and lines and lines[0].startswith(_OWN_WORD):
        action = lines.pop(0).removeprefix(_OWN_WORD)
    return Event(
        action,
        next(coded, "") or tree.text_at(element, "eventDateTime"),
        tree.text_at(element, "agent"),
        "\n".join(filter(None, lines)),
    )


def _add_time(element: Element, time: str) -> None:
    tree.add(element, "eventDateTime", time, standardDateTime=standard_time(time))
