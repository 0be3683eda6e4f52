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

Lines = tuple[tuple[str, ...], ...]


class Knowledge:
    """Keeps a `Comparer` in step with the file's word counts and the archive's own list."""

    def __init__(self, authority: AuthorityFile) -> None:
        self._authority = authority
        self._own_list = authority.settings.folder / EQUIVALENTS_FILE
        self._known: tuple[Lines, Comparer] | None = None

    def comparer(self) -> Comparer:
        vocabulary, own, known = self._authority.engine.vocabulary(), self._own_lines(), self._known
        if not known or known[0] is not own or known[1].vocabulary is not vocabulary:
            equivalents = _equivalents(own, vocabulary.abbreviations())
            self._known = known = own, Comparer(vocabulary, equivalents)
        return known[1]

    def _own_lines(self) -> Lines:
        try:
            saved = self._own_list.stat().st_mtime_ns
        except (FileNotFoundError, NotADirectoryError):
            return ()
        return _read(self._own_list, saved)


_equivalents = lru_cache(maxsize=4)(Equivalents)


@lru_cache(maxsize=4)
def _read(path: Path, saved: int) -> Lines:
    with open_text(Source.from_path(path), ReadOptions()) as file:
        # People who keep the list in a spreadsheet save it with other separators.
        text = file.read().translate(str.maketrans(";\t=", ",,,"))
    return tuple(map(tuple, rows(text)))
