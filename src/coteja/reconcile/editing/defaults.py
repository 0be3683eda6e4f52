"""The control area that a new record starts with, so that nobody types it twice."""

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.record import Control

_RULES = {"estatales": "Archivos Estatales", "aranor": "ARANOR", "bnmm": "BNMM (AACR2)"}
_RECENT = 1_000  # records


def usual_control(authority: AuthorityFile) -> Control:
    """As in the last record that was made here and names its institution."""
    store = authority.store
    sql = "SELECT body FROM records WHERE number > ? AND source = '' AND body IS NOT NULL"
    recent = store.rows(f"{sql} ORDER BY number DESC LIMIT 50", store.size() - _RECENT)
    controls = (store.decode(body).control or Control() for (body,) in recent)
    last = next((one for one in controls if one.institution or one.institution_code), Control())
    return Control(
        last.institution,
        last.institution_code,
        last.rules or [_RULES[authority.settings.rules]],
        languages=last.languages,
        scripts=last.scripts,
    )
