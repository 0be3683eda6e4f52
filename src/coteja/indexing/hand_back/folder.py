"""Write a hand-back into a folder."""

import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.hand_back import archivesspace, atom, koha, readme
from coteja.indexing.hand_back.plan import Plan, Summary
from coteja.indexing.systems.copies import SYSTEMS, System
from coteja.indexing.systems.holdings import Holdings, Pair
from coteja.language import Language, _
from coteja.progress import Progress, silent

__all__ = ["SYSTEMS", "Summary", "hand_back"]

README = "README.txt"
_OUR_NAMES = {README, *readme.FILES}
_PLANNERS: dict[System, Callable[[Plan, Iterable[Pair], Language], None]] = {
    "atom": atom.fill,
    "koha": koha.fill,
    "archivesspace": archivesspace.fill,
}


def hand_back(
    authority: AuthorityFile,
    system: str,
    out: Path,
    language: Language,
    progress: Progress = silent,
) -> Summary:
    """Write what has changed since the system's last export. It replaces an earlier hand-back."""
    known = next((name for name in SYSTEMS if name == system), None)
    if known is None:
        raise InputError(
            _(
                "unknown system {system!r}; the systems are {systems}",
                system=system,
                systems=", ".join(SYSTEMS),
            )
        )
    _check(out)
    nearest = next(path for path in (out, *out.absolute().parents) if path.exists())
    with (
        authority.store.snapshot() as store,
        tempfile.TemporaryDirectory(prefix=".hand-back-", suffix=".part", dir=nearest) as draft,
    ):
        plan = Plan(Holdings(store, known))
        pairs = progress(plan.holdings.pairs(), _("Comparing"), store.size())
        _PLANNERS[known](plan, pairs, authority.settings.language)
        for name, write in plan.files.items():
            Path(draft, name).parent.mkdir(exist_ok=True)
            with Path(draft, name).open("wb") as stream:
                write(stream)
        Path(draft, README).write_text(readme.text(plan, language), encoding="utf-8")
        _replace(Path(draft), out)
    return plan.summary


def _check(out: Path) -> None:
    if out.exists() and not out.is_dir():
        raise InputError(_("a hand-back is several files: name a folder"), str(out))
    taken = sorted(name for name in _OUR_NAMES if (out / name).exists())
    is_ours = README in taken and (out / README).read_bytes().startswith(readme.MARK.encode())
    if taken and not is_ours:
        cause = _(
            "the folder has a {taken} that is not from a hand-back: name another folder",
            taken=taken[0],
        )
        raise InputError(cause, str(out))


def _replace(draft: Path, out: Path) -> None:
    """A file left from the last hand-back would double records if it were loaded again."""
    out.mkdir(parents=True, exist_ok=True)
    for path in (out / name for name in _OUR_NAMES - {README}):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
    for path in draft.iterdir():
        path.replace(out / path.name)
