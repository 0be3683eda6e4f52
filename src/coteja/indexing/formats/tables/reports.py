"""Know coteja's own reports, whose `id` and `name` would pass for an authority file's."""

from collections.abc import Iterable

from coteja.indexing.formats.tables.header import column_key
from coteja.language import _

# A few columns that only this report has, and what to do with it instead of importing it.
_REPORTS = {
    ("status", "heading", "candidates"): (
        _(
            "a report of `coteja link`, not authority records: `coteja create` makes"
            " records for its missing names, and `coteja decide` loads its decisions"
        )
    ),
    ("match_id", "match_name", "matched"): (
        _(
            "a report of `coteja match`, not authority records: `coteja create` makes"
            " records for its missing names, and `coteja decide` loads its decisions"
        )
    ),
    ("left_id", "right_id", "score"): (
        _("a report of `coteja audit`, not authority records: `coteja decide` loads its decisions")
    ),
    ("rule", "severity", "suggestion"): (
        _(
            "a report of `coteja check`, not authority records: `coteja check --fix`"
            " applies its certain suggestions"
        )
    ),
    ("file", "place", "cause"): (
        _(
            "a list of rejected records, not authority records: mend them in the file"
            " that it names, and import that"
        )
    ),
}


def why_a_report(columns: Iterable[str]) -> str:
    keys = set(map(column_key, columns))
    return next((why for own, why in _REPORTS.items() if keys >= set(map(column_key, own))), "")
