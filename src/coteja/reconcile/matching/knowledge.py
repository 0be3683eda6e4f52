"""What the matcher knows beyond the file: the shipped word lists, and the archive's own."""

from functools import lru_cache
from pathlib import Path

from coteja.analyzers.equivalents import Equivalents
from coteja.analyzers.wordlists import rows
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.formats.base import ReadOptions, Source
from coteja.indexing.formats.text import open_text
from coteja.reconcile.matching.comparison import Comparer
from coteja.settings import EQUIVALENTS_FILE


class Knowledge:
    """Keeps a `Comparer` in step with the file's word counts and the archive's own list."""

    def __init__(self, authority: AuthorityFile) -> None:
        self._authority = authority
        self._own_list = authority.settings.folder / EQUIVALENTS_FILE
        self._comparer: Comparer | None = None

    def comparer(self) -> Comparer:
        vocabulary, known = self._authority.engine.vocabulary(), self._comparer
        equivalents = self._equivalents()
        if not known or known.vocabulary is not vocabulary or known.equivalents is not equivalents:
            self._comparer = known = Comparer(vocabulary, equivalents)
        return known

    def _equivalents(self) -> Equivalents:
        try:
            saved = self._own_list.stat().st_mtime_ns
        except (FileNotFoundError, NotADirectoryError):
            return _read(None, 0)
        return _read(self._own_list, saved)


@lru_cache(maxsize=4)
def _read(path: Path | None, saved: int) -> Equivalents:
    if path is None:
        return Equivalents()
    with open_text(Source.from_path(path), ReadOptions()) as file:
        # People who keep the list in a spreadsheet save it with other separators.
        text = file.read().translate(str.maketrans(";\t=", ",,,"))
    return Equivalents(rows(text))
