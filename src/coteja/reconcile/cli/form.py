"""`coteja form`."""

from contextlib import ExitStack
from functools import cache
from typing import Any

import click

from coteja.analyzers.entity import EntityType
from coteja.analyzers.standards.findings import Finding
from coteja.analyzers.standards.heading import Gazetteer, no_places
from coteja.analyzers.standards.parts import Parts
from coteja.analyzers.standards.proposing import propose
from coteja.errors import InputError
from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.store.store import STORE_FILE
from coteja.language import Language
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    language_option,
    rules_option,
    tell,
    with_settings,
)
from coteja.settings import Settings


@click.command("form")
@with_settings
@click.argument("text", nargs=-1)
@rules_option
@click.option("--type", type=ENTITY_TYPE, help="The entity's type [guessed from the text].")
@click.option("--forename", "forenames", default="", help="All the forenames.")
@click.option("--surname", "surnames", multiple=True, help="A surname; repeat it for the second.")
@click.option("--ordinal", default="", help="A sovereign's numeral, or a meeting's number.")
@click.option("--determiner", default="", help="A family's kind: familia, casa, condes...")
@click.option("--dates", default="", help="In any convention: 1746-1828, n. 1930, s. XV.")
@click.option("--birth", default="", help="When it began: 1747, 12/11/1747, ca. 1509.")
@click.option("--death", default="", help="When it ended.")
@click.option("--qualifier", "qualifiers", multiple=True, help="A title, trade or place; repeats.")
@click.option("--name-language", default="", metavar="CODE", help="es, pt, en, fr, it, de, nl...")
@language_option
def command(
    settings: Settings,
    text: tuple[str, ...],
    type: EntityType | None,
    **parts: Any,
) -> None:
    """Propose a name's authorized form, from free text, from parts or from both.

    The first line printed is the heading, and any others are its variants.
    """
    if not (text or parts["forenames"] or parts["surnames"]):
        raise click.UsageError("give a name, or its --forename or --surname")
    given = Parts(**parts)
    whole = " ".join(text)
    with ExitStack() as stack:
        places = _places(settings, stack)
        proposal = propose(whole, type or given.likely_type(whole), settings.rules, given, places)
    notes = [_note(finding, settings.language) for finding in proposal.findings]
    if not proposal.heading:
        raise InputError(" ".join(notes))
    click.echo("\n".join([proposal.heading, *proposal.variants]))
    for note in notes:
        tell(note)


def _places(settings: Settings, stack: ExitStack) -> Gazetteer:
    """The file is opened only if there is one, and only once a place is asked about."""
    if not (settings.folder / STORE_FILE).exists():
        return no_places

    @cache
    def of_the_file() -> Gazetteer:
        from coteja.reconcile.checking.gazetteer import places_of
        from coteja.reconcile.matching.matcher import Matcher

        authority = stack.enter_context(AuthorityFile(settings))
        return places_of(Matcher(authority)) if authority.counts().get("place") else no_places

    return lambda name: of_the_file()(name)


def _note(finding: Finding, language: Language) -> str:
    instead = f" -> {finding.suggestion}" if finding.suggestion else ""
    return f"[{finding.rule}] {finding.message(language)}{instead}"
