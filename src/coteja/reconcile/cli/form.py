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
from coteja.language import Language, _
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    rules_option,
    tell,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option
from coteja.settings import Settings


@click.command(
    "form",
    cls=Command,
    help=_(
        "Propose a name's authorized form, from free text, from parts or from both."
        "\n\nThe first line printed is the heading, and any others are its variants."
    ),
)
@with_settings
@click.argument("text", nargs=-1)
@rules_option
@option("--type", type=ENTITY_TYPE, help=_("The entity's type [guessed from the text]."))
@option("--forename", "forenames", default="", help=_("All the forenames."))
@option("--surname", "surnames", multiple=True, help=_("A surname; repeat it for the second."))
@option("--ordinal", default="", help=_("A sovereign's numeral, or a meeting's number."))
@option("--determiner", default="", help=_("A family's kind: familia, casa, condes..."))
@option("--dates", default="", help=_("In any convention: 1746-1828, n. 1930, s. XV."))
@option("--birth", default="", help=_("When it began: 1747, 12/11/1747, ca. 1509."))
@option("--death", default="", help=_("When it ended."))
@option("--qualifier", "qualifiers", multiple=True, help=_("A title, trade or place; repeats."))
@option("--name-language", default="", metavar="CODE", help=_("es, pt, en, fr, it, de, nl..."))
def command(
    settings: Settings,
    text: tuple[str, ...],
    type: EntityType | None,
    **parts: Any,
) -> None:
    if not (text or parts["forenames"] or parts["surnames"]):
        raise click.UsageError(_("give a name, or its --forename or --surname"))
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
