"""`coteja hand-back`."""

import os
from pathlib import Path

import click

from coteja.indexing.systems.copies import SYSTEMS
from coteja.language import LANGUAGES, Language
from coteja.reconcile.cli.common import PATH, opened, progress_bar, tell, with_settings
from coteja.settings import Settings


@click.command("hand-back")
@with_settings
@click.option(
    "--to",
    "system",
    type=click.Choice(list(SYSTEMS), case_sensitive=False),
    required=True,
    help="The system that the records came from.",
)
@click.option("--out", type=PATH, required=True, help="The folder to write.")
@click.option(
    "--lang",
    "wanted",
    type=click.Choice(LANGUAGES),
    help="Language of README.txt [that of LANG, else the language setting].",
)
def command(settings: Settings, system: str, out: Path, wanted: Language | None) -> None:
    """Write what has changed, as AtoM, Koha or ArchivesSpace needs it, with the steps to follow."""
    from coteja.indexing.hand_back.folder import README, hand_back

    language = wanted or _of_locale() or settings.language
    with opened(settings, indexed=False) as authority:
        summary = hand_back(authority, system, out, language, progress_bar)
    tell(f"{summary.in_words(language)}\n{out / README}")


def _of_locale() -> Language | None:
    names = (os.environ.get(name, "") for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    locale = next(filter(None, names), "")
    return next((language for language in LANGUAGES if locale.startswith(language)), None)
