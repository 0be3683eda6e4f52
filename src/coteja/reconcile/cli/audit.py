"""`coteja audit`."""

from pathlib import Path
from typing import Any

import click

from coteja.language import _
from coteja.reconcile.audit.auditor import MIN_SCORE, audit
from coteja.reconcile.audit.report import summary, write_report
from coteja.reconcile.cli.common import (
    ENTITY_TYPE,
    opened,
    out_option,
    output,
    progress_bar,
    tell,
    with_settings,
)
from coteja.reconcile.cli.speaking import Command, option
from coteja.settings import Settings
from coteja.workers import cores


def _score(_context: click.Context, _option: click.Parameter, value: float) -> float:
    if not 0 <= value <= 100:  # unlike click.FloatRange, this refuses `nan`
        raise click.BadParameter(_("a score is a number from 0 to 100"))
    return value


@click.command(
    "audit",
    cls=Command,
    help=_(
        "List the pairs of records that may be one entity, best first, and queue them"
        " for review.\n\nThe output is CSV, or xlsx or HTML if the name of --out ends"
        " so."
    ),
)
@with_settings
@option(
    "--min-score",
    default=MIN_SCORE,
    callback=_score,
    metavar="N",
    help=_("Leave out the pairs that score less [{min_score:g}].", min_score=MIN_SCORE),
)
@option("--type", "entity_type", type=ENTITY_TYPE, help=_("Only records of this type."))
@option("--changed", is_flag=True, help=_("Only records changed since the last audit."))
@out_option
def command(settings: Settings, out: Path | None, **scope: Any) -> None:

    with output(out) as stream, opened(settings) as authority:
        duplicates = audit(authority, processes=cores(), progress=progress_bar, **scope)
        write_report(duplicates, stream, out, settings.language)
    tell(summary(duplicates))
